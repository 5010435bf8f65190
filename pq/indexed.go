package pq

import (
	"math/bits"

	"github.com/distenum/distenum/credit"
	"github.com/distenum/distenum/lazymem"
)

// arity is the number of children of an item. Those of index i begin at arity*i + 1.
const arity = 4

// Indexed is a 4-ary array heap that knows the place of each ID. It charges a
// step for each level that an item moves, and one more for each operation.
type Indexed struct {
	items  lazymem.Array[Item]
	places lazymem.Array[int32] // by ID: the index in items plus one, or zero
	size   int
	meter  *credit.Meter
}

// NewIndexed returns an empty heap for the IDs 0 to ids-1, which charges m unless that is nil.
// It takes O(1) time, and panics if ids is negative or above [math.MaxInt32].
func NewIndexed(ids int, m *credit.Meter) *Indexed {
	checkIDCount(ids)
	m = orUnmetered(m)
	return &Indexed{items: lazymem.MakeArray[Item](ids, m), places: lazymem.MakeArray[int32](ids, m), meter: m}
}

// depth bounds the levels of an array heap of the given size.
func depth(size int) int { return bits.Len(uint(size))/2 + 1 }

// Len returns the number of items. It takes O(1) time.
func (h *Indexed) Len() int { return h.size }

// Contains reports whether an item has the given ID. It takes O(1) time, and
// panics if the ID is out of range.
func (h *Indexed) Contains(id int32) bool {
	checkID(id, h.places.Len())
	page := h.places.Page(int(id)) // Get would be a second call
	return page != nil && page[uint(id)%lazymem.PageLen] != 0
}

// Min returns the least item. It takes O(1) time, and panics if h is empty.
func (h *Indexed) Min() Item {
	checkNotEmpty(h.size)
	return h.item(0)
}

// Offer inserts item, or lets it replace a greater item of the same ID. It
// takes O(log n) time, and panics if the ID is out of range.
func (h *Indexed) Offer(item Item) { h.offer(item) }

// offer is Offer, and returns the levels that item rose.
func (h *Indexed) offer(item Item) int {
	checkID(item.ID, h.places.Len())
	h.meter.Charge(1)
	i := int(*h.places.At(int(item.ID))) - 1
	if i < 0 {
		i = h.size
		h.size++
		h.items.At(i) // takes the page
	} else if !item.Less(h.item(i)) {
		return 0
	}
	return h.siftUp(i, item)
}

// Pop removes and returns the least item. It takes O(log n) time, and panics
// if h is empty.
func (h *Indexed) Pop() Item {
	least := h.Min()
	h.Delete(least.ID)
	return least
}

// Delete removes the item with the given ID, if there is one. It takes
// O(log n) time, and panics if the ID is out of range.
func (h *Indexed) Delete(id int32) {
	checkID(id, h.places.Len())
	h.meter.Charge(1)
	i := int(h.places.Get(int(id))) - 1
	if i < 0 {
		return
	}
	*h.places.Taken(int(id)) = 0
	h.size--
	// The last item fills the gap, unless it is the one removed.
	switch last := h.item(h.size); {
	case i == h.size:
	case last.Less(h.item(i)):
		h.siftUp(i, last)
	default:
		h.siftDown(i, last)
	}
}

// Reset removes all items, and keeps the memory. It clears only a table of pages, as
// [github.com/distenum/distenum/lazymem.Array.Reset] does.
func (h *Indexed) Reset() {
	if h.size > 0 {
		h.places.Reset()
		h.size = 0
	}
}

func (h *Indexed) item(i int) Item { return *h.items.Taken(i) }

func (h *Indexed) put(i int, item Item) {
	*h.items.Taken(i) = item
	*h.places.Taken(int(item.ID)) = int32(i + 1)
}

// siftUp puts item at i or above, and returns the levels that it rose.
func (h *Indexed) siftUp(i int, item Item) (levels int) {
	for ; i > 0; levels++ {
		parent := (i - 1) / arity
		if !item.Less(h.item(parent)) {
			break
		}
		h.put(i, h.item(parent))
		i = parent
	}
	h.put(i, item)
	h.meter.Charge(levels)
	return levels
}

// siftDown puts item at i or below.
func (h *Indexed) siftDown(i int, item Item) {
	for i < (h.size+arity-2)/arity { // i has a child; arity*i might overflow if not
		first := arity*i + 1
		child, least := first, h.item(first)
		for sibling := first + 1; sibling < min(first+arity, h.size); sibling++ {
			if other := h.item(sibling); other.Less(least) {
				child, least = sibling, other
			}
		}
		if !least.Less(item) {
			break
		}
		h.put(i, least)
		h.meter.Charge(1)
		i = child
	}
	h.put(i, item)
}
