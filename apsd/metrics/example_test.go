package metrics_test

import (
	"context"
	"fmt"
	"log"

	"github.com/distenum/distenum/apsd/metrics"
	"github.com/distenum/distenum/graph"
	"github.com/distenum/distenum/graph/gen"
	"github.com/distenum/distenum/graph/graphio"
)

func ExampleOf() {
	s, err := metrics.Of(context.Background(), gen.Path(5, graph.Undirected))
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println("diameter:", s.Diameter(), "radius:", s.Radius(), "mean:", s.MeanDistance())
	fmt.Printf("closeness: %.2f at an end, %.2f in the middle\n", s.Closeness(0), s.Closeness(2))
	// Output:
	// diameter: 4 radius: 2 mean: 2
	// closeness: 0.40 at an end, 0.67 in the middle
}

// The reversed graph gives figures of the distances to each vertex.
func ExampleOf_inward() {
	file, err := graphio.ReadFile("../../testdata/directed.csv", graphio.WithDirection(graph.Directed))
	if err != nil {
		log.Fatal(err)
	}
	s, err := metrics.Of(context.Background(), file.Graph().Reverse())
	if err != nil {
		log.Fatal(err)
	}
	for _, v := range s.Sources()[2:4] {
		fmt.Println(file.Name(v), "is reached by", s.Reached(v), "within", s.Eccentricity(v))
	}
	// Output:
	// c is reached by 2 within 2
	// d is reached by 6 within 3
}
