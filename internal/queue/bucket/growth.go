package bucket

import (
	"math"
	"math/bits"

	"github.com/distenum/distenum/internal/arena"
	"github.com/distenum/distenum/pq"
)

// This file has the methods by which a Wheel gets more entries and a larger ring.

// expand pushes an item for which the entries have run out. It goes on to the
// next slab, and lets the ring grow with the slabs.
func (w *Wheel) expand(item pq.Item) {
	if w.slab.next == nil {
		w.slab.next = arena.New[slab](w.meter)
	}
	w.slab = w.slab.next
	w.unused = w.slab.entries[:]
	w.slabs++
	if len(w.first) < maxSpokes && w.slabs*slabLen*spokesPerItem > len(w.first) {
		w.grow()
	}
	w.Push(item)
}

// grow moves the items to a ring with more and narrower buckets. It cannot stop
// halfway, but only a ring below maxSpokes grows, and that holds a few slabs at most.
func (w *Wheel) grow() {
	// The items go back in from the greatest down. So each goes to the head of its
	// new list, and needs no walk.
	var descending *entry
	for i := range uint64(len(w.first)) {
		e := w.first[(w.position+i)%uint64(len(w.first))]
		for e != &w.end {
			next := e.next
			e.next = descending
			descending = e
			e = next
		}
	}
	w.setRing(arena.Slice[*entry](w.meter, growth*len(w.first)))
	for descending != nil {
		e := descending
		descending = e.next
		w.recycle(e)
		w.Push(e.item)
	}
}

// setRing empties ring and makes it the ring of w, with buckets so wide that one turn
// covers the span. For integers the width is rounded up to a power of two.
func (w *Wheel) setRing(ring []*entry) {
	for i := range ring {
		ring[i] = &w.end
	}
	if width := w.span / float64(len(ring)); w.floats {
		w.scale = min(1/width, math.MaxFloat64)
	} else {
		w.shift = uint8(bits.Len64(uint64(width)))
	}
	clear(w.occupied[:len(ring)/64])
	clear(w.crowded[:len(ring)/64])
	w.first = ring
	w.summary = 0
	w.listed = 0
	w.position = w.positionOf(w.last)
}
