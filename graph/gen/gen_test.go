package gen_test

import (
	"math"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/distenum/distenum/enum/enumtest"
	"github.com/distenum/distenum/graph"
	"github.com/distenum/distenum/graph/gen"
)

var inf = graph.Inf[int64]()

func edges[W graph.Weight](g *graph.Graph[W]) []graph.Edge[W] { return slices.Collect(g.Edges()) }

func degrees[W graph.Weight](g *graph.Graph[W]) []int {
	all := make([]int, g.NumVertices())
	for v := range all {
		all[v] = g.Degree(v)
	}
	return all
}

func averageDegree(g *graph.Graph[int64]) float64 {
	return 2 * float64(g.NumEdges()) / float64(g.NumVertices())
}

func gap(a, b int) int64 { return int64(max(a-b, b-a)) }

func TestShapesHaveTheirDistances(t *testing.T) {
	when := func(condition bool, then, otherwise int64) int64 {
		if condition {
			return then
		}
		return otherwise
	}
	for name, c := range map[string]struct {
		g    *graph.Graph[int64]
		n    int
		dist func(u, v int) int64
	}{
		"path":             {gen.Path(6, graph.Undirected), 6, gap},
		"directed path":    {gen.Path(6, graph.Directed), 6, func(u, v int) int64 { return when(u < v, gap(u, v), inf) }},
		"grid":             {gen.Grid(3, 5), 15, func(u, v int) int64 { return gap(u/5, v/5) + gap(u%5, v%5) }},
		"empty grid":       {gen.Grid(3, 0), 0, nil},
		"star":             {gen.Star(6), 6, func(u, v int) int64 { return when(min(u, v) == 0, 1, 2) }},
		"empty star":       {gen.Star(0), 0, nil},
		"hubs":             {gen.Hubs(9, 3), 9, func(u, v int) int64 { return when(min(u, v) < 3, 1, 2) }},
		"clique":           {gen.Clique(6), 6, func(int, int) int64 { return 1 }},
		"tiny components":  {gen.TinyComponents(4, 3), 12, func(u, v int) int64 { return when(u/3 == v/3, 1, inf) }},
		"lone edge":        {gen.LoneEdge(7), 7, func(u, v int) int64 { return when(min(u, v) == 5, 1, inf) }},
		"unreachable last": {gen.UnreachableLast(7), 7, func(u, v int) int64 { return when(max(u, v) < 6, gap(u, v), inf) }},
	} {
		t.Run(name, func(t *testing.T) {
			require.Equal(t, c.n, c.g.NumVertices())
			for u, row := range enumtest.Distances(c.g) {
				for v, d := range row {
					if u != v {
						require.Equal(t, c.dist(u, v), d, "%d→%d", u, v)
					}
				}
			}
		})
	}
}

func TestRandomHasExactlyTheEdgesAskedFor(t *testing.T) {
	for n := range 8 {
		for direction, most := range map[graph.Direction]int{graph.Directed: n * (n - 1), graph.Undirected: n * (n - 1) / 2} {
			for m := range most + 1 {
				g := gen.Random(n, m, direction, 1)
				require.Equal(t, m, g.NumEdges())
				require.Equal(t, direction, g.Direction())
			}
			assert.Panics(t, func() { gen.Random(n, most+1, direction, 1) })
		}
	}
}

func TestRandomFavoursNoEdge(t *testing.T) {
	const trials = 3000
	count := map[graph.Edge[int64]]int{}
	for seed := range uint64(trials) {
		for e := range gen.Random(6, 5, graph.Undirected, seed).Edges() {
			count[e]++
		}
	}
	require.Len(t, count, 15)
	for e, times := range count {
		assert.InEpsilon(t, trials*5/15, times, 0.1, "edge %v", e)
	}
}

func TestPreferentialAttachmentGrowsHubs(t *testing.T) {
	const n, k = 5000, 3
	g := gen.PreferentialAttachment(n, k, 1)
	assert.Equal(t, k*(k+1)/2+k*(n-k-1), g.NumEdges())
	assert.Equal(t, k, slices.Min(degrees(g)))
	assert.Greater(t, g.MaxDegree(), 100, "uniform attachment would reach about 30")
}

