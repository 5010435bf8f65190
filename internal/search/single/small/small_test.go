package small_test

import (
	"cmp"
	"math"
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
	"github.com/distenum/distenum/internal/search/single/small"
)

// rowOf returns the pairs of one source, or reports false if its row is given up.
func rowOf(t require.TestingT, g *csr.Graph, c small.Config, source int) ([]csr.Pair, bool) {
	var m credit.Meter
	s, room := small.New(g, c, &m), make([]csr.Pair, small.MostVertices)
	before := m.Steps()
	m.Grant(1)
	rows, pairs, gaveUp := s.Rows([]int32{int32(source), 0}, room)
	require.LessOrEqual(t, m.Steps()-before, int64(small.Steps))
	require.Equal(t, gaveUp, rows == 0)
	return room[:pairs], !gaveUp
}

func TestARowThatIsNotGivenUpHasTheClosestWithinTheLimit(t *testing.T) {
	found := 0
	rapid.Check(t, func(t *rapid.T) {
		g := enumtest.Graphs[int64]().Draw(t, "graph")
		c := small.Config{
			Limit: rapid.SampledFrom([]csr.Dist{0, 2, 30, math.MaxInt64}).Draw(t, "limit"),
			Count: rapid.SampledFrom([]int{1, 3, 10, math.MaxInt}).Draw(t, "closest"),
			Self:  rapid.Bool().Draw(t, "self"),
		}
		for source, dists := range enumtest.Distances(g) {
			row, ok := rowOf(t, opaque.Open(g), c, source)
			if !ok {
				continue
			}
			var want, got []int64
			for v, d := range dists {
				if d != graph.Inf[int64]() && csr.Dist(d) <= c.Limit && (v != source || c.Self) {
					want = append(want, d)
				}
			}
			slices.Sort(want)
			seen := map[int32]bool{}
			for _, p := range row {
				require.True(t, int(p.From) == source && dists[p.To] == int64(p.Dist) && !seen[p.To])
				seen[p.To] = true
				got = append(got, int64(p.Dist))
			}
			require.True(t, slices.Equal(want[:min(len(want), c.Count)], got))
			found += len(got)
		}
	})
	least := 1000
	if testing.Short() { // rapid then draws a fifth of the cases
		least /= 5
	}
	assert.Greater(t, found, least)
}

func TestLongRowsAreGivenUpUnlessFewAreWanted(t *testing.T) {
	for _, g := range []*graph.Graph[int64]{gen.Star(5000), gen.Weighted[int64](gen.Star(5000), 1, 1<<20, 1), gen.Weighted[int64](gen.Clique(200), 1, 99, 1)} {
		all := small.Config{Limit: math.MaxInt64, Count: math.MaxInt}
		_, ok := rowOf(t, opaque.Open(g), all, 1)
		assert.False(t, ok)

		all.Count = 10
		row, _ := rowOf(t, opaque.Open(g), all, 1)
		assert.Len(t, row, 10)
		assert.True(t, slices.IsSortedFunc(row, func(a, b csr.Pair) int {
			return cmp.Or(cmp.Compare(a.Dist, b.Dist), cmp.Compare(a.To, b.To))
		}))
	}
}
