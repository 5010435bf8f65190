package enumtest_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/distenum/distenum/enum/enumtest"
	"github.com/distenum/distenum/graph"
)

func TestCheckPathNamesTheRule(t *testing.T) {
	assert.NoError(t, enumtest.CheckPath(kite, 0, 2, []int{0, 2}, 2))
	assert.NoError(t, enumtest.CheckPath(kite, 0, 2, []int{0, 1, 2}, 2), "either path may win a tie")
	assert.NoError(t, enumtest.CheckPath(kite, 3, 3, []int{3}, 0))
	assert.NoError(t, enumtest.CheckPath(kite, 0, 3, nil, inf))

	assertBroken(t, enumtest.CheckPath(kite, 0, 2, []int{0, 2}, 3), "0→2", "right distance")
	assertBroken(t, enumtest.CheckPath(kite, 0, 2, nil, inf), "0→2", "right distance")
	assertBroken(t, enumtest.CheckPath(kite, 0, 0, nil, 0), "0→0", "right ends")
	assertBroken(t, enumtest.CheckPath(kite, 0, 2, []int{1, 2}, 2), "0→2", "right ends")
	assertBroken(t, enumtest.CheckPath(kite, 0, 2, []int{0, 1}, 2), "0→2", "right ends")
	assertBroken(t, enumtest.CheckPath(kite, 0, 3, []int{0, 3}, inf), "0→3", "right ends")
	assertBroken(t, enumtest.CheckPath(kite, 0, 2, []int{0, 3, 2}, 2), "0→2", "along edges")
	assertBroken(t, enumtest.CheckPath(kite, 0, 2, []int{0, -7, 2}, 2), "0→2", "along edges")
	assertBroken(t, enumtest.CheckPath(kite, 0, 2, []int{0, 1, 0, 2}, 2), "0→2", "no vertex twice")
	assertBroken(t, enumtest.CheckPath(kite, 0, 1, []int{0, 2, 1}, 0), "0→1", "shortest path")
	assert.PanicsWithValue(t, "enumtest: vertex 4 is out of range for 4 vertices", func() { _ = enumtest.CheckPath(kite, 0, 4, nil, inf) })
}

func TestCheckPairs(t *testing.T) {
	trips := [][2]int{{2, 0}, {0, 3}, {2, 0}, {0, 1}}
	assert.NoError(t, enumtest.CheckPairs(kite, query{Workers: 2}, trips, []int64{2, inf, 2, 0}))
	assert.ErrorContains(t, enumtest.CheckPairs(kite, query{}, trips, []int64{2, inf, 0}), "got 3 distances for 4 pairs")
	assert.ErrorContains(t, enumtest.CheckPairs(kite, query{}, trips, []int64{2, inf, 0, 2}), "at index 2: got 0, want 2")

	near := query{HasWithin: true, Within: 1}
	assert.NoError(t, enumtest.CheckPairs(kite, near, trips, []int64{inf, inf, inf, 0}))
	assertBroken(t, enumtest.CheckPairs(kite, near, trips, []int64{2, inf, 2, 0}), "2→0", "right distance")
	near.Within = 2
	assertBroken(t, enumtest.CheckPairs(kite, near, trips, []int64{inf, inf, inf, 0}), "2→0", "right distance")

	assert.Panics(t, func() { _ = enumtest.CheckPairs(kite, query{NoSelf: true}, nil, nil) })
}

func TestRouteChecksForgiveRoundingAndNoMore(t *testing.T) {
	g := enumtest.EdgeList[float64]{N: 3, Edges: []graph.Edge[float64]{
		{From: 0, To: 1, Weight: 0.1}, {From: 1, To: 2, Weight: 0.2},
	}}.Graph()
	assert.NoError(t, enumtest.CheckPath(g, 0, 2, []int{0, 1, 2}, 0.3))
	assertBroken(t, enumtest.CheckPath(g, 0, 2, []int{0, 1, 2}, 0.300001), "0→2", "right distance")

	q, trips := enumtest.Query[float64]{HasWithin: true, Within: 0.3}, [][2]int{{0, 2}}
	assert.NoError(t, enumtest.CheckPairs(g, q, trips, []float64{0.3}), "a pair at the cutoff may count")
	assert.NoError(t, enumtest.CheckPairs(g, q, trips, []float64{graph.Inf[float64]()}), "or not")
	assertBroken(t, enumtest.CheckPairs(g, q, trips, []float64{0.29}), "0→2", "right distance")
}

// CheckPairs has an oracle of its own, which this holds against Distances.
func TestCheckPairsAcceptsDistances(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		g := enumtest.SignedGraphsN[float64](1, 20).Draw(t, "graph")
		var pairs [][2]int
		var dists []float64
		for from, row := range enumtest.Distances(g) {
			for to, d := range row {
				pairs = append(pairs, [2]int{from, to})
				dists = append(dists, d)
			}
		}
		require.NoError(t, enumtest.CheckPairs(g, enumtest.Query[float64]{}, pairs, dists))
	})
}
