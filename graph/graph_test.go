package graph_test

import (
	"maps"
	"math"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/distenum/distenum/graph"
	"github.com/distenum/distenum/internal/csr"
	_ "github.com/distenum/distenum/internal/testseed"
)

func TestBuildKeepsTheLightestOfEachEdge(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		n := rapid.IntRange(1, 12).Draw(t, "n")
		direction := rapid.SampledFrom([]graph.Direction{graph.Directed, graph.Undirected}).Draw(t, "direction")
		weights := rapid.SliceOfN(rapid.SampledFrom([]int{0, 1, 2, 7, graph.Inf[int]()}), 1, 4).Draw(t, "weights")
		b := graph.NewBuilder[int](n, direction)
		want := map[[2]int]int{}
		for range rapid.IntRange(0, 60).Draw(t, "m") {
			u, v := rapid.IntRange(0, n-1).Draw(t, "u"), rapid.IntRange(0, n-1).Draw(t, "v")
			w := rapid.SampledFrom(weights).Draw(t, "w")
			b.AddEdge(u, v, w)
			if direction == graph.Undirected {
				u, v = min(u, v), max(u, v)
			}
			if old, ok := want[[2]int{u, v}]; u != v && w != graph.Inf[int]() && (!ok || w < old) {
				want[[2]int{u, v}] = w
			}
		}
		g, err := b.Build()
		require.NoError(t, err)

		got := map[[2]int]int{}
		for e := range g.Edges() {
			got[[2]int{e.From, e.To}] = e.Weight
		}
		require.Equal(t, want, got)
		require.Equal(t, len(want), g.NumEdges())
		distinct := slices.Compact(slices.Sorted(maps.Values(want)))
		require.Equal(t, len(distinct) > 1 || slices.Contains(distinct, 0), g.Weighted())

		maxDegree := 0
		for v := range n {
			var list []int
			for _, w := range g.Neighbors(v) {
				list = append(list, w)
			}
			require.True(t, slices.IsSorted(list))
			require.Len(t, list, g.Degree(v))
			maxDegree = max(maxDegree, len(list))
		}
		require.Equal(t, maxDegree, g.MaxDegree())
	})
}

func TestBuildNamesTheBadEdge(t *testing.T) {
	for want, edge := range map[string]graph.Edge[float64]{
		"edge 0→3 has a vertex out of range":    {From: 0, To: 3, Weight: 1},
		"edge -1→0 has a vertex out of range":   {From: -1, To: 0, Weight: 1},
		"edge 1→2 has weight NaN":               {From: 1, To: 2, Weight: math.NaN()},
		"edge 2→1 has the negative weight -0.5": {From: 2, To: 1, Weight: -0.5},
		"edge 2→2 has the negative weight -Inf": {From: 2, To: 2, Weight: math.Inf(-1)},
	} {
		_, err := graph.FromEdges(3, graph.Directed, []graph.Edge[float64]{{From: 0, To: 1}, edge, {From: 9}})
		assert.ErrorContains(t, err, want)
	}
}

func TestBuildRefusesBadArguments(t *testing.T) {
	_, err := graph.FromPairs(-1, graph.Directed, nil)
	assert.ErrorContains(t, err, "-1 vertices")
	_, err = graph.FromPairs(1, graph.Direction(7), nil)
	assert.ErrorContains(t, err, "Direction(7)")
}

func buildPath[W graph.Weight](direction graph.Direction, weights ...W) error {
	b := graph.NewBuilder[W](len(weights)+1, direction)
	for v, w := range weights {
		b.AddEdge(v, v+1, w)
	}
	_, err := b.Build()
	return err
}

func TestBuildRefusesWeightsThatCouldOverflow(t *testing.T) {
	for _, direction := range []graph.Direction{graph.Directed, graph.Undirected} {
		assert.ErrorIs(t, buildPath[int64](direction, 1<<62, 1<<62), graph.ErrOverflow)
		assert.ErrorIs(t, buildPath[int64](direction, 1<<62, 1<<62-1), graph.ErrOverflow, "the sum is Inf")
		assert.NoError(t, buildPath[int64](direction, 1<<62, 1<<62-2))
		assert.ErrorIs(t, buildPath(direction, 1e308, 1e308), graph.ErrOverflow)
		assert.NoError(t, buildPath(direction, 1e308, 1e307))
	}
}

func TestInf(t *testing.T) {
	type metres int64
	assert.Equal(t, math.MaxInt, graph.Inf[int]())
	assert.Equal(t, metres(math.MaxInt64), graph.Inf[metres]())
	assert.Equal(t, math.Inf(1), graph.Inf[float64]())
}

func TestNegativeZeroIsTheLightestWeight(t *testing.T) {
	zero := math.Copysign(0, -1)
	g, err := graph.FromEdges(2, graph.Directed, []graph.Edge[float64]{{To: 1, Weight: 2}, {To: 1, Weight: zero}})
	require.NoError(t, err)
	assert.Equal(t, []graph.Edge[float64]{{To: 1}}, slices.Collect(g.Edges()))
}

func TestGraphDoesNotChangeWithItsBuilder(t *testing.T) {
	b := graph.NewBuilder[int](3, graph.Directed)
	b.AddEdge(0, 1, 4)
	g, err := b.Build()
	require.NoError(t, err)
	b.AddEdge(0, 1, 2)
	_, err = b.Build()
	require.NoError(t, err)
	assert.Equal(t, []graph.Edge[int]{{To: 1, Weight: 4}}, slices.Collect(g.Edges()))
	assert.PanicsWithValue(t, "graph: vertex 3 is out of range for 3 vertices", func() { g.Degree(3) })
	assert.PanicsWithError(t, "graph: vertex -1 is out of range for 3 vertices", func() { g.Neighbors(-1) })
}

func TestNilGraphPanicsWithTheCause(t *testing.T) {
	var g *graph.Graph[int]
	for _, method := range []func(){
		func() { g.NumVertices() }, func() { g.NumEdges() }, func() { g.Direction() },
		func() { g.Weighted() }, func() { g.MaxDegree() }, func() { g.Degree(0) },
		func() { g.Neighbors(0) }, func() { g.Edges() }, func() { g.Reverse() },
	} {
		assert.PanicsWithValue(t, csr.ErrNilGraph, method)
	}
}

func TestWeight(t *testing.T) {
	g, err := graph.FromPairs(3, graph.Undirected, [][2]int{{0, 1}})
	require.NoError(t, err)
	inf := graph.Inf[int64]()
	assert.Equal(t, []int64{1, 1, inf, inf}, []int64{g.Weight(0, 1), g.Weight(1, 0), g.Weight(0, 0), g.Weight(2, 1)})
	assert.PanicsWithValue(t, "graph: vertex 3 is out of range for 3 vertices", func() { g.Weight(0, 3) })
	assert.PanicsWithValue(t, "graph: vertex -1 is out of range for 3 vertices", func() { g.Weight(-1, 0) })
}
