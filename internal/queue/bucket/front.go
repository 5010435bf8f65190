package bucket

import (
	"math/bits"

	"github.com/distenum/distenum/credit"
	"github.com/distenum/distenum/internal/arena"
	"github.com/distenum/distenum/pq"
)

const (
	frontLevels = 10
	frontLen    = 1<<frontLevels - 1

	// frontSteps bounds the push and the pop of one item. A push goes up the heap, and a
	// pop goes down and then up, so together they pass its levels three times. A step is
	// two levels, like one level of the 4-ary heap of package pq, and a pop charges one
	// step more.
	frontSteps = 3*frontLevels/2 + 1
)

// front is a binary min-heap of at most frontLen items, so each operation takes O(1)
// time.
type front []pq.Item

// push adds an item, or reports false if f is full.
func (f *front) push(item pq.Item, m *credit.Meter) bool {
	size := len(*f)
	if size == cap(*f) {
		if size == frontLen {
			return false
		}
		// The capacity grows by two full levels at a time: 63, 255, 1023.
		const firstCap = 63
		larger := arena.Slice[pq.Item](m, max(4*size+3, firstCap))
		*f = append(larger[:0], *f...)
	}
	*f = (*f)[:size+1]
	levels := f.raise(item, size)
	m.Charge(levels / 2)
	return true
}

// pop removes the least item and returns it. It moves the hole at the root all the way
// down and then raises the last item from there, which leaves the first loop no branch
// that is hard to predict.
func (f *front) pop(m *credit.Meter) pq.Item {
	items, last := *f, len(*f)-1
	least := items[0]
	hole, levels := 0, 0
	for child := 1; child < last; child = 2*hole + 1 {
		child += int(borrow(items[child+1], items[child])) // the lesser child
		items[hole] = items[child]
		hole = child
		levels++
	}
	levels += items.raise(items[last], hole)
	*f = items[:last]
	m.Charge(1 + levels/2)
	return least
}

// raise puts item into the hole, or as far above it as it belongs. It returns the number
// of levels that the item has risen.
func (f front) raise(item pq.Item, hole int) (levels int) {
	for ; hole > 0 && precedes(item, f[(hole-1)/2]); levels++ {
		parent := (hole - 1) / 2
		f[hole] = f[parent]
		hole = parent
	}
	f[hole] = item
	return levels
}

// precedes reports whether a comes before b, by Key and then by Tie. It ignores IDs, so
// that an item never has to pass its equals.
func precedes(a, b pq.Item) bool { return borrow(a, b) != 0 }

// borrow returns 1 if a precedes b, and else 0. It takes Key and Tie as the high and the
// low word of one number, and subtracts b from a. That borrows just if a is less, and
// has no branch to mispredict.
func borrow(a, b pq.Item) uint64 {
	_, borrow := bits.Sub64(uint64(a.Tie), uint64(b.Tie), 0)
	_, borrow = bits.Sub64(a.Key, b.Key, borrow)
	return borrow
}
