package bucket

import (
	"math"
	"math/bits"
	"unsafe"

	"github.com/distenum/distenum/credit"
	"github.com/distenum/distenum/internal/arena"
)

const (
	// Level 0 is for the lowest byte of Tie, and level tieLevels for that of Key.
	tieLevels = 4
	levels    = tieLevels + 8

	digits   = 256 // the buckets of a level: one for each value of a byte
	chunkLen = 16  // the entries that are allocated at a time

	// RadixSteps bounds the steps for one entry from Push to Pop, apart from memory.
	// An entry is placed at most once on each level, and removed once. One step is spare.
	RadixSteps = levels + 2
)

// Entry is a value with its place in the order: by Key, then by Tie.
type Entry[V any] struct {
	Key   uint64
	Tie   uint32
	ID    int32 // for the caller; it fills what would be padding
	Value V
}

// Radix is a radix heap. It reads the Key and the Tie of an entry as one number of
// twelve bytes, and has a level of buckets for each byte.
//
// No entry is less than the floor, which rises as entries are popped. An entry waits on
// the level of the highest byte in which it differs from the floor, in the bucket for
// its value of that byte. So the least entry is in the first bucket of the lowest level
// in use. If that bucket may hold unequal entries, Pop opens it: the floor rises to the
// start of the bucket, and its entries move to lower levels.
type Radix[V any] struct {
	floorKey uint64
	floorTie uint32
	lowest   int // the lowest level that is used; each of its buckets holds equal entries
	levels   [levels]*level[V]
	occupied uint16    // a bit for each level that has entries
	moving   *chunk[V] // the chunks of an opened bucket that have yet to move down
	moved    int       // the index of the first entry in the top one of those
	spare    *chunk[V] // a stack of empty chunks
	size     int
	meter    *credit.Meter
}

// A level has a bucket for each digit. A bucket is a stack of chunks. All are full but
// the top one, which is not empty and fills from its end.
type level[V any] struct {
	top      [digits]*chunk[V]
	room     [digits]uint8       // the free places at the start of the top chunk
	occupied [digits / 64]uint64 // a bit for each bucket that has entries
}

type chunk[V any] struct {
	below   *chunk[V]
	entries [chunkLen]Entry[V]
}

// NewRadix returns an empty Radix. Unless ties is set, every Tie must be zero.
func NewRadix[V any](ties bool, m *credit.Meter) *Radix[V] {
	r := arena.Copy(m, Radix[V]{meter: m})
	if !ties {
		r.lowest = tieLevels
	}
	return r
}

// RadixBytes bounds the memory of a Radix that has held up to size entries.
func RadixBytes[V any](size int) int64 {
	// Each bucket in use may have a chunk that is not full, and so may the opened one.
	chunks := int64(min(size, levels*digits)) + int64(size/chunkLen) + 1
	return chunks*int64(unsafe.Sizeof(chunk[V]{})) + levels*int64(unsafe.Sizeof(level[V]{}))
}

// PushBytes bounds the memory that one Push to a Radix takes: a chunk and a level.
// Moving down takes at most a chunk for each entry, and each level once.
func PushBytes[V any]() int64 { return int64(unsafe.Sizeof(chunk[V]{}) + unsafe.Sizeof(level[V]{})) }

// Len returns the number of entries.
func (r *Radix[V]) Len() int { return r.size }

// Push adds an entry.
func (r *Radix[V]) Push(e *Entry[V]) { r.PushRun(unsafe.Slice(e, 1)) }

// PushRun adds entries. Each may take a chunk of memory.
func (r *Radix[V]) PushRun(entries []Entry[V]) {
	r.size += len(entries)
	r.place(entries)
}

// Pop moves the least entry to e. It reports false if r is empty, or if the
// meter was spent before the entry was found; nothing may be pushed until a
// Pop has succeeded.
func (r *Radix[V]) Pop(e *Entry[V]) bool { return r.PopUpTo(math.MaxUint64, e) }

// PopUpTo is like Pop, but also reports false if the least key is above bound. The floor
// has then not risen past bound, so any key from bound on may be pushed.
func (r *Radix[V]) PopUpTo(bound uint64, e *Entry[V]) bool {
	run := r.PopRun(bound, 1)
	if len(run) > 0 {
		*e = run[0]
	}
	return len(run) > 0
}

// PopRun is like PopUpTo for a run of 1 to most entries, which are all equal to the
// least one. It returns nil where PopUpTo reports false. The run is valid until the next
// call of a method of r.
func (r *Radix[V]) PopRun(bound uint64, most int) []Entry[V] {
	for r.size > 0 {
		if r.moving != nil {
			done := r.moveDown()
			if !done {
				break
			}
		}
		depth, digit := r.first()
		l := r.levels[depth]
		top, room := l.top[digit], int(l.room[digit])
		// Above the lowest level, a bucket with several entries has to be opened.
		if depth > r.lowest && (room < chunkLen-1 || top.below != nil) {
			key, tie := r.floorOf(depth, digit)
			if key > bound {
				break
			}
			r.floorKey, r.floorTie = key, tie
			r.moving, r.moved = top, room
			r.vacate(depth, digit)
			continue
		}
		least := &top.entries[room]
		if least.Key > bound {
			break
		}
		r.floorKey, r.floorTie = least.Key, least.Tie
		return r.remove(depth, digit, most)
	}
	return nil
}

