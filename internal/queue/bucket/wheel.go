// Package bucket provides two priority queues that sort keys by their digits instead of
// comparing them: a [Wheel] for keys that lie close ahead of the least one, and a
// [Radix] for any keys. Both are monotone: no key may be pushed that is less than the
// last one popped.
//
// Both charge their steps to a meter, and their bounds are amortised. A Pop that has
// many items to move stops when the meter is spent, and the next Pop goes on from there.
package bucket

import (
	"math"
	"math/bits"
	"unsafe"

	"github.com/distenum/distenum/credit"
	"github.com/distenum/distenum/internal/arena"
	"github.com/distenum/distenum/internal/csr"
	"github.com/distenum/distenum/pq"
)

const (
	// The buckets of a Wheel's ring are its spokes. A ring starts with minSpokes, so
	// that a small search is cheap, and grows by the factor growth up to maxSpokes. That
	// is 64 words of 64 bits, so one word can say which of them are in use.
	minSpokes = 64
	maxSpokes = 4096
	growth    = 4

	// The ring grows when it has fewer than spokesPerItem buckets for each entry of the
	// slabs in use.
	spokesPerItem = 4

	// maxWalk is the most items that Push passes to find the place of a new one. If that
	// is not enough, the bucket is crowded.
	maxWalk = 4

	// slabLen is the number of entries that are allocated at a time.
	slabLen = 32

	// WheelSteps bounds the steps for one item from Push to Pop, apart from the heap's
	// pages and from popping the item off the heap. It adds up the walk in a bucket, one
	// step each to enter the ring, to leave it and for the entry's memory, and an offer to
	// the heap. TestWheelSortsACrowdedBucketWithinItsSteps holds it.
	WheelSteps = maxWalk + 3 + pq.OfferSteps

	// WheelResetSteps bounds a Reset, apart from the heap's: at worst it overwrites
	// every spoke of the largest ring.
	WheelResetSteps = maxSpokes/spokesPerStep + 1

	// Overwriting 64 bytes counts as a step, and that is spokesPerStep pointers.
	spokesPerStep = 8
)

// heap is what a Wheel needs of a [pq.Hybrid] or a [pq.Strict].
type heap interface {
	Len() int
	Min() pq.Item
	Offer(pq.Item)
	Pop() pq.Item
	Reset()
}

// Owner can tell a Wheel which of its items no longer matter.
type Owner interface{ Outdated(pq.Item) bool }

// Wheel is a calendar queue (Brown, 1988) backed by a heap. Its ring is a circle of buckets
// of equal width, each a short sorted list, for the keys that lie less than one turn ahead
// of the last key popped. The heap takes all other keys. A bucket that gets crowded is left
// unsorted until its turn comes, and its items then move to the heap as well.
//
// An item takes O(1) steps outside the heap, so a Wheel keeps the worst case of its heap.
//
// Items come out by Key and then by Tie. An ID may be pushed again with a lesser key.
// Pop may then return the old item as well, unless both went to the heap, which holds
// one item for each ID.
type Wheel struct {
	// Owner, unless it is nil, keeps the outdated items of a crowded bucket out of the heap,
	// where each would cost a pop.
	Owner Owner

	// The position of a key is the number of its bucket on an endless line: key >> shift
	// for integers, and the value times scale for floats. Its spoke is the position
	// modulo the length of the ring, which is a power of two.
	shift    uint8
	scale    float64
	position uint64 // of the last key popped
	last     uint64 // the last key popped

	first    []*entry               // the ring: the first entry of each spoke's list
	summary  uint64                 // bit i is set if occupied[i] is not zero
	occupied [maxSpokes / 64]uint64 // a bit for each spoke that has items
	crowded  [maxSpokes / 64]uint64 // a bit for each spoke whose list is not sorted
	end      entry                  // ends every list, with a key above all others
	listed   int                    // the number of items in the ring
	capacity int                    // the most items that the ring may hold

	vacant *entry  // a list of the entries that were popped, for reuse
	unused []entry // the entries of slab that have not been handed out
	slab   *slab   // the last slab in use
	slabs  int     // the number of slabs in use

	heap   heap // nil until it is needed
	heaped bool // whether the heap has items

	// These are the arguments of NewWheel.
	ids    int
	floats bool
	span   float64
	meter  *credit.Meter

	// A small search needs no memory beyond these.
	firstSlab   slab
	firstSpokes [minSpokes]*entry
}

