package nearest_test

import (
	"cmp"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/distenum/distenum/credit"
	"github.com/distenum/distenum/enum/enumtest"
	"github.com/distenum/distenum/graph"
	"github.com/distenum/distenum/graph/gen"
	"github.com/distenum/distenum/internal/csr"
	"github.com/distenum/distenum/internal/opaque"
	"github.com/distenum/distenum/internal/search/searchtest"
	"github.com/distenum/distenum/internal/search/single/nearest"
)

func TestMatchesOracle(t *testing.T) {
	t.Run("integers", rapid.MakeCheck(matchesOracle[int64]))
	t.Run("floats", rapid.MakeCheck(matchesOracle[float64]))
}

func matchesOracle[W graph.Weight](t *rapid.T) {
	g := enumtest.Graphs[W]().Filter(func(g *graph.Graph[W]) bool { return g.NumVertices() > 0 }).Draw(t, "graph")
	arrays, dist := opaque.Open(g), enumtest.Distances(g)
	k, self, paths := rapid.IntRange(1, 150).Draw(t, "k"), rapid.Bool().Draw(t, "self"), rapid.Bool().Draw(t, "paths")
	rng := rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 0))
	var m credit.Meter
	s := nearest.New(arrays, k, self, paths, &m)
	for _, limit := range []W{dist[0][rng.IntN(arrays.N)], graph.Inf[W]()} {
		if csr.IsFloat[W]() {
			limit *= 1 + W(1)/1e6 // clear of any sum that rounding could move
		}
		seeds := rng.Perm(arrays.N)[:1+rng.IntN(arrays.N)]
		slices.Sort(seeds)
		pairs := searchtest.Drain(t, s, &m, csr.ToDist(limit), seeds, rng)
		require.True(t, slices.IsSortedFunc(pairs, func(a, b csr.Pair) int { return cmp.Compare(a.Dist, b.Dist) }))
		checkParents(t, arrays, pairs, self, paths)

		byVertex := make([][]csr.Pair, arrays.N)
		for _, p := range pairs {
			byVertex[p.To] = append(byVertex[p.To], p)
		}
		for v, got := range byVertex {
			want := slices.DeleteFunc(slices.Clone(seeds), func(seed int) bool {
				return seed == v || dist[seed][v] > limit || dist[seed][v] == graph.Inf[W]()
			})
			slices.SortStableFunc(want, func(a, b int) int { return cmp.Compare(dist[a][v], dist[b][v]) })
			room := k
			if self && slices.Contains(seeds, v) {
				room--
			}
			require.Len(t, got, min(len(want), room))
			for i, p := range got {
				d := csr.FromDist[W](p.Dist)
				require.True(t, searchtest.Near(d, dist[want[i]][v]) && searchtest.Near(d, dist[p.From][v]), "%+v", p)
				if (paths || !arrays.Weighted()) && !csr.IsFloat[W]() && !arrays.Absorbs {
					require.Equal(t, want[i], int(p.From), "ties go to the lesser seed")
				}
			}
		}
	}
}

func TestGraphsLargerThanTheCache(t *testing.T) {
	const n, k = 20_000, 3
	random, seeds := gen.Random(n, 4*n, graph.Directed, 1), []int{0, 2500, 5000, 7500, 10_000, 12_500, 15_000, 17_500}
	for _, g := range []*graph.Graph[int64]{random, gen.Weighted[int64](random, 0, 1000, 2)} {
		want, got := make([][]int64, n), make([][]int64, n)
		for _, seed := range seeds {
			for v, dist := range searchtest.Row(g, seed) {
				if v != seed && dist != graph.Inf[int64]() {
					want[v] = append(want[v], dist)
				}
			}
		}
		for v, dists := range want {
			slices.Sort(dists)
			want[v] = dists[:min(len(dists), k)]
		}
		var m credit.Meter
		arrays := opaque.Open(g)
		for _, p := range searchtest.Drain(t, nearest.New(arrays, k, false, false, &m), &m, arrays.Inf, seeds, rand.New(rand.NewPCG(1, 0))) {
			got[p.To] = append(got[p.To], csr.FromDist[int64](p.Dist))
		}
		assert.True(t, slices.EqualFunc(want, got, slices.Equal), "weighted: %t", g.Weighted())
	}
}

// checkParents also checks that no pair comes twice.
func checkParents(t *rapid.T, g *csr.Graph, pairs []csr.Pair, self, paths bool) {
	reported := map[[2]int32]csr.Dist{}
	for _, p := range pairs {
		_, twice := reported[[2]int32{p.From, p.To}]
		require.False(t, twice || p.From == p.To, "%+v", p)
		reported[[2]int32{p.From, p.To}] = p.Dist
		if !paths {
			require.Equal(t, csr.PairOf(p.From, p.To, p.Dist), p)
			continue
		}
		i := slices.Index(g.Neighbors(p.Parent), p.To)
		require.GreaterOrEqual(t, i, 0)
		if before, ok := reported[[2]int32{p.From, p.Parent}]; ok || p.Parent == p.From {
			require.Equal(t, p.Dist, g.Add(before, g.Weight(g.Offsets[p.Parent]+int32(i))))
		} else {
			require.False(t, self, "the parent of %+v was not reported", p)
		}
	}
}

// work returns the steps and bytes of a search from every tenth vertex.
func work(t *testing.T, g *graph.Graph[int64], k int, limit csr.Dist) (steps, bytes int64) {
	var seeds []int
	for v := 0; v < g.NumVertices(); v += 10 {
		seeds = append(seeds, v)
	}
	var m credit.Meter
	searchtest.Drain(t, nearest.New(opaque.Open(g), k, true, false, &m), &m, limit, seeds, rand.New(rand.NewPCG(1, 0)))
	return m.Steps(), m.Bytes()
}

func TestCostsAboutKSearches(t *testing.T) {
	for _, g := range []*graph.Graph[int64]{gen.Mesh(3000, 1), gen.Weighted[int64](gen.Mesh(3000, 1), 1, 1000, 2)} {
		one, _ := work(t, g, 1, opaque.Open(g).Inf)
		twenty, _ := work(t, g, 20, opaque.Open(g).Inf)
		assert.Less(t, twenty, 2*20*one)
	}
}

func TestMemoryFollowsTheLabelsAndNotK(t *testing.T) {
	const n = 10_000
	_, bytes := work(t, gen.Path(n, graph.Undirected), n, 15)
	assert.Less(t, bytes, int64(100*n))
}
