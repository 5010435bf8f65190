package graph_test

import (
	"cmp"
	"math"
	"slices"
	"sync"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/distenum/distenum/graph"
	"github.com/distenum/distenum/sssd"
)

func buildNegative[W graph.Weight](n int, direction graph.Direction, edges []graph.Edge[W]) (*graph.Graph[W], error) {
	b := graph.NewBuilder[W](n, direction)
	for _, e := range edges {
		b.AddEdge(e.From, e.To, e.Weight)
	}
	b.AllowNegative()
	return b.Build()
}

func mustBuild[W graph.Weight](t require.TestingT, n int, edges []graph.Edge[W]) *graph.Graph[W] {
	g, err := buildNegative(n, graph.Directed, edges)
	require.NoError(t, err)
	return g
}

// walk returns the edges 0→1, 1→2 and so on, modulo n.
func walk[W graph.Weight](n int, weights ...W) (edges []graph.Edge[W]) {
	for v, w := range weights {
		edges = append(edges, graph.Edge[W]{From: v, To: (v + 1) % n, Weight: w})
	}
	return edges
}

func errorOf[W graph.Weight](n int, weights ...W) error {
	_, err := buildNegative(n, graph.Directed, walk(n, weights...))
	return err
}

func TestNegativeWeightsNeedLeave(t *testing.T) {
	_, err := graph.FromEdges(3, graph.Directed, walk(3, 1, -2))
	assert.ErrorIs(t, err, graph.ErrNegativeWeight)
	assert.ErrorContains(t, err, "AllowNegative")
	assert.NoError(t, errorOf(3, 1, -2))
	assert.ErrorContains(t, errorOf(3, -1, math.Inf(-1)), "-Inf")
	assert.ErrorContains(t, errorOf(3, -1, math.NaN()), "NaN")
}

func TestNegativeCyclesAreNamed(t *testing.T) {
	_, undirected := buildNegative(3, graph.Undirected, walk(3, 5, 5, -1))
	for want, err := range map[string]error{
		"graph: negative cycle 0→0":     errorOf(1, -1),
		"graph: negative cycle 0→2→0":   undirected,
		"graph: negative cycle 0→1→2→0": errorOf(3, 1, 1, -3),
		"→18→19→…→0 of 50 edges":        errorOf(50, slices.Repeat([]int{-1}, 50)...),
	} {
		var cycle *graph.NegativeCycleError
		assert.ErrorAs(t, err, &cycle)
		assert.ErrorContains(t, err, want)
	}
}

func TestRoundingMakesNoCycleNegative(t *testing.T) {
	assert.NoError(t, errorOf(3, -0.1, -0.2, 0.3))
	assert.NoError(t, errorOf(3, 0.1, 0.2, -0.3))
	assert.ErrorContains(t, errorOf(3, -0.1, -0.2, 0.3-1e-14), "negative cycle")
	assert.ErrorContains(t, errorOf(2, -1e-300, 0), "negative cycle")

	_, err := buildNegative(3, graph.Directed, append(walk(2, -2e-12, 1e-12), graph.Edge[float64]{From: 2, Weight: -1e9}))
	assert.ErrorContains(t, err, "negative cycle 0→1→0", "a long path must not hide a short cycle")
}

func TestNegativeWeightsThatCouldOverflow(t *testing.T) {
	assert.ErrorIs(t, errorOf[int64](2, math.MinInt64), graph.ErrOverflow)
	assert.ErrorIs(t, errorOf[int64](4, -1<<62, -1<<62, -1<<62), graph.ErrOverflow)
	assert.ErrorIs(t, errorOf[int64](4, -1<<62, 1<<62, 1<<62), graph.ErrOverflow)
	assert.ErrorIs(t, errorOf(3, -1e308, -1e308), graph.ErrOverflow)
	assert.ErrorIs(t, errorOf(3, -math.MaxInt/2-1, -math.MaxInt/2-1), graph.ErrOverflow)
	assert.NoError(t, errorOf[int64](3, -1<<62, -1<<62+2))
	assert.NoError(t, errorOf[int64](3, -1<<62, 1<<62))
	assert.NoError(t, errorOf(3, -1e308, 1e307))

	into := []graph.Edge[int64]{{From: 1, Weight: -1 << 62}}
	for v := 2; v < 9; v++ {
		into = append(into, graph.Edge[int64]{From: v, Weight: 1})
	}
	mustBuild(t, 9, into)
	into[1].Weight = 1 << 62
	_, err := buildNegative(9, graph.Directed, into)
	assert.ErrorIs(t, err, graph.ErrOverflow, "a reduced weight overflows")
}

