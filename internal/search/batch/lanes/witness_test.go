package lanes_test

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/distenum/distenum/credit"
	"github.com/distenum/distenum/graph/gen"
	"github.com/distenum/distenum/internal/csr"
	"github.com/distenum/distenum/internal/opaque"
	"github.com/distenum/distenum/internal/search/batch/lanes"
	"github.com/distenum/distenum/internal/search/searchtest"
)

// prune returns the lists of g after at most the given number of small grants, and their arcs.
func prune(g *csr.Graph, grants int) (lists *lanes.Lists, arcs int) {
	var m credit.Meter
	lists = lanes.NewLists(g, &m)
	for m.Grant(7); grants > 0 && !lists.Work(); m.Grant(7) {
		grants--
	}
	for _, v := range g.Vertices {
		heads, _ := lists.Of(v)
		arcs += len(heads)
	}
	return lists, arcs
}

// requireShortestPathsStay checks that no arc is dropped that ends a shortest path
// from one of the sources, even by a tie or by rounding.
func requireShortestPathsStay(t require.TestingT, g *csr.Graph, lists *lanes.Lists, sources []int32) {
	for _, source := range sources {
		dist := searchtest.Distances(g, source)
		for _, v := range g.Vertices {
			heads, weights := lists.Of(v)
			for arc := g.Offsets[v]; arc < g.Offsets[v+1]; arc++ {
				head, weight := g.Heads[arc], g.Weights[arc]
				if len(heads) > 0 && heads[0] == head && weights[0] == weight {
					heads, weights = heads[1:], weights[1:]
				} else if dist[v] != g.Inf && g.Add(dist[v], weight) == dist[head] {
					require.Failf(t, "a needed arc is dropped", "%d→%d, on a shortest path from %d", v, head, source)
				}
			}
			if len(heads) > 0 {
				require.Failf(t, "not a part of the list, in its order", "vertex %d has %v", v, heads)
			}
		}
	}
}

func TestKeepsEveryShortestPath(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		g := searchtest.Any(t)
		if !g.Weighted() {
			t.Skip("no arc is needless")
		}
		lists, _ := prune(g, rapid.SampledFrom([]int{1 << 30, 1000, 50}).Draw(t, "grants"))
		requireShortestPathsStay(t, g, lists, g.Vertices[:8])
	})
}

func TestDropsMostArcsOfADenseGraph(t *testing.T) {
	g := opaque.Open(gen.Weighted[int64](gen.Clique(60), 1, 1000, 1))
	lists, arcs := prune(g, 1<<30)
	assert.Less(t, arcs, len(g.Heads)/4)
	requireShortestPathsStay(t, g, lists, g.Vertices)
}

func TestLeavesAListWholeIfMoreThanAPageOfItStays(t *testing.T) {
	g := opaque.Open(gen.Weighted[int64](gen.Hubs(3000, 2), 1, 1000, 1))
	lists, _ := prune(g, 1<<30)
	heads, _ := lists.Of(0)
	assert.True(t, slices.Equal(g.Neighbors(0), heads))
	requireShortestPathsStay(t, g, lists, g.Vertices[:4])
}
