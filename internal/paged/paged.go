// Package paged provides an array that takes its memory a page at a time.
//
// To make or clear a slice of n cells is a wait of n steps. An [Array] takes a page
// only when one of its cells is first written, and clears a page only when it is
// needed again. So a small search costs no more than it touches, and a million of
// them hold no more memory than one. lazymem.Array is the public face of this type.
package paged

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

// Meter is told of the memory that an Array allocates and clears.
type Meter interface {
	arena.Meter
	Cleared(bytes int)
}

// Array is an array of fixed length whose cells start as zero. It checks no index,
// and must not be copied once in use.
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

// Make returns an Array of zeros. It allocates nothing.
func Make[T any](length int, m Meter) Array[T] { return Array[T]{length: length, meter: m} }

// Bytes bounds the memory that an Array of the given length allocates or clears for one
// Reset or Recycle and the given number of writes after it. At worst each write takes a
// page and a table of its own.
func Bytes[T any](length, writes int) int64 {
	pages := length/PageLen + 1
	bytes := int64(min(writes, pages)) * blockBytes[[PageLen]T]()
	if pages <= tableLen {
		return bytes + int64(pages*pointerBytes)
	}
	tables := pages/tableLen + 1
	bytes += int64(min(writes, tables)) * blockBytes[[tableLen]*T]()
	return bytes + int64((tables+unlinkedPages)*pointerBytes)
}

// SetMeter replaces the meter of a.
func (a *Array[T]) SetMeter(m Meter) { a.meter = m }

// Len returns the length of a.
func (a *Array[T]) Len() int { return a.length }

// Page returns the page that has cell i at i % PageLen, or nil if that page is not
// in place. It is for hot loops, which cannot afford a call.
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

// Get returns cell i. It takes no page: a cell whose page is not in place is zero.
func (a *Array[T]) Get(i int) (value T) {
	if page := a.Page(i); page != nil {
		value = page[uint(i)%PageLen]
	}
	return value
}

// Taken is like At for a cell whose page is known to be in place. Unlike At, it is small
// enough to be inlined.
func (a *Array[T]) Taken(i int) *T { return &a.Page(i)[uint(i)%PageLen] }

// At returns the address of cell i, and takes its page if need be.
func (a *Array[T]) At(i int) *T {
	page := a.Page(i)
	if page == nil {
		page = a.Take(i)
	}
	return &page[uint(i)%PageLen]
}

// Take puts the page of cell i in place and returns it. That page must be missing.
func (a *Array[T]) Take(i int) *[PageLen]T {
	place := uint(i) / PageLen
	page := a.pages.take(place, a.meter)
	*a.slot(place) = page
	return page
}

// Recycle frees the pages for use elsewhere in a, and does not clear them. Afterwards
// a cell may hold zero, or what any cell has held since the last Reset.
func (a *Array[T]) Recycle() {
	if a.pages.used > keptPages {
		a.release()
	}
}

// Reset makes every cell zero. A page is cleared when it is next needed.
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
			a.table = arena.Slice[*[PageLen]T](a.meter, pages)
		}
		return &a.table[page]
	}
	if a.root == nil {
		a.root = arena.Slice[*[tableLen]*[PageLen]T](a.meter, pages/tableLen+1)
	}
	table := &a.root[page/tableLen]
	if *table == nil {
		*table = a.tables.take(page/tableLen, a.meter)
	}
	return &(*table)[page%tableLen]
}
