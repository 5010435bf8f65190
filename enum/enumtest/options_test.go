package enumtest_test

import (
	"context"
	"iter"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/distenum/distenum/enum"
	"github.com/distenum/distenum/enum/enumtest"
	"github.com/distenum/distenum/graph"
	_ "github.com/distenum/distenum/internal/testseed"
)

func TestTheExamplePropertyHolds(t *testing.T) { testHopCounts(t) }

// slope is the path 0→1→2→3, with the weights -2, 2 and -3.
var slope = enumtest.EdgeList[int64]{N: 4, Edges: []edge{
	{From: 0, To: 1, Weight: -2}, {From: 1, To: 2, Weight: 2}, {From: 2, To: 3, Weight: -3},
}}.Graph()

// on returns the triples of the given pairs, which are written flat.
func on(g *graph.Graph[int64], ends ...int) iter.Seq[triple] {
	dist := enumtest.Distances(g)
	var triples []triple
	for e := range slices.Chunk(ends, 2) {
		triples = append(triples, pair(e[0], e[1], dist[e[0]][e[1]], -1))
	}
	return slices.Values(triples)
}

func TestCheckGoesByTrueDistances(t *testing.T) {
	assert.Equal(t, [][]int64{{0, -2, 0, -3}, {inf, 0, 2, -1}, {inf, inf, 0, -3}, {inf, inf, inf, 0}}, enumtest.Distances(slope))
	assert.NoError(t, enumtest.CheckFrom(slope, 0, query{}, on(slope, 0, 3, 0, 1, 0, 2, 0, 0)))
	assertBroken(t, enumtest.CheckFrom(slope, 0, query{}, on(slope, 0, 0, 0, 3)), "0→3", "right order")

	below := query{HasWithin: true, Within: -3}
	assert.NoError(t, enumtest.Check(slope, below, on(slope, 0, 3, 2, 3)))
	assertBroken(t, enumtest.Check(slope, below, on(slope, 0, 0)), "0→0", "none extra")
	assertBroken(t, enumtest.Check(slope, below, on(slope, 0, 3)), "2→3", "none missing")
}

func TestCheckNearestWithNegativeWeights(t *testing.T) {
	check := func(q query, ends ...int) error {
		return enumtest.CheckNearest(slope, []int{0, 1, 2}, q, on(slope, ends...))
	}
	assert.NoError(t, check(query{}, 0, 3, 0, 1, 0, 0, 2, 2))
	assert.NoError(t, check(query{}, 2, 3, 0, 1, 0, 0, 0, 2), "a source may lose a tie")
	assertBroken(t, check(query{}, 0, 3, 1, 1), "1→1", "nearest source")
	assert.NoError(t, check(query{NoSelf: true}, 0, 3))
	assertBroken(t, check(query{NoSelf: true}, 0, 3, 0, 1), "0→1", "nearest source")
	assertBroken(t, check(query{NoSelf: true}), "0→3", "none missing")

	two := query{HasClosest: true, Closest: 2}
	assert.NoError(t, check(two, 0, 3, 0, 1))
	assertBroken(t, check(two, 0, 3, 0, 0), "0→0", "none extra")
	assertBroken(t, check(two, 0, 3), "0→1", "none missing")
}

func TestToleranceFollowsTheNegativeWeights(t *testing.T) {
	g := enumtest.EdgeList[float64]{N: 3, Edges: []graph.Edge[float64]{
		{From: 0, To: 1, Weight: -1000.1}, {From: 1, To: 2, Weight: 1000.1},
	}}.Graph()
	check := func(to int, d float64) error {
		triples := []enum.Triple[float64]{{To: to, Dist: d, NextHop: -1}}
		return enumtest.CheckFrom(g, 0, enumtest.Query[float64]{Targets: []int{to}}, slices.Values(triples))
	}
	assert.NoError(t, check(2, -1e-12))
	assertBroken(t, check(2, 1e-6), "0→2", "right distance")
	assertBroken(t, check(0, 1e-12), "0→0", "right distance")
}

func TestRoundingDoesNotPileUpInTheOracle(t *testing.T) {
	const n = 100
	list := enumtest.EdgeList[float64]{N: n}
	for i := range n * n {
		list.Edges = append(list.Edges, graph.Edge[float64]{From: i / n, To: i % n, Weight: float64(i%n-i/n) / 10})
	}
	dist := enumtest.Distances(list.Graph())
	for _, e := range list.Edges {
		require.InDelta(t, e.Weight, dist[e.From][e.To], 1e-10)
	}
}

func TestSignedGraphsHaveNoNegativeCycle(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		for v, row := range enumtest.Distances(enumtest.SignedGraphs[int]().Draw(t, "graph")) {
			require.Zero(t, row[v])
		}
	})
}

