package apsd_test

import (
	"context"
	"fmt"
	"log"

	"github.com/distenum/distenum/apsd"
	"github.com/distenum/distenum/enum"
	"github.com/distenum/distenum/graph"
	"github.com/distenum/distenum/graph/gen"
)

func ExamplePairs() {
	blocks := gen.Grid(10, 10)
	trips := [][2]int{{0, 11}, {0, 99}, {42, 45}}
	dists, err := apsd.Pairs(context.Background(), blocks, trips, enum.Within(10))
	if err != nil {
		log.Fatal(err)
	}
	for i, d := range dists {
		if d == graph.Inf[int64]() {
			fmt.Println(trips[i], "too far")
		} else {
			fmt.Println(trips[i], d)
		}
	}
	// Output:
	// [0 11] 2
	// [0 99] too far
	// [42 45] 3
}
