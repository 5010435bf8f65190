package graph_test

import (
	"fmt"
	"log"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/distenum/distenum/graph"
	"github.com/distenum/distenum/graph/gen"
)

func ExampleGraph_GoString() {
	g, err := graph.FromEdges(3, graph.Directed, []graph.Edge[float64]{{From: 2, To: 0, Weight: 0.1}})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%#v\n", g)
	// Output: graph.FromEdges(3, graph.Directed, []graph.Edge[float64]{{From: 2, To: 0, Weight: 0.1}})
}

func TestStringGivesTheSizes(t *testing.T) {
	assert.Equal(t, "directed unweighted graph of 2 vertices and 1 edge", gen.Path(2, graph.Directed).String())
	assert.Equal(t, "undirected weighted graph of 5 vertices and 10 edges", gen.Weighted(gen.Clique(5), 1, 99, 1).String())
	assert.Contains(t, new(graph.Graph[int]).String(), "0 vertices and 0 edges")
}

func TestGoStringOfALargeGraphGivesTheSizes(t *testing.T) {
	g := gen.Path(1002, graph.Undirected)
	assert.Equal(t, g.String(), g.GoString())
}

func TestGoStringOfASubgraphKeepsNegativeWeights(t *testing.T) {
	b := graph.NewBuilder[int](3, graph.Directed)
	b.AllowNegative()
	b.AddEdge(1, 2, -4)
	g, err := b.Build()
	require.NoError(t, err)
	sub, err := g.Subgraph([]int{2, 1})
	require.NoError(t, err)
	assert.Equal(t, `func() (*graph.Graph[int], error) {
	b := graph.NewBuilder[int](2, graph.Directed)
	b.AllowNegative()
	for _, e := range []graph.Edge[int]{{From: 1, To: 0, Weight: -4}} {
		b.AddEdge(e.From, e.To, e.Weight)
	}
	return b.Build()
}()`, sub.GoString())
}
