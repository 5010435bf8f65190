package graphio

import (
	"bufio"
	"fmt"
	"io"
	"math"
	"slices"
	"sync"

	"github.com/distenum/distenum/graph"
)

// A parser is what the readers of all formats work on. It holds the input and
// the graph so far, and checks counts, vertices and weights for them.
type parser struct {
	config
	lines
	head head

	edges edges
	names names
	notes []string

	// stated is the direction of the edges that are added next.
	stated graph.Direction
	// symmetric marks formats in which an entry stands for two arcs.
	symmetric bool
}

func newParser(text io.Reader, cfg config) *parser {
	return &parser{
		config: cfg,
		lines:  lines{src: bufio.NewReaderSize(text, bufferSize), maxLine: cfg.limits.LineBytes},
	}
}

func (p *parser) parse(format Format) error {
	r := readerOf(format)
	switch {
	case p.weightColumn != "" && !r.weightChoice:
		return errorAt(0, "the format %s has no choice of weights", format).see(optWeightColumn)
	case p.endColumns[0] != "" && format != EdgeList:
		return errorAt(0, "the format %s has no choice of columns", format).see(optEndColumns)
	}
	err := r.read(p)
	// To a reader, a failed read looks like the end of the file.
	if p.readErr != nil {
		return p.readErr
	}
	return err
}

func (p *parser) build(format Format) (*File, error) {
	direction := p.stated
	if p.edges.len() > 0 {
		direction = p.edges.direction()
	}
	mirror := true
	if p.direction != nil {
		direction, mirror = *p.direction, p.symmetric
	}
	file := &File{Format: format, Notes: p.notes, names: p.names}
	var err error
	if p.floatWeights || p.edges.reals != nil {
		p.edges.makeReal()
		file.Float, err = buildGraph(&p.edges, p.edges.reals, p.names.count(), direction, mirror)
	} else {
		file.Int, err = buildGraph(&p.edges, p.edges.wholes, p.names.count(), direction, mirror)
		file.converted = sync.OnceValue(func() *graph.Graph[float64] { return toFloat(file.Int) })
	}
	if err != nil {
		return nil, err
	}
	return file, nil
}

func (p *parser) note(format string, args ...any) {
	if note := fmt.Sprintf(format, args...); !slices.Contains(p.notes, note) {
		p.notes = append(p.notes, note)
	}
}

// directionWords are the ways in which files answer whether an edge is directed.
var directionWords = map[string]graph.Direction{
	"directed": graph.Directed, "true": graph.Directed, "1": graph.Directed,
	"undirected": graph.Undirected, "false": graph.Undirected, "0": graph.Undirected, "mutual": graph.Undirected,
}

func (p *parser) stateDirection(word string) error {
	direction, ok := directionWords[simplify(word)]
	if !ok {
		return p.errorf("%s says neither directed nor undirected", quote(word))
	}
	p.stated = direction
	return nil
}

func (p *parser) addEdge(from, to int32, w weight) error {
	if p.edges.len() == p.limits.Edges {
		return p.errorf("there are more edges than the limit of %d", p.limits.Edges).see(optEdges)
	}
	p.edges.add(from, to, w, p.stated)
	return nil
}

// addNumberedEdge adds an edge given as two vertices from 1 to n, and perhaps a weight.
func (p *parser) addNumberedEdge(words [][]byte, n int) error {
	from, err := p.numberedVertex(words[0], n)
	if err != nil {
		return err
	}
	to, err := p.numberedVertex(words[1], n)
	if err != nil {
		return err
	}
	w := unitWeight
	if len(words) > 2 {
		if w, err = p.weight(words[2]); err != nil {
			return err
		}
	}
	return p.addEdge(from, to, w)
}

// addMatrixEntry adds an entry of a full matrix, where zero means no edge.
func (p *parser) addMatrixEntry(row, column int, text []byte) error {
	switch f, err := parseFloat(text); {
	case err != nil:
		return p.errorf("%s is no number", quote(text))
	case f == 0:
		return nil
	}
	w, err := p.weight(text)
	if err != nil {
		return err
	}
	return p.addEdge(int32(row), int32(column), w)
}

// numberedVertex parses a vertex that the file counts from 1 to n.
func (p *parser) numberedVertex(text []byte, n int) (int32, error) {
	id, ok := parseDigits(text)
	if !ok || id < 1 || id > int64(n) {
		return 0, p.errorf("vertex %s is out of range: vertices are numbered from 1 to %d", quote(text), n)
	}
	return int32(id - 1), nil
}

func (p *parser) weight(text []byte) (weight, error) {
	if p.unweighted {
		return unitWeight, nil
	}
	w, err := parseWeight(text)
	if err != nil {
		return w, p.errorf("%s %v", quote(text), err).see(optUnweighted)
	}
	return w, nil
}

func (p *parser) vertexCount(text []byte) (int, error) {
	return p.count(text, "vertices", p.limits.Vertices, optVertices)
}

func (p *parser) edgeCount(text []byte) (int, error) {
	return p.count(text, "edges", p.limits.Edges, optEdges)
}

func (p *parser) count(text []byte, of string, limit int, option string) (int, error) {
	if !allDigits(text) {
		return 0, p.errorf("%s is no count of %s", quote(text), of)
	}
	n, ok := parseDigits(text)
	if !ok {
		n = math.MaxInt64
	}
	if n > int64(limit) {
		return 0, p.errorf("the file declares %.40s %s, more than the limit of %d", text, of, limit).see(option)
	}
	return int(n), nil
}

func (p *parser) checkVertexLimit(n int) error {
	if n > p.limits.Vertices {
		return p.errorf("there are more vertices than the limit of %d", p.limits.Vertices).see(optVertices)
	}
	return nil
}

func (p *parser) checkNesting(depth int) error {
	if depth > p.limits.Nesting {
		return p.errorf("the nesting is deeper than the limit of %d", p.limits.Nesting).see(optNesting)
	}
	return nil
}

// checkCount compares what a file holds with what it declares.
func (p *parser) checkCount(found, declared int64, of string) error {
	switch {
	case found < declared:
		return p.errorf("the file is cut short: it declares %d %s and holds %d", declared, of, found)
	case found > declared:
		return p.errorf("there are more %s than the %d that the file declares", of, declared)
	}
	return nil
}

// addCountedEdges adds the edges that next returns, up to a nil, and checks
// that they are as many as declared.
func (p *parser) addCountedEdges(n, declared int, next func() ([][]byte, error)) error {
	for p.edges.len() <= declared {
		words, err := next()
		if err != nil {
			return err
		}
		if words == nil {
			break
		}
		if err := p.addNumberedEdge(words, n); err != nil {
			return err
		}
	}
	return p.checkCount(int64(p.edges.len()), int64(declared), "edges")
}

// malformed reports that the current line does not have the given form.
func (p *parser) malformed(form string) *Error {
	return p.errorf("expected %q, found %s", form, quote(trimSpace(p.text)))
}

// missing reports that the file does not start as its format must.
func (p *parser) missing(format, start string) *Error {
	return p.errorf("a %s file must start with %q", format, start).see(optFormat)
}
