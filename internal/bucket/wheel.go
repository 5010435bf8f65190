// Package bucket provides priority queues that sort keys by their digits
// instead of comparing them. Both are monotone: no key may be pushed that is
// less than the last one popped.
//
// Their bounds are amortised. A Pop that has much to move stops when the meter
// is spent, and the next one goes on from there.
package bucket

import (
	"math"
	"math/bits"
	"unsafe"

	"github.com/distenum/distenum/credit"
	"github.com/distenum/distenum/internal/arena"
	"github.com/distenum/distenum/internal/branchless"
	"github.com/distenum/distenum/pq"
)

const (
	// A ring starts small, for the sake of small searches, and grows three times.
	minSpokes = 64
	maxSpokes = 4096
	growth    = 4

	// spokesPerItem is the fewest buckets for each item before the ring grows.
	spokesPerItem = 4

	// maxWalk is the most items that a new one may pass in its bucket.
	maxWalk = 4

	slabLen = 32

	// WheelSteps bounds the steps for an item from Push to Pop, apart from the
	// heap's pages and from popping it off the heap: a walk, a step each to enter
	// and to leave the ring and for its memory, and the front or else an offer.
	WheelSteps = maxWalk + 3 + max(frontSteps, pq.OfferSteps)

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
// little ahead goes to one of a ring of buckets, each a short sorted list. A bucket
// that gets crowded is left unsorted until its turn, and then goes through a small
// heap, the front. What fits neither ring nor front goes to the heap proper. So an
// item takes O(1) steps before that, and the heap keeps its own worst case.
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
	crowded  [maxSpokes / 64]uint64 // the buckets that are not sorted
	end      entry                  // ends every list, with a key above all others
	listed   int
	capacity int // the most items in the ring

	vacant *entry // popped, and chained through next
	unused []entry
	slab   *slab // the one that unused is the rest of
	slabs  int

	front  front
	heap   heap // nil until it is needed
	heaped bool // whether it has items
	aside  bool // whether the front or the heap has any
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
	w := arena.New[Wheel](m)
	w.ids, w.floats, w.span, w.meter = ids, floats, span, m
	w.capacity = min(ids, math.MaxInt/itemsPerID) * itemsPerID
	w.end.item.Key = math.MaxUint64
	w.setRing(w.firstSpokes[:])
	w.Reset()
	return w
}

// NewStrictWheel returns a Wheel that passes every item to a [pq.Strict].
func NewStrictWheel(ids int, m *credit.Meter) *Wheel {
	w := NewWheel(ids, false, 1, m)
	w.heap, w.capacity = pq.NewStrict(ids, m), 0
	m.Allocated(int(unsafe.Sizeof(pq.Strict{})))
	return w
}

// Listed returns the number of items outside the heap.
func (w *Wheel) Listed() int { return w.listed + len(w.front) }

// Empty reports whether no item is left.
func (w *Wheel) Empty() bool { return w.listed == 0 && !w.aside }

// Heaped returns the number of items in the heap.
func (w *Wheel) Heaped() int {
	if !w.heaped {
		return 0
	}
	return w.heap.Len()
}

// Spilled returns the number of items that a [pq.Hybrid] has passed on to its
// strict heap.
func (w *Wheel) Spilled() int {
	if hybrid, ok := w.heap.(*pq.Hybrid); ok {
		return hybrid.Spilled()
	}
	return 0
}

// Push adds an item.
func (w *Wheel) Push(item pq.Item) {
	position, e := w.positionOf(item.Key), w.vacant
	if position-w.position >= uint64(len(w.first)) || w.listed == w.capacity {
		w.offer(item)
		return
	}
	switch {
	case e != nil:
		w.vacant = e.next
	case len(w.unused) > 0:
		e, w.unused = &w.unused[0], w.unused[1:]
	default:
		w.expand(item)
		return
	}
	spoke := position & uint64(len(w.first)-1)
	word, mask := spoke/64%64, uint64(1)<<(spoke%64)
	link, walked := &w.first[spoke], 0
	if w.crowded[word]&mask == 0 {
		for ; precedes((*link).item, item); link = &(*link).next {
			if walked == maxWalk {
				w.crowded[word] |= mask
				break
			}
			walked++
		}
	}
	e.item, e.next, *link = item, *link, e
	w.occupied[word] |= mask
	w.summary |= 1 << word
	w.listed++
	w.meter.Charge(1 + walked)
}

