package apsd_test

import (
	"context"
	"fmt"
	"log"
	"slices"

	"github.com/distenum/distenum/apsd"
	"github.com/distenum/distenum/enum"
	"github.com/distenum/distenum/graph"
	"github.com/distenum/distenum/graph/gen"
)

// roads returns the path 0 ─5─ 1 ─2─ 2 ─4─ 3, and the island 4.
func roads() *graph.Graph[int] {
	b := graph.NewBuilder[int](5, graph.Undirected)
	b.AddEdge(0, 1, 5)
	b.AddEdge(1, 2, 2)
	b.AddEdge(2, 3, 4)
	g, err := b.Build()
	if err != nil {
		log.Fatal(err)
	}
	return g
}

func ExampleAll() {
	diameter, unreachable := 0, 0
	for t := range apsd.All(roads()) {
		if t.Reachable() {
			diameter = max(diameter, t.Dist)
		} else {
			unreachable++
		}
	}
	fmt.Println("diameter:", diameter, "unreachable pairs:", unreachable)
	// Output: diameter: 11 unreachable pairs: 8
}

func ExampleNoSelf() {
	var sum, pairs int64
	for t := range apsd.NoSelf(gen.Grid(10, 10)) {
		sum, pairs = sum+t.Dist, pairs+1
	}
	fmt.Printf("mean distance: %.2f\n", float64(sum)/float64(pairs))
	// Output: mean distance: 6.67
}

func ExampleReachable() {
	reached := make([]int, 4)
	for t := range apsd.Reachable(gen.Path(4, graph.Directed)) {
		reached[t.From]++
	}
	fmt.Println(reached)
	// Output: [4 3 2 1]
}

func ExampleRowWise() {
	for t := range apsd.RowWise(roads(), enum.Reachable(), enum.NoSelf()) {
		if t.From == 2 {
			break
		}
		fmt.Println(t.From, t.To, t.Dist)
	}
	// Output:
	// 0 1 5
	// 0 2 7
	// 0 3 11
	// 1 2 2
	// 1 0 5
	// 1 3 6
}

func ExampleSorted() {
	for t := range apsd.Sorted(roads(), enum.NoSelf(), enum.Unordered()) {
		if t.Dist > 5 {
			break
		}
		fmt.Println(t.From, t.To, t.Dist)
	}
	// Output:
	// 1 2 2
	// 2 3 4
	// 0 1 5
}

func ExampleNew() {
	e, err := apsd.New(roads(), enum.RowWise(), enum.NoSelf())
	if err != nil {
		log.Fatal(err)
	}
	defer e.Close()
	t, _ := e.Next()
	fmt.Println(t.From, t.To, t.Dist)

	stats := e.Stats()
	fmt.Println(stats.Emitted, stats.MaxDelay <= stats.DelayBound)
	// Output:
	// 0 1 5
	// 1 true
}

func ExampleRows() {
	for source, row := range apsd.Rows(gen.Path(4, graph.Undirected), enum.RowWise()) {
		fmt.Println(source, row, "farthest:", slices.Max(row))
	}
	// Output:
	// 0 [0 1 2 3] farthest: 3
	// 1 [1 0 1 2] farthest: 2
	// 2 [2 1 0 1] farthest: 2
	// 3 [3 2 1 0] farthest: 3
}

func ExampleMatrix() {
	depots, shops := enum.Sources(3, 0), enum.Targets(1, 2)
	table, err := apsd.Matrix(context.Background(), roads(), depots, shops)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(table)
	// Output: [[6 4] [5 7]]
}

// Prepare once, and ask many times.
func ExamplePrepare() {
	ctx := context.Background()
	city, err := apsd.Prepare(ctx, gen.Grid(20, 20))
	if err != nil {
		log.Fatal(err)
	}
	for _, taxis := range [][]int{{0, 19, 210}, {1, 39, 230}} {
		table, err := apsd.Matrix(ctx, city, enum.Sources(taxis...), enum.Targets(399))
		if err != nil {
			log.Fatal(err)
		}
		fmt.Println(table)
	}
	// Output:
	// [[38] [19] [18]]
	// [[37] [18] [17]]
}

// Negative weights need nothing more than a graph that allows them.
func Example_negativeWeights() {
	b := graph.NewBuilder[int](3, graph.Directed)
	b.AllowNegative()
	b.AddEdge(0, 1, 4)
	b.AddEdge(1, 2, -3)
	b.AddEdge(0, 2, 2)
	g, err := b.Build()
	if err != nil {
		log.Fatal(err)
	}
	for t := range apsd.Sorted(g, enum.NoSelf(), enum.Reachable()) {
		fmt.Println(t.From, t.To, t.Dist)
	}
	// Output:
	// 1 2 -3
	// 0 2 1
	// 0 1 4
}

func ExampleDense() {
	var pairsAt [3]int
	for t := range apsd.Dense(gen.Hubs(100, 50), enum.Unordered()) {
		pairsAt[t.Dist]++
	}
	fmt.Println(pairsAt)
	// Output: [100 3725 1225]
}
