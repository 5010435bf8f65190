package main

import (
	"context"
	"iter"
	"slices"

	"github.com/distenum/distenum/apsd"
	"github.com/distenum/distenum/enum"
	"github.com/distenum/distenum/graph"
	"github.com/distenum/distenum/graph/gen"
	"github.com/distenum/distenum/internal/bench/plain"
	"github.com/distenum/distenum/sssd"
)

type (
	network = graph.Graph[int64]
	triples = iter.Seq[enum.Triple[int64]]
)

// A shape makes a graph of side² vertices with edges, and perhaps isolated ones.
type shape struct {
	name     string
	build    func(side int) *network
	prepared bool
	weights  weighting
}

// A weighting says whether a shape is measured with weights, without, or both ways.
type weighting int

const (
	bothWays weighting = iota
	onlyWith
	onlyWithout
)

var (
	hubs = shape{name: "hubs", build: func(side int) *network { return gen.Hubs(side*side, 4) }}
	grid = shape{name: "grid", build: func(side int) *network { return gen.Grid(side, side) }}

	preparedGrid = shape{name: "grid, prepared", build: grid.build, prepared: true}
	weightedGrid = shape{name: "grid", build: grid.build, weights: onlyWith}

	// Without weights, rows in order come from batches only if the degrees are high.
	random = shape{name: "random", weights: onlyWithout, build: func(side int) *network {
		n := side * side
		return gen.Random(n, n*min(10, (n-1)/2), graph.Undirected, 1)
	}}

	// Isolated vertices go where they hurt most: a row has to look for them past
	// all that it reached, and a list of reachable pairs has to get past them.
	isolatedLast = shape{name: "grid + isolated", build: func(side int) *network {
		return gen.Pad(gen.Grid(side, side), 0, side*side)
	}}
	isolatedFirst = shape{name: "isolated + grid", build: func(side int) *network {
		return gen.Pad(gen.Grid(side, side), side*side, 0)
	}}
)

// An outputType is one way to enumerate, and the filter that makes the plain
// iterator give the same pairs.
type outputType struct {
	name    string
	options []enum.Option // beside those of the filter
	filter  plain.Filter
	shapes  []shape
	chained bool // it is sssd.From for each source, not apsd.All
	long    bool // it runs past a whole batch of 64 rows
}

var (
	rowWise  = []enum.Option{enum.RowWise()}
	sorted   = []enum.Option{enum.Sorted()}
	nextHops = []enum.Option{enum.NextHops()}

	noSelf, reachable = plain.Filter{NoSelf: true}, plain.Filter{Reachable: true}
)

var outputTypes = []outputType{
	{name: "RowWise", options: rowWise, shapes: []shape{grid, isolatedLast}},
	{name: "RowWise at length", options: rowWise, shapes: []shape{weightedGrid, random}, long: true},
	{name: "sssd.From", shapes: []shape{grid, isolatedLast}, chained: true},
	{name: "All", shapes: []shape{hubs, preparedGrid}, long: true},
	{name: "NoSelf", filter: noSelf, shapes: []shape{hubs}, long: true},
	{name: "NextHops", options: nextHops, shapes: []shape{grid}, long: true},
	{name: "Reachable", filter: reachable, shapes: []shape{grid, isolatedFirst}},
	{name: "Reachable+NoSelf", filter: plain.Filter{Reachable: true, NoSelf: true}, shapes: []shape{grid, isolatedFirst}},
	{name: "Sorted", options: sorted, shapes: []shape{grid, isolatedFirst}},
	{name: "Sorted+NoSelf", options: sorted, filter: noSelf, shapes: []shape{grid, isolatedFirst}},
}

func (o outputType) allOptions() []enum.Option {
	options := slices.Clone(o.options)
	if o.filter.NoSelf {
		options = append(options, enum.NoSelf())
	}
	if o.filter.Reachable {
		options = append(options, enum.Reachable())
	}
	return options
}

// start makes the call that a user would make, options included.
func (o outputType) start(g *network) triples {
	if o.chained {
		return fromEachSource(g, o.allOptions()...)
	}
	return apsd.All(g, o.allOptions()...)
}

// path names the search that does most of the work for the given number of outputs.
func (o outputType) path(g *network, outputs int) (string, error) {
	e, err := o.enumerator(g)
	if err != nil {
		return "", err
	}
	defer e.Close()
	for range e.All() {
		outputs--
		if outputs == 0 {
			break
		}
	}
	return e.Method(), nil
}

func (o outputType) enumerator(g *network) (*enum.Enumerator[int64], error) {
	if o.chained {
		return sssd.New(g, 0, o.allOptions()...)
	}
	return apsd.New(g, o.allOptions()...)
}

// fromEachSource chains single-source enumerations, as one has too few outputs.
// The end of each and the start of the next fall into a single wait.
func fromEachSource(g *network, options ...enum.Option) triples {
	return func(yield func(enum.Triple[int64]) bool) {
		for source := range g.NumVertices() {
			for t := range sssd.From(g, source, options...) {
				if !yield(t) {
					return
				}
			}
		}
	}
}

type testCase struct {
	output   outputType
	shape    shape
	weighted bool
}

func cases() []testCase {
	var all []testCase
	for _, output := range outputTypes {
		for _, shape := range output.shapes {
			if shape.weights != onlyWithout {
				all = append(all, testCase{output, shape, true})
			}
			if shape.weights != onlyWith {
				all = append(all, testCase{output, shape, false})
			}
		}
	}
	return all
}

func (tc testCase) name() string {
	if tc.weighted {
		return tc.output.name + ", weighted " + tc.shape.name
	}
	return tc.output.name + ", unweighted " + tc.shape.name
}

// longFactor multiplies the outputs of a long case.
const longFactor = 8

func (tc testCase) graph(side int) (*network, error) {
	g := tc.shape.build(side)
	if tc.weighted {
		g = gen.Weighted[int64](g, 1, 1000, 1)
	}
	if tc.shape.prepared {
		return apsd.Prepare(context.Background(), g)
	}
	return g, nil
}

func (tc testCase) measure(side, outputs int) (r result, err error) {
	g, err := tc.graph(side)
	if err != nil {
		return r, err
	}
	searcher, sources := plain.NewSearcher(g), plain.EveryNth(g.NumVertices(), 1)
	// The rows of isolated vertices would use up the outputs before any real search.
	first := slices.IndexFunc(sources, func(v int) bool { return g.Degree(v) > 0 })
	sources = slices.Concat(sources[first:], sources[:first])

	r = result{name: tc.name(), vertices: g.NumVertices(), search: timeSearch(searcher, sources[0])}
	r.plain = timeWaits(func() triples { return searcher.Rows(sources, tc.output.filter) }, outputs)
	if tc.output.long {
		outputs *= longFactor
	}
	r.ours = timeWaits(func() triples { return tc.output.start(g) }, outputs)
	r.path, err = tc.output.path(g, outputs)
	return r, err
}
