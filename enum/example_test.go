package enum_test

import (
	"context"
	"fmt"
	"log"

	"github.com/distenum/distenum/apsd"
	"github.com/distenum/distenum/enum"
	"github.com/distenum/distenum/graph"
	"github.com/distenum/distenum/graph/gen"
)

func ExampleUnordered() {
	for t := range apsd.NoSelf(gen.Path(3, graph.Undirected), enum.Unordered()) {
		fmt.Println(t.From, t.To, t.Dist)
	}
	// Unordered output:
	// 0 1 1
	// 1 2 1
	// 0 2 2
}

func ExampleWithin() {
	pairs := 0
	for range apsd.NoSelf(gen.Grid(100, 100), enum.Within(2)) {
		pairs++
	}
	fmt.Println(pairs, "of 99,990,000 pairs")
	// Output: 118004 of 99,990,000 pairs
}

func ExampleSources() {
	for t := range apsd.RowWise(gen.Path(10, graph.Undirected), enum.Sources(7, 2), enum.Targets(0, 9)) {
		fmt.Println(t.From, t.To, t.Dist)
	}
	// Output:
	// 2 0 2
	// 2 9 7
	// 7 9 2
	// 7 0 7
}

// With Sorted, the first triple is the closest pair between two sets.
func ExampleTargets() {
	for t := range apsd.Sorted(gen.Path(100, graph.Undirected), enum.Sources(10, 50, 90), enum.Targets(30, 47, 70)) {
		fmt.Println(t.From, t.To, t.Dist)
		break
	}
	// Output: 50 47 3
}

// With Targets, each source gets its nearest targets.
func ExampleClosest() {
	homes, hospitals := enum.Sources(10, 80), enum.Targets(0, 30, 70, 99)
	for t := range apsd.RowWise(gen.Path(100, graph.Undirected), homes, hospitals, enum.Closest(2)) {
		fmt.Println(t.From, t.To, t.Dist)
	}
	// Output:
	// 10 0 10
	// 10 30 20
	// 80 70 10
	// 80 99 19
}

func ExampleShard() {
	const shards = 3
	g := gen.Grid(30, 30)
	var sum int64
	for i := range shards { // each could run on a machine of its own
		for t := range apsd.All(g, enum.Shard(i, shards)) {
			sum += t.Dist
		}
	}
	fmt.Println(sum)
	// Output: 16182000
}

func ExampleContext() {
	ctx, cancel := context.WithCancel(context.Background())
	defer cancel()
	e, err := apsd.New(gen.Grid(100, 100), enum.Context(ctx))
	if err != nil {
		log.Fatal(err)
	}
	defer e.Close()
	for t := range e.All() {
		if t.Dist > 50 {
			cancel() // or from another goroutine, or by a deadline
		}
	}
	fmt.Println(e.Err())
	// Output: context canceled
}

func ExampleNextHops() {
	for t := range apsd.RowWise(gen.Star(3), enum.Sources(1), enum.NextHops()) {
		fmt.Println("to", t.To, "via", t.NextHop)
	}
	// Output:
	// to 1 via -1
	// to 0 via 0
	// to 2 via 0
}

func ExampleCollectPaths() {
	g := gen.Path(5, graph.Undirected)
	paths := enum.CollectPaths(g, apsd.Reachable(g, enum.NextHops(), enum.Unordered()))
	fmt.Println(paths.Between(4, 1))
	// Output: [4 3 2 1] <nil>
}

func ExampleWorkers() {
	var sum int64
	for t := range apsd.All(gen.Grid(30, 30), enum.Workers(4)) {
		sum += t.Dist // the loop body runs in this goroutine alone
	}
	fmt.Println(sum)
	// Output: 16182000
}

func ExampleEnumerator_Read() {
	e, err := apsd.New(gen.Clique(100))
	if err != nil {
		log.Fatal(err)
	}
	defer e.Close()
	var sum int64
	buf := make([]enum.Triple[int64], 512)
	for n := e.Read(buf); n > 0; n = e.Read(buf) {
		for _, t := range buf[:n] {
			sum += t.Dist
		}
	}
	fmt.Println(sum)
	// Output: 9900
}
