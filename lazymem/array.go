package lazymem

import (
	"github.com/distenum/distenum/internal/arena"
	"github.com/distenum/distenum/internal/paged"
)

// PageLen is the number of cells that an [Array] takes at a time.
const PageLen = paged.PageLen

// Array is an array of fixed length whose cells start as zero. It takes a page
// when one of its cells is first written.
type Array[T any] struct {
	cells paged.Array[T] // does all the work; Array adds the checks, and allows a nil Meter
	meter optionalMeter
}

// optionalMeter makes a paged.Meter of a Meter that may be nil.
type optionalMeter struct {
	arena.Link
	meter Meter
}

func (o *optionalMeter) Allocated(bytes int) { allocated(o.meter, bytes) }

func (o *optionalMeter) Cleared(bytes int) {
	if o.meter != nil {
		o.meter.Cleared(bytes)
	}
}

// MakeArray returns an Array of the given length. It takes O(1) time, allocates
// nothing, and panics if length is negative or above [math.MaxInt32].
//
// The first write also takes the top of the page tree: at most 4 KiB for up to
// 67 million cells, and 128 KiB for any number.
func MakeArray[T any](length int, m Meter) Array[T] {
	checkLength(length)
	return Array[T]{cells: paged.Make[T](length, nil), meter: optionalMeter{meter: m}}
}

// ArrayBytes returns the most bytes that an Array of the given length
// allocates or clears for a Reset and the given number of writes after it.
// It takes O(1) time.
func ArrayBytes[T any](length, writes int) int64 { return paged.Bytes[T](length, writes) }

// Len returns the length of a. It takes O(1) time.
func (a *Array[T]) Len() int { return a.cells.Len() }

// Get returns cell i. It takes O(1) time, never allocates, and panics if i is
// out of range.
func (a *Array[T]) Get(i int) T {
	checkIndex(i, a.Len())
	return a.cells.Get(i)
}

// At returns the address of cell i, which is valid until Reset. It takes O(1)
// time, and panics if i is out of range.
func (a *Array[T]) At(i int) *T {
	checkIndex(i, a.Len())
	if a.cells.Page(i) == nil {
		// MakeArray returns a by value, so the address of its meter was not known there.
		a.cells.SetMeter(&a.meter)
	}
	return a.cells.At(i)
}

// Page is for hot loops, which cannot afford a call. It returns the page that
// has cell i at index i % PageLen, or nil if At has not yet taken that page.
// It takes O(1) time, and does not check that i is in range.
func (a *Array[T]) Page(i int) *[PageLen]T { return a.cells.Page(i) }

// Taken is At without a call, for a cell whose page At has taken since the last
// Reset. It takes O(1) time, and panics if the page is missing.
func (a *Array[T]) Taken(i int) *T { return a.cells.Taken(i) }

// Reset makes every cell zero again by clearing only the top of the page tree.
// The pages are kept, and each is cleared when it is next needed. It takes
// time for at most the bytes that [MakeArray] gives for that top.
func (a *Array[T]) Reset() { a.cells.Reset() }
