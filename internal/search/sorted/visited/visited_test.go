package visited_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/distenum/distenum/credit"
	"github.com/distenum/distenum/graph"
	"github.com/distenum/distenum/graph/gen"
	"github.com/distenum/distenum/internal/opaque"
	"github.com/distenum/distenum/internal/search/sorted/visited"
)

func TestBatchesKeepTheirOwnMarks(t *testing.T) {
	g := opaque.Open(gen.Path(70, graph.Undirected))
	table := visited.NewTable(g, g.Clustered, new(credit.Meter))
	full, last := table.Open(0), table.Open(1)
	assert.Equal(t, 2, table.Len())
	assert.Same(t, last, table.Open(1))
	assert.Equal(t, g.Clustered[64:], last.Sources)

	assert.Equal(t, uint64(0b011), last.Mark(9, 0b011))
	assert.Equal(t, uint64(0b100), last.Mark(9, 0b110))
	last.Mark(5, 0b001)
	masks := make([]uint64, 3)
	last.Reached([]int32{9, 5, 7}, masks)
	assert.Equal(t, []uint64{0b111, 0b001, 0}, masks)
	assert.Equal(t, 1, last.CountReached([]int32{9, 5}, 0b010))
	assert.Equal(t, 2, last.CountReached([]int32{9, 5}, 0b001))
	assert.Zero(t, full.Mask(9))
}

func TestBatchStopsAtItsLastPair(t *testing.T) {
	g := opaque.Open(gen.Path(5, graph.Undirected))
	table := visited.NewTable(g, g.Clustered[:2], new(credit.Meter))
	b := table.Open(0)
	table.Count(b, 7)
	assert.False(t, b.Complete)
	table.Count(b, 1)
	assert.True(t, b.Complete)
	assert.Equal(t, int64(8), table.Pairs())
}

func TestMemoryFollowsTheMarks(t *testing.T) {
	const marks = 10
	var m credit.Meter
	g := opaque.Open(gen.Path(50_000, graph.Undirected))
	table := visited.NewTable(g, g.Clustered, &m)
	before, b := m.Steps(), table.Open(table.Len()-1)
	for i := range marks {
		b.Mark(int32(i*g.N/marks), 1)
	}
	assert.LessOrEqual(t, m.Steps()-before, table.MemorySteps(marks))
	assert.Less(t, m.Bytes(), int64(g.N/4))
}
