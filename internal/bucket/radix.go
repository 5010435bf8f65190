package bucket

import (
	"math"
	"math/bits"
	"unsafe"

	"github.com/distenum/distenum/credit"
)

const (
	tieLevels = 4
	levels    = tieLevels + 8
	digits    = 256
	chunkLen  = 32

	// RadixSteps bounds the steps for an entry from Push to Pop, apart from memory.
	RadixSteps = levels + 2
)

// Entry is a value with its place in the order: by Key, then by Tie.
type Entry[V any] struct {
	Key   uint64
	Tie   uint32
	ID    int32 // for the caller; it takes no room
	Value V
}

// Radix is a radix heap with a level of buckets for each byte of key and tie.
// An entry waits at the highest byte in which it differs from the floor, and
// moves only downwards.
type Radix[V any] struct {
	floorKey uint64 // no entry is below floorKey and floorTie
	floorTie uint32
	lowest   int // the level whose buckets hold equal entries
	levels   [levels]*level[V]
	occupied uint16    // the levels that have entries
	moving   *chunk[V] // the rest of a bucket on its way down
	spare    *chunk[V]
	size     int
	meter    *credit.Meter
}

type level[V any] struct {
	top      [digits]*chunk[V]
	occupied [digits / 64]uint64
}

// A bucket is a stack of chunks, none of them empty.
type chunk[V any] struct {
	below   *chunk[V]
	size    int
	entries [chunkLen]Entry[V]
}

// NewRadix returns an empty Radix. Unless ties is set, every Tie must be zero.
func NewRadix[V any](ties bool, m *credit.Meter) *Radix[V] {
	if ties {
		return &Radix[V]{meter: m}
	}
	return &Radix[V]{lowest: tieLevels, meter: m}
}

// RadixBytes bounds the memory of a Radix that has held up to size entries.
func RadixBytes[V any](size int) int64 {
	chunks := int64(min(size, levels*digits)) + int64(size/chunkLen) + 1
	return chunks*int64(unsafe.Sizeof(chunk[V]{})) + int64(min(size, levels))*int64(unsafe.Sizeof(level[V]{}))
}

// Len returns the number of entries.
func (r *Radix[V]) Len() int { return r.size }

// Push adds an entry.
func (r *Radix[V]) Push(e *Entry[V]) {
	r.size++
	r.place(e)
}

// Pop moves the least entry to e. It reports false if r is empty, or if the
// meter was spent before the entry was found; nothing may be pushed until a
// Pop has succeeded.
func (r *Radix[V]) Pop(e *Entry[V]) bool { return r.PopUpTo(math.MaxUint64, e) }

// PopUpTo is Pop, but also reports false if the least key is above bound. Keys
// from bound on may then be pushed.
func (r *Radix[V]) PopUpTo(bound uint64, e *Entry[V]) bool {
	for r.size > 0 && r.moveDown() {
		depth := bits.TrailingZeros16(r.occupied)
		l := r.levels[depth]
		digit := l.firstDigit()
		top := l.top[digit]
		if depth > r.lowest && (top.size > 1 || top.below != nil) {
			key, tie := r.floorOf(depth, digit)
			if key > bound {
				break
			}
			r.floorKey, r.floorTie, r.moving = key, tie, top
			r.vacate(depth, digit)
			continue
		}
		if top.entries[0].Key > bound {
			break
		}
		r.remove(e, depth, digit)
		r.floorKey, r.floorTie = e.Key, e.Tie
		return true
	}
	return false
}

// Evict moves some entry to e in O(1) time, and reports whether there was one.
// After a Pop that was cut short it may be cut short too.
func (r *Radix[V]) Evict(e *Entry[V]) bool {
	if r.size == 0 || !r.moveDown() {
		return false
	}
	depth := bits.TrailingZeros16(r.occupied)
	r.remove(e, depth, r.levels[depth].firstDigit())
	return true
}

func (r *Radix[V]) remove(e *Entry[V], depth int, digit uint8) {
	r.meter.Charge(1)
	r.size--
	top := &r.levels[depth].top[digit]
	c := *top
	c.size--
	*e = c.entries[c.size]
	if c.size == 0 {
		*top = r.recycle(c)
		if *top == nil {
			r.vacate(depth, digit)
		}
	}
}

// Rewind allows any key again. r must be empty.
func (r *Radix[V]) Rewind() { r.floorKey, r.floorTie = 0, 0 }

func (r *Radix[V]) place(e *Entry[V]) {
	r.meter.Charge(1)
	var depth int
	var digit uint8
	if e.Key != r.floorKey || r.lowest == tieLevels {
		depth = (bits.Len64(e.Key^r.floorKey|1) - 1) / 8
		depth, digit = depth+tieLevels, uint8(e.Key>>(8*depth))
	} else {
		depth = (bits.Len32(e.Tie^r.floorTie|1) - 1) / 8
		digit = uint8(e.Tie >> (8 * depth))
	}
	l := r.levels[depth]
	if l == nil {
		l = new(level[V])
		r.levels[depth] = l
		r.meter.Allocated(int(unsafe.Sizeof(*l)))
	}
	top := l.top[digit]
	if top == nil || top.size == chunkLen {
		top = r.newChunk(top)
		l.top[digit] = top
		l.occupied[digit/64] |= 1 << (digit % 64)
		r.occupied |= 1 << depth
	}
	top.entries[top.size] = *e
	top.size++
}

// moveDown spreads the bucket that was opened, and reports whether it got through.
func (r *Radix[V]) moveDown() bool {
	for c := r.moving; c != nil; c = r.moving {
		for ; c.size > 0; c.size-- {
			if r.meter.Spent() {
				return false
			}
			r.place(&c.entries[c.size-1])
		}
		r.moving = r.recycle(c)
	}
	return true
}

// floorOf returns the least value that a bucket could hold.
func (r *Radix[V]) floorOf(depth int, digit uint8) (key uint64, tie uint32) {
	if depth >= tieLevels {
		shift := 8 * (depth - tieLevels)
		return (r.floorKey>>shift&^0xff | uint64(digit)) << shift, 0
	}
	return r.floorKey, (r.floorTie>>(8*depth)&^0xff | uint32(digit)) << (8 * depth)
}

func (r *Radix[V]) vacate(depth int, digit uint8) {
	l := r.levels[depth]
	l.top[digit] = nil
	l.occupied[digit/64] &^= 1 << (digit % 64)
	if l.occupied == [digits / 64]uint64{} {
		r.occupied &^= 1 << depth
	}
}

func (l *level[V]) firstDigit() uint8 {
	word := 0
	for l.occupied[word] == 0 {
		word++
	}
	return uint8(64*word + bits.TrailingZeros64(l.occupied[word]))
}

func (r *Radix[V]) newChunk(below *chunk[V]) *chunk[V] {
	c := r.spare
	if c != nil {
		r.spare = c.below
	} else {
		c = new(chunk[V])
		r.meter.Allocated(int(unsafe.Sizeof(*c)))
	}
	c.below = below
	return c
}

// recycle takes back an empty chunk and returns the one below it.
func (r *Radix[V]) recycle(c *chunk[V]) (below *chunk[V]) {
	below, c.below, r.spare = c.below, r.spare, c
	return below
}
