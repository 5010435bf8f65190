// Package pq provides priority queues with decrease-key whose every operation
// has a worst-case bound.
//
// All three hold at most one [Item] for each ID, and have the same methods:
//
//	           Offer            Pop, Delete
//	Indexed    O(log n)         O(log n)
//	Strict     O(1)             O(log n)
//	Hybrid     O(1) amortised   O(log n)
//
// They take memory in pages as it is needed, and charge their work to a
// [credit.Meter], which may be nil. They are not safe for concurrent use.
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
func (a Item) Less(b Item) bool {
	// Key, Tie and ID side by side make a number of 128 bits. Subtracting b from a borrows
	// just if a is less, and has no branch to mispredict.
	_, borrow := bits.Sub64(uint64(a.Tie)<<32|uint64(uint32(a.ID)), uint64(b.Tie)<<32|uint64(uint32(b.ID)), 0)
	_, borrow = bits.Sub64(a.Key, b.Key, borrow)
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
