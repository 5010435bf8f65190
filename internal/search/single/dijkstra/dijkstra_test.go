package dijkstra_test

import (
	"maps"
	"math"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/distenum/distenum/credit"
	"github.com/distenum/distenum/enum/enumtest"
	"github.com/distenum/distenum/graph"
	"github.com/distenum/distenum/graph/gen"
	"github.com/distenum/distenum/internal/csr"
	"github.com/distenum/distenum/internal/opaque"
	"github.com/distenum/distenum/internal/search"
	"github.com/distenum/distenum/internal/search/searchtest"
	"github.com/distenum/distenum/internal/search/single/dijkstra"
)

func matchesOracle[W graph.Weight](t *rapid.T) {
	g := enumtest.Graphs[W]().Draw(t, "graph")
	searchtest.CheckSingle(t, g, dijkstra.New)
	searchtest.CheckSingle(t, g, dijkstra.NewStrict)
}

func TestMatchesOracle(t *testing.T) {
	t.Run("integers", rapid.MakeCheck(matchesOracle[int64]))
	t.Run("floats", rapid.MakeCheck(matchesOracle[float64]))
}

func TestLargeGraphs(t *testing.T) {
	mesh := gen.Mesh(5000, 1)
	for name, g := range map[string]*graph.Graph[int64]{
		"a hub on many pages":      gen.Weighted[int64](gen.Shuffle(gen.Pad(gen.Star(3000), 0, 140_000), 1), 1, 1<<40, 2),
		"many keys lowered":        gen.DecreaseHeavy(200, 24),
		"crowded buckets":          gen.Weighted[int64](gen.Star(5000), 1<<30, 1<<30+5000, 2),
		"many weights of zero":     gen.Weighted[int64](mesh, 0, 3, 2),
		"more items than vertices": gen.Weighted[int64](gen.Clique(200), 1, 1000, 2),
	} {
		t.Run(name, func(t *testing.T) { searchtest.CheckLarge(t, g, dijkstra.New) })
	}
	t.Run("floats", func(t *testing.T) { searchtest.CheckLarge(t, gen.Weighted(mesh, 0.1, 1, 2), dijkstra.New) })
	t.Run("strict", func(t *testing.T) { searchtest.CheckLarge(t, gen.DecreaseHeavy(100, 24), dijkstra.NewStrict) })
}

func TestSmallSearchesStaySmall(t *testing.T) {
	searchtest.CheckSmallSearches(t, gen.Weighted[int64](gen.Path(300_000, graph.Undirected), 1, 1000, 1), dijkstra.New)
}

func TestSeedsThatStartLate(t *testing.T) {
	t.Run("integers", rapid.MakeCheck(seedsStartLate[int64]))
	t.Run("floats", rapid.MakeCheck(seedsStartLate[float64]))
}

func seedsStartLate[W graph.Weight](t *rapid.T) {
	g := enumtest.Graphs[W]().Filter(func(g *graph.Graph[W]) bool { return g.NumVertices() > 0 }).Draw(t, "graph")
	starts := rapid.MapOfN(rapid.IntRange(0, g.NumVertices()-1), rapid.IntRange(0, 1000), 1, 5).Draw(t, "starts")
	dist, inf := enumtest.Distances(g), graph.Inf[W]()
	var m credit.Meter
	s := dijkstra.New(opaque.Open(g), search.Config{Paths: true, Merged: true}, &m)
	s.Start(csr.ToDist(inf))
	want := slices.Repeat([]W{inf}, g.NumVertices())
	for _, seed := range slices.Sorted(maps.Keys(starts)) {
		s.SeedAt(int32(seed), csr.ToDist(W(starts[seed])))
		for v, d := range dist[seed] {
			if d != inf {
				want[v] = min(want[v], W(starts[seed])+d)
			}
		}
	}
	found := make([]csr.Pair, len(want)+1)
	m.Grant(math.MaxInt32)
	count, exhausted := s.Advance(found)
	require.True(t, exhausted)
	for _, p := range found[:count] {
		d := csr.FromDist[W](p.Dist)
		require.True(t, searchtest.Near(d, want[p.To]) && searchtest.Near(d, W(starts[int(p.From)])+dist[p.From][p.To]), "%+v", p)
		path, err := s.PathTo(int(p.To))
		require.NoError(t, err)
		require.Equal(t, []int{int(p.From), int(p.To)}, []int{path[0], path[len(path)-1]})
		want[p.To] = inf
	}
	require.Equal(t, inf, slices.Min(want), "every vertex in reach is reported")
}
