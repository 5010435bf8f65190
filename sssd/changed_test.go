package sssd_test

import (
	"context"
	"iter"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/distenum/distenum/apsd"
	"github.com/distenum/distenum/enum/enumtest"
	"github.com/distenum/distenum/graph"
	"github.com/distenum/distenum/graph/gen"
	"github.com/distenum/distenum/sssd"
)

// aMap draws a grid that is large enough for a guide to be used on it. Its edges weigh the
// same or not, and may be one-way, zero or negative.
func aMap[W graph.Weight](t *rapid.T) *graph.Graph[W] {
	side, seed := rapid.IntRange(4, 14).Draw(t, "side"), rapid.Uint64().Draw(t, "seed")
	unit := W(31) / 10
	weights := rapid.SampledFrom([][2]W{{unit, unit}, {0, 3}, {1, 100}}).Draw(t, "weights")
	g := gen.Weighted(gen.Grid(side, side), weights[0], weights[1], seed)
	if rapid.Bool().Draw(t, "undirected") {
		return g
	}
	slope := rapid.SampledFrom([]W{0, 7}).Draw(t, "slope")
	var edges []graph.Edge[W]
	for from := range g.NumVertices() {
		for to, weight := range g.Neighbors(from) {
			if (seed+uint64(3*from+to))%7 != 0 {
				edges = append(edges, graph.Edge[W]{From: from, To: to, Weight: weight + slope*W(from%5-to%5)})
			}
		}
	}
	builder := graph.NewBuilder[W](g.NumVertices(), graph.Directed)
	builder.AllowNegative()
	for _, e := range edges {
		builder.AddEdge(e.From, e.To, e.Weight)
	}
	g, err := builder.Build()
	if err != nil {
		t.Skip("rounding has made a cycle negative")
	}
	return g
}

// aChange draws an edge that is heavier or closed or, if lighter is set, perhaps lighter or new.
func aChange[W graph.Weight](t *rapid.T, g *graph.Graph[W], lighter bool) graph.Edge[W] {
	vertex := rapid.IntRange(0, g.NumVertices()-1)
	added := graph.Edge[W]{From: vertex.Draw(t, "tail"), To: vertex.Draw(t, "head"), Weight: W(rapid.IntRange(0, 600).Draw(t, "weight")) / 10}
	edges := slices.Collect(g.Edges())
	if len(edges) == 0 || lighter && rapid.Bool().Draw(t, "new") {
		return added
	}
	e := rapid.SampledFrom(edges).Draw(t, "edge")
	switch {
	case lighter && rapid.Bool().Draw(t, "falls"):
		e.Weight /= 2
	case rapid.Bool().Draw(t, "closes"):
		e.Weight = graph.Inf[W]()
	default:
		e.Weight += added.Weight
	}
	return e
}

func rebuilt[W graph.Weight](t require.TestingT, g *graph.Graph[W]) *graph.Graph[W] {
	builder := graph.NewBuilder[W](g.NumVertices(), g.Direction())
	builder.AllowNegative()
	for e := range g.Edges() {
		builder.AddEdge(e.From, e.To, e.Weight)
	}
	fresh, err := builder.Build()
	require.NoError(t, err)
	return fresh
}

// firstLengths checks the first few paths against g, and returns their lengths.
func firstLengths[W graph.Weight](t require.TestingT, g *graph.Graph[W], paths iter.Seq2[[]int, W]) (lengths []W) {
	for path, d := range paths {
		requireSameLength(t, g, lengthOf(t, g, path), d)
		lengths = append(lengths, d)
		if len(lengths) == 5 {
			break
		}
	}
	return lengths
}

func changedMatchesFresh[W graph.Weight](t *rapid.T) {
	small := rapid.OneOf(enumtest.GraphsN[W](1, 60), enumtest.SignedGraphsN[W](1, 60))
	g := withHierarchy(t, rapid.OneOf(rapid.Custom(aMap[W]), rapid.Custom(aMap[W]), small).Draw(t, "graph"))
	lighter := rapid.Bool().Draw(t, "lighter")
	for range rapid.IntRange(1, 8).Draw(t, "changes") {
		if rapid.IntRange(0, 3).Draw(t, "reverse") == 0 {
			g = g.Reverse()
		}
		if now, err := g.With(aChange(t, g, lighter)); err == nil { // else it makes a negative cycle, or overflows
			g = now
		}
	}

	fresh, vertex := rebuilt(t, g), rapid.IntRange(0, g.NumVertices()-1)
	sources, target := rapid.SliceOfN(vertex, 12, 12).Draw(t, "sources"), vertex.Draw(t, "target")
	requireDistancesTo(t, g, fresh, target, sources)
	for i, from := range sources[:4] {
		to := sources[len(sources)-1-i]
		want := sssd.Distance(fresh, from, to)
		path, d := sssd.Path(g, from, to)
		require.NoError(t, enumtest.CheckPath(fresh, from, to, path, d))
		require.Equal(t, d, sssd.Distance(g, from, to))
		dists, err := apsd.Pairs(context.Background(), g, [][2]int{{from, to}, {target, from}})
		require.NoError(t, err)
		requireSameLength(t, g, want, dists[0])
		requireSameLength(t, g, sssd.Distance(fresh, target, from), dists[1])
	}
	want := firstLengths(t, fresh, sssd.Paths(fresh, sources[0], target))
	got := firstLengths(t, fresh, sssd.Paths(g, sources[0], target))
	require.Len(t, got, len(want))
	for i := range want {
		requireSameLength(t, g, want[i], got[i])
	}
}

func TestRoutesOnAChangedGraphMatchAFreshBuild(t *testing.T) {
	t.Run("int64", rapid.MakeCheck(changedMatchesFresh[int64]))
	t.Run("float64", rapid.MakeCheck(changedMatchesFresh[float64]))
}
