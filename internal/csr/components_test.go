package csr_test

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/distenum/distenum/enum/enumtest"
	"github.com/distenum/distenum/graph"
	"github.com/distenum/distenum/internal/csr"
	"github.com/distenum/distenum/internal/opaque"
	_ "github.com/distenum/distenum/internal/testseed"
)

// requireMutualReach checks that two vertices share a component just if each reaches
// the other in g.
func requireMutualReach(t *rapid.T, g *graph.Graph[int], p *csr.Partition) {
	dist, inf := enumtest.Distances(g), graph.Inf[int]()
	for u := range dist {
		var want []int32
		for v := range dist {
			if dist[u][v] != inf && dist[v][u] != inf {
				want = append(want, int32(v))
			}
		}
		require.True(t, slices.Equal(want, p.Members(p.Of[u])), "the component of %d", u)
	}
}

func TestComponentsMatchReachability(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		g := enumtest.Graphs[int]().Draw(t, "graph")
		strong := csr.StrongComponents(opaque.Open(g))
		requireMutualReach(t, g, strong)

		builder := graph.NewBuilder[int](g.NumVertices(), graph.Undirected)
		for e := range g.Edges() {
			require.GreaterOrEqual(t, strong.Of[e.From], strong.Of[e.To])
			builder.AddEdge(e.From, e.To, 1)
		}
		undirected, err := builder.Build()
		require.NoError(t, err)
		requireMutualReach(t, undirected, csr.WeakComponents(opaque.Open(g)))
	})
}