func TestCheckClosest(t *testing.T) {
	check := func(k, source int, q query, ends ...int) error {
		q.HasClosest, q.Closest, q.Sources = true, k, []int{source}
		return enumtest.Check(kite, q, on(kite, ends...))
	}
	assert.NoError(t, check(2, 2, query{}, 2, 0, 2, 2))
	assert.NoError(t, check(2, 2, query{}, 2, 2, 2, 1), "ties fall either way")
	assert.NoError(t, check(1, 0, query{}, 0, 1), "even against the source")
	assert.NoError(t, check(9, 2, query{}, 2, 0, 2, 1, 2, 2))
	assert.NoError(t, check(0, 2, query{}))
	assert.NoError(t, check(2, 0, query{NoSelf: true}, 0, 1, 0, 2))
	assert.NoError(t, check(1, 0, query{Targets: []int{2, 3}}, 0, 2))
	assert.NoError(t, check(2, 2, query{HasWithin: true, Within: 1}, 2, 2))
	assertBroken(t, check(2, 2, query{}, 2, 0, 2, 1), "2→2", "none missing")
	assertBroken(t, check(2, 2, query{}, 2, 2), "2→0", "none missing")
	assertBroken(t, check(2, 2, query{}, 2, 2, 2, 0, 2, 1), "2→1", "none extra")
	assertBroken(t, check(2, 0, query{}, 0, 2), "0→2", "none extra")
	assertBroken(t, check(9, 0, query{}, 0, 3), "0→3", "none extra")
	assertBroken(t, check(0, 0, query{}, 0, 0), "0→0", "none extra")
	assert.Panics(t, func() { _ = check(-1, 0, query{}) })
	assert.Panics(t, func() { _ = check(1, 0, query{Unordered: true}) })
}

func TestCheckShards(t *testing.T) {
	q := query{NoSelf: true, Reachable: true, Shards: 2}
	check := func(parts ...[]int) error {
		return enumtest.CheckShards(kite, q, func(part query) iter.Seq[triple] { return on(kite, parts[part.Shard]...) })
	}
	row0, row1, row2 := []int{0, 1, 0, 2}, []int{1, 0, 1, 2}, []int{2, 0, 2, 1}
	assert.NoError(t, enumtest.Check(kite, q, on(kite, row1...)))
	assert.NoError(t, check(slices.Concat(row0, row2), row1))
	assertBroken(t, check(row0, row1), "2→0", "none missing")
	assertBroken(t, check(slices.Concat(row0, row2), slices.Concat(row1, row2)), "2→0", "each pair once")
	assertBroken(t, check(slices.Concat(row0, row2[:2]), slices.Concat(row1, row2[2:])), "2→1", "none missing")

	q.Unordered = true
	assert.NoError(t, check([]int{0, 1, 1, 2}, []int{0, 2}))
	assertBroken(t, check([]int{0, 1}, []int{0, 2}), "1→2", "none missing")

	assertBroken(t, enumtest.Check(kite, query{Shards: 1}, on(kite)), "0→0", "none missing")
	assert.Panics(t, func() { _ = enumtest.Check(kite, query{Shard: 2, Shards: 2}, on(kite)) })
	assert.Panics(t, func() { _ = enumtest.CheckFrom(kite, 0, query{Shards: 2}, on(kite)) })
	assert.Panics(t, func() { _ = enumtest.CheckNearest(kite, nil, query{Shards: 2}, on(kite)) })
}

func TestOnlyAnEndedContextExcusesMissingPairs(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	q := query{Context: ctx}
	assertBroken(t, enumtest.Check(kite, q, on(kite, 0, 0)), "0→1", "none missing")
	cancel()
	assert.NoError(t, enumtest.Check(kite, q, on(kite, 0, 0)))
	assert.NoError(t, enumtest.CheckNearest(kite, []int{0}, q, on(kite, 0, 0)))
	assertBroken(t, enumtest.Check(kite, q, on(kite, 0, 0, 0, 0)), "0→0", "each pair once")
}

func TestCheckRows(t *testing.T) {
	q := query{RowWise: true, NoSelf: true, Sources: []int{2, 0}, Targets: []int{2, 1, 3, 1}}
	check := func(rows ...[]int64) error { // each row starts with its source
		return enumtest.CheckRows(kite, q, func(yield func(int, []int64) bool) {
			for _, row := range rows {
				if !yield(int(row[0]), row[1:]) {
					return
				}
			}
		})
	}
	row0, row2 := []int64{0, 2, 0, inf, 0}, []int64{2, inf, 2, inf, 2}
	assert.NoError(t, check(row0, row2))
	for want, err := range map[string]error{
		`row 0 breaks the rule "right order"`:       check(row2, row0),
		`row 0 breaks the rule "each pair once"`:    check(row0, row0),
		`row 2 breaks the rule "none missing"`:      check(row0),
		`row 1 breaks the rule "none extra"`:        check([]int64{1}),
		`row 0 breaks the rule "right length"`:      check(row0[:4]),
		`pair 0→1 breaks the rule "right distance"`: check([]int64{0, 2, 0, inf, inf}),
		`pair 0→2 breaks the rule "none missing"`:   check([]int64{0, inf, 0, inf, 0}, row2),
		`pair 2→2 breaks the rule "none extra"`:     check(row0, []int64{2, 0, 2, inf, 2}),
	} {
		assert.ErrorContains(t, err, want)
	}
	q.Shards = 2
	assert.NoError(t, check(row2))
}
