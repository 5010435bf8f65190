// Package radixsort is a stable radix sort that charges its work to a meter, and can
// stop after a few hundred steps and go on later.
//
// It cuts the keys into digits and makes a pass for each, from the lowest digit up. A
// pass counts the items that have each value of the digit, turns those counts into
// places, and then scatters the items to their places in a second array. Leading bits
// that are the same in all keys need no pass.
//
// To sort a list, call Reset, then Room and Add until all items are in, then Begin, and
// then Work until it reports true. From then reads the result.
package radixsort

import (
	"math/bits"
	"unsafe"

	"github.com/distenum/distenum/credit"
	"github.com/distenum/distenum/internal/arena"
	"github.com/distenum/distenum/lazymem"
)

// Item is an ID with the key to sort it by.
type Item struct {
	Key uint64
	ID  int32
}

// Sortable is the type of an item in a [List]. An int32 is its own key, and must not be
// negative. It takes a quarter of the memory of an Item. The key of an array is its first word.
type Sortable interface {
	Item | int32 | [1]uint64 | [2]uint64 | [3]uint64
}

// keyOf returns the key of an item. The size of T tells its type at compile time, so
// this costs one load, where a method or a type switch would be looked up for each item.
func keyOf[T Sortable](item *T) uint64 {
	if unsafe.Sizeof(*item) > unsafe.Sizeof(int32(0)) {
		return *(*uint64)(unsafe.Pointer(item))
	}
	return uint64(*(*uint32)(unsafe.Pointer(item)))
}

// A pass has a counter for each value of a digit. So that the counters cost no more than
// the items, a digit has about as many values as there are items, within these limits.
// The greatest keeps the counters within 4 KiB.
const (
	leastDigitBits = 4
	mostDigitBits  = 10
)

func digitBitsFor(items int) uint {
	return min(max(uint(bits.Len(uint(items))), leastDigitBits), mostDigitBits)
}

// List is a list of items that can be sorted, emptied and filled again. It takes memory
// in pages, for the most items that it has held.
type List[T Sortable] struct {
	items, scratch *lazymem.Array[T] // a pass moves items to scratch, and then the two swap
	len, capacity  int               // capacity is the cells whose pages both arrays have
	or, and        uint64            // of all keys; they differ in the bits where any keys do

	shift, digitBits uint // the digit of this pass is the digitBits bits from bit shift up
	end              uint // all keys agree from this bit up, so no pass starts there
	counting         bool // whether the pass is still counting, or already scattering
	next             int  // the next item to count or to scatter

	// For each value of the digit: the items counted, and later the place of the next one.
	counts [1 << mostDigitBits]int32

	meter *credit.Meter
}

// Sorter is a List of Items.
type Sorter = List[Item]

// New returns a Sorter for up to n items. It takes O(1) steps.
func New(n int, m *credit.Meter) *Sorter { return NewList[Item](n, m) }

// NewList returns a List for up to n items. It takes O(1) steps.
func NewList[T Sortable](n int, m *credit.Meter) *List[T] {
	items, scratch := lazymem.MakeArray[T](n, m), lazymem.MakeArray[T](n, m)
	l := arena.New[List[T]](m)
	l.items, l.scratch = &items, &scratch
	l.meter = m
	l.Reset()
	return l
}

// Steps bounds the steps of a Sorter for a list of the given number of items, memory
// included, if their keys differ only in the lowest keyBits bits.
func Steps(items int, keyBits uint) int64 {
	digitBits := digitBitsFor(items)
	passes := int64((keyBits + digitBits - 1) / digitBits)
	// A step each to count and to scatter an item, and at most one for each counter.
	passSteps := 2*int64(items) + 1<<digitBits
	roundings := int64(items/lazymem.PageLen + 2) // the charge for each page is rounded up
	arraySteps := credit.AllocationSteps(lazymem.ArrayBytes[Item](items, items)) + roundings
	return passes*passSteps + 2*arraySteps
}

