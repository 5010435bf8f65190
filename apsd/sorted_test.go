package apsd

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/distenum/distenum/credit"
	"github.com/distenum/distenum/enum"
	"github.com/distenum/distenum/enum/enumtest"
	"github.com/distenum/distenum/graph"
	"github.com/distenum/distenum/graph/gen"
	"github.com/distenum/distenum/internal/choice"
	"github.com/distenum/distenum/internal/opaque"
	"github.com/distenum/distenum/internal/query"
	"github.com/distenum/distenum/internal/query/scope"
	"github.com/distenum/distenum/internal/stream"
	_ "github.com/distenum/distenum/internal/testseed"
)

// sortedRun says how to run the sorted plan.
type sortedRun struct {
	backward bool
	grant    int64 // that of the plan if zero
}

// drainSorted returns all triples. It holds a plan at its own grant to its bound.
func drainSorted[W graph.Weight](t require.TestingT, g *graph.Graph[W], run sortedRun, opts ...enum.Option) ([]enum.Triple[W], stream.Pace) {
	q := query.New(append(opts, enum.Sorted()))
	var p *stream.Plan
	e, err := stream.Pull[W](stream.Start{Graph: opaque.Open(g), Query: q, Plan: func(s *scope.Scope, m *credit.Meter) stream.Feed {
		method := choice.For(choice.Stream, s)
		if run.backward {
			s, method = s.Reversed(m), choice.Method{Search: choice.OneByOne}
		}
		if p = planSorted(method, s, m); run.grant > 0 {
			return stream.NewPacedAt(p, run.grant)
		}
		return stream.NewPaced(p)
	}}, q.Check(query.AllPairs, opaque.Open(g)))
	require.NoError(t, err)
	triples := slices.Collect(e.All())
	if stats := e.Stats(); run.grant == 0 {
		require.LessOrEqual(t, stats.MaxDelay, stats.DelayBound)
	}
	return triples, p.Pace
}

func byDist[W graph.Weight](a, b enum.Triple[W]) int {
	switch {
	case a.Dist < b.Dist:
		return -1
	case a.Dist > b.Dist:
		return 1
	}
	return 0
}

func sortedMatchesOracle[W graph.Weight](t *rapid.T) {
	g := enumtest.Graphs[W]().Draw(t, "graph")
	for range 3 {
		q := enumtest.Queries(g).Draw(t, "query")
		q.Sorted, q.RowWise, q.Workers = true, false, 0
		run := sortedRun{backward: !q.Unordered && rapid.Bool().Draw(t, "backward"), grant: rapid.Int64Range(0, 1).Draw(t, "slow") * 7}
		shards := 1
		if !run.backward {
			shards = rapid.SampledFrom([]int{1, 1, 3}).Draw(t, "shards")
		}
		var all []enum.Triple[W]
		for i := range shards {
			part, _ := drainSorted(t, g, run, append(q.Options(), enum.Shard(i, shards))...)
			require.True(t, slices.IsSortedFunc(part, byDist))
			all = append(all, part...)
		}
		slices.SortStableFunc(all, byDist)
		require.NoError(t, enumtest.Check(g, q, slices.Values(all)))
	}
}

func TestSortedMatchesOracleInShardsAndBackward(t *testing.T) {
	t.Run("int64", rapid.MakeCheck(sortedMatchesOracle[int64]))
	t.Run("float64", rapid.MakeCheck(sortedMatchesOracle[float64]))
}

// Shifting weights by a potential makes many negative, and no cycle.
func TestSortedOrdersNegativeDistances(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		n, seed := rapid.IntRange(2, 140).Draw(t, "n"), rapid.Uint64().Draw(t, "seed")
		base := gen.Weighted[int64](gen.Random(n, n, graph.Directed, seed), 0, 9, seed)
		shift := rand.New(rand.NewPCG(seed, 0)).Perm(n)
		b := graph.NewBuilder[int64](n, graph.Directed)
		b.AllowNegative()
		for e := range base.Edges() {
			b.AddEdge(e.From, e.To, e.Weight+int64(shift[e.From]-shift[e.To]))
		}
		g, err := b.Build()
		require.NoError(t, err)

		cutoff, opts := int64(math.MaxInt64), []enum.Option{}
		if opaque.Open(g).Potential != nil && rapid.Bool().Draw(t, "within") {
			cutoff = rapid.Int64Range(-50, 50).Draw(t, "cutoff")
			opts = append(opts, enum.Within(cutoff))
		}
		want := map[[2]int]int64{}
		for u, row := range enumtest.Distances(base) {
			for v, d := range row {
				if d != graph.Inf[int64]() {
					d += int64(shift[u] - shift[v])
				}
				if d <= cutoff {
					want[[2]int{u, v}] = d
				}
			}
		}
		triples, _ := drainSorted(t, g, sortedRun{backward: rapid.Bool().Draw(t, "backward")}, opts...)
		require.True(t, slices.IsSortedFunc(triples, byDist))
		require.Len(t, triples, len(want))
		for _, p := range triples {
			d, ok := want[[2]int{p.From, p.To}]
			if !ok || d != p.Dist {
				t.Fatalf("%v is wrong, unwanted or repeated", p)
			}
			delete(want, [2]int{p.From, p.To})
		}
	})
}

