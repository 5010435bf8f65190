// Package model is what all formats share: the graph as far as it is read, and
// the checks on its counts, vertices and weights. A format is a function that
// fills a [Parser] from its text.
package model

import (
	"cmp"
	"fmt"
	"io"
	"slices"

	"github.com/distenum/distenum/graph"
	"github.com/distenum/distenum/graph/graphio/internal/fault"
	"github.com/distenum/distenum/graph/graphio/internal/names"
	"github.com/distenum/distenum/graph/graphio/internal/scan"
	"github.com/distenum/distenum/graph/graphio/internal/weight"
)

// A Parser holds the input and the graph so far.
type Parser struct {
	Config
	scan.Lines
	Head scan.Head

	Edges Edges
	Names names.Names // set by the end of the input
	Notes []string

	// Stated is the direction of the edges that are added next.
	Stated graph.Direction
	// Symmetric marks formats in which an entry stands for two arcs.
	Symmetric bool
}

// NewParser returns a Parser of text, which starts with head.
func NewParser(text io.Reader, head scan.Head, cfg Config) *Parser {
	return &Parser{Config: cfg, Lines: scan.NewLines(text, cfg.Limits.LineBytes), Head: head}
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
	direction, ok := directionWords[scan.Simplify(word)]
	if !ok {
		return p.Errorf("%s says neither directed nor undirected", fault.Quote(word))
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
func (p *Parser) NamedVertex(vertices *names.Labelled, name []byte) (int32, error) {
	v := vertices.Intern(name)
	return v, p.CheckVertexLimit(vertices.Count())
}

// AddNeighbors adds a vertex, and an edge of weight 1 to each of its neighbours.
func (p *Parser) AddNeighbors(vertices *names.Labelled, name []byte, neighbors [][]byte) error {
	from, err := p.NamedVertex(vertices, name)
	if err != nil {
		return err
	}
	for _, neighbor := range neighbors {
		to, err := p.NamedVertex(vertices, neighbor)
		err = cmp.Or(err, p.AddEdge(from, to, weight.One))
		if err != nil {
			return err
		}
	}
	return nil
}

// AddNumberedEdge adds an edge given as two vertices from 1 to n, and perhaps a weight.
func (p *Parser) AddNumberedEdge(words [][]byte, n int) error {
	from, err := p.NumberedVertex(words[0], n)
	if err != nil {
		return err
	}
	to, err := p.NumberedVertex(words[1], n)
	if err != nil {
		return err
	}
	w := weight.One
	if len(words) > 2 {
		w, err = p.Weight(words[2])
		if err != nil {
			return err
		}
	}
	return p.AddEdge(from, to, w)
}

// NumberedVertex parses a vertex that the file counts from 1 to n.
func (p *Parser) NumberedVertex(text []byte, n int) (int32, error) {
	id, ok := scan.ParseDigits(text)
	if !ok || id < 1 || id > int64(n) {
		return 0, p.Errorf("vertex %s is out of range: vertices are numbered from 1 to %d", fault.Quote(text), n)
	}
	return int32(id - 1), nil
}

// NameByLabels names the vertices by their labels, and by their ids where they
// have none. If that would give two of them one name, all go by their ids.
func (p *Parser) NameByLabels(ids names.Names, labels map[int32]string) {
	p.Names = ids
	if len(labels) == 0 {
		return
	}
	byLabel := new(names.Labelled)
	for v := range int32(ids.Count()) {
		label := labels[v]
		if label == "" {
			label = ids.Name(int(v))
		}
		if byLabel.Intern([]byte(label)) != v {
			p.Note("vertices named by id because the label %s repeats", fault.Quote(label))
			return
		}
	}
	p.Names = byLabel
}

// AddNumberedEdges adds the edges that next returns, up to a nil or to one more
// than declared.
func (p *Parser) AddNumberedEdges(n, declared int, next func() ([][]byte, error)) error {
	for p.Edges.Len() <= declared {
		words, err := next()
		if err != nil {
			return err
		}
		if words == nil {
			break
		}
		if err := p.AddNumberedEdge(words, n); err != nil {
			return err
		}
	}
	return nil
}

// Missing reports that the file does not start as its format must.
func (p *Parser) Missing(format, start string) *fault.Error {
	return p.Errorf("a %s file must start with %q", format, start).See(fault.OptFormat)
}
