package lazymem

import (
	"unsafe"

	"github.com/distenum/distenum/internal/arena"
)

// PageLen is the number of cells that an [Array] takes at a time.
const PageLen = 256

const (
	// tableLen is the number of pages that a table lists. An Array with no more
	// pages than that needs no level above its one table.
	tableLen = 512

	// Recycle leaves up to keptPages pages in place, since the next search often touches
	// the same ones.
	keptPages = 8

	// unlinkedPages is the most pages that release takes out of their tables one by one.
	// For more, it is cheaper to clear the tables.
	unlinkedPages = 64

	pointerBytes = int(unsafe.Sizeof(uintptr(0)))
)

// Array is an array of fixed length whose cells start as zero. It takes a page only when
// one of its cells is first written, and clears a page only when it is needed again. So a
// small search costs no more than it touches, and a million of them hold no more memory
// than one.
type Array[T any] struct {
	// A table lists pages, with nil for those that are not in place. An Array of at most
	// tableLen pages has a single table. A longer one has a root that lists its tables.
	// Both are nil until the first write.
	table []*[PageLen]T
	root  []*[tableLen]*[PageLen]T

	pages  pool[[PageLen]T]
	tables pool[[tableLen]*[PageLen]T]
	length int
	meter  Meter
}

// MakeArray returns an Array of the given length. It takes O(1) time, allocates
// nothing, and panics if length is negative or above [math.MaxInt32].
//
// The first write also takes the top of the page tree: at most 4 KiB for up to
// 67 million cells, and 128 KiB for any number.
func MakeArray[T any](length int, m Meter) Array[T] {
	checkLength(length)
	if m == nil {
		m = unmetered{}
	}
	return Array[T]{length: length, meter: m}
}

// ArrayBytes returns the most bytes that an Array of the given length allocates or clears
// for one Reset or Recycle and the given number of writes after it. It takes O(1) time.
func ArrayBytes[T any](length, writes int) int64 {
	// At worst each write takes a page and a table of its own.
	pages := length/PageLen + 1
	bytes := int64(min(writes, pages)) * blockBytes[[PageLen]T]()
	if pages <= tableLen {
		return bytes + int64(pages*pointerBytes)
	}
	tables := pages/tableLen + 1
	bytes += int64(min(writes, tables)) * blockBytes[[tableLen]*T]()
	return bytes + int64((tables+unlinkedPages)*pointerBytes)
}

// Len returns the length of a. It takes O(1) time.
func (a *Array[T]) Len() int { return a.length }

// Page is for hot loops, which cannot afford a call. It returns the page that
// has cell i at index i % PageLen, or nil if At has not yet taken that page.
// It takes O(1) time, and does not check that i is in range.
func (a *Array[T]) Page(i int) *[PageLen]T {
	page := uint(i) / PageLen
	if table := a.table; page < uint(len(table)) {
		return table[page]
	}
	if table := page / tableLen; table < uint(len(a.root)) && a.root[table] != nil {
		return a.root[table][page%tableLen]
	}
	return nil
}

// Get returns cell i. It takes O(1) time, never allocates, and panics if i is
// out of range.
func (a *Array[T]) Get(i int) (value T) {
	checkIndex(i, a.length)
	if page := a.Page(i); page != nil {
		value = page[uint(i)%PageLen]
	}
	return value
}

// Taken is At without a call, for a cell whose page At has taken since the last
// Reset or Recycle. It takes O(1) time, and panics if the page is missing.
func (a *Array[T]) Taken(i int) *T { return &a.Page(i)[uint(i)%PageLen] }

// At returns the address of cell i, which is valid until Reset or Recycle. It takes O(1)
// time, and panics if i is out of range.
func (a *Array[T]) At(i int) *T {
	checkIndex(i, a.length)
	page := a.Page(i)
	if page == nil {
		page = a.Take(i)
	}
	return &page[uint(i)%PageLen]
}

// Take is the rest of At, for a hot loop in which Page has returned nil. It puts the page
// of cell i in place and returns it. It takes O(1) time, and panics if i is out of range
// or the page is in place.
func (a *Array[T]) Take(i int) *[PageLen]T {
	checkIndex(i, a.length)
	if a.Page(i) != nil {
		panic("lazymem: Take of a page that is in place")
	}
	place := uint(i) / PageLen
	page := a.pages.take(place, a.meter)
	*a.slot(place) = page
	return page
}

// Recycle is a cheaper Reset for cells that tell their own age, such as by a stamp. It
// frees the pages for use elsewhere in a, and does not clear them. Afterwards a cell may
// hold zero, or what any cell has held since the last Reset. It takes at most the time of Reset.
func (a *Array[T]) Recycle() {
	if a.pages.used > keptPages {
		a.release()
	}
}

// Reset makes every cell zero again by clearing only the top of the page tree.
// The pages are kept, and each is cleared when it is next needed. It takes
// time for at most the bytes that [MakeArray] gives for that top.
func (a *Array[T]) Reset() {
	a.release()
	a.pages.soil()
}

// release takes all pages out of their tables, and frees them.
func (a *Array[T]) release() {
	if a.pages.used == 0 {
		return
	}
	pointers := len(a.root)
	if a.pages.used <= unlinkedPages {
		for b := a.pages.first; b != a.pages.free; b = b.next {
			*a.slot(b.place) = nil
		}
		pointers += a.pages.used
	} else {
		clear(a.table)
		pointers += len(a.table)
		a.tables.soil()
	}
	clear(a.root)
	a.meter.Cleared(pointers * pointerBytes)
	a.pages.reclaim()
	a.tables.reclaim()
}

// slot returns the entry for a page in its table. It takes the table if need be.
func (a *Array[T]) slot(page uint) **[PageLen]T {
	pages := a.length/PageLen + 1
	if pages <= tableLen {
		if a.table == nil {
			a.table = arena.Slice[*[PageLen]T](arena.AsMeter(a.meter), pages)
		}
		return &a.table[page]
	}
	if a.root == nil {
		a.root = arena.Slice[*[tableLen]*[PageLen]T](arena.AsMeter(a.meter), pages/tableLen+1)
	}
	table := &a.root[page/tableLen]
	if *table == nil {
		*table = a.tables.take(page/tableLen, a.meter)
	}
	return &(*table)[page%tableLen]
}
