package stage

import (
	"math/bits"

	"github.com/distenum/distenum/internal/csr"
	"github.com/distenum/distenum/internal/output"
	"github.com/distenum/distenum/internal/tile"
)

// delivery puts the pairs of a finished tile in the bank.
type delivery interface {
	// turn says that the tile holds a new batch.
	turn()

	// steps bounds the work of the next begin and of all that follows from it,
	// apart from what its outputs pay for.
	steps() int64

	// begin starts on the rows from a lane on, and returns how many it takes.
	begin(lane int) (lanes int)

	work() (done bool)
	debt() int64
}

func newDelivery(k *output.Filter, t *tile.Tile) delivery {
	if k.Scope.RowWise {
		return newByDistance(k, t)
	}
	return &byColumn{batch: k.NewBatch(), unreached: k.NewUnreached(), tile: t}
}

// byColumn gives a tile as it lies: a vertex at a time, with all its sources.
type byColumn struct {
	batch     *output.Batch
	unreached *output.Unreached
	tile      *tile.Tile

	lanes     uint64
	targets   []int32 // the columns to give, if they are fewer than all
	next, end int
	sweeping  bool
}

// columnSteps covers a column without output: finding its finite lanes, looking at
// a pair that the head start has taken, and passing it in the sweep.
const columnSteps = 16

func (c *byColumn) turn() {}

func (c *byColumn) steps() int64 {
	return columnSteps * int64(c.tile.Len()+csr.BatchLen)
}

func (c *byColumn) debt() int64 { return c.steps() }

func (c *byColumn) begin(lane int) int {
	s, sources := c.batch.Scope, c.tile.Sources
	c.batch.Begin(sources)
	c.lanes, c.targets, c.next, c.end = c.batch.All()>>lane<<lane, nil, 0, c.tile.Len()
	if len(s.Targets.List) < c.end {
		c.targets, c.end = s.Targets.List, len(s.Targets.List)
	}
	if c.sweeping = !s.Reachable && c.targets == nil && c.end < s.Graph.N; c.sweeping {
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

// Reached implements search.Reach. A column has given all its lanes, finite or not.
func (c *byColumn) Reached(vertices []int32, masks []uint64) {
	for i, v := range vertices {
		if masks[i] = 0; c.tile.Has(v) {
			masks[i] = ^uint64(0)
		}
	}
}
