package enumtest_test

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/distenum/distenum/enum/enumtest"
	"github.com/distenum/distenum/graph"
	"github.com/distenum/distenum/internal/opaque"
	options "github.com/distenum/distenum/internal/query"
)

const samples = 1000

// tally counts how often each trait is present.
type tally map[string]int

func (c tally) add(traits map[string]bool) {
	for trait, present := range traits {
		count := c[trait]
		if present {
			count++
		}
		c[trait] = count
	}
}

func (c tally) assertAllCommon(t *testing.T) {
	t.Helper()
	for trait, count := range c {
		assert.GreaterOrEqual(t, count, samples/100, trait)
	}
}

func TestEdgeListsCoverTheHardCases(t *testing.T) {
	seen := tally{}
	for seed := range samples {
		list := enumtest.EdgeLists[float64]().Example(seed)
		g, n := list.Graph(), list.N
		has := func(f func(graph.Edge[float64]) bool) bool { return slices.ContainsFunc(list.Edges, f) }
		loop := has(func(e graph.Edge[float64]) bool { return e.From == e.To })
		zero := has(func(e graph.Edge[float64]) bool { return e.Weight == 0 && e.From != e.To })
		directed := list.Direction == graph.Directed
		seen.add(map[string]bool{
			"no vertices":   n == 0,
			"small":         n <= 12,
			"up to 64":      58 <= n && n <= 64,
			"above 64":      64 < n && n <= 70,
			"up to 128":     122 <= n && n <= 128,
			"above 128":     128 < n,
			"sink":          directed && n > 1 && g.Degree(0) > 0 && g.Degree(n-1) == 0,
			"loop":          loop,
			"parallel edge": !loop && g.NumEdges() < len(list.Edges),
			"zero cycle":    zero && !directed,
			"weighted":      g.Weighted(),
			"uniform":       !g.Weighted() && has(func(e graph.Edge[float64]) bool { return e.Weight == 3 }),
			"fraction":      has(func(e graph.Edge[float64]) bool { return e.Weight == 0.1 }),
			"disconnected":  n > 12 && g.NumEdges() < n-1,
			"dense":         n > 12 && g.NumEdges() > n*n/3,
		})
	}
	seen.assertAllCommon(t)
	assert.Greater(t, seen["small"], samples*2/3)
}

func TestQueriesAreValidAndCoverEveryOption(t *testing.T) {
	seen := tally{}
	for seed := range samples {
		g := enumtest.Graphs[int]().Example(seed)
		q := enumtest.Queries(g).Example(samples + seed)
		applied := options.New(q.Options())
		require.NoError(t, applied.Check(options.AllPairs, opaque.Open(g)), "%v", q)
		require.False(t, q.HasClosest || q.Shards != 0 || q.Context != nil, "tests written for Queries know none of these")
		seen.add(map[string]bool{
			"no options": len(q.Options()) == 0,
			"NoSelf":     applied.NoSelf,
			"Reachable":  applied.Reachable && !applied.Within,
			"RowWise":    applied.RowWise,
			"Sorted":     applied.Sorted,
			"StrictHeap": applied.StrictHeap,
			"Unordered":  applied.Unordered,
			"NextHops":   applied.NextHops,
			"Within":     applied.Within && applied.MaxInt > 0,
			"Sources":    len(applied.Sources.Vertices) > 0,
			"no Targets": applied.Targets.Given && len(applied.Targets.Vertices) == 0,
			"Workers":    applied.Workers > 1,
		})
	}
	seen.assertAllCommon(t)
}

func TestFullQueriesOnSignedGraphsAreValidAndCoverTheRest(t *testing.T) {
	seen := tally{}
	for seed := range samples {
		g := enumtest.SignedGraphs[float64]().Example(seed)
		if seed%4 == 0 {
			g = enumtest.Graphs[float64]().Example(seed)
		}
		q := enumtest.FullQueries(g).Example(samples + seed)
		applied := options.New(q.Options())
		require.NoError(t, applied.Check(options.AllPairs, opaque.Open(g)), "%v", q)
		seen.add(map[string]bool{
			"negative weight": opaque.Open(g).Potential != nil,
			"negative cutoff": applied.MaxFloat < 0,
			"Closest":         applied.Closest > 0 && applied.Closest < g.NumVertices(),
			"Shard":           applied.Shard.Index > 0,
			"Context":         len(applied.Contexts) > 0,
		})
		require.Zero(t, enumtest.FullSingleSourceQueries(g).Example(seed).Shards)
	}
	seen.assertAllCommon(t)
	assert.Greater(t, seen["negative weight"], samples/3)
}

func TestQueryString(t *testing.T) {
	assert.Equal(t, "no options", query{}.String())
	assert.Equal(t, "Closest(0), Shard(1, 3), Context(ctx)", query{HasClosest: true, Shard: 1, Shards: 3, Context: t.Context()}.String())
	q := query{NoSelf: true, HasWithin: true, Within: 3, Sources: []int{4, 1}, Targets: []int{}, Workers: 2}
	assert.Equal(t, "NoSelf(), Within(3), Sources(4, 1), Targets(), Workers(2)", q.String())
}

func TestSizedGeneratorsKeepTheirBounds(t *testing.T) {
	sizes := map[int]bool{}
	for seed := range 50 {
		sizes[enumtest.GraphsN[int64](3, 6).Example(seed).NumVertices()] = true
		sizes[enumtest.SignedGraphsN[float64](3, 6).Example(seed).NumVertices()] = true
	}
	assert.Equal(t, map[int]bool{3: true, 4: true, 5: true, 6: true}, sizes)
	assert.Zero(t, enumtest.GraphsN[int](0, 0).Example(1).NumVertices())

	for seed := range 5 {
		list := enumtest.EdgeListsN[int](5000, 5000).Example(seed)
		assert.Equal(t, 5000, list.Graph().NumVertices())
		assert.Less(t, len(list.Edges), 34_000)
	}
	assert.Panics(t, func() { enumtest.GraphsN[int](5, 4) })
	assert.Panics(t, func() { enumtest.SignedGraphsN[int](-1, 4) })
}

// The oracle can check only the options that the generators draw.
func TestFullQueriesDrawEveryOption(t *testing.T) {
	var drawn options.Set
	for seed := range samples {
		g := enumtest.Graphs[int]().Example(seed)
		drawn |= options.New(enumtest.FullQueries(g).Example(samples + seed).Options()).Given
	}
	for o := range options.NumOptions {
		assert.True(t, drawn.Has(o), "no query has %v", o)
	}
}
