// Package bucket provides priority queues that sort keys by their digits
// instead of comparing them. Both are monotone: no key may be pushed that is
// less than the last one popped.
package bucket

import (
	"math"
	"math/bits"
	"unsafe"

	"github.com/distenum/distenum/credit"
	"github.com/distenum/distenum/pq"
)

const (
	// A ring starts small, for the sake of small searches, and grows twice.
	minSpokes = 64
	maxSpokes = 4096
	growth    = 8

	// maxWalk is the most items that a new one may pass in its bucket.
	maxWalk = 8

	slabLen = 32

	// WheelSteps bounds the steps for an item from Push to Pop, apart from the
	// heap's pages and from popping it off the heap: a walk and an offer, or else
	// a walk, a step each to push and to pop, and one for its memory.
	WheelSteps = maxWalk + 1 + pq.OfferSteps

	// WheelResetSteps bounds a Reset, apart from the heap's.
	WheelResetSteps = maxSpokes/spokesPerStep + 1

	// spokesPerStep is how many pointers make the 64 bytes of a step.
	spokesPerStep = 8
)

// heap is a queue of package pq.
type heap interface {
	Len() int
	Min() pq.Item
	Offer(pq.Item)
	Pop() pq.Item
	Reset()
}

// Wheel is a calendar queue (Brown, 1988) in front of a heap. A key that lies a
// little ahead goes to one of a ring of buckets, each a short sorted list. What
// lies too far ahead, or too deep in its list, goes to the heap. So the ring takes
// O(1) steps for an item, and the heap keeps its own worst case.
//
// Items come by Key and then by Tie. An ID may be pushed again with a lesser key.
// Pop may then return the old item as well, but the heap holds one for each ID.
type Wheel struct {
	// A key's position is key >> shift, or its float value times scale.
	shift    uint8
	scale    float64
	position uint64 // of the last key popped
	last     uint64 // that key

	first    []*entry // by position, modulo its length
	summary  uint64   // the words of occupied that are not zero
	occupied [maxSpokes / 64]uint64
	end      entry // ends every list, with a key above all others
	listed   int
	capacity int

	vacant *entry // popped, and chained through next
	unused []entry
	slab   *slab // the one that unused is the rest of
	slabs  int

	heap   heap // nil until it is needed
	heaped bool // whether it has items
	ids    int
	floats bool
	span   float64
	meter  *credit.Meter

	firstSlab   slab
	firstSpokes [minSpokes]*entry
}

type entry struct {
	item pq.Item
	next *entry
}

type slab struct {
	entries [slabLen]entry
	next    *slab
}

// NewWheel returns a Wheel for the IDs 0 to ids-1. Keys are the bits of floats
// or plain integers, and seldom lie more than span ahead.
func NewWheel(ids int, floats bool, span float64, m *credit.Meter) *Wheel {
	// A dense graph piles up outdated items, which must not take more than O(n) memory.
	const itemsPerID = 3
	w := &Wheel{ids: ids, capacity: min(ids, math.MaxInt/itemsPerID) * itemsPerID, floats: floats, span: span, meter: m}
	m.Allocated(int(unsafe.Sizeof(*w)))
	w.end.item.Key = math.MaxUint64
	w.setRing(w.firstSpokes[:])
	w.Reset()
	return w
}

// NewStrictWheel returns a Wheel that passes every item to a [pq.Strict].
func NewStrictWheel(ids int, m *credit.Meter) *Wheel {
	w := NewWheel(ids, false, 1, m)
	w.heap, w.capacity = pq.NewStrict(ids, m), 0
	return w
}

// Listed returns the number of items in the ring.
func (w *Wheel) Listed() int { return w.listed }

// Heaped returns the number of items in the heap.
func (w *Wheel) Heaped() int {
	if !w.heaped {
		return 0
	}
	return w.heap.Len()
}

// Push adds an item.
func (w *Wheel) Push(item pq.Item) {
	position := w.positionOf(item.Key)
	if position-w.position >= uint64(len(w.first)) || w.listed == w.capacity {
		w.offer(item)
		return
	}
	spoke := position & uint64(len(w.first)-1)
	link, steps := &w.first[spoke], 1
	for ; precedes((*link).item, item); link = &(*link).next {
		if steps > maxWalk {
			w.meter.Charge(steps)
			w.offer(item)
			return
		}
		steps++
	}
	w.meter.Charge(steps)
	e := w.vacant
	switch {
	case e != nil:
		w.vacant = e.next
	case len(w.unused) > 0:
		e, w.unused = &w.unused[0], w.unused[1:]
	default:
		w.expand()
		w.Push(item)
		return
	}
	e.item, e.next, *link = item, *link, e
	w.occupied[spoke/64%64] |= 1 << (spoke % 64)
	w.summary |= 1 << (spoke / 64 % 64)
	w.listed++
}

