package apsd_test

import (
	"context"
	"iter"
	"math"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/distenum/distenum/apsd"
	"github.com/distenum/distenum/enum"
	"github.com/distenum/distenum/enum/enumtest"
	"github.com/distenum/distenum/graph"
	"github.com/distenum/distenum/graph/gen"
	"github.com/distenum/distenum/internal/query"
	"github.com/distenum/distenum/internal/testseed"
)

type metres int

// holds returns a function that drains an enumerator, and holds it against the
// oracle and its own bound.
func holds[W graph.Weight](t require.TestingT, g *graph.Graph[W], q enumtest.Query[W]) func(*enum.Enumerator[W], error) {
	return func(e *enum.Enumerator[W], err error) {
		require.NoError(t, err, q)
		defer e.Close()
		triples := slices.Collect(e.All())
		require.NoError(t, enumtest.Check(g, q, slices.Values(triples)), q)
		stats := e.Stats()
		require.Equal(t, int64(len(triples)), stats.Emitted, q)
		require.LessOrEqual(t, stats.MaxDelay, stats.DelayBound, q)
	}
}

// anyGraph draws graphs with and without negative weights, some of them prepared.
func anyGraph[W graph.Weight](t *rapid.T) *graph.Graph[W] {
	g := rapid.OneOf(enumtest.Graphs[W](), enumtest.Graphs[W](), enumtest.SignedGraphs[W]()).Draw(t, "graph")
	if rapid.Bool().Draw(t, "reversed") {
		g = g.Reverse()
	}
	if rapid.Bool().Draw(t, "prepared") {
		return prepared(t, g)
	}
	return g
}

func prepared[W graph.Weight](t require.TestingT, g *graph.Graph[W]) *graph.Graph[W] {
	g, err := apsd.Prepare(context.Background(), g)
	require.NoError(t, err)
	return g
}

// anyQuery draws all options, and often few targets, which are searched backward.
func anyQuery[W graph.Weight](t *rapid.T, g *graph.Graph[W]) enumtest.Query[W] {
	q := enumtest.FullQueries(g).Draw(t, "query")
	if n := g.NumVertices(); n > 16 && !q.Unordered && rapid.IntRange(0, 3).Draw(t, "few targets") == 3 {
		q.Targets = rapid.SliceOfN(rapid.IntRange(0, n-1), 1, n/4).Draw(t, "targets")
	}
	return q
}

// eager has batches run on a graph that is too small for them to pay.
func eager(q *query.Query) { q.EagerBatches = true }

// optionsOf draws whether batches are eager.
func optionsOf[W graph.Weight](t *rapid.T, q enumtest.Query[W]) []enum.Option {
	if rapid.Bool().Draw(t, "eager batches") {
		return append(q.Options(), eager)
	}
	return q.Options()
}

func matchesOracle[W graph.Weight](t *rapid.T) {
	g := anyGraph[W](t)
	for range testseed.Pick(3, 6) {
		q := anyQuery(t, g)
		holds(t, g, q)(apsd.New(g, optionsOf(t, q)...))
	}
}

func TestAnyQueryMatchesOracle(t *testing.T) {
	t.Run("int64", rapid.MakeCheck(matchesOracle[int64]))
	t.Run("float64", rapid.MakeCheck(matchesOracle[float64]))
	t.Run("named int", rapid.MakeCheck(matchesOracle[metres]))
}

func TestShardsHoldEveryPairOnce(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		g := anyGraph[float64](t)
		q := anyQuery(t, g)
		q.Shards = rapid.IntRange(2, 5).Draw(t, "shards")
		require.NoError(t, enumtest.CheckShards(g, q, func(part enumtest.Query[float64]) iter.Seq[enum.Triple[float64]] {
			return apsd.All(g, part.Options()...)
		}))
	})
}

// switchings yields every combination of the options that take no argument.
func switchings[W graph.Weight](g *graph.Graph[W]) iter.Seq[enumtest.Query[W]] {
	return func(yield func(enumtest.Query[W]) bool) {
		for bits := range 1 << 7 {
			on := func(i int) bool { return bits>>i&1 == 1 }
			q := enumtest.Query[W]{
				NoSelf: on(0), Reachable: on(1), RowWise: on(2), Sorted: on(3),
				StrictHeap: on(4), NextHops: on(5), Unordered: on(6),
			}
			if (!q.Unordered || g.Direction() == graph.Undirected) && !yield(q) {
				return
			}
		}
	}
}

