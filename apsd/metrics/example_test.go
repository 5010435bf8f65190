package metrics_test

import (
	"context"
	"fmt"
	"log"
	"math/rand/v2"
	"slices"

	"github.com/distenum/distenum/apsd/metrics"
	"github.com/distenum/distenum/enum"
	"github.com/distenum/distenum/graph"
	"github.com/distenum/distenum/graph/gen"
	"github.com/distenum/distenum/graph/graphio"
)

// A path of five vertices lies beside an island of two. Closeness ranks the island
// first, since it ignores all that a vertex does not reach. ScaledCloseness and
// Harmonic rank the middle of the path first.
func ExampleOf() {
	builder := graph.NewBuilder[int](7, graph.Undirected)
	for _, edge := range [][2]int{{0, 1}, {1, 2}, {2, 3}, {3, 4}, {5, 6}} {
		builder.AddEdge(edge[0], edge[1], 1)
	}
	g, err := builder.Build()
	if err != nil {
		log.Fatal(err)
	}
	s, err := metrics.Of(context.Background(), g)
	if err != nil {
		log.Fatal(err)
	}
	const middle, island = 2, 5
	fmt.Printf("scaled:    %.2f in the middle, %.2f on the island\n", s.ScaledCloseness(middle), s.ScaledCloseness(island))
	fmt.Printf("harmonic:  %.2f in the middle, %.2f on the island\n", s.Harmonic(middle), s.Harmonic(island))
	fmt.Printf("closeness: %.2f in the middle, %.2f on the island\n", s.Closeness(middle), s.Closeness(island))
	// Output:
	// scaled:    0.44 in the middle, 0.17 on the island
	// harmonic:  3.00 in the middle, 1.00 on the island
	// closeness: 0.67 in the middle, 1.00 on the island
}

func ExampleDiameter() {
	farthest, err := metrics.Diameter(context.Background(), gen.Path(5, graph.Directed))
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println("from", farthest.From, "to", farthest.To, "is", farthest.Dist)
	// Output: from 0 to 4 is 4
}

func ExampleRadius() {
	center, radius, err := metrics.Radius(context.Background(), gen.Grid(3, 5))
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println("vertex", center, "reaches all others within", radius)
	// Output: vertex 7 reaches all others within 3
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

// The centre of a 3 × 3 grid lies on the most shortest paths.
func ExampleBetweenness() {
	g := gen.Grid(3, 3)
	scores, err := metrics.Betweenness(context.Background(), g)
	if err != nil {
		log.Fatal(err)
	}
	n := float64(g.NumVertices())
	pairs := (n - 1) * (n - 2) / 2 // of other vertices; a directed graph has twice as many
	fmt.Printf("corner %.2f, side %.2f, centre %.2f\n", scores[0], scores[1], scores[4])
	fmt.Printf("the centre, normalised: %.2f\n", scores[4]/pairs)
	// Output:
	// corner 1.33, side 5.00, centre 10.67
	// the centre, normalised: 0.38
}

// The part of the sum from k random sources, times n/k, estimates the whole.
func ExampleBetweenness_sample() {
	const n, k = 2000, 200
	g := gen.Star(n)
	sample := rand.New(rand.NewPCG(1, 2)).Perm(n)[:k]
	scores, err := metrics.Betweenness(context.Background(), g, enum.Sources(sample...))
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("the hub lies between about %.1f million pairs\n", slices.Max(scores)*n/k/1e6)
	// Output: the hub lies between about 2.0 million pairs
}

func ExampleHistogram() {
	counts, err := metrics.Histogram(context.Background(), gen.Path(4, graph.Undirected), 1)
	if err != nil {
		log.Fatal(err)
	}
	for distance, pairs := range counts {
		fmt.Println(pairs, "pairs at", distance)
	}
	// Output:
	// 0 pairs at 0
	// 6 pairs at 1
	// 4 pairs at 2
	// 2 pairs at 3
}
