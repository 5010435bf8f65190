package stage

import (
	"github.com/distenum/distenum/credit"
	"github.com/distenum/distenum/internal/output"
	"github.com/distenum/distenum/internal/paged"
	"github.com/distenum/distenum/internal/radixsort"
	"github.com/distenum/distenum/internal/search"
	"github.com/distenum/distenum/internal/tile"
)

// byDistance gives a tile a row at a time, each by distance and then by vertex.
// It lists the columns by vertex once, and sorts each lane of that list stably.
type byDistance struct {
	filter    *output.Filter
	unreached *output.Unreached
	tile      *tile.Tile
	sorter    *radixsort.Sorter

	columns paged.Array[tile.Column] // those of targets, by vertex
	count   int
	finite  paged.Array[uint64] // by vertex: the lanes that have reached it, for the sweep

	lane  int
	phase sortPhase
	next  int // in the list that the phase reads
	rows  int // of this tile so far
}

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

func newByDistance(k *output.Filter, t *tile.Tile) *byDistance {
	n := k.Scope.Graph.N
	return &byDistance{
		filter: k, unreached: k.NewUnreached(), tile: t,
		sorter: radixsort.New(n, k.Meter), columns: paged.Make[tile.Column](n, k.Meter),
		finite: paged.Make[uint64](n, k.Meter),
	}
}

func (d *byDistance) turn() { d.rows = 0 }

func (d *byDistance) steps() int64 {
	columns := d.tile.Len()
	memory := credit.AllocationSteps(paged.Bytes[tile.Column](columns, columns)) +
		search.PageSteps[uint64](d.finite.Len(), columns)
	return radixsort.Steps(columns, 31) + radixsort.Steps(columns, 64) + columnSteps*int64(columns) + memory
}

func (d *byDistance) debt() int64 { return d.steps() }

func (d *byDistance) begin(lane int) int {
	d.lane, d.phase, d.next = lane, readingLane, 0
	if d.rows++; d.rows == 1 {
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
			return d.filter.Scope.Reachable || d.sorter.Len() == len(d.filter.Scope.Targets.List) || d.unreached.Work()
		}
		if done {
			d.nextPhase()
		}
	}
	return false
}

func (d *byDistance) nextPhase() {
	d.filter.Meter.Charge(1)
	switch d.phase, d.next = d.phase+1, 0; d.phase {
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

// stride returns how many of the items left to take now, and charges for them.
func (d *byDistance) stride(left, room int) int {
	count := min(left, room, sortStride)
	d.filter.Meter.Charge(count)
	d.next += count
	return count
}

func (d *byDistance) listColumns() bool {
	if first := d.next; first < d.tile.Len() {
		room := d.sorter.Room()
		items := room[:0]
		for i := range d.stride(d.tile.Len()-first, len(room)) {
			if v := d.tile.Column(first + i).Vertex; d.filter.Scope.Targets.Has(v) {
				items = append(items, radixsort.Item{Key: uint64(v), ID: v})
			}
		}
		d.sorter.Add(items)
	}
	return d.next == d.tile.Len()
}

func (d *byDistance) storeColumns() bool {
	for ; d.next < d.count && !d.filter.Meter.Spent(); d.next++ {
		column := d.tile.Find(d.sorter.From(d.next)[0].ID)
		*d.columns.At(d.next), *d.finite.At(int(column.Vertex)) = column, d.tile.Finite(column)
		d.filter.Meter.Charge(1 + d.tile.Format.Vectors())
	}
	return d.next == d.count
}

func (d *byDistance) readLane() bool {
	if d.next == d.count {
		return true
	}
	room, columns := d.sorter.Room(), d.columns.Page(d.next)[d.next%paged.PageLen:]
	items := room[:d.tile.Lane(room, columns[:d.stride(d.count-d.next, min(len(room), len(columns)))], d.lane)]
	d.sorter.Add(items)
	return false
}

func (d *byDistance) giveLane() bool {
	if d.next == d.sorter.Len() {
		return true
	}
	t, from := d.tile, d.tile.Sources[d.lane]
	room, items := d.filter.Bank.Room(1), d.sorter.From(d.next)
	items = items[:d.stride(len(items), len(room))]
	t.RowPairs(room, from, items)
	if found := room[:len(items)]; items[0].Key>>t.HopBits == 0 {
		d.filter.Bank.Deposit(len(d.filter.Keep(found))) // the source itself may be among them
	} else {
		d.filter.Commit(found)
	}
	return false
}

// Reached implements search.Reach for the lane.
func (d *byDistance) Reached(vertices []int32, masks []uint64) {
	for i, v := range vertices {
		masks[i] = 0
		if page := d.finite.Page(int(v)); page != nil {
			masks[i] = page[uint(v)%paged.PageLen] >> (uint(d.lane) % 64) & 1
		}
	}
}
