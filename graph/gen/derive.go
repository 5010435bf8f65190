package gen

import (
	"fmt"

	"github.com/distenum/distenum/graph"
	"github.com/distenum/distenum/internal/csr"
)

// Weighted returns g with new weights, drawn evenly from lightest to heaviest,
// both included. They are whole numbers unless W is a floating-point type:
//
//	gen.Weighted[int64](g, 1, 1000, seed)
//	gen.Weighted(g, 0.5, 2.0, seed)
//
// It panics unless 0 ≤ lightest ≤ heaviest < Inf, or if distances could overflow.
func Weighted[W, Old graph.Weight](g *graph.Graph[Old], lightest, heaviest W, seed uint64) *graph.Graph[W] {
	if !(0 <= lightest && lightest <= heaviest && heaviest < graph.Inf[W]()) {
		panic(fmt.Sprintf("gen: %v to %v is not a range of weights", lightest, heaviest))
	}
	rng, span := newRand(seed, weightStream), heaviest-lightest
	b := graph.NewBuilder[W](g.NumVertices(), g.Direction())
	for e := range g.Edges() {
		var above W
		if csr.IsFloat[W]() {
			above = W(rng.Float64() * float64(span))
		} else {
			above = W(rng.Int64N(int64(span) + 1))
		}
		b.AddEdge(e.From, e.To, min(lightest+above, heaviest))
	}
	return mustBuild(b)
}

// Shuffle returns g with its vertices numbered in a random order.
func Shuffle[W graph.Weight](g *graph.Graph[W], seed uint64) *graph.Graph[W] {
	ids := newRand(seed, idStream).Perm(g.NumVertices())
	return renumber(g, len(ids), func(v int) int { return ids[v] })
}

// Pad returns g with isolated vertices added before and after its own, so that
// vertex v becomes before + v.
func Pad[W graph.Weight](g *graph.Graph[W], before, after int) *graph.Graph[W] {
	needCount("before", before, 0)
	needCount("after", after, 0)
	n := vertexCount(int64(before) + int64(g.NumVertices()) + int64(after))
	return renumber(g, n, func(v int) int { return before + v })
}

func renumber[W graph.Weight](g *graph.Graph[W], n int, newID func(int) int) *graph.Graph[W] {
	b := graph.NewBuilder[W](n, g.Direction())
	b.AllowNegative()
	for e := range g.Edges() {
		b.AddEdge(newID(e.From), newID(e.To), e.Weight)
	}
	return mustBuild(b)
}
