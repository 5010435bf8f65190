package pq

import "github.com/distenum/distenum/credit"

// A sift level is the move of an item by one level of the array heap.
const (
	// levelsPerOffer is what an offer adds to the allowance. A random item rises by fewer
	// levels on average, so ordinary input stays in the array heap.
	levelsPerOffer = 2

	// maxAllowance limits the levels that can be saved up, and so the steps by which a run
	// of operations can pass its amortised bound.
	maxAllowance = 256
)

// Hybrid is as fast as [Indexed] on ordinary input and has the total cost of
// [Strict] on any. Each operation adds to an allowance of sift levels, and an
// offer that finds the allowance spent goes to a strict heap. That takes a long
// run of offers that each rise far, so it is rare.
//
// Any run of k offers and p pops thus takes O(k + (p + 1) log n) time.
type Hybrid struct {
	array     *Indexed
	strict    *Strict // an ID may be in both; the lesser item counts
	size      int     // the distinct IDs in both
	allowance int     // the sift levels that offers may yet use; it may be negative
}

// NewHybrid returns an empty heap for the IDs 0 to ids-1, which charges m unless that is nil.
// It takes O(1) time, and panics if ids is negative or above [math.MaxInt32].
func NewHybrid(ids int, m *credit.Meter) *Hybrid {
	return &Hybrid{array: NewIndexed(ids, m), strict: NewStrict(ids, m), allowance: maxAllowance}
}

// Len returns the number of items. It takes O(1) time.
func (h *Hybrid) Len() int { return h.size }

// Spilled returns the number of items in the strict heap. It takes O(1) time.
func (h *Hybrid) Spilled() int { return h.strict.Len() }

// Contains reports whether an item has the given ID. It takes O(1) time, and
// panics if the ID is out of range.
func (h *Hybrid) Contains(id int32) bool { return h.array.Contains(id) || h.isSpilled(id) }

// Min returns the least item. It takes O(1) time, and panics if h is empty.
func (h *Hybrid) Min() Item {
	if h.strict.Len() > 0 && (h.array.Len() == 0 || h.strict.Min().Less(h.array.Min())) {
		return h.strict.Min()
	}
	return h.array.Min()
}

// Offer inserts item, or lets it replace a greater item of the same ID. It
// takes O(1) amortised and O(log n) worst-case time, and panics if the ID is
// out of range.
func (h *Hybrid) Offer(item Item) {
	if !h.Contains(item.ID) {
		h.size++
	}
	h.earn(levelsPerOffer)
	if h.allowance > 0 {
		h.allowance -= h.array.offer(item)
	} else {
		h.strict.Offer(item)
	}
}

// Pop removes and returns the least item. It takes O(log n) time, and panics
// if h is empty.
func (h *Hybrid) Pop() Item {
	least := h.Min()
	h.Delete(least.ID)
	return least
}

// Delete removes the item with the given ID, if there is one. It takes
// O(log n) time, and panics if the ID is out of range.
func (h *Hybrid) Delete(id int32) {
	if !h.Contains(id) {
		return
	}
	h.earn(depth(h.size))
	h.size--
	h.array.Delete(id)
	if h.isSpilled(id) {
		h.strict.Delete(id)
	}
}

// Reset removes all items, at the cost of [Indexed.Reset] and [Strict.Reset].
func (h *Hybrid) Reset() {
	h.array.Reset()
	h.strict.Reset()
	h.size = 0
}

func (h *Hybrid) isSpilled(id int32) bool { return h.strict.Len() > 0 && h.strict.Contains(id) }

func (h *Hybrid) earn(levels int) { h.allowance = min(h.allowance+levels, maxAllowance) }