// Pop removes the least item, and reports whether there was one.
func (w *Wheel) Pop() (least pq.Item, ok bool) {
	if w.listed == 0 {
		return w.popHeap()
	}
	mask := uint64(len(w.first) - 1)
	spoke := w.nextOccupied(w.position & mask)
	e := w.first[spoke]
	if w.heaped && precedes(w.heap.Min(), e.item) {
		return w.popHeap()
	}
	w.meter.Charge(1)
	w.position += (spoke - w.position) & mask
	w.last = e.item.Key
	w.first[spoke] = e.next
	word := &w.occupied[spoke/64%64]
	*word &^= bit(e.next == &w.end) << (spoke % 64)
	w.summary &^= bit(*word == 0) << (spoke / 64 % 64)
	e.next, w.vacant = w.vacant, e
	w.listed--
	return e.item, true
}

// Reset removes all items and allows any key again.
func (w *Wheel) Reset() {
	w.meter.Charge(1 + min(w.listed, len(w.first)/spokesPerStep))
	if w.listed > len(w.first)/spokesPerStep {
		w.setRing(w.first)
	}
	for ; w.summary != 0; w.summary &= w.summary - 1 {
		i := bits.TrailingZeros64(w.summary)
		for word := w.occupied[i]; word != 0; word &= word - 1 {
			w.first[64*i+bits.TrailingZeros64(word)] = &w.end
		}
		w.occupied[i] = 0
	}
	if w.heaped {
		w.heap.Reset()
	}
	w.heaped, w.position, w.last, w.listed = false, 0, 0, 0
	w.vacant, w.slab, w.unused, w.slabs = nil, &w.firstSlab, w.firstSlab.entries[:], 1
}

// precedes ignores IDs, so that an item never has to pass its equals.
func precedes(a, b pq.Item) bool {
	_, borrow := bits.Sub64(uint64(a.Tie), uint64(b.Tie), 0)
	_, borrow = bits.Sub64(a.Key, b.Key, borrow)
	return borrow != 0
}

// bit compiles to code without a branch.
func bit(b bool) uint64 {
	if b {
		return 1
	}
	return 0
}

func (w *Wheel) positionOf(key uint64) uint64 {
	if !w.floats {
		return key >> (w.shift % 64)
	}
	if position := math.Float64frombits(key) * w.scale; position < 1<<62 {
		return uint64(int64(position))
	}
	return 1 << 62
}

// nextOccupied returns the first spoke with items, going round from the given one.
func (w *Wheel) nextOccupied(spoke uint64) uint64 {
	if ahead := w.occupied[spoke/64%64] >> (spoke % 64); ahead != 0 {
		return spoke + uint64(bits.TrailingZeros64(ahead))
	}
	word := int(spoke/64) + 1
	word = (word + bits.TrailingZeros64(bits.RotateLeft64(w.summary, -word))) & 63
	return uint64(word*64 + bits.TrailingZeros64(w.occupied[word]))
}

func (w *Wheel) offer(item pq.Item) {
	if w.heap == nil {
		w.heap = pq.NewHybrid(w.ids, w.meter)
	}
	w.heap.Offer(item)
	w.heaped = true
}

func (w *Wheel) popHeap() (least pq.Item, ok bool) {
	if !w.heaped {
		return least, false
	}
	least = w.heap.Pop()
	w.heaped, w.position, w.last = w.heap.Len() > 0, w.positionOf(least.Key), least.Key
	return least, true
}

// expand goes on to the next slab of entries, and lets the ring grow with them.
func (w *Wheel) expand() {
	if w.slab.next == nil {
		w.slab.next = new(slab)
		w.meter.Allocated(int(unsafe.Sizeof(*w.slab)))
	}
	w.slab = w.slab.next
	w.unused = w.slab.entries[:]
	if w.slabs++; len(w.first) < maxSpokes && w.slabs*slabLen*growth > len(w.first) {
		w.grow()
	}
}

// grow moves the items, of which there are a few slabs at most, to a finer ring.
func (w *Wheel) grow() {
	var descending *entry
	for i := range uint64(len(w.first)) {
		for e := w.first[(w.position+i)%uint64(len(w.first))]; e != &w.end; {
			e.next, descending, e = descending, e, e.next
		}
	}
	ring := make([]*entry, growth*len(w.first))
	w.meter.Allocated(len(ring) * int(unsafe.Sizeof(descending)))
	w.setRing(ring)
	for descending != nil {
		e := descending
		descending, e.next, w.vacant = e.next, w.vacant, e
		w.Push(e.item)
	}
}

// setRing makes the buckets of an empty ring so wide that they cover the span.
func (w *Wheel) setRing(ring []*entry) {
	for i := range ring {
		ring[i] = &w.end
	}
	if width := w.span / float64(len(ring)); w.floats {
		w.scale = min(1/width, math.MaxFloat64)
	} else {
		w.shift = uint8(bits.Len64(uint64(width)))
	}
	clear(w.occupied[:])
	w.first, w.summary, w.listed, w.position = ring, 0, 0, w.positionOf(w.last)
}