func TestEveryCombinationMatchesOracle(t *testing.T) {
	build := func(n int, direction graph.Direction, edges ...graph.Edge[int64]) *graph.Graph[int64] {
		g, err := graph.FromEdges(n, direction, edges)
		require.NoError(t, err)
		return g
	}
	n := testseed.Pick(32, 64)
	sparse, directed := gen.Random(n+1, n+6, graph.Undirected, 1), gen.Random(n-1, 2*n+2, graph.Directed, 2)
	for name, g := range map[string]*graph.Graph[int64]{
		"zero graph":        new(graph.Graph[int64]),
		"no vertices":       build(0, graph.Undirected),
		"one vertex":        build(1, graph.Undirected),
		"no edges":          build(5, graph.Undirected),
		"one zero edge":     build(2, graph.Directed, graph.Edge[int64]{To: 1}),
		"huge weight":       build(3, graph.Undirected, graph.Edge[int64]{To: 1, Weight: graph.Inf[int64]() - 9}, graph.Edge[int64]{To: 2, Weight: 8}),
		"directed path":     gen.Path(4, graph.Directed),
		"sparse":            sparse,
		"sparse, weighted":  gen.Weighted[int64](sparse, 0, 3, 3),
		"directed":          directed,
		"directed, weights": gen.Weighted[int64](directed, 0, 1000, 4),
		"grid of sevens":    gen.Weighted[int64](gen.Grid(n/8, 8), 7, 7, 5),
	} {
		t.Run(name, func(t *testing.T) {
			for q := range switchings(g) {
				holds(t, g, q)(apsd.New(g, q.Options()...))
				holds(t, g, q)(apsd.New(g, append(q.Options(), eager)...))
			}
		})
	}
}

// Batches reach their full width, and buckets overflow, only on larger graphs.
func TestLargerGraphsMatchOracle(t *testing.T) {
	n := testseed.Pick(140, 300)
	base := gen.Shuffle(gen.Pad(gen.PreferentialAttachment(n-10, 2, 1), 5, 5), 2)
	directed := gen.Random(n, 3*n, graph.Directed, 3)
	queries := []enumtest.Query[float64]{
		{}, {NoSelf: true}, {Reachable: true, NoSelf: true}, {RowWise: true, NextHops: true},
		{Sorted: true}, {Workers: 3}, {Unordered: true, NoSelf: true},
	}
	for _, g := range []*graph.Graph[float64]{
		gen.Weighted(base, 1.0, 1.0, 4),
		gen.Weighted(base, 1.0, 1.001, 5),
		gen.Weighted(directed, 0.0, 1.0, 6),
		stretched(t, gen.Weighted(gen.Mesh(n, 7), 0.0, 1.0, 8)),
	} {
		for _, q := range queries {
			q.Unordered = q.Unordered && g.Direction() == graph.Undirected
			holds(t, g, q)(apsd.New(g, q.Options()...))
		}
	}
}

// stretched spreads weights over many magnitudes, so that most miss the buckets.
func stretched(t *testing.T, g *graph.Graph[float64]) *graph.Graph[float64] {
	edges := slices.Collect(g.Edges())
	for i := range edges {
		edges[i].Weight = math.Exp(20 * edges[i].Weight)
	}
	g, err := graph.FromEdges(g.NumVertices(), g.Direction(), edges)
	require.NoError(t, err)
	return g
}

func TestAllFormsGiveTheSameOrder(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		g := enumtest.Graphs[int64]().Draw(t, "graph")
		q := anyQuery(t, g)
		if !q.RowWise {
			q.Workers = 0
		}
		sequence := apsd.All(g, q.Options()...)
		want := slices.Collect(sequence)
		require.True(t, slices.Equal(want, slices.Collect(sequence)), "a sequence starts afresh")

		e, err := apsd.New(g, q.Options()...)
		require.NoError(t, err)
		defer e.Close()
		var got []enum.Triple[int64]
		for _, count := range append(rapid.SliceOf(rapid.IntRange(1, 200)).Draw(t, "counts"), len(want)+1) {
			got = append(got, take(e, count, rapid.SampledFrom([]string{"Next", "Read", "All"}).Draw(t, "form"))...)
			require.Equal(t, int64(len(got)), e.Stats().Emitted)
		}
		require.True(t, slices.Equal(want, got))
	})
}

func take(e *enum.Enumerator[int64], count int, form string) (triples []enum.Triple[int64]) {
	switch form {
	case "Read":
		triples = make([]enum.Triple[int64], count)
		return triples[:e.Read(triples)]
	case "All":
		for t := range e.All() {
			if triples = append(triples, t); len(triples) == count {
				break
			}
		}
	default:
		for range count {
			if t, ok := e.Next(); ok {
				triples = append(triples, t)
			}
		}
	}
	return triples
}
