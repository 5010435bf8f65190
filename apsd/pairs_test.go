package apsd_test

import (
	"context"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/distenum/distenum/apsd"
	"github.com/distenum/distenum/enum"
	"github.com/distenum/distenum/enum/enumtest"
	"github.com/distenum/distenum/graph"
	"github.com/distenum/distenum/graph/gen"
)

// tripsAmong draws count trips from some sources to some targets, with repeats.
func tripsAmong(sources, targets []int, count int, seed uint64) [][2]int {
	random, trips := rand.New(rand.NewPCG(seed, 0)), make([][2]int, count)
	for i := range trips {
		trips[i] = [2]int{sources[random.IntN(len(sources))], targets[random.IntN(len(targets))]}
	}
	return trips
}

func pairsMatchOracle[W graph.Weight](t *rapid.T) {
	g := anyGraph[W](t)
	if g.NumVertices() == 0 {
		return
	}
	ends := rapid.SliceOfN(rapid.IntRange(0, g.NumVertices()-1), 1, 40)
	for range 3 {
		count := rapid.SampledFrom([]int{0, 1, 2, 10, 60, 400}).Draw(t, "count")
		trips := tripsAmong(ends.Draw(t, "sources"), ends.Draw(t, "targets"), count, rapid.Uint64().Draw(t, "seed"))
		drawn := enumtest.Queries(g).Draw(t, "query")
		q := enumtest.Query[W]{HasWithin: drawn.HasWithin, Within: drawn.Within, Workers: drawn.Workers}
		dists, err := apsd.Pairs(context.Background(), g, trips, q.Options()...)
		require.NoError(t, err)
		require.NoError(t, enumtest.CheckPairs(g, q, trips, dists))
	}
}

func TestPairsMatchOracle(t *testing.T) {
	t.Run("int", rapid.MakeCheck(pairsMatchOracle[int]))
	t.Run("float64", rapid.MakeCheck(pairsMatchOracle[float64]))
}

// Each list takes another way: single trips, groups, batches, or a hierarchy of its own.
func TestLongListsOfTripsMatchTheMatrix(t *testing.T) {
	const n = 25 * 25
	roads, vertices := gen.Weighted[int64](gen.Grid(25, 25), 1, 1000, 1), rand.New(rand.NewPCG(1, 1)).Perm(n)
	for _, g := range []*graph.Graph[int64]{roads, prepared(t, roads), gen.Random(n, 8*n, graph.Directed, 1)} {
		want, err := apsd.Matrix(t.Context(), g)
		require.NoError(t, err)
		for _, list := range [][3]int{{n, n, 30}, {n, n, 3000}, {2, n, 900}, {n, 2, 900}, {40, 40, 2000}, {n, 70, 30_000}} {
			trips := tripsAmong(vertices[:list[0]], vertices[n-list[1]:], list[2], 1)
			dists, err := apsd.Pairs(t.Context(), g, trips, enum.Workers(2))
			require.NoError(t, err)
			same := func(trip [2]int, d int64) bool { return want[trip[0]][trip[1]] == d }
			assert.True(t, slices.EqualFunc(trips, dists, same), "%v", list)
		}
	}
}

func TestPairsKeepsAFloatRightOnTheCutoff(t *testing.T) {
	g := gen.Weighted(gen.Grid(12, 12), 0.1, 9, 1)
	for to := range g.NumVertices() {
		trip := [][2]int{{0, to}}
		want, err := apsd.Pairs(t.Context(), g, trip)
		require.NoError(t, err)
		got, err := apsd.Pairs(t.Context(), g, trip, enum.Within(want[0]))
		require.NoError(t, err)
		assert.Equal(t, want, got)
	}
}

func TestPairsNamesMisuse(t *testing.T) {
	g, trips := gen.Clique(3), [][2]int{{0, 1}}
	for _, option := range []enum.Option{
		enum.NoSelf(), enum.RowWise(), enum.Sorted(), enum.StrictHeap(), enum.Unordered(), enum.NextHops(),
		enum.Closest(1), enum.Sources(0), enum.Targets(1), enum.Shard(0, 2),
	} {
		_, err := apsd.Pairs(t.Context(), g, trips, option)
		assert.ErrorContains(t, err, "Pairs takes only the options")
	}
	_, err := apsd.Pairs(t.Context(), g, [][2]int{{0, 1}, {2, 3}})
	assert.EqualError(t, err, "apsd: trip 1: vertex 3 is out of range for 3 vertices")
	_, err = apsd.Pairs[int](t.Context(), nil, trips)
	assert.ErrorContains(t, err, "the graph is nil")

	ended, cancel := context.WithCancel(t.Context())
	cancel()
	_, err = apsd.Pairs(t.Context(), g, trips, enum.Context(ended))
	assert.ErrorIs(t, err, context.Canceled)
}
