package reduce

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/distenum/distenum/graph"
	"github.com/distenum/distenum/graph/gen"
	"github.com/distenum/distenum/internal/opaque"
)

// Which rows a worker has had before depends on the scheduler, and must not change a bit.
func TestASumWithNegativeWeightsIgnoresEarlierRows(t *testing.T) {
	const n, rows = 2000, 20
	mesh := gen.Mesh(n, 1)
	builder := graph.NewBuilder[float64](n, graph.Directed)
	builder.AllowNegative()
	for u := range n {
		for v := range mesh.Neighbors(u) {
			builder.AddEdge(u, v, 1.1+float64(u%7-v%7))
		}
	}
	g, err := builder.Build()
	require.NoError(t, err)
	s := allPairs(opaque.Open(g))
	totalsOf := func(sources []int32) *Totals {
		r := &reducer{result: NewTotals(s)}
		r.searchSingly(s.WithSources(sources))
		return r.result.(*Totals)
	}

	together := totalsOf(s.Sources[:rows])
	for _, v := range s.Sources[:rows] {
		require.Equal(t, together.Of(v), totalsOf([]int32{v}).Of(v), "source %d", v)
	}
}
