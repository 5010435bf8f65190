package dijkstra

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/distenum/distenum/credit"
	"github.com/distenum/distenum/graph"
	"github.com/distenum/distenum/graph/gen"
	"github.com/distenum/distenum/internal/csr"
	"github.com/distenum/distenum/internal/opaque"
	"github.com/distenum/distenum/internal/search"
)

// mostSpilled runs a search from vertex 0, and returns the peak of its strict heap.
func mostSpilled(g *graph.Graph[int64]) (most int) {
	var m credit.Meter
	s, found := New(opaque.Open(g), search.Config{}, &m), make([]csr.Pair, 256)
	s.Start(s.graph.Inf)
	s.Seed(0)
	for exhausted := false; !exhausted; {
		m.Grant(100)
		_, exhausted = s.Advance(found)
		most = max(most, s.queue.Spilled())
	}
	return most
}

func TestOnlyDecreaseHeavyGraphsReachTheStrictHeap(t *testing.T) {
	assert.Greater(t, mostSpilled(gen.DecreaseHeavy(1000, 24)), 1000)
	assert.Zero(t, mostSpilled(gen.Weighted[int64](gen.Mesh(20_000, 1), 1, 1000, 2)))
}
