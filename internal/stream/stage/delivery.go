package stage

import (
	"math/bits"

	"github.com/distenum/distenum/internal/csr"
	"github.com/distenum/distenum/internal/search/batch/tile"
	"github.com/distenum/distenum/internal/stream/output"
)

// delivery puts the pairs of a finished tile in the bank. A tile has a column for each
// vertex that its batch has reached, and in each column a lane for each source.
type delivery interface {
	// newBatch says that the tile holds a new batch.
	newBatch()

	// steps bounds the work that the next call of begin starts, apart from the work that
	// its outputs pay for.
	steps() int64

	// begin starts to give rows, the first of which is that of the given lane. It returns
	// how many rows it has taken on.
	begin(lane int) (lanes int)

	// work and debt are those of a credit.Producer, for the rows that begin has taken on.
	work() (done bool)
	debt() int64
}

func newDelivery(filter *output.Filter, t *tile.Tile) delivery {
	if filter.Scope.RowWise {
		return newByDistance(filter, t)
	}
	return &byColumn{batch: filter.NewBatch(), unreached: filter.NewUnreached(), tile: t}
}

// byColumn is the delivery for output in no order. It gives a tile as it lies in memory: a
// column at a time, with all its lanes.
type byColumn struct {
	batch     *output.Batch
	unreached *output.Unreached
	tile      *tile.Tile

	lanes     uint64  // the mask of the lanes to give
	targets   []int32 // the scope's targets if they are fewer than the columns, or else nil
	next, end int     // the range that is left, of targets or else of the tile's columns
	sweeping  bool    // whether the targets without a column have to follow, at Inf
}

// columnSteps bounds the steps that a column takes beside those of its outputs. Finding its
// finite lanes takes up to 8, one for each vector. byColumn adds one to visit it and one to
// pass it in the sweep. byDistance adds one each to list, store, read and pass it. The sum
// is rounded up to 16.
const columnSteps = 16

func (c *byColumn) newBatch() {}

// steps implements delivery. It counts each source as one more column, which covers
// beginning the batch and dropping the few pairs of that source that a head start has
// given.
func (c *byColumn) steps() int64 {
	return columnSteps * int64(c.tile.Len()+csr.BatchLen)
}

func (c *byColumn) debt() int64 { return c.steps() }

func (c *byColumn) begin(lane int) int {
	s, sources := c.batch.Scope, c.tile.Sources
	c.batch.Begin(sources)
	c.lanes = c.batch.All() >> lane << lane // the shifts clear the bits below lane
	c.targets = nil
	c.next, c.end = 0, c.tile.Len()
	if len(s.Targets.List) < c.end {
		c.targets = s.Targets.List
		c.end = len(c.targets)
	}
	missesVertices := c.targets == nil && c.end < s.Graph.N
	c.sweeping = missesVertices && !s.Reachable
	if c.sweeping {
		c.unreached.Begin(sources[lane:], c)
	}
	return len(sources) - lane
}

func (c *byColumn) work() bool {
	for ; c.next < c.end && !c.batch.Meter.Spent(); c.next++ {
		if c.targets == nil {
			c.put(c.tile.Column(c.next))
		} else {
			c.put(c.tile.Find(c.targets[c.next]))
		}
	}
	return c.next == c.end && (!c.sweeping || c.unreached.Work())
}

// put banks the pairs of one column.
func (c *byColumn) put(column tile.Column) {
	b := c.batch
	mask := b.Owned(c.lanes, column.Vertex)
	if b.Scope.Reachable {
		mask &= c.tile.Finite(column)
		b.Meter.Charge(c.tile.Format.Vectors())
	}
	count := bits.OnesCount64(mask)
	b.Meter.Charge(1 + count)
	found := b.Bank.Room(count)[:count]
	c.tile.Pairs(found, column, mask)
	b.CommitTo(column.Vertex, found)
}

// Reached implements search.Reach. A vertex that has a column counts as reached by all
// lanes, since put has given all its pairs, finite or not.
func (c *byColumn) Reached(vertices []int32, masks []uint64) {
	for i, v := range vertices {
		masks[i] = 0
		if c.tile.Has(v) {
			masks[i] = ^uint64(0)
		}
	}
}