// Reset empties the list.
func (l *List[T]) Reset() {
	l.len = 0
	l.or, l.and = 0, ^uint64(0)
}

// Len returns the number of items.
func (l *List[T]) Len() int { return l.len }

// Room returns at least one free place at the end of the list, which must not be full.
// The caller writes items there, and passes them to Add.
func (l *List[T]) Room() []T {
	if l.len == l.capacity {
		// Scattering could not afford to take pages, so scratch gets its page here too.
		l.items.At(l.len)
		l.scratch.At(l.len)
		l.capacity += lazymem.PageLen
	}
	return l.items.Page(l.len)[l.len%lazymem.PageLen:]
}

// Add appends items, which must be the first places of the last Room. The caller charges
// a step for each.
func (l *List[T]) Add(items []T) {
	or, and := l.or, l.and
	for i := range items {
		key := keyOf(&items[i])
		or |= key
		and &= key
	}
	l.or, l.and = or, and
	l.len += len(items)
}

// Begin starts to sort the list, without regard to the lowest ignoredBits bits of the keys.
func (l *List[T]) Begin(ignoredBits uint) {
	differing := l.or &^ l.and // the bits that are set in some keys but not in all
	l.shift, l.end = ignoredBits, uint(bits.Len64(differing))
	if l.shift < l.end {
		// Take the fewest passes, and then the narrowest digit that needs no more.
		keyBits, widest := l.end-l.shift, digitBitsFor(l.len)
		passes := (keyBits + widest - 1) / widest
		l.digitBits = (keyBits + passes - 1) / passes
		l.beginPass()
	}
}

// Work sorts until the meter is spent, and reports whether the list is in order.
func (l *List[T]) Work() bool {
	for l.shift < l.end && !l.meter.Spent() {
		switch {
		case l.next < l.len:
			run := l.From(l.next)
			l.next += len(run)
			if l.counting {
				l.count(run)
			} else {
				l.scatter(run)
			}
			l.meter.Charge(len(run))
		case l.counting:
			l.sumCounts()
		default:
			l.items, l.scratch = l.scratch, l.items
			l.shift += l.digitBits
			l.beginPass()
		}
	}
	return l.shift >= l.end
}

// From returns the items from index i to the end of their page or of the list. That is
// at least one, for i must be less than Len.
func (l *List[T]) From(i int) []T {
	run := l.items.Page(i)[i%lazymem.PageLen:]
	return run[:min(len(run), l.len-i)]
}

func (l *List[T]) beginPass() {
	const counterBytes = 4
	clear(l.counts[:1<<l.digitBits])
	l.meter.Cleared(counterBytes << l.digitBits)
	l.counting = true
	l.next = 0
}

// digit returns the shift and the mask that cut the digit of this pass out of a key. The
// % and the & change neither. They show the compiler that the shift is below 64 and that
// a digit is within counts, so that it checks neither in the loops.
func (l *List[T]) digit() (shift uint, mask uint64) {
	return l.shift % 64, (1<<l.digitBits - 1) & (1<<mostDigitBits - 1)
}

func (l *List[T]) count(items []T) {
	shift, mask := l.digit()
	for i := range items {
		l.counts[keyOf(&items[i])>>shift&mask]++
	}
}

// sumCounts turns the count of each value into the place of the first item that has it.
func (l *List[T]) sumCounts() {
	const countersPerStep = 2
	var place int32
	for value, count := range l.counts[:1<<l.digitBits] {
		l.counts[value] = place
		place += count
	}
	l.meter.Charge((1 << l.digitBits) / countersPerStep)
	l.counting = false
	l.next = 0
}

func (l *List[T]) scatter(items []T) {
	shift, mask := l.digit()
	scratch := l.scratch
	for i := range items {
		value := keyOf(&items[i]) >> shift & mask
		place := int(l.counts[value])
		l.counts[value]++
		// Taken would do the same, but in generic code it costs a load more for each item.
		scratch.Page(place)[uint(place)%lazymem.PageLen] = items[i]
	}
}
