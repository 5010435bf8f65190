package graph_test

import (
	"fmt"
	"log"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/distenum/distenum/enum/enumtest"
	"github.com/distenum/distenum/graph"
	"github.com/distenum/distenum/graph/gen"
)

func ExampleGraph_Components() {
	g, err := graph.FromPairs(6, graph.Undirected, [][2]int{{0, 4}, {1, 3}, {3, 5}})
	if err != nil {
		log.Fatal(err)
	}
	components := g.Components()
	giant, err := g.Subgraph(components[0])
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(components)
	fmt.Println(giant)
	// Output:
	// [[1 3 5] [0 4] [2]]
	// undirected unweighted graph of 3 vertices and 2 edges
}

func TestComponentsAreTheVerticesThatReachEachOther(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		g := enumtest.GraphsN[int64](0, 20).Draw(t, "g")
		dist := enumtest.Distances(g)
		want := [][]int{}
		for u := range dist {
			var mutual []int
			for v := range dist {
				if max(dist[u][v], dist[v][u]) < graph.Inf[int64]() {
					mutual = append(mutual, v)
				}
			}
			if mutual[0] == u {
				want = append(want, mutual)
			}
		}
		slices.SortStableFunc(want, func(a, b []int) int { return len(b) - len(a) })
		require.Equal(t, want, g.Components())
	})
}

func TestAppendingToAComponentLeavesTheOthers(t *testing.T) {
	components := gen.TinyComponents(2, 2).Components()
	assert.Equal(t, []int{0, 1, 9}, append(components[0], 9))
	assert.Equal(t, []int{2, 3}, components[1])
}

func TestSubgraphHasTheEdgesAmongItsVertices(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		g := enumtest.GraphsN[float64](1, 20).Draw(t, "g")
		vertices := rapid.SliceOfDistinct(rapid.IntRange(0, g.NumVertices()-1), rapid.ID).Draw(t, "vertices")
		sub, err := g.Subgraph(vertices)
		require.NoError(t, err)
		require.Equal(t, len(vertices), sub.NumVertices())
		require.Equal(t, g.Direction(), sub.Direction())
		for i, v := range vertices {
			want, got := map[int]float64{}, map[int]float64{}
			for head, w := range g.Neighbors(v) {
				if slices.Contains(vertices, head) {
					want[head] = w
				}
			}
			for head, w := range sub.Neighbors(i) {
				got[vertices[head]] = w
			}
			require.Equal(t, want, got)
		}
	})
}

func TestSubgraphRefusesRepeatsAndStrangers(t *testing.T) {
	for message, vertices := range map[string][]int{
		"vertex 1 is repeated in the list for a subgraph, at 0 and 2": {1, 0, 1},
		"vertex 3 is out of range for 3 vertices":                     {0, 3},
		"vertex -1 is out of range":                                   {-1},
	} {
		_, err := gen.Clique(3).Subgraph(vertices)
		assert.ErrorContains(t, err, message)
	}
}