func TestAVeryNegativeFloatGivesTheRightPathOrAnError(t *testing.T) {
	build := func(deep, unit, last float64) (*graph.Graph[float64], error) {
		return buildNegative(5, graph.Directed, []graph.Edge[float64]{
			{From: 0, To: 1, Weight: deep}, {From: 0, To: 4, Weight: unit}, {From: 4, To: 2, Weight: unit},
			{From: 2, To: 1, Weight: last}, {From: 4, To: 1, Weight: 30 * unit},
		})
	}
	_, err := build(-1e18, 1, 1)
	assert.ErrorContains(t, err, "edge 0→4 has the weight 1, which rounding would swallow beside a path of length -1e+18")
	_, err = build(-1e15, 1, 1)
	assert.NoError(t, err, "these sums are exact")

	for _, unit := range []float64{1e-20, 0.1, 1, 3e7} {
		for _, last := range []float64{-unit / 3, 0, unit} {
			for ratio := 1.0; ratio < 1e40; ratio *= 7 {
				g, err := build(-ratio*unit, unit, last)
				if err != nil {
					require.Greater(t, ratio, 1e11, "%v", err)
					continue
				}
				path, d := sssd.Path(g, 4, 1)
				require.Equal(t, []int{4, 2, 1}, path)
				require.InEpsilon(t, unit+last, d, 1e-3)
			}
		}
	}
}

func TestEdgesAndReverseKeepTheWeightsAsGiven(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		n := rapid.IntRange(1, 8).Draw(t, "n")
		weights := rapid.SliceOfN(rapid.Float64Range(-1e6, 1e6).Filter(func(w float64) bool { return math.Abs(w) > 1e-3 }), 1, 9).Draw(t, "weights")
		var edges, turned []graph.Edge[float64]
		for u := range n {
			for v := range u {
				if rapid.Bool().Draw(t, "edge") {
					w := rapid.SampledFrom(weights).Draw(t, "w")
					edges = append(edges, graph.Edge[float64]{From: u, To: v, Weight: w})
					turned = append(turned, graph.Edge[float64]{From: v, To: u, Weight: w})
				}
			}
		}
		lightestFirst := func(a, b graph.Edge[float64]) int {
			return cmp.Or(a.From-b.From, cmp.Compare(a.Weight, b.Weight), a.To-b.To)
		}
		slices.SortFunc(edges, lightestFirst)
		slices.SortFunc(turned, lightestFirst)
		g := mustBuild(t, n, edges)
		require.Equal(t, edges, slices.Collect(g.Edges()))
		for _, e := range edges {
			require.Equal(t, e.Weight, g.Weight(e.From, e.To))
			require.Equal(t, math.Inf(1), g.Weight(e.To, e.From))
		}
		require.Equal(t, turned, slices.Collect(g.Reverse().Edges()))
		require.Equal(t, mustBuild(t, n, turned).MaxDegree(), g.Reverse().MaxDegree())
		weighted := slices.ContainsFunc(edges, func(e graph.Edge[float64]) bool { return e.Weight < 0 || e.Weight != edges[0].Weight })
		require.Equal(t, weighted, g.Weighted())
		require.Equal(t, weighted, g.Reverse().Weighted())
	})
}

func TestReverseIsBuiltOnce(t *testing.T) {
	g := mustBuild(t, 3, walk(3, 1, 2))
	var wg sync.WaitGroup
	reverses := make([]*graph.Graph[int], 4)
	for i := range reverses {
		wg.Add(1)
		go func() {
			defer wg.Done()
			reverses[i] = g.Reverse()
		}()
	}
	wg.Wait()
	assert.Len(t, slices.Compact(reverses), 1)
	assert.Same(t, g, g.Reverse().Reverse())

	undirected, err := graph.FromEdges(3, graph.Undirected, walk(3, 1, 2))
	require.NoError(t, err)
	assert.Same(t, undirected, undirected.Reverse())
	assert.Zero(t, new(graph.Graph[int]).Reverse().NumVertices())
}