// An entry is an item in the list of a spoke.
type entry struct {
	item pq.Item
	next *entry
}

// A slab is a block of entries. Slabs form a list, which a Reset keeps.
type slab struct {
	entries [slabLen]entry
	next    *slab
}

// NewWheel returns an empty Wheel for the IDs 0 to ids-1. Its keys are the bits of
// floats if floats is set, and else integers. The ring covers span, so keys should
// seldom lie farther than that ahead of the last one popped.
func NewWheel(ids int, floats bool, span float64, m *credit.Meter) *Wheel {
	// A dense graph piles up outdated items, which must not take more than O(n) memory.
	// So the ring has a capacity, beyond which items go to the heap.
	const itemsPerID = 3
	w := arena.New[Wheel](m)
	w.ids = ids
	w.floats = floats
	w.span = span
	w.meter = m
	w.capacity = min(ids, math.MaxInt/itemsPerID) * itemsPerID
	w.end.item.Key = math.MaxUint64
	w.setRing(w.firstSpokes[:])
	w.Reset()
	return w
}

// NewStrictWheel returns a Wheel that passes every item to a [pq.Strict].
func NewStrictWheel(ids int, m *credit.Meter) *Wheel {
	w := NewWheel(ids, false, 1, m)
	w.heap = pq.NewStrict(ids, m)
	w.capacity = 0
	m.Allocated(int(unsafe.Sizeof(pq.Strict{})))
	return w
}

// Listed returns the number of items outside the heap.
func (w *Wheel) Listed() int { return w.listed }

// Empty reports whether no item is left.
func (w *Wheel) Empty() bool { return w.listed == 0 && !w.heaped }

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
	position := w.positionOf(item.Key)
	e := w.vacant
	if position-w.position >= uint64(len(w.first)) || w.listed == w.capacity {
		w.offer(item)
		return
	}
	switch {
	case e != nil:
		w.vacant = e.next
	case len(w.unused) > 0:
		e = &w.unused[0]
		w.unused = w.unused[1:]
	default:
		w.expand(item)
		return
	}
	spoke := position & uint64(len(w.first)-1)
	word := spoke / 64 % 64 // the remainder changes nothing, but spares a bounds check
	mask := uint64(1) << (spoke % 64)
	link := &w.first[spoke]
	walked := 0
	if w.crowded[word]&mask == 0 {
		for precedes((*link).item, item) {
			if walked == maxWalk {
				w.crowded[word] |= mask
				break
			}
			walked++
			link = &(*link).next
		}
	}
	e.item, e.next = item, *link
	*link = e
	w.occupied[word] |= mask
	w.summary |= 1 << word
	w.listed++
	w.meter.Charge(1 + walked)
}

// Pop removes the least item and returns it. It reports false if w is empty, and also if
// it has spent the call on moving a crowded bucket to the heap. [Wheel.Empty] tells the two
// apart.
func (w *Wheel) Pop() (least pq.Item, ok bool) {
	if w.listed == 0 {
		return w.popHeap()
	}
	mask := uint64(len(w.first) - 1)
	spoke := w.nextOccupied(w.position & mask)
	ahead := (spoke - w.position) & mask // in buckets, going round the ring
	position := w.position + ahead
	e := w.first[spoke]
	if w.crowded[spoke/64%64]&(1<<(spoke%64)) != 0 {
		if w.heaped && w.positionOf(w.heap.Min().Key) < position {
			return w.popHeap()
		}
		w.open(spoke)
		return least, false
	}
	if w.heaped && precedes(w.heap.Min(), e.item) {
		return w.popHeap()
	}
	w.position, w.last = position, e.item.Key
	w.first[spoke] = e.next
	w.vacate(spoke, uint64(csr.OneIf(e.next == &w.end)))
	w.recycle(e)
	w.listed--
	w.meter.Charge(1)
	return e.item, true
}

