package enumtest_test

import (
	"fmt"
	"iter"
	"testing"

	"pgregory.net/rapid"

	"github.com/distenum/distenum/enum"
	"github.com/distenum/distenum/enum/enumtest"
	"github.com/distenum/distenum/graph"
)

// hopCounts is the code under test: a breadth-first search from every vertex.
func hopCounts(g *graph.Graph[int]) iter.Seq[enum.Triple[int]] {
	return func(yield func(enum.Triple[int]) bool) {
		for source := range g.NumVertices() {
			hops := map[int]int{source: 0}
			for queue := []int{source}; len(queue) > 0; queue = queue[1:] {
				u := queue[0]
				if !yield(enum.Triple[int]{From: source, To: u, Dist: hops[u]}) {
					return
				}
				for v := range g.Neighbors(u) {
					if _, seen := hops[v]; !seen {
						hops[v], queue = hops[u]+1, append(queue, v)
					}
				}
			}
		}
	}
}

// promise says what hopCounts gives: the reachable pairs, row by row.
var promise = enumtest.Query[int]{Reachable: true, RowWise: true}

// testHopCounts is the property test. In your package, name it TestHopCounts.
func testHopCounts(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		list := enumtest.EdgeLists[int]().Draw(t, "graph")
		for i := range list.Edges {
			list.Edges[i].Weight = 1
		}
		g := list.Graph()
		if err := enumtest.Check(g, promise, hopCounts(g)); err != nil {
			t.Fatal(err)
		}
	})
}

// A property test of your own code draws a graph, runs the code and checks its
// triples. If testHopCounts kept the drawn weights, it would fail, and rapid
// would shrink the graph to one like this.
func Example() {
	g := enumtest.EdgeList[int]{N: 2, Edges: []graph.Edge[int]{{From: 0, To: 1, Weight: 2}}}.Graph()
	fmt.Println(enumtest.Check(g, promise, hopCounts(g)))
	// Output: enumtest: pair 0→1 breaks the rule "right distance": got 1, want 2
}