func undirectedFloats(t require.TestingT, n int, edges []graph.Edge[float64]) *graph.Graph[float64] {
	g, err := graph.FromEdges(n, graph.Undirected, edges)
	require.NoError(t, err)
	return g
}

func TestSortedUnorderedHopsDoNotCircle(t *testing.T) {
	ring := []int{10, 9, 11, 0, 8, 4, 1, 7, 5, 3, 2, 6}
	var edges []graph.Edge[float64]
	for i, w := range []float64{3e-16, .3, .9, .8, .9, .7, 3e-16, .7, .8, .9, .3, .9} {
		edges = append(edges, graph.Edge[float64]{From: ring[i], To: ring[(i+1)%len(ring)], Weight: w})
	}
	g := undirectedFloats(t, len(ring), edges)
	triples, pace := drainSorted(t, g, sortedRun{}, enum.NextHops(), enum.Unordered())
	paths := enum.CollectPaths(g, slices.Values(triples))
	for _, from := range ring {
		for _, to := range ring {
			_, err := paths.Between(from, to)
			assert.NoError(t, err)
		}
	}
	assert.Positive(t, pace.Uncovered)
}

func TestSortedCutoffGoesByTheLowerVertex(t *testing.T) {
	ends := func(triples []enum.Triple[float64]) (pairs []int) {
		for _, p := range triples {
			if p.From <= p.To {
				pairs = append(pairs, p.From<<16|p.To)
			}
		}
		slices.Sort(pairs)
		return pairs
	}
	rapid.Check(t, func(t *rapid.T) {
		n, seed := rapid.IntRange(4, 150).Draw(t, "n"), rapid.Uint64().Draw(t, "seed")
		var edges []graph.Edge[float64]
		for e := range gen.Weighted[int64](gen.Random(n, n+n/4, graph.Undirected, seed), 1, 3, seed).Edges() {
			edges = append(edges, graph.Edge[float64]{From: e.From, To: e.To, Weight: float64(e.Weight) / 10})
		}
		g, within := undirectedFloats(t, n, edges), enum.Within(float64(rapid.IntRange(1, 12).Draw(t, "tenths"))/10)
		ordered, _ := drainSorted(t, g, sortedRun{}, within)
		unordered, pace := drainSorted(t, g, sortedRun{}, within, enum.Unordered())
		require.Equal(t, ends(ordered), ends(unordered))
		require.Zero(t, pace.Uncovered)

		first, _ := drainSorted(t, g, sortedRun{}, within, enum.Unordered(), enum.Shard(0, 2))
		second, _ := drainSorted(t, g, sortedRun{}, within, enum.Unordered(), enum.Shard(1, 2))
		require.Equal(t, ends(ordered), ends(append(first, second...)))
	})
}

// Two stars are joined so that the sum between their leaves is within the cutoff
// only from the higher end. Those searches find many pairs, and none is given.
func TestSortedKeepsItsBoundAmongDoubtfulPairs(t *testing.T) {
	const leaves, low, high = 200, 400, 401
	edges := []graph.Edge[float64]{{From: low, To: high, Weight: 0.2}}
	for leaf := range leaves {
		edges = append(edges, graph.Edge[float64]{From: leaf, To: low, Weight: 0.1}, graph.Edge[float64]{From: leaves + leaf, To: high, Weight: 0.3})
	}
	triples, pace := drainSorted(t, undirectedFloats(t, high+1, edges), sortedRun{}, enum.Within(0.6), enum.Unordered(), enum.NoSelf())
	assert.Len(t, triples, (high+1)*high/2-leaves*leaves)
	assert.Zero(t, pace.Uncovered)
}

func TestSortedOnNegativeWeightsIsLazy(t *testing.T) {
	const n = 20_000
	b := graph.NewBuilder[int64](n, graph.Directed)
	b.AllowNegative()
	b.AddEdge(0, 1, -3)
	for v := 1; v+1 < n; v++ {
		b.AddEdge(v, v+1, 2)
	}
	g, err := b.Build()
	require.NoError(t, err)
	e, err := New(g, enum.Sorted())
	require.NoError(t, err)
	first := make([]enum.Triple[int64], 3)
	require.Equal(t, len(first), e.Read(first))
	assert.Equal(t, []int64{-3, -1, 0}, []int64{first[0].Dist, first[1].Dist, first[2].Dist})
	assert.Less(t, e.Stats().Steps, int64(n*n/100))
}

func TestSortedFirstWaitAllocatesLittle(t *testing.T) {
	g := gen.Hubs(20_000, 3)
	for _, opts := range [][]enum.Option{nil, {enum.NoSelf()}, {enum.NoSelf(), enum.Unordered()}} {
		e, err := New(g, append(opts, enum.Sorted())...)
		require.NoError(t, err)
		_, ok := e.Next()
		require.True(t, ok)
		assert.Less(t, e.Stats().Bytes, int64(8<<10))
	}
}