// offer adds an item to the heap, which it makes if need be.
func (w *Wheel) offer(item pq.Item) {
	if w.heap == nil {
		w.heap = pq.NewHybrid(w.ids, w.meter)
	}
	w.heap.Offer(item)
	w.heaped = true
}

// popHeap removes the least item of the heap, or reports false if there is none.
func (w *Wheel) popHeap() (least pq.Item, ok bool) {
	if !w.heaped {
		return least, false
	}
	least = w.heap.Pop()
	w.heaped = w.heap.Len() > 0
	w.position, w.last = w.positionOf(least.Key), least.Key
	return least, true
}

// precedes reports whether a comes before b, by Key and then by Tie. It ignores IDs, so
// that an item never has to pass its equals. Key and Tie are the high and the low word of
// one number, and subtracting b from a borrows just if a is less. That takes no branch.
func precedes(a, b pq.Item) bool {
	_, borrow := bits.Sub64(uint64(a.Tie), uint64(b.Tie), 0)
	_, borrow = bits.Sub64(a.Key, b.Key, borrow)
	return borrow != 0
}

// recycle keeps an entry for a later Push. Its item stays readable until then.
func (w *Wheel) recycle(e *entry) {
	e.next = w.vacant
	w.vacant = e
}

// vacate marks a spoke as having no items if empty is 1, and does nothing if it is 0.
// It shifts that bit into place, because a branch on it would be hard to predict.
func (w *Wheel) vacate(spoke, empty uint64) {
	word := &w.occupied[spoke/64%64]
	*word &^= empty << (spoke % 64)
	w.summary &^= uint64(csr.OneIf(*word == 0)) << (spoke / 64 % 64)
}

// open moves the items of a crowded bucket to the heap, as far as the meter allows. It
// takes at least one.
func (w *Wheel) open(spoke uint64) {
	for {
		e := w.first[spoke]
		w.first[spoke] = e.next
		w.recycle(e)
		w.listed--
		w.meter.Charge(1)
		if w.Owner == nil || !w.Owner.Outdated(e.item) {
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
	// It empties all spokes at once or the occupied ones singly, whichever is cheaper.
	w.meter.Charge(1 + min(w.listed, len(w.first)/spokesPerStep))
	if w.listed > len(w.first)/spokesPerStep {
		w.setRing(w.first)
	}
	for w.summary != 0 {
		i := bits.TrailingZeros64(w.summary)
		for word := w.occupied[i]; word != 0; word &= word - 1 {
			w.first[64*i+bits.TrailingZeros64(word)] = &w.end
		}
		w.occupied[i], w.crowded[i] = 0, 0
		w.summary &= w.summary - 1 // clears the lowest set bit
	}
	if w.heaped {
		w.heap.Reset()
	}
	w.heaped = false
	w.position, w.last = 0, 0
	w.listed = 0
	w.vacant = nil
	w.slab = &w.firstSlab
	w.unused = w.firstSlab.entries[:]
	w.slabs = 1
}

// positionOf returns the position of a key. That of a float is capped, so that it fits
// an int64, to which a conversion is faster than to a uint64.
func (w *Wheel) positionOf(key uint64) uint64 {
	if !w.floats {
		return key >> (w.shift % 64) // the remainder spares the test for a shift of 64 or more
	}
	if position := math.Float64frombits(key) * w.scale; position < 1<<62 {
		return uint64(int64(position))
	}
	return 1 << 62
}

// nextOccupied returns the first spoke with items, going round from the given one. The
// ring must not be empty.
func (w *Wheel) nextOccupied(spoke uint64) uint64 {
	if ahead := w.occupied[spoke/64%64] >> (spoke % 64); ahead != 0 {
		return spoke + uint64(bits.TrailingZeros64(ahead))
	}
	// The summary is rotated so that its lowest bit stands for the next word. Its trailing
	// zeros then count the empty words from there on, also around the end of the ring.
	word := int(spoke/64) + 1
	word = (word + bits.TrailingZeros64(bits.RotateLeft64(w.summary, -word))) & 63
	return uint64(word*64 + bits.TrailingZeros64(w.occupied[word]))
}
