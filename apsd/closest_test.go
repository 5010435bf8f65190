package apsd_test

import (
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/distenum/distenum/apsd"
	"github.com/distenum/distenum/enum"
	"github.com/distenum/distenum/enum/enumtest"
	"github.com/distenum/distenum/graph"
	"github.com/distenum/distenum/graph/gen"
	"github.com/distenum/distenum/internal/choice"
)

func scattered(n, count int) []int { return rand.New(rand.NewPCG(1, 2)).Perm(n)[:count] }

func TestClosestCostsWhatItGives(t *testing.T) {
	for _, g := range bothWays(gen.Grid(100, 100)) {
		for _, order := range []enum.Option{enum.Reachable(), enum.RowWise()} {
			stats := drain(t, g, order, enum.NoSelf(), enum.Closest(10))
			assert.EqualValues(t, 10*g.NumVertices(), stats.Emitted)
			assert.Less(t, stats.Steps, 40*stats.Emitted)
			assert.Less(t, stats.Bytes, int64(256<<10))
		}
	}
}

func TestClosestOfFewTargetsCostsAboutKSearches(t *testing.T) {
	const k, n = 3, 70 * 70
	for _, g := range append(bothWays(gen.Grid(70, 70)), bothWays(gen.Random(n, 4*n, graph.Directed, 1))...) {
		for _, order := range []enum.Option{enum.NoSelf(), enum.RowWise(), enum.Sorted()} {
			stats := drain(t, g, order, enum.Closest(k), enum.Targets(scattered(n, 100)...))
			assert.Greater(t, stats.Emitted, int64(k*n*9/10))
			assert.Less(t, stats.Steps, 6*k*searchSteps(t, g, 0))
		}
	}
}

// Rows in order from backward searches would not fit in linear memory at once.
func TestRowsOfFewTargetsComeInPasses(t *testing.T) {
	const n, k, targets, passes = 2500, 30, 40, 2
	g := gen.Weighted[int64](gen.Shuffle(gen.Grid(50, 50), 1), 1, 1000, 2)
	require.Equal(t, passes, choice.Passes(n, n, k))

	r := newReference(t, g)
	for v := range r.rows {
		r.rows[v] = make([]int64, n)
	}
	for to, row := range apsd.Rows(g, enum.Sources(scattered(n, targets)...), enum.StrictHeap()) {
		for from, d := range row {
			r.rows[from][to] = d // the graph is undirected
		}
	}
	for searches, q := range map[int64]enumtest.Query[int64]{k: {HasClosest: true, Closest: k}, targets: {}} {
		q.RowWise, q.Targets = true, scattered(n, targets)
		e := start(t, g, q.Options()...)
		r.check(q, e.All())
		assert.LessOrEqual(t, e.Stats().MaxDelay, e.Stats().DelayBound)
		assert.Less(t, e.Stats().Steps, passes*4*searches*searchSteps(t, g, 0))
	}
}

func TestAllSourcesToOneTargetCostAboutOneSearch(t *testing.T) {
	const n = 5000
	for _, g := range bothWays(gen.Random(n, 4*n, graph.Directed, 1)) {
		for _, order := range []enum.Option{enum.NoSelf(), enum.RowWise(), enum.Sorted(), enum.NextHops()} {
			assert.Less(t, drain(t, g, order, enum.Targets(0)).Steps, 6*searchSteps(t, g.Reverse(), 0))
		}
	}
}

func TestClosestTargetsAreTheSameOnAHierarchy(t *testing.T) {
	plain := gen.Weighted[int64](gen.Shuffle(gen.Grid(40, 40), 1), 1, 1000, 2)
	ready := prepared(t, plain)
	vertices := scattered(plain.NumVertices(), 240)
	for _, shape := range [][2]int{{1, 20}, {10, 10}, {200, 5}, {5, 200}} {
		for _, k := range []int{1, 3, 500} {
			q := enumtest.Query[int64]{Sources: vertices[:shape[0]], Targets: vertices[40:][:shape[1]], HasClosest: true, Closest: k}
			e := start(t, ready, q.Options()...)
			newReference(t, plain).check(q, e.All())
			if shape == [2]int{10, 10} && k == 500 {
				assert.Contains(t, e.Method(), "hierarchy")
			}
		}
	}
}

func TestClosestOfNearTargetsSkipsTheHierarchy(t *testing.T) {
	plain := gen.Weighted[int64](gen.Grid(60, 60), 1, 1000, 2)
	row := []int{1800, 1801, 1802, 1803, 1804, 1805, 1806, 1807}
	for _, noSelf := range []bool{false, true} {
		q := enumtest.Query[int64]{Sources: row, Targets: append(scattered(3600, 4), row...), HasClosest: true, Closest: 2, NoSelf: noSelf}
		e := start(t, prepared(t, plain), q.Options()...)
		newReference(t, plain).check(q, e.All())
		assert.Contains(t, e.Method(), "plain searches")
	}
}
