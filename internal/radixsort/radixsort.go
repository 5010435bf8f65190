// Package radixsort is a stable least-significant-digit radix sort that can stop
// after any few steps and go on.
package radixsort

import (
	"math/bits"
	"unsafe"

	"github.com/distenum/distenum/credit"
	"github.com/distenum/distenum/internal/paged"
)

// Item is an ID with the key to sort it by.
type Item struct {
	Key uint64
	ID  int32
}

// A digit has at most as many values as there are items, within these limits.
const (
	leastDigitBits = 4
	mostDigitBits  = 10
)

// Sorter sorts one list after another, in memory that follows the longest.
type Sorter struct {
	items, scratch *paged.Array[Item]
	len, capacity  int
	or, and        uint64 // of all keys, which tells the bits that differ

	shift, digitBits, end uint // the bits of this pass, and the end of the last
	counting              bool
	next                  int // the item in this pass
	counts                [1 << mostDigitBits]int32

	meter *credit.Meter
}

// New returns a Sorter for lists of up to n items.
func New(n int, m *credit.Meter) *Sorter {
	items, scratch := paged.Make[Item](n, m), paged.Make[Item](n, m)
	m.Allocated(int(unsafe.Sizeof(Sorter{})))
	return &Sorter{items: &items, scratch: &scratch, meter: m}
}

// Steps bounds the steps of sorting so many items by keys of so many bits,
// memory included.
func Steps(items int, keyBits uint) int64 {
	digitBits := digitBitsFor(items)
	passes := int64((keyBits + digitBits - 1) / digitBits)
	memory := credit.AllocationSteps(paged.Bytes[Item](items, items)) + int64(items/paged.PageLen+2) // each page rounds up
	return passes*(2*int64(items)+1<<digitBits) + 2*memory
}

func digitBitsFor(items int) uint {
	return min(max(uint(bits.Len(uint(items))), leastDigitBits), mostDigitBits)
}

// Reset empties the list.
func (s *Sorter) Reset() { s.len, s.or, s.and = 0, 0, ^uint64(0) }

// Len returns the number of items.
func (s *Sorter) Len() int { return s.len }

// Room lends at least one place at the end of a list that is not full.
func (s *Sorter) Room() []Item {
	if s.len == s.capacity {
		s.items.At(s.len)
		s.scratch.At(s.len)
		s.capacity += paged.PageLen
	}
	return s.items.Page(s.len)[s.len%paged.PageLen:]
}

// Add keeps the items that have been written to the start of the Room.
func (s *Sorter) Add(items []Item) {
	or, and := s.or, s.and
	for _, item := range items {
		or, and = or|item.Key, and&item.Key
	}
	s.len, s.or, s.and = s.len+len(items), or, and
}

// Begin starts to sort the list, without regard to so many low bits of the keys.
func (s *Sorter) Begin(ignoredBits uint) {
	s.shift, s.end = ignoredBits, uint(bits.Len64(s.or&^s.and))
	if s.shift < s.end {
		keyBits, most := s.end-s.shift, digitBitsFor(s.len)
		passes := (keyBits + most - 1) / most
		s.digitBits = (keyBits + passes - 1) / passes
		s.beginPass()
	}
}

func (s *Sorter) beginPass() {
	clear(s.counts[:1<<s.digitBits])
	s.meter.Cleared(4 << s.digitBits)
	s.counting, s.next = true, 0
}

// Work sorts until the meter is spent, and reports whether it is done.
func (s *Sorter) Work() bool {
	for s.shift < s.end && !s.meter.Spent() {
		switch {
		case s.next < s.len:
			run := s.From(s.next)
			if s.next += len(run); s.counting {
				s.count(run)
			} else {
				s.scatter(run)
			}
			s.meter.Charge(len(run))
		case s.counting:
			s.sumCounts()
		default:
			s.items, s.scratch, s.shift = s.scratch, s.items, s.shift+s.digitBits
			s.beginPass()
		}
	}
	return s.shift >= s.end
}

// From returns at least one item, from the i-th on.
func (s *Sorter) From(i int) []Item {
	run := s.items.Page(i)[i%paged.PageLen:]
	return run[:min(len(run), s.len-i)]
}

func (s *Sorter) digits() (shift uint, mask uint64) {
	return s.shift % 64, (1<<s.digitBits - 1) & (1<<mostDigitBits - 1)
}

func (s *Sorter) count(items []Item) {
	shift, mask := s.digits()
	for _, item := range items {
		s.counts[item.Key>>shift&mask]++
	}
}

// sumCounts turns the count of each digit into the place of its first item.
func (s *Sorter) sumCounts() {
	var place int32
	for digit, count := range s.counts[:1<<s.digitBits] {
		s.counts[digit], place = place, place+count
	}
	s.meter.Charge(1 << s.digitBits / 2)
	s.counting, s.next = false, 0
}

func (s *Sorter) scatter(items []Item) {
	shift, mask := s.digits()
	for _, item := range items {
		place := &s.counts[item.Key>>shift&mask]
		*s.scratch.Taken(int(*place)) = item
		*place++
	}
}
