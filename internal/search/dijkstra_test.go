package search

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/distenum/distenum/enum"
	"github.com/distenum/distenum/graph"
	"github.com/distenum/distenum/graph/gen"
	"github.com/distenum/distenum/internal/opaque"
	"github.com/distenum/distenum/internal/query"
	"github.com/distenum/distenum/pq"
)

// mostSpilled runs a search from vertex 0, and returns the peak of its strict heap.
func mostSpilled(g *graph.Graph[int64]) (most int) {
	j := NewJob(opaque.Open(g), query.New([]enum.Option{}), Whole)
	rows := j.NewRows([]int32{0})
	for done := false; !done; {
		j.Meter.Grant(100)
		done = rows.Work()
		most = max(most, rows.search.(*dijkstra).heap.(*pq.Hybrid).Spilled())
	}
	return most
}

func TestOnlyDecreaseHeavyGraphsReachTheStrictHeap(t *testing.T) {
	assert.Greater(t, mostSpilled(gen.DecreaseHeavy(1000, 24)), 1000)
	assert.Zero(t, mostSpilled(gen.Weighted[int64](gen.Mesh(20_000, 1), 1, 1000, 2)))
}
