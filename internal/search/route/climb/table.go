package climb

import (
	"cmp"
	"math/bits"
	"slices"

	"github.com/distenum/distenum/internal/csr"
	"github.com/distenum/distenum/internal/search/route/ball"
)

// Table finds the distances from any sources to a list of targets. The climb from each
// target leaves a note of its distance at every position that it reaches, in the bucket
// of that position. The climb from a source then reads the buckets that it passes below
// the top. For each bucket in the top, it finds the shortest way there from its entries,
// and reads that too.
//
// Each call of AddTarget or Row is one climb, so the caller can stop between any two.
// The zero Table is ready for Start.
type Table struct {
	// Steps counts the work since Start. Memory that is reused does not change it.
	Steps int64

	hierarchy *csr.Hierarchy
	targets   int32          // the number added so far
	positions ball.Numbering // those that have a bucket
	buckets   [][]note       // by number in positions; any further ones are spare
	exits     []exit
	sorted    bool // whether the exits are sorted by position

	climb climb
	core  ball.Ball
}

// An exit is a position of the top that has a bucket.
type exit struct{ position, bucket int32 }

// A note is the distance from the position of its bucket to a target.
type note struct {
	dist   csr.Dist
	column int32 // the index of the target
}

// Start begins a table on h, without targets.
func (t *Table) Start(h *csr.Hierarchy) {
	t.hierarchy = h
	t.positions.Reset()
	t.exits = t.exits[:0]
	t.targets = 0
	t.Steps = 0
}

// Forget drops the references to the hierarchy, so that a pool does not keep it.
func (t *Table) Forget() {
	t.hierarchy = nil
	t.core.Arcs = csr.Arcs{}
}

// AddTarget adds a column for a vertex.
func (t *Table) AddTarget(v int32) {
	t.climb.backward(t.hierarchy, v)
	t.leaveNotes(t.climb.below)
	t.leaveNotes(t.climb.entries)
	t.Steps += t.climb.steps
	t.targets++
}

// leaveNotes leaves a note for the newest target at the position of each label.
func (t *Table) leaveNotes(labels []csr.Label) {
	for _, l := range labels {
		number := t.positions.Find(l.Position)
		if number == ball.NoNumber {
			number = t.addBucket(l.Position)
		}
		t.buckets[number] = append(t.buckets[number], note{l.Dist, t.targets})
	}
	t.Steps += int64(len(labels))
}

// addBucket gives the position p an empty bucket, and returns its number.
func (t *Table) addBucket(p int32) (number int32) {
	number = t.positions.Add(p)
	if int(number) == len(t.buckets) {
		t.buckets = append(t.buckets, nil)
	}
	t.buckets[number] = t.buckets[number][:0]
	if int(p) < t.hierarchy.Top() {
		t.exits = append(t.exits, exit{p, number})
		t.sorted = false
	}
	return number
}

// Row writes the distance from a vertex to each target, or the hierarchy's Inf, to
// row, which must have a cell for each.
func (t *Table) Row(source int32, row []csr.Dist) {
	h, c := t.hierarchy, &t.climb
	for i := range row {
		row[i] = h.Inf
	}
	c.forward(h, source)
	t.Steps += c.steps + int64(len(row)+len(c.below))
	for _, l := range c.below {
		if number := t.positions.Find(l.Position); number != ball.NoNumber {
			t.readBucket(number, l.Dist, row)
		}
	}
	switch {
	case len(c.entries) == 0:
	case h.Table.Size > 0:
		t.crossByTable(row)
	default:
		t.crossBySearch(row)
	}
}

// readBucket lowers row by the paths through a bucket, which lies at distance d.
func (t *Table) readBucket(number int32, d csr.Dist, row []csr.Dist) {
	sum := t.hierarchy.Arithmetic
	if d >= sum.Inf {
		return
	}
	for _, n := range t.buckets[number] {
		row[n.column] = min(row[n.column], sum.Add(d, n.dist))
	}
	t.Steps += int64(len(t.buckets[number]))
}

// crossByTable lowers row by the paths from the entries of the last climb through each
// exit, which it looks up in the hierarchy's table.
func (t *Table) crossByTable(row []csr.Dist) {
	if !t.sorted { // so that the rows of the table are read in the order of memory
		slices.SortFunc(t.exits, func(a, b exit) int { return cmp.Compare(a.position, b.position) })
		t.Steps += int64(len(t.exits) * bits.Len(uint(len(t.exits))))
		t.sorted = true
	}
	for _, e := range t.exits {
		t.readBucket(e.bucket, t.hierarchy.Table.Least(t.climb.entries, e.position), row)
	}
	t.Steps += int64(len(t.exits) * len(t.climb.entries))
}

// crossBySearch is crossByTable for a hierarchy without a table. It searches the core
// until it has reached all exits.
func (t *Table) crossBySearch(row []csr.Dist) {
	h := t.hierarchy
	t.core.StartAmong(h.Core, h.Arithmetic, h.Up, t.climb.entries)
	for _, e := range t.exits {
		t.core.Reach(e.position, h.Inf, ball.Unlimited)
		t.readBucket(e.bucket, t.core.Dist(e.position), row)
	}
	t.Steps += t.core.Steps + int64(len(t.exits))
}
