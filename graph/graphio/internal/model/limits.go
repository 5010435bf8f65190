package model

import (
	"cmp"

	"github.com/distenum/distenum/internal/csr"
	"github.com/distenum/distenum/internal/table"
)

// Limits is graphio.Limits.
type Limits struct {
	Vertices, Edges, LineBytes, Nesting int
}

// MaxCount is the most vertices or edges that a graph holds.
const MaxCount = csr.MaxSize

// WithDefaults fills in the fields that are zero.
func (l Limits) WithDefaults() Limits {
	return Limits{
		Vertices:  min(cmp.Or(l.Vertices, 100_000_000), MaxCount),
		Edges:     min(cmp.Or(l.Edges, 2_000_000_000), MaxCount),
		LineBytes: cmp.Or(l.LineBytes, table.DefaultMaxLine),
		Nesting:   cmp.Or(l.Nesting, 100),
	}
}

// VertexCount parses a declared number of vertices, within the limit.
func (p *Parser) VertexCount(text []byte) int {
	return p.count(text, "vertices", p.Limits.Vertices, table.OptVertices)
}

// EdgeCount parses a declared number of edges, within the limit.
func (p *Parser) EdgeCount(text []byte) int {
	return p.count(text, "edges", p.Limits.Edges, table.OptEdges)
}

func (p *Parser) count(text []byte, of string, limit int, option string) int {
	switch n, ok := table.ParseDigits(text); {
	case !table.AllDigits(text):
		p.Failf("%s is no count of %s", table.Quote(text), of)
	case !ok || n > int64(limit):
		p.Failf("the file declares %.40s %s, more than the limit of %d", text, of, limit).See(option)
	default:
		return int(n)
	}
	return 0
}

// CheckVertexLimit refuses n vertices if they are too many.
func (p *Parser) CheckVertexLimit(n int) error {
	if n > p.Limits.Vertices {
		return p.Errorf("there are more vertices than the limit of %d", p.Limits.Vertices).See(table.OptVertices)
	}
	return nil
}

// CheckEdgeLimit refuses m edges if they are too many.
func (p *Parser) CheckEdgeLimit(m int64) error {
	if m > int64(p.Limits.Edges) {
		return p.Errorf("there are more edges than the limit of %d", p.Limits.Edges).See(table.OptEdges)
	}
	return nil
}

// Nest calls read for the inside of a bracket or an element, unless that is too deep.
func (p *Parser) Nest(read func()) {
	if p.depth == p.Limits.Nesting {
		p.Failf("the nesting is deeper than the limit of %d", p.Limits.Nesting).See(table.OptNesting)
		return
	}
	p.depth++
	read()
	p.depth--
}

// CheckCount compares what a file holds with what it declares.
func (p *Parser) CheckCount(found, declared int64, of string) error {
	switch {
	case found < declared:
		return p.Errorf("the file is cut short: it declares %d %s and holds %d", declared, of, found)
	case found > declared:
		return p.Errorf("there are more %s than the %d that the file declares", of, declared)
	}
	return nil
}

// CheckEdgeCount compares the edges so far with those that the file declares.
func (p *Parser) CheckEdgeCount(declared int) error {
	return p.CheckCount(int64(p.Edges.Len()), int64(declared), "edges")
}
