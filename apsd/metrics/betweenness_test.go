package metrics_test

import (
	"cmp"
	"context"
	"runtime"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/distenum/distenum/apsd/metrics"
	"github.com/distenum/distenum/enum"
	"github.com/distenum/distenum/enum/enumtest"
	"github.com/distenum/distenum/graph"
	"github.com/distenum/distenum/graph/gen"
	"github.com/distenum/distenum/internal/query/progress"
)

// definedBetweenness follows the definition: v lies on paths(s, v) × paths(v, t) of the shortest
// paths from s to t, if the distances add up.
func definedBetweenness(g *graph.Graph[int64], sources []int, within int64) []float64 {
	n, dist := g.NumVertices(), enumtest.Distances(g)
	paths := make([][]float64, n)
	for s := range n {
		paths[s] = make([]float64, n)
		paths[s][s] = 1
		byDistance := allVertices(n)
		slices.SortFunc(byDistance, func(u, v int) int { return cmp.Compare(dist[s][u], dist[s][v]) })
		for _, u := range byDistance {
			for v, w := range g.Neighbors(u) {
				if dist[s][u] == dist[s][v]-w {
					paths[s][v] += paths[s][u]
				}
			}
		}
	}
	scores := make([]float64, n)
	for _, s := range sources {
		for t := range n {
			for v := range n {
				if v != s && v != t && paths[s][t] > 0 && dist[s][t] <= within && dist[s][v] == dist[s][t]-dist[v][t] {
					scores[v] += paths[s][v] * paths[v][t] / paths[s][t]
				}
			}
		}
	}
	if g.Direction() == graph.Undirected {
		for v := range scores {
			scores[v] /= 2
		}
	}
	return scores
}

func allVertices(n int) []int {
	vertices := make([]int, n)
	for v := range vertices {
		vertices[v] = v
	}
	return vertices
}

// reweighed returns g with each weight mapped.
func reweighed[W graph.Weight](t require.TestingT, g *graph.Graph[int64], weigh func(int64) W) *graph.Graph[W] {
	b := graph.NewBuilder[W](g.NumVertices(), g.Direction())
	for e := range g.Edges() {
		b.AddEdge(e.From, e.To, weigh(e.Weight))
	}
	result, err := b.Build()
	require.NoError(t, err)
	return result
}

func betweenness[W graph.Weight](t require.TestingT, g *graph.Graph[W], opts ...enum.Option) []float64 {
	scores, err := metrics.Betweenness(context.Background(), g, opts...)
	require.NoError(t, err)
	return scores
}

func requireScores(t require.TestingT, want, got []float64) {
	require.Len(t, got, len(want))
	for v := range want {
		near(t, want[v], got[v], "betweenness")
	}
}

func TestBetweennessFollowsItsDefinition(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		g := reweighed(t, enumtest.Graphs[int64]().Draw(t, "g"), func(w int64) int64 { return 1 + w%1000 })
		sources, within := allVertices(g.NumVertices()), graph.Inf[int64]()
		var opts []enum.Option
		if rapid.Bool().Draw(t, "some sources") {
			sources = rapid.Permutation(sources).Draw(t, "order")[rapid.IntRange(0, len(sources)).Draw(t, "skipped"):]
			opts = append(opts, enum.Sources(sources...), enum.Sources(sources...))
		}
		want := definedBetweenness(g, sources, within)
		requireScores(t, want, betweenness(t, g, opts...))
		requireScores(t, want, betweenness(t, reweighed(t, g, func(w int64) int64 { return w << 33 }), opts...))
		requireScores(t, want, betweenness(t, reweighed(t, g, func(w int64) float64 { return float64(w) / 10 }), opts...))

		within = rapid.SampledFrom([]int64{0, 2, 3, 4, 9, 700}).Draw(t, "within")
		requireScores(t, definedBetweenness(g, sources, within), betweenness(t, g, append(opts, enum.Within(within))...))
	})
}

