package model

import (
	"bytes"
	"errors"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/distenum/distenum/graph"
	"github.com/distenum/distenum/internal/table"
)

// Build returns the graph that was read: with whole weights if it can and may,
// and otherwise with real ones. It uses up the edges.
func (p *Parser) Build() (whole *graph.Graph[int64], real *graph.Graph[float64], err error) {
	if err := p.checkNames(); err != nil {
		return nil, nil, err
	}
	if p.FloatWeights || p.Edges.reals != nil {
		p.Edges.makeReal()
		real, err = build(p, p.Edges.reals)
	} else {
		whole, err = build(p, p.Edges.wholes)
	}
	if cycle := new(graph.NegativeCycleError); errors.As(err, &cycle) {
		err = table.ErrorAt(0, "%s", DescribeCycle(cycle, p.Names.Name)).Wrap(err)
	}
	return whole, real, err
}

// checkNames refuses a name that is not valid text, with its line if that is in the head.
func (p *Parser) checkNames() error {
	if names, ok := p.Names.(*Labelled); ok {
		for _, name := range names.Labels {
			if p.Encoding.Check(name, 0) != nil {
				line := 0
				if before, _, found := bytes.Cut(p.Head.Text, []byte(name)); found {
					line = 1 + bytes.Count(before, []byte("\n"))
				}
				return p.Encoding.Check(name, line)
			}
		}
	}
	return nil
}

// build takes nil weights as all 1.
func build[W graph.Weight](p *Parser, weights []W) (*graph.Graph[W], error) {
	direction, mirror := p.direction()
	b := graph.NewBuilder[W](p.Names.Count(), direction)
	if p.AllowNegative {
		b.AllowNegative()
	}
	b.Grow(p.Edges.Len())
	for i, ends := range p.Edges.Ends {
		w := W(1)
		if weights != nil {
			w = weights[i]
		}
		b.AddEdge(int(ends[0]), int(ends[1]), w)
		if mirror && p.Edges.TwoWay[i] {
			b.AddEdge(int(ends[1]), int(ends[0]), w)
		}
	}
	p.Edges = Edges{} // Build can use the memory
	return b.Build()
}

// direction returns that of the graph, and whether a two-way edge is to become
// two arcs of it.
func (p *Parser) direction() (direction graph.Direction, mirror bool) {
	switch {
	case p.Direction != nil:
		return *p.Direction, p.Symmetric && *p.Direction == graph.Directed
	case p.Edges.Len() == 0:
		return p.Stated, false
	case slices.Contains(p.Edges.TwoWay, false):
		return graph.Directed, true
	}
	return graph.Undirected, false
}

// DescribeCycle says which cycle is negative, by the names of its vertices.
func DescribeCycle(e *graph.NegativeCycleError, name func(v int) string) string {
	stops := make([]string, 0, len(e.Cycle)+1)
	for _, v := range e.Cycle {
		stop := name(v)
		if strings.ContainsFunc(stop, unicode.IsControl) {
			stop = strconv.Quote(stop)
		}
		stops = append(stops, stop)
	}
	return "there is a negative cycle: " + strings.Join(append(stops, stops[0]), " → ")
}
