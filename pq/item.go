// Package pq provides the heaps of the searches.
//
// Three of them serve the paced streams. They hold at most one [Item] for each ID, and
// have the same methods:
//
//	           Offer            Pop, Delete
//	Indexed    O(log n)         O(log n)
//	Strict     O(1)             O(log n)
//	Hybrid     O(1) amortised   O(log n)
//
// They take memory in pages as it is needed, and charge their work to a [credit.Meter],
// which may be nil. The strict heap is slow: it is the guarantee behind Hybrid, and is
// rarely reached. No default run on real road maps and networks has offered it a key.
//
// [Tournament] is the queue inside Hybrid, for a graph of unknown size. [Binary] guarantees
// nothing, and serves the routes. No heap is safe for concurrent use.
package pq

import (
	"math"
	"math/bits"

	"github.com/distenum/distenum/credit"
)

// Item is an entry of a queue. Items are ordered by Key, then Tie, then ID.
//
// A float64 that is not negative makes a Key through [math.Float64bits].
type Item struct {
	Key uint64
	Tie uint32
	ID  int32
}

// Less reports whether a comes before b. It takes O(1) time.
func (a Item) Less(b Item) bool { return a.priority().less(b.priority()) }

// A priority is a number of 128 bits. Its lower half has room for the Tie and the ID of an
// Item, or for the tie of a Tournament.
type priority struct{ key, tie uint64 }

func (a Item) priority() priority { return priority{a.Key, uint64(a.Tie)<<32 | uint64(uint32(a.ID))} }

// less subtracts b from a, which borrows just if a is less, and has no branch to mispredict.
func (a priority) less(b priority) bool {
	_, borrow := bits.Sub64(a.tie, b.tie, 0)
	_, borrow = bits.Sub64(a.key, b.key, borrow)
	return borrow != 0
}

// orUnmetered returns m or, if that is nil, a meter that nobody reads.
func orUnmetered(m *credit.Meter) *credit.Meter {
	if m == nil {
		return new(credit.Meter)
	}
	return m
}

func checkIDCount(ids int) {
	if uint(ids) > math.MaxInt32 {
		panic("pq: the number of IDs is out of range")
	}
}

func checkID(id int32, ids int) {
	if uint(id) >= uint(ids) {
		panic("pq: the ID is out of range")
	}
}

func checkNotEmpty(size int) {
	if size == 0 {
		panic("pq: the queue is empty")
	}
}