func TestBetweennessOfTreesOnCyclesAndOfSamples(t *testing.T) {
	const n = 150
	for seed := range uint64(3) {
		shape := gen.Random(n, n, graph.Undirected, seed)
		for _, g := range []*graph.Graph[int64]{shape, gen.Weighted[int64](shape, 1, 3, seed)} {
			for _, count := range []int{n, n / 2, n / 12} {
				sources := allVertices(count)
				requireScores(t, definedBetweenness(g, sources, graph.Inf[int64]()), betweenness(t, g, enum.Sources(sources...)))
			}
		}
	}
}

func TestBetweennessOfRingsAndPaths(t *testing.T) {
	const n = 601
	ring, path := make([][2]int, n), make([]float64, n)
	for v := range n {
		ring[v], path[v] = [2]int{v, (v + 1) % n}, float64(v*(n-1-v))
	}
	for direction, score := range map[graph.Direction]float64{graph.Undirected: (n - 1) * (n - 3) / 8, graph.Directed: (n - 1) * (n - 2) / 2} {
		g, err := graph.FromPairs(n, direction, ring)
		require.NoError(t, err)
		requireScores(t, slices.Repeat([]float64{score}, n), betweenness(t, g))
		requireScores(t, slices.Repeat([]float64{100 * 99 / 2}, n), betweenness(t, reweighed(t, g, func(int64) float64 { return 0.25 }), enum.Within(25)))
		requireScores(t, path, betweenness(t, gen.Path(n, direction)))
	}
}

func TestBetweennessTakesTheLargestIntegers(t *testing.T) {
	const huge = 1 << 60
	g, err := graph.FromEdges(5, graph.Undirected, []graph.Edge[int64]{
		{From: 0, To: 1, Weight: huge}, {From: 1, To: 2, Weight: huge + 1}, {From: 2, To: 3, Weight: huge},
		{From: 3, To: 0, Weight: huge + 1}, {From: 3, To: 4, Weight: huge},
	})
	require.NoError(t, err)
	assert.Equal(t, []float64{1, 0.5, 1, 3.5, 0}, betweenness(t, g))
}

func TestBetweennessTiesFloatsThatDifferOnlyByRounding(t *testing.T) {
	for direct, want := range map[float64]float64{0.3: 0.5, 0.3 + 1e-11: 1, 0.3 - 1e-11: 0} {
		g, err := graph.FromEdges(3, graph.Undirected, []graph.Edge[float64]{
			{From: 0, To: 1, Weight: 0.1}, {From: 1, To: 2, Weight: 0.2}, {From: 0, To: 2, Weight: direct},
		})
		require.NoError(t, err)
		assert.Equal(t, []float64{0, want, 0}, betweenness(t, g))
	}
}

// A path of k edges has k-1 vertices between its ends, so the scores add up to a sum of distances.
func TestCountsOfPathsNeverOverflow(t *testing.T) {
	const side = 600
	scores := betweenness(t, gen.Grid(side, side), enum.Sources(0))
	var want, got float64
	for v, score := range scores {
		want += float64(max(v/side+v%side-1, 0)) / 2
		got += score
	}
	near(t, want, got, "sum")
	near(t, (side*side-3)/4.0, scores[1], "score beside the corner")
}

// diamonds returns a chain of diamonds, each of which doubles the number of shortest paths.
func diamonds(t require.TestingT, count int) *graph.Graph[int64] {
	b := graph.NewBuilder[int64](3*count+1, graph.Undirected)
	for v := 0; v < 3*count; v += 3 {
		for side := 1; side <= 2; side++ {
			b.AddEdge(v, v+side, int64(side))
			b.AddEdge(v+side, v+3, int64(3-side))
		}
	}
	g, err := b.Build()
	require.NoError(t, err)
	return g
}

func TestCountsOfWeightedPathsNeverOverflow(t *testing.T) {
	const count = 2500
	scores := betweenness(t, diamonds(t, count), enum.Sources(0, 1, 2, 3, 4))
	for v := 9; v < 3*count; v += 3 {
		beyond := float64(3*count - v)
		near(t, 5*beyond/2, scores[v], "score of a joint")
		near(t, 5*(beyond-2)/4, scores[v+1], "score of a side")
	}
}

