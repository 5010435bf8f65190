package enumtest_test

import (
	"cmp"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/distenum/distenum/enum"
	"github.com/distenum/distenum/enum/enumtest"
	"github.com/distenum/distenum/graph"
	"github.com/distenum/distenum/internal/csr"
	"github.com/distenum/distenum/internal/opaque"
)

// johnson finds distances through reduced weights, which round otherwise than the oracle's.
func johnson(g *graph.Graph[float64]) [][]float64 {
	arrays := opaque.Open(g)
	reduced := enumtest.EdgeList[float64]{N: arrays.N}
	for u := range arrays.N {
		for arc := arrays.Offsets[u]; arc < arrays.Offsets[u+1]; arc++ {
			w := csr.FromDist[float64](arrays.Weight(arc))
			reduced.Edges = append(reduced.Edges, graph.Edge[float64]{From: u, To: int(arrays.Heads[arc]), Weight: w})
		}
	}
	dist := enumtest.Distances(reduced.Graph())
	for u, row := range dist {
		for v, d := range row {
			row[v] = csr.FromDist[float64](arrays.Restore(int32(u), int32(v), csr.ToDist(d)))
		}
	}
	return dist
}

func TestCheckAcceptsAnotherWayToRound(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		g := enumtest.SignedGraphs[float64]().Draw(t, "graph")
		q := enumtest.FullSingleSourceQueries(g).Draw(t, "query")
		q.RowWise, q.NextHops = true, false
		var triples []enum.Triple[float64]
		for u, dist := range johnson(g) {
			var row []enum.Triple[float64]
			for v, d := range dist {
				switch {
				case q.NoSelf && u == v, q.Targets != nil && !slices.Contains(q.Targets, v), q.HasWithin && d > q.Within:
				case d < graph.Inf[float64]() || !q.Reachable && !q.HasClosest:
					row = append(row, enum.Triple[float64]{From: u, To: v, Dist: d, NextHop: -1})
				}
			}
			slices.SortFunc(row, func(a, b enum.Triple[float64]) int { return cmp.Compare(a.Dist, b.Dist) })
			if q.HasClosest {
				row = row[:min(len(row), q.Closest)]
			}
			triples = append(triples, row...)
		}
		require.NoError(t, enumtest.Check(g, q, slices.Values(triples)))
	})
}
