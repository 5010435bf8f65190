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