func TestMeshIsLocalAndOfDegreeTwelve(t *testing.T) {
	const n = 10_000
	g := gen.Mesh(n, 1)
	assert.InDelta(t, 12, averageDegree(g), 0.4)
	assert.Less(t, g.MaxDegree(), 36)
	for e := range g.Edges() {
		require.Less(t, e.To-e.From, 3*int(math.Sqrt(n)), "an edge spans at most one strip")
	}
	for tiny := range 20 {
		assert.Equal(t, tiny, gen.Mesh(tiny, 1).NumVertices())
	}
}

func TestTheSeedDecidesTheGraph(t *testing.T) {
	for name, generate := range map[string]func(uint64) *graph.Graph[int64]{
		"random":       func(seed uint64) *graph.Graph[int64] { return gen.Random(50, 99, graph.Directed, seed) },
		"preferential": func(seed uint64) *graph.Graph[int64] { return gen.PreferentialAttachment(50, 2, seed) },
		"mesh":         func(seed uint64) *graph.Graph[int64] { return gen.Mesh(50, seed) },
		"shuffle":      func(seed uint64) *graph.Graph[int64] { return gen.Shuffle(gen.Grid(7, 7), seed) },
		"weighted":     func(seed uint64) *graph.Graph[int64] { return gen.Weighted[int64](gen.Grid(7, 7), 1, 9, seed) },
	} {
		assert.Equal(t, edges(generate(1)), edges(generate(1)), name)
		assert.NotEqual(t, edges(generate(1)), edges(generate(2)), name)
	}
}

func TestWeightedCoversItsRange(t *testing.T) {
	g := gen.Random(100, 1000, graph.Directed, 1)
	whole := gen.Weighted(g, 2, 5, 1)
	seen := map[int]bool{}
	for e := range whole.Edges() {
		seen[e.Weight] = true
	}
	assert.Equal(t, map[int]bool{2: true, 3: true, 4: true, 5: true}, seen)
	assert.Equal(t, edges(g), edges(gen.Weighted[int64](whole, 1, 1, 1)), "the edges stay")

	var fractions []float64
	for e := range gen.Weighted(g, 0.5, 1.5, 1).Edges() {
		fractions = append(fractions, e.Weight)
	}
	assert.InDelta(t, 0.51, slices.Min(fractions), 0.01)
	assert.InDelta(t, 1.49, slices.Max(fractions), 0.01)
}

func TestShuffleKeepsTheDistances(t *testing.T) {
	sorted := func(g *graph.Graph[int]) []int {
		return slices.Sorted(slices.Values(slices.Concat(enumtest.Distances(g)...)))
	}
	g := gen.Weighted(gen.Random(30, 60, graph.Directed, 1), 1, 100, 1)
	assert.Equal(t, sorted(g), sorted(gen.Shuffle(g, 1)))
}

func TestPadAddsIsolatedVertices(t *testing.T) {
	assert.Equal(t, []int{0, 0, 3, 1, 1, 1, 0}, degrees(gen.Pad(gen.Star(4), 2, 1)))
}

func TestMisusePanics(t *testing.T) {
	for message, misuse := range map[string]func(){
		"gen: n is -1: the range is 0 to 2147483646":              func() { gen.Star(-1) },
		"gen: k is 2: the range is 3 to 2147483646":               func() { gen.CliqueWithPath(2) },
		"gen: 4294967296 vertices are more than a graph can hold": func() { gen.Grid(1<<16, 1<<16) },
		"gen: 5 to 2 is not a range of weights":                   func() { gen.Weighted(gen.Star(3), 5, 2, 1) },
		"gen: NaN to 2 is not a range of weights":                 func() { gen.Weighted(gen.Star(3), math.NaN(), 2, 1) },
		"gen: the matrices are not both 1 × 1":                    func() { gen.BooleanProduct([][]bool{{true}}, [][]bool{{}}) },
		"gen: " + graph.ErrOverflow.Error():                       func() { gen.Weighted(gen.Star(3), inf-1, inf-1, 1) },
	} {
		assert.PanicsWithValue(t, message, misuse)
	}
}

func TestRenumberingKeepsNegativeWeights(t *testing.T) {
	b := graph.NewBuilder[int](2, graph.Directed)
	b.AllowNegative()
	b.AddEdge(0, 1, -5)
	g, err := b.Build()
	require.NoError(t, err)
	assert.Equal(t, []graph.Edge[int]{{From: 3, To: 4, Weight: -5}}, slices.Collect(gen.Pad(g, 3, 0).Edges()))
	assert.Equal(t, 1, gen.Shuffle(g, 1).NumEdges())
}
