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

	// frontSteps bounds a push and a pop, which sinks and then rises. A step moves
	// an item two levels, as it does in the 4-ary heap of package pq.
	frontSteps = 3*frontLevels/2 + 1
)

// front is a binary heap of a constant size, and so of a constant cost.
type front []pq.Item

// push reports false if f is full.
func (f *front) push(item pq.Item, m *credit.Meter) bool {
	size := len(*f)
	if size == cap(*f) {
		if size == frontLen {
			return false
		}
		const least = 63
		larger := arena.Slice[pq.Item](m, max(4*size+3, least))
		*f = append(larger[:0], *f...)
	}
	*f = (*f)[:size+1]
	m.Charge(f.raise(item, size) / 2)
	return true
}

// pop moves the hole at the root all the way down and then raises the last item
// from there, which leaves the loop no branch that is hard to predict.
func (f *front) pop(m *credit.Meter) pq.Item {
	items, last := *f, len(*f)-1
	least, hole, levels := items[0], 0, 0
	for child := 1; child < last; child = 2*hole + 1 {
		child += int(borrow(items[child+1], items[child]))
		items[hole], hole = items[child], child
		levels++
	}
	levels += items.raise(items[last], hole)
	*f = items[:last]
	m.Charge(1 + levels/2)
	return least
}

// raise puts item into the hole, or as many levels above it as it belongs.
func (f front) raise(item pq.Item, hole int) (levels int) {
	for ; hole > 0 && precedes(item, f[(hole-1)/2]); levels++ {
		f[hole], hole = f[(hole-1)/2], (hole-1)/2
	}
	f[hole] = item
	return levels
}

// precedes ignores IDs, so that an item never has to pass its equals.
func precedes(a, b pq.Item) bool { return borrow(a, b) != 0 }

// borrow is 1 if a precedes b. One wide subtraction has no branch to mispredict.
func borrow(a, b pq.Item) uint64 {
	_, borrow := bits.Sub64(uint64(a.Tie), uint64(b.Tie), 0)
	_, borrow = bits.Sub64(a.Key, b.Key, borrow)
	return borrow
}