// EvictRun removes 1 to most entries, whatever their keys, in O(1) time for each. The
// run is valid until the next call of a method of r. It is nil if r is empty, or if the
// meter is spent on a bucket that an earlier Pop has left half moved.
func (r *Radix[V]) EvictRun(most int) []Entry[V] {
	if r.size == 0 {
		return nil
	}
	done := r.moveDown()
	if !done {
		return nil
	}
	depth, digit := r.first()
	return r.remove(depth, digit, most)
}

// Rewind allows any key again. r must be empty.
func (r *Radix[V]) Rewind() { r.RewindTo(0) }

// RewindTo allows any key from floor on. Keys close to floor start on low levels, and so
// move less than after Rewind. r must be empty.
func (r *Radix[V]) RewindTo(floor uint64) { r.floorKey, r.floorTie = floor, 0 }

// Clear removes all entries, and allows any key again. It takes O(1) time, since
// it leaves the memory of any entries to the collector.
func (r *Radix[V]) Clear() {
	if r.size > 0 {
		*r = Radix[V]{lowest: r.lowest, spare: r.spare, meter: r.meter}
	}
	r.Rewind()
}

// first returns the bucket that has the least entry.
func (r *Radix[V]) first() (depth int, digit uint8) {
	depth = bits.TrailingZeros16(r.occupied)
	word, occupied := 0, &r.levels[depth].occupied
	for occupied[word] == 0 {
		word++
	}
	return depth, uint8(64*word + bits.TrailingZeros64(occupied[word]))
}

// remove takes 1 to most entries from the top chunk of a bucket.
func (r *Radix[V]) remove(depth int, digit uint8, most int) []Entry[V] {
	l := r.levels[depth]
	top := l.top[digit]
	run := top.entries[l.room[digit]:]
	if len(run) > most {
		run = run[:most]
		l.room[digit] += uint8(most)
	} else {
		l.top[digit], l.room[digit] = r.recycle(top), 0
		if l.top[digit] == nil {
			r.vacate(depth, digit)
		}
	}
	r.meter.Charge(len(run))
	r.size -= len(run)
	return run
}

// place puts each entry into its bucket under the current floor. It is the hot loop of a
// Radix.
func (r *Radix[V]) place(entries []Entry[V]) {
	r.meter.Charge(len(entries))
	for i := range entries {
		e := &entries[i]

		// The xor has the bits that differ from the floor, and the 1 stands in if none
		// does. The mask rounds the index of the highest down to a multiple of 8.
		shift := uint(bits.Len64(e.Key^r.floorKey|1)-1) & 56
		depth, digit := tieLevels+shift/8, uint8(e.Key>>shift)
		if r.lowest == 0 && e.Key == r.floorKey {
			shift = uint(bits.Len32(e.Tie^r.floorTie|1)-1) & 24 // the same, for 32 bits
			depth, digit = shift/8, uint8(e.Tie>>shift)
		}
		l := r.levels[depth]
		if l == nil || l.room[digit] == 0 {
			l = r.addChunk(depth, digit)
		}
		l.room[digit]--
		l.top[digit].entries[l.room[digit]%chunkLen] = *e // the remainder spares a bounds check
	}
}

// moveDown moves the entries of the opened bucket to lower levels until the meter is
// spent. It reports whether none is left.
func (r *Radix[V]) moveDown() bool {
	for r.moving != nil && !r.meter.Spent() {
		r.place(r.moving.entries[r.moved:])
		r.moving, r.moved = r.recycle(r.moving), 0
	}
	return r.moving == nil
}

// floorOf returns the least value that a bucket could hold: the bytes of the floor above
// its level, then its digit, and then zeros.
func (r *Radix[V]) floorOf(depth int, digit uint8) (key uint64, tie uint32) {
	if depth >= tieLevels {
		shift := 8 * (depth - tieLevels)
		return (r.floorKey>>shift&^0xff | uint64(digit)) << shift, 0
	}
	return r.floorKey, (r.floorTie>>(8*depth)&^0xff | uint32(digit)) << (8 * depth)
}

// vacate marks a bucket as empty.
func (r *Radix[V]) vacate(depth int, digit uint8) {
	l := r.levels[depth]
	l.top[digit], l.room[digit] = nil, 0
	l.occupied[digit/64] &^= 1 << (digit % 64)
	if l.occupied[0]|l.occupied[1]|l.occupied[2]|l.occupied[3] == 0 {
		r.occupied &^= 1 << depth
	}
}

// addChunk puts an empty chunk on top of a bucket, and returns the level, which it makes
// if need be.
func (r *Radix[V]) addChunk(depth uint, digit uint8) *level[V] {
	l, c := r.levels[depth], r.spare
	if l == nil {
		l = new(level[V])
		r.levels[depth] = l
		r.meter.Allocated(int(unsafe.Sizeof(*l)))
	}
	if c == nil {
		c = new(chunk[V])
		r.meter.Allocated(int(unsafe.Sizeof(*c)))
	}
	top := l.top[digit]
	r.spare = c.below
	c.below = top
	l.top[digit], l.room[digit] = c, chunkLen
	l.occupied[digit/64] |= 1 << (digit % 64)
	r.occupied |= 1 << depth
	return l
}

// recycle takes back an empty chunk and returns the one below it.
func (r *Radix[V]) recycle(c *chunk[V]) (below *chunk[V]) {
	below = c.below
	c.below = r.spare
	r.spare = c
	return below
}
