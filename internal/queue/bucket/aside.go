package bucket

import (
	"unsafe"

	"github.com/distenum/distenum/pq"
)

// This file has the methods for the items of a Wheel that are aside: not in its
// ring, but in its front or its heap.

// offer adds an item to the heap, which it makes if need be.
func (w *Wheel) offer(item pq.Item) {
	if w.heap == nil {
		w.heap = pq.NewHybrid(w.ids, w.meter)
		w.meter.Allocated(int(unsafe.Sizeof(pq.Hybrid{}) + unsafe.Sizeof(pq.Indexed{}) + unsafe.Sizeof(pq.Strict{})))
	}
	w.heap.Offer(item)
	w.heaped, w.aside = true, true
}

// leastAside returns the least item of the front and the heap. There must be one.
func (w *Wheel) leastAside() pq.Item {
	if w.heapIsNext() {
		return w.heap.Min()
	}
	return w.front[0]
}

// heapIsNext reports whether the least item aside is in the heap.
func (w *Wheel) heapIsNext() bool {
	return w.heaped && (len(w.front) == 0 || precedes(w.heap.Min(), w.front[0]))
}

// popAside removes the least item of the front and the heap, or reports false if there
// is none.
func (w *Wheel) popAside() (least pq.Item, ok bool) {
	switch {
	case !w.aside:
		return least, false
	case w.heapIsNext():
		least = w.heap.Pop()
		w.heaped = w.heap.Len() > 0
	default:
		least = w.front.pop(w.meter)
	}
	w.aside = w.heaped || len(w.front) > 0
	w.position, w.last = w.positionOf(least.Key), least.Key
	return least, true
}
