package enumtest_test

import (
	"fmt"

	"github.com/distenum/distenum/apsd"
	"github.com/distenum/distenum/enum/enumtest"
	"github.com/distenum/distenum/graph"
	"github.com/distenum/distenum/graph/gen"
)

func ExampleCheck() {
	g := gen.Path(2, graph.Directed)
	rows := apsd.RowWise(g)
	fmt.Println(enumtest.Check(g, enumtest.Query[int64]{RowWise: true}, rows))
	fmt.Println(enumtest.Check(g, enumtest.Query[int64]{Sorted: true}, rows))
	// Output:
	// <nil>
	// enumtest: pair 1→1 breaks the rule "right order": at distance 0, it came after 0→1 at distance 1
}

func ExampleCheckPath() {
	g := gen.Path(3, graph.Directed)
	fmt.Println(enumtest.CheckPath(g, 0, 2, []int{0, 1, 2}, 2))
	fmt.Println(enumtest.CheckPath(g, 0, 2, []int{0, 2}, 2))
	// Output:
	// <nil>
	// enumtest: pair 0→2 breaks the rule "along edges": there is no edge 0→2
}

func ExampleCheckPairs() {
	g := gen.Path(3, graph.Directed)
	trips := [][2]int{{0, 2}, {2, 0}}
	fmt.Println(enumtest.CheckPairs(g, enumtest.Query[int64]{}, trips, []int64{2, graph.Inf[int64]()}))
	fmt.Println(enumtest.CheckPairs(g, enumtest.Query[int64]{}, trips, []int64{2, 2}))
	// Output:
	// <nil>
	// enumtest: pair 2→0 breaks the rule "right distance": at index 1: got 2, want Inf
}

// A test that draws a vertex needs a graph that has one. In a test, call Draw
// where this calls Example.
func ExampleGraphsN() {
	g := enumtest.GraphsN[int64](1, 20).Example()
	fmt.Println(1 <= g.NumVertices() && g.NumVertices() <= 20)
	// Output: true
}
