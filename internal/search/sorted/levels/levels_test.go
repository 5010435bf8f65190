package levels_test

import (
	"math/bits"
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
	"github.com/distenum/distenum/internal/search/sorted/levels"
	"github.com/distenum/distenum/internal/search/sorted/visited"
	_ "github.com/distenum/distenum/internal/testseed"
)

// check runs all searches of g in slices of a grant, and returns their steps.
func check(t require.TestingT, g *graph.Graph[int64], limit int64, grant int) (steps int64) {
	var m credit.Meter
	arrays, inf := opaque.Open(g), graph.Inf[int64]()
	table := visited.NewTable(arrays, arrays.Clustered, &m)
	s, costs := levels.New(arrays, table, 0, csr.ToDist(limit), &m), levels.CostsOf(arrays, table)

	want := make([][]int64, arrays.N) // a pair is struck out when it is found
	for u := range want {
		want[u] = searchtest.Row(g, u)
		want[u][u] = inf
	}
	found, last := make([]levels.Visit, 7), csr.Dist(0)
	for b, dist := s.NextTurn(); b != nil; b, dist = s.NextTurn() {
		require.LessOrEqual(t, last, dist)
		last = dist
		for count, over := 0, false; !over; {
			before := m.Steps()
			m.Grant(grant)
			count, over = s.Advance(found)
			if steps := m.Steps() - before; steps > int64(grant)+costs.Cost().Slack {
				require.Failf(t, "past the slack", "%d steps", steps)
			}
			for _, v := range found[:count] {
				for mask := v.Mask; mask != 0; mask &= mask - 1 {
					d := &want[b.Sources[bits.TrailingZeros64(mask)]][v.Vertex]
					if *d != int64(dist) || *d > limit {
						require.Failf(t, "wrong or repeated", "%v at %d", v, dist)
					}
					*d = inf
				}
			}
		}
	}
	for u, row := range want {
		require.False(t, slices.ContainsFunc(row, func(d int64) bool { return d != inf && d <= limit }), "row %d lacks a pair", u)
	}
	require.LessOrEqual(t, m.Steps(), (table.Pairs()+int64(arrays.N)+1)*costs.Cost().Vertex)
	return m.Steps()
}

func TestFindsEachPairOnceAtItsLevel(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		unit := rapid.Int64Range(1, 3).Draw(t, "unit")
		g := gen.Weighted(enumtest.Graphs[int64]().Draw(t, "graph"), unit, unit, 1)
		check(t, g, rapid.SampledFrom([]int64{0, 2, 5, graph.Inf[int64]()}).Draw(t, "limit"), rapid.IntRange(1, 300).Draw(t, "grant"))
	})
}

func TestStopsWithinLongListsAndAtNewPages(t *testing.T) {
	check(t, gen.Shuffle(gen.Hubs(700, 2), 1), graph.Inf[int64](), 5)
}

func TestBatchSharesItsLists(t *testing.T) {
	const n = 256
	steps := check(t, gen.Clique(n), graph.Inf[int64](), credit.Slice)
	assert.Less(t, steps, int64(2*n*n), "each list is read once, and not again once all is found")
}
