// Package model is what all formats share: the graph as far as it is read, and
// the checks on its counts, vertices and weights. A format is a function that
// fills a [Parser] from its text.
package model

import (
	"fmt"
	"io"
	"slices"
	"sync"

	"github.com/distenum/distenum/graph"
	"github.com/distenum/distenum/graph/graphio/internal/weight"
	"github.com/distenum/distenum/internal/table"
)

// A Parser holds the input and the graph so far.
//
// Its first fault stays in Err and ends the input, as with a [bufio.Scanner]. So a
// reader need not test each step: a method that returns no error records its
// fault and returns a zero, and the reader's loop ends at the next line or token.
type Parser struct {
	Config
	table.Lines
	Head table.Head
	// Samples returns the first rows as each separator splits them.
	Samples func() []table.Sample

	Edges Edges
	Names Names // set by the end of the input
	Notes []string
	Zeros Zeros

	// Stated is the direction of the edges that are added next.
	Stated graph.Direction
	// Symmetric marks formats in which an entry stands for two arcs.
	Symmetric bool

	depth int // of the brackets or elements that are open
}

// NewParser returns a Parser of text, which starts with head.
func NewParser(text io.Reader, head table.Head, cfg Config) *Parser {
	samples := sync.OnceValue(func() []table.Sample { return table.Samples(head) })
	return &Parser{Config: cfg, Lines: table.NewLines(text, cfg.Limits.LineBytes), Head: head, Samples: samples}
}

// Check records err, unless it is nil or there is a fault already.
func (p *Parser) Check(err error) {
	if err != nil && p.Err == nil {
		p.Err = err
	}
}

// Failf records a fault in the current line, and returns it for details to be added.
func (p *Parser) Failf(format string, args ...any) *table.Error {
	err := p.Errorf(format, args...)
	p.Check(err)
	return err
}

// Note records an assumption, once.
func (p *Parser) Note(format string, args ...any) {
	if note := fmt.Sprintf(format, args...); !slices.Contains(p.Notes, note) {
		p.Notes = append(p.Notes, note)
	}
}

// AssumeDirection is for files that do not say whether they are directed.
func (p *Parser) AssumeDirection(direction graph.Direction) {
	p.Stated = direction
	if p.Direction == nil {
		p.Note("no direction stated, so taken as %v", direction)
	}
}

// directionWords are the ways in which files answer whether an edge is directed.
var directionWords = map[string]graph.Direction{
	"directed": graph.Directed, "true": graph.Directed, "1": graph.Directed,
	"undirected": graph.Undirected, "false": graph.Undirected, "0": graph.Undirected, "mutual": graph.Undirected,
}

// StateDirection sets Stated by the file's word for it.
func (p *Parser) StateDirection(word string) error {
	direction, ok := directionWords[table.Simplify(word)]
	if !ok {
		return p.Errorf("%s says neither directed nor undirected", table.Quote(word))
	}
	p.Stated = direction
	return nil
}

// AddEdge adds an edge in the Stated direction.
func (p *Parser) AddEdge(from, to int32, w weight.Weight) error {
	if p.Edges.Len() == p.Limits.Edges {
		return p.CheckEdgeLimit(int64(p.Edges.Len()) + 1)
	}
	p.Edges.add(from, to, w, p.Stated)
	return nil
}

// NamedVertex returns the vertex of a name, and adds it if it is new.
func (p *Parser) NamedVertex(vertices *Labelled, name []byte) int32 {
	v := vertices.Intern(name)
	p.Check(p.CheckVertexLimit(vertices.Count()))
	return v
}

// AddNeighbors adds a vertex, and an edge of weight 1 to each of its neighbours.
func (p *Parser) AddNeighbors(vertices *Labelled, name []byte, neighbors [][]byte) {
	from := p.NamedVertex(vertices, name)
	for i := 0; i < len(neighbors) && p.Err == nil; i++ {
		p.Check(p.AddEdge(from, p.NamedVertex(vertices, neighbors[i]), weight.One))
	}
}

// AddNumberedEdge adds an edge given as two vertices from 1 to n, and perhaps a weight.
func (p *Parser) AddNumberedEdge(words [][]byte, n int) {
	from, to := p.NumberedVertex(words[0], n), p.NumberedVertex(words[1], n)
	p.Check(p.AddEdge(from, to, p.WeightAt(words, 2)))
}

// NumberedVertex parses a vertex that the file counts from 1 to n.
func (p *Parser) NumberedVertex(text []byte, n int) int32 {
	id, ok := table.ParseDigits(text)
	if !ok || id < 1 || id > int64(n) {
		p.Check(p.OutOfRange(text, n))
		return 0
	}
	return int32(id - 1)
}

// OutOfRange reports that text is no vertex from 1 to n.
func (p *Parser) OutOfRange(text []byte, n int) error {
	return p.Errorf("vertex %s is out of range: vertices are numbered from 1 to %d", table.Quote(text), n)
}

// NameByLabels names the vertices by their labels, and by their ids where they
// have none. If that would give two of them one name, all go by their ids.
func (p *Parser) NameByLabels(ids Names, labels map[int32]string) {
	p.Names = ids
	if len(labels) == 0 {
		return
	}
	byLabel := new(Labelled)
	for v := range int32(ids.Count()) {
		label := labels[v]
		if label == "" {
			label = ids.Name(int(v))
		}
		if byLabel.Intern([]byte(label)) != v {
			p.Note("vertices named by id because the label %s repeats", table.Quote(label))
			return
		}
	}
	p.Names = byLabel
}

// Rename moves the edges to other names, which must include the new name of each end.
func (p *Parser) Rename(names Names, newName func(v int) string) {
	vertexOf := make([]int32, p.Names.Count())
	for old := range vertexOf {
		v, _ := names.Vertex(newName(old))
		vertexOf[old] = int32(v)
	}
	p.Edges.Renumber(func(old uint32) int32 { return vertexOf[old] })
	p.Names = names
}

// Missing reports that the file does not start as its format must.
func (p *Parser) Missing(format, start string) *table.Error {
	return p.Errorf("a %s file must start with %q", format, start).See(table.OptFormat)
}
