package sssd_test

import (
	"context"
	"fmt"
	"log"

	"github.com/distenum/distenum/apsd"
	"github.com/distenum/distenum/graph"
	"github.com/distenum/distenum/graph/gen"
	"github.com/distenum/distenum/sssd"
)

// A program that asks for many distances prepares its graph once.
func ExampleDistance() {
	blocks, err := apsd.Prepare(context.Background(), gen.Grid(20, 20))
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(sssd.Distance(blocks, 0, 399))
	// Output: 38
}

func ExamplePath() {
	streets, err := graph.FromEdges(3, graph.Directed, []graph.Edge[int]{
		{From: 0, To: 1, Weight: 4},
		{From: 1, To: 2, Weight: 3},
		{From: 0, To: 2, Weight: 9},
	})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(sssd.Path(streets, 0, 2))
	if back, _ := sssd.Path(streets, 2, 0); back == nil {
		fmt.Println("no way back")
	}
	// Output:
	// [0 1 2] 7
	// no way back
}