// Pop removes the least item. It reports false if w is empty, or if it has moved
// items of a crowded bucket instead.
func (w *Wheel) Pop() (least pq.Item, ok bool) {
	if w.listed == 0 {
		return w.popAside()
	}
	mask := uint64(len(w.first) - 1)
	spoke := w.nextOccupied(w.position & mask)
	position, e := w.position+(spoke-w.position)&mask, w.first[spoke]
	if w.crowded[spoke/64%64]&(1<<(spoke%64)) != 0 {
		if w.aside && w.positionOf(w.leastAside().Key) < position {
			return w.popAside()
		}
		w.open(spoke)
		return least, false
	}
	if w.aside && precedes(w.leastAside(), e.item) {
		return w.popAside()
	}
	w.position, w.last = position, e.item.Key
	w.first[spoke] = e.next
	w.vacate(spoke, uint64(branchless.OneIf(e.next == &w.end)))
	e.next, w.vacant = w.vacant, e
	w.listed--
	w.meter.Charge(1)
	return e.item, true
}

// vacate marks a spoke as having no items if empty is 1, without a branch.
func (w *Wheel) vacate(spoke, empty uint64) {
	word := &w.occupied[spoke/64%64]
	*word &^= empty << (spoke % 64)
	w.summary &^= uint64(branchless.OneIf(*word == 0)) << (spoke / 64 % 64)
}

// open moves a crowded bucket to the front, as far as the meter allows.
func (w *Wheel) open(spoke uint64) {
	for {
		e := w.first[spoke]
		w.first[spoke], e.next, w.vacant = e.next, w.vacant, e
		w.listed--
		w.meter.Charge(1)
		if w.aside = true; !w.front.push(e.item, w.meter) {
			w.offer(e.item)
		}
		if w.first[spoke] == &w.end {
			w.crowded[spoke/64] &^= 1 << (spoke % 64)
			w.vacate(spoke, 1)
			return
		}
		if w.meter.Spent() {
			return
		}
	}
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
		w.occupied[i], w.crowded[i] = 0, 0
	}
	if w.heaped {
		w.heap.Reset()
	}
	w.heaped, w.aside, w.front = false, false, w.front[:0]
	w.position, w.last, w.listed = 0, 0, 0
	w.vacant, w.slab, w.unused, w.slabs = nil, &w.firstSlab, w.firstSlab.entries[:], 1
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
		w.meter.Allocated(int(unsafe.Sizeof(pq.Hybrid{}) + unsafe.Sizeof(pq.Indexed{}) + unsafe.Sizeof(pq.Strict{})))
	}
	w.heap.Offer(item)
	w.heaped, w.aside = true, true
}

// leastAside returns the least item of the front and the heap.
func (w *Wheel) leastAside() pq.Item {
	if w.heapIsNext() {
		return w.heap.Min()
	}
	return w.front[0]
}

func (w *Wheel) heapIsNext() bool {
	return w.heaped && (len(w.front) == 0 || precedes(w.heap.Min(), w.front[0]))
}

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
	w.aside, w.position, w.last = w.heaped || len(w.front) > 0, w.positionOf(least.Key), least.Key
	return least, true
}

// expand pushes an item for which the entries have run out. It goes on to the
// next slab, and lets the ring grow with the slabs.
func (w *Wheel) expand(item pq.Item) {
	if w.slab.next == nil {
		w.slab.next = arena.New[slab](w.meter)
	}
	w.slab = w.slab.next
	w.unused = w.slab.entries[:]
	if w.slabs++; len(w.first) < maxSpokes && w.slabs*slabLen*spokesPerItem > len(w.first) {
		w.grow()
	}
	w.Push(item)
}

// grow moves the items, of which there are a few slabs at most, to a finer ring.
func (w *Wheel) grow() {
	var descending *entry
	for i := range uint64(len(w.first)) {
		for e := w.first[(w.position+i)%uint64(len(w.first))]; e != &w.end; {
			e.next, descending, e = descending, e, e.next
		}
	}
	w.setRing(arena.Slice[*entry](w.meter, growth*len(w.first)))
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
	clear(w.occupied[:len(ring)/64])
	clear(w.crowded[:len(ring)/64])
	w.first, w.summary, w.listed, w.position = ring, 0, 0, w.positionOf(w.last)
}