func TestBetweennessHasTheSameBitsWithAnyWorkersAndShardsAddUp(t *testing.T) {
	for _, g := range []*graph.Graph[int64]{
		gen.Grid(9, 40), gen.Weighted[int64](gen.TinyComponents(2100, 4), 1, 3, 1),
		gen.PreferentialAttachment(300, 2, 1), gen.Random(400, 450, graph.Undirected, 1),
		gen.Weighted[int64](gen.Random(300, 3000, graph.Directed, 1), 1, 3, 1),
	} {
		want := betweenness(t, g)
		require.Equal(t, want, betweenness(t, g, enum.Workers(3)))
		sums := make([]float64, len(want))
		for shard := range 3 {
			for v, score := range betweenness(t, g, enum.Shard(shard, 3)) {
				sums[v] += score
			}
		}
		requireScores(t, want, sums)
	}
}

func TestBetweennessRefusesWithAReason(t *testing.T) {
	for weight, reason := range map[float64]string{0: "edge 1→2 weighs 0", -1: "edge 1→2 weighs -1", 1e-20: "rounding loses it"} {
		b := graph.NewBuilder[float64](3, graph.Directed)
		b.AllowNegative()
		b.AddEdge(0, 1, 1)
		b.AddEdge(1, 2, weight)
		g, err := b.Build()
		require.NoError(t, err)
		_, err = metrics.Betweenness(t.Context(), g)
		assert.ErrorContains(t, err, reason)
	}
	for _, option := range []enum.Option{enum.Targets(0), enum.Closest(1), enum.NoSelf(), enum.Sorted()} {
		_, err := metrics.Betweenness(t.Context(), gen.Clique(3), option)
		assert.ErrorContains(t, err, "is not for Betweenness")
	}
	_, err := metrics.Betweenness[int](t.Context(), nil)
	assert.ErrorContains(t, err, "nil")
}

func TestBetweennessTakesLinearMemory(t *testing.T) {
	const n, bytesPerVertex = 4000, 4000 // all that is allocated, so also what a list outgrows
	for _, g := range []*graph.Graph[int64]{gen.Grid(40, n/40), gen.Weighted[int64](gen.Grid(40, n/40), 1, 9, 1)} {
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		betweenness(t, g, enum.Shard(0, 8))
		runtime.ReadMemStats(&after)
		assert.Less(t, after.TotalAlloc-before.TotalAlloc, uint64(n*bytesPerVertex))
	}
}

// countdown is a context that ends once it has been asked often enough.
type countdown struct {
	context.Context
	cancel func()
	left   int
}

func (c *countdown) Done() <-chan struct{} {
	if c.left--; c.left < 0 {
		c.cancel()
	}
	return c.Context.Done()
}

func TestBetweennessEndsAtAnyPoint(t *testing.T) {
	for _, g := range []*graph.Graph[int64]{gen.Grid(40, 40), diamonds(t, 1100)} {
		for asked := 0; asked < 150; asked += 1 + asked/8 {
			ctx, cancel := context.WithCancel(t.Context())
			ending := &countdown{ctx, cancel, asked}
			scores, err := metrics.Betweenness(ending, g)
			require.Equal(t, context.Canceled, err)
			require.Nil(t, scores)
			require.Greater(t, ending.left, -200, "it has gone on")
		}
	}
}

func TestBetweennessReportsProgress(t *testing.T) {
	const n = 300
	var done []int64
	ctx := progress.WithWatcher(t.Context(), func(r progress.Report) { done = append(done, r.Done) })
	_, err := metrics.Betweenness(ctx, gen.Random(n, 2*n, graph.Undirected, 1))
	require.NoError(t, err)
	assert.IsNonDecreasing(t, done)
	assert.Greater(t, len(done), 8)
	assert.EqualValues(t, n, done[len(done)-1])
}
