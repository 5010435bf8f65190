package plain_test

import (
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	_ "github.com/distenum/distenum/internal/testseed"

	"github.com/distenum/distenum/enum"
	"github.com/distenum/distenum/enum/enumtest"
	"github.com/distenum/distenum/graph"
	"github.com/distenum/distenum/internal/bench/plain"
)

func TestRowsMatchTheOracle(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		g, filter := enumtest.Graphs[float64]().Draw(t, "graph"), rapid.Make[plain.Filter]().Draw(t, "filter")
		q := enumtest.Query[float64]{
			RowWise: true, NoSelf: filter.NoSelf, Reachable: filter.Reachable,
			Sources: plain.EveryNth(g.NumVertices(), rapid.IntRange(1, 3).Draw(t, "stride")),
		}
		require.NoError(t, enumtest.Check(g, q, plain.NewSearcher(g).Rows(q.Sources, filter)))
	})
}

func TestSortedMatchesTheOracle(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		g := enumtest.Graphs[int64]().Draw(t, "graph")
		q := enumtest.Query[int64]{
			Sorted: true, NoSelf: rapid.Bool().Draw(t, "NoSelf"),
			HasWithin: true, Within: rapid.Int64Range(0, 2000).Draw(t, "radius"),
		}
		pairs := plain.NewSearcher(g).Sorted(nil, q.Within, plain.Filter{NoSelf: q.NoSelf})
		require.NoError(t, enumtest.Check(g, q, func(yield func(enum.Triple[int64]) bool) {
			for _, p := range pairs {
				if !yield(enum.Triple[int64]{From: int(p.From), To: int(p.To), Dist: p.Dist, NextHop: -1}) {
					return
				}
			}
		}))
	})
}

func TestNearestIsTheStartOfASearch(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		g, count := enumtest.Graphs[int64]().Draw(t, "graph"), rapid.IntRange(1, 10).Draw(t, "count")
		early, whole := plain.NewSearcher(g), plain.NewSearcher(g)
		for source := range g.NumVertices() {
			want := whole.Search(source, graph.Inf[int64]())
			require.Equal(t, want[:min(len(want), count)], early.Nearest(source, count))
		}
	})
}
