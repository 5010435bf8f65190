package stage

import (
	"github.com/distenum/distenum/credit"
	"github.com/distenum/distenum/internal/queue/radixsort"
	"github.com/distenum/distenum/internal/search"
	"github.com/distenum/distenum/internal/search/batch/tile"
	"github.com/distenum/distenum/internal/stream/output"
	"github.com/distenum/distenum/lazymem"
)

// byDistance is the delivery for RowWise. It gives a tile one row at a time, each by
// distance and then by vertex.
//
// For the first row of a tile, it sorts the tile's columns by vertex. For every row, it
// reads that row's lane from the sorted columns, and sorts it by distance. The sort is
// stable, so ties stay in the order of their vertices.
type byDistance struct {
	filter    *output.Filter
	unreached *output.Unreached
	tile      *tile.Tile
	sorter    *radixsort.Sorter

	columns lazymem.Array[tile.Column] // those of the targets, in the order of their vertices
	count   int                        // the number of those columns
	finite  lazymem.Array[uint64]      // by vertex: the lanes that have reached it, for the sweep

	lane  int // of the row under way
	phase sortPhase
	next  int // the index in the list that the phase reads
	rows  int // the rows of this tile that have begun
}

// sortPhase is a part of the work on a row. The phases run in the order of their values,
// and those for the columns only in the first row of a tile.
type sortPhase int

const (
	listingColumns sortPhase = iota
	sortingColumns
	storingColumns
	readingLane
	sortingLane
	givingLane
	sweepingLane
)

// sortStride is the most items between two looks at the meter.
const sortStride = 128

func newByDistance(filter *output.Filter, t *tile.Tile) *byDistance {
	n := filter.Scope.Graph.N
	return &byDistance{
		filter: filter, unreached: filter.NewUnreached(), tile: t,
		sorter: radixsort.New(n, filter.Meter), columns: lazymem.MakeArray[tile.Column](n, filter.Meter),
		finite: lazymem.MakeArray[uint64](n, filter.Meter),
	}
}

func (d *byDistance) newBatch() { d.rows = 0 }

// steps implements delivery. It counts two sorts of all columns: by vertex, which has 31
// bits, and by distance, which has up to 64.
func (d *byDistance) steps() int64 {
	columns := d.tile.Len()
	memory := credit.AllocationSteps(lazymem.ArrayBytes[tile.Column](columns, columns)) +
		search.PageSteps[uint64](d.finite.Len(), columns)
	return radixsort.Steps(columns, 31) + radixsort.Steps(columns, 64) + columnSteps*int64(columns) + memory
}

func (d *byDistance) debt() int64 { return d.steps() }

func (d *byDistance) begin(lane int) int {
	d.lane = lane
	d.next = 0
	d.rows++
	d.phase = readingLane
	if d.rows == 1 {
		d.phase = listingColumns
	}
	d.sorter.Reset()
	return 1
}

func (d *byDistance) work() bool {
	for !d.filter.Meter.Spent() {
		var done bool
		switch d.phase {
		case listingColumns:
			done = d.listColumns()
		case sortingColumns, sortingLane:
			done = d.sorter.Work()
		case storingColumns:
			done = d.storeColumns()
		case readingLane:
			done = d.readLane()
		case givingLane:
			done = d.giveLane()
		case sweepingLane:
			reachedAll := d.sorter.Len() == len(d.filter.Scope.Targets.List)
			if d.filter.Scope.Reachable || reachedAll {
				return true
			}
			return d.unreached.Work()
		}
		if done {
			d.nextPhase()
		}
	}
	return false
}

func (d *byDistance) nextPhase() {
	d.filter.Meter.Charge(1)
	d.phase++
	d.next = 0
	switch d.phase {
	case sortingColumns:
		d.count = d.sorter.Len()
		d.finite.Reset()
		d.sorter.Begin(0)
	case readingLane:
		d.sorter.Reset()
	case sortingLane:
		d.sorter.Begin(d.tile.HopBits)
	case sweepingLane:
		d.unreached.Begin(d.tile.Sources[d.lane:][:1], d)
	}
}

// stride returns how many items to take now, out of left items and with space for room of
// them. It charges for them, and moves d.next past them.
func (d *byDistance) stride(left, room int) int {
	count := min(left, room, sortStride)
	d.filter.Meter.Charge(count)
	d.next += count
	return count
}

// listColumns hands the sorter some more of the targets that have a column. Like the three
// methods that follow, it reports whether its phase is done.
func (d *byDistance) listColumns() bool {
	if first := d.next; first < d.tile.Len() {
		room := d.sorter.Room()
		items := room[:0]
		count := d.stride(d.tile.Len()-first, len(room))
		for i := range count {
			if v := d.tile.Column(first + i).Vertex; d.filter.Scope.Targets.Has(v) {
				items = append(items, radixsort.Item{Key: uint64(v), ID: v})
			}
		}
		d.sorter.Add(items)
	}
	return d.next == d.tile.Len()
}

// storeColumns notes the columns in their sorted order, and the lanes that have reached
// each.
func (d *byDistance) storeColumns() bool {
	for ; d.next < d.count && !d.filter.Meter.Spent(); d.next++ {
		column := d.tile.Find(d.sorter.From(d.next)[0].ID)
		*d.columns.At(d.next) = column
		*d.finite.At(int(column.Vertex)) = d.tile.Finite(column)
		d.filter.Meter.Charge(1 + d.tile.Format.Vectors())
	}
	return d.next == d.count
}

// readLane hands the sorter some more of the row's finite distances.
func (d *byDistance) readLane() bool {
	if d.next == d.count {
		return true
	}
	room := d.sorter.Room()
	columns := d.columns.Page(d.next)[d.next%lazymem.PageLen:]
	count := d.stride(d.count-d.next, min(len(room), len(columns)))
	finite := d.tile.Lane(room, columns[:count], d.lane)
	d.sorter.Add(room[:finite])
	return false
}

// giveLane banks some more pairs of the sorted row.
func (d *byDistance) giveLane() bool {
	if d.next == d.sorter.Len() {
		return true
	}
	t, from := d.tile, d.tile.Sources[d.lane]
	room := d.filter.Bank.Room(1)
	items := d.sorter.From(d.next)
	items = items[:d.stride(len(items), len(room))]
	t.RowPairs(room, from, items)
	found := room[:len(items)]
	// The low bits of a key hold the next hop, and the others the distance. The pairs at
	// distance zero include the self pair, which Commit must not be given.
	if items[0].Key>>t.HopBits == 0 {
		d.filter.Bank.Deposit(len(d.filter.Keep(found)))
	} else {
		d.filter.Commit(found)
	}
	return false
}

// Reached implements search.Reach for the one search of the current lane, whose bit it
// moves to position 0. The remainder by 64 only spares the compiler a check of the shift.
func (d *byDistance) Reached(vertices []int32, masks []uint64) {
	for i, v := range vertices {
		masks[i] = 0
		if page := d.finite.Page(int(v)); page != nil {
			masks[i] = page[uint(v)%lazymem.PageLen] >> (uint(d.lane) % 64) & 1
		}
	}
}
