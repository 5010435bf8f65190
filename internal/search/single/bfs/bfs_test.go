package bfs_test

import (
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
	"github.com/distenum/distenum/internal/search/single/bfs"
)

func matchesOracle[W graph.Weight](unit W) func(*rapid.T) {
	return func(t *rapid.T) {
		list := enumtest.EdgeLists[W]().Draw(t, "graph")
		for i := range list.Edges {
			list.Edges[i].Weight = unit
		}
		searchtest.CheckSingle(t, list.Graph(), bfs.New)
	}
}

func TestMatchesOracle(t *testing.T) {
	t.Run("integers", rapid.MakeCheck(matchesOracle[int64](3)))
	t.Run("floats", rapid.MakeCheck(matchesOracle(0.1)))
}

func TestLargeGraphs(t *testing.T) {
	for name, g := range map[string]*graph.Graph[int64]{
		"paged, with three digits to sort": gen.Random(70_000, 100_000, graph.Directed, 1).Reverse(),
		"a hub on many pages":              gen.Shuffle(gen.Star(40_000), 1),
		"dense, with long lists":           gen.PreferentialAttachment(3000, 10, 1),
		"a dear stretch":                   gen.CliqueWithPath(150),
		"narrow levels":                    gen.Grid(2, 20_000),
	} {
		t.Run(name, func(t *testing.T) { searchtest.CheckLarge(t, g, bfs.New) })
	}
}

func TestSmallSearchesStaySmall(t *testing.T) {
	searchtest.CheckSmallSearches(t, gen.Path(300_000, graph.Undirected), bfs.New)
}

func TestOldStampsDoNotComeBack(t *testing.T) {
	for _, n := range []int{100, 40_000} {
		g := opaque.Open(gen.Pad(gen.Path(2, graph.Directed), 0, n))
		var m credit.Meter
		s, masks := bfs.New(g, search.Config{}, &m), make([]uint64, 2)
		s.Start(g.Inf)
		s.Seed(0)
		for range 600 {
			s.Start(g.Inf)
			s.Seed(1)
			s.Reached([]int32{0, 1}, masks)
			require.Equal(t, []uint64{0, 1}, masks)
		}
	}
}

func TestReadsNoFurtherThanItIsAsked(t *testing.T) {
	g := opaque.Open(gen.Star(10_000))
	for _, paths := range []bool{false, true} {
		var m credit.Meter
		s := bfs.New(g, search.Config{Paths: paths}, &m)
		s.Start(g.Inf)
		s.Seed(0)
		before := m.Steps()
		m.Grant(credit.Slice)
		count, _ := s.Advance(make([]csr.Pair, 10))
		require.Equal(t, 10, count)
		require.Less(t, m.Steps()-before, int64(30))
	}
}
