package graph_test

import (
	"errors"
	"fmt"
	"log"

	"github.com/distenum/distenum/graph"
)

func ExampleBuilder() {
	b := graph.NewBuilder[float64](3, graph.Undirected)
	b.AddEdge(0, 1, 2.5)
	b.AddEdge(1, 0, 1.5) // the lighter of two parallel edges stays
	b.AddEdge(1, 2, 4)
	g, err := b.Build()
	if err != nil {
		log.Fatal(err)
	}
	for e := range g.Edges() {
		fmt.Println(e.From, e.To, e.Weight)
	}
	// Output:
	// 0 1 1.5
	// 1 2 4
}

func ExampleFromPairs() {
	_, err := graph.FromPairs(3, graph.Directed, [][2]int{{0, 1}, {1, 3}})
	fmt.Println(err)
	// Output: graph: edge 1→3 has a vertex out of range for 3 vertices
}

func ExampleBuilder_AllowNegative() {
	b := graph.NewBuilder[int](3, graph.Directed)
	b.AllowNegative()
	b.AddEdge(0, 1, 4)
	b.AddEdge(1, 2, -3)
	_, err := b.Build()
	fmt.Println(err)

	b.AddEdge(2, 0, -2)
	_, err = b.Build()
	var negative *graph.NegativeCycleError
	if errors.As(err, &negative) {
		fmt.Println("negative cycle:", negative.Cycle)
	}
	// Output:
	// <nil>
	// negative cycle: [0 1 2]
}

func ExampleGraph_Reverse() {
	g, err := graph.FromPairs(3, graph.Directed, [][2]int{{0, 2}, {1, 2}})
	if err != nil {
		log.Fatal(err)
	}
	for u := range g.Reverse().Neighbors(2) {
		fmt.Println(u, "has an edge to 2")
	}
	// Output:
	// 0 has an edge to 2
	// 1 has an edge to 2
}
