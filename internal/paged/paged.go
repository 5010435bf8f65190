// Package paged provides the array by vertex of a search that runs many times.
//
// Like a lazymem.Array, it takes memory a page at a time. Unlike one, it can move
// its pages to where the next search needs them without clearing them. So a small
// search costs no more than it touches, and a million of them hold no more than one.
package paged

import (
	"unsafe"

	"github.com/distenum/distenum/credit"
)

// PageLen is the number of cells that an [Array] takes at a time.
const PageLen = 256

const (
	// nearPages is the most pages that are listed in one level, and not in tables.
	nearPages = 512
	tableLen  = 256

	// keptPages stay in place from one search to the next, which often lies nearby.
	keptPages = 8

	// unlinkedPages is the most that are taken out of the tables one by one.
	unlinkedPages = 64
)

// Array is an array of fixed length. It must not be copied once in use.
type Array[T any] struct {
	// A short Array has near, and a long one has root.
	near []*[PageLen]T
	root []*[tableLen]*[PageLen]T

	pages  pool[[PageLen]T]
	tables pool[[tableLen]*[PageLen]T]
	length int
	meter  *credit.Meter
}

// Make returns an Array of zeros. It allocates nothing.
func Make[T any](length int, m *credit.Meter) Array[T] { return Array[T]{length: length, meter: m} }

// Steps bounds the steps of a Recycle or Reset, and of the pages that so many
// writes then take.
func (a *Array[T]) Steps(writes int) int64 {
	pages, top := a.length/PageLen+1, a.length/PageLen+1
	steps := int64(min(writes, pages))*a.pages.blockSteps() + int64(min(pages, unlinkedPages))
	if pages > nearPages {
		top = pages/tableLen + 1
		steps += int64(min(writes, top)) * a.tables.blockSteps()
	}
	return steps + credit.AllocationSteps(int64(top*pointerBytes))
}

// Page returns the page that has cell i at i % PageLen, or nil if At has not
// taken it. It is for hot loops, which cannot afford a call.
func (a *Array[T]) Page(i uint) *[PageLen]T {
	page := i / PageLen
	if near := a.near; page < uint(len(near)) {
		return near[page]
	}
	if table := page / tableLen; table < uint(len(a.root)) && a.root[table] != nil {
		return a.root[table][page%tableLen]
	}
	return nil
}

// Taken is At without a call, for a cell whose page is in place.
func (a *Array[T]) Taken(i uint) *T { return &a.Page(i)[i%PageLen] }

// At returns the address of cell i, and takes its page if need be.
func (a *Array[T]) At(i uint) *T {
	page := a.Page(i)
	if page == nil {
		page = a.Take(i)
	}
	return &page[i%PageLen]
}

// Take puts the page of cell i in place, which must be missing, and returns it.
func (a *Array[T]) Take(i uint) *[PageLen]T {
	page := a.pages.take(i/PageLen, a.meter)
	*a.slot(i / PageLen) = page
	return page
}

// Recycle frees the pages for use elsewhere in a. Afterwards a cell may hold zero,
// or what any cell has held since the last Reset.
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

func (a *Array[T]) release() {
	if a.pages.used <= unlinkedPages {
		for b := a.pages.first; b != a.pages.free; b = b.next {
			*a.slot(b.place) = nil
		}
		a.meter.Charge(a.pages.used)
	} else {
		clear(a.near)
		a.meter.Cleared(len(a.near) * pointerBytes)
		a.tables.soil()
	}
	clear(a.root)
	a.meter.Cleared(len(a.root) * pointerBytes)
	a.pages.reclaim()
	a.tables.reclaim()
}

const pointerBytes = int(unsafe.Sizeof(uintptr(0)))

// slot returns the place of a page in its table, which it takes if need be.
func (a *Array[T]) slot(page uint) **[PageLen]T {
	pages := a.length/PageLen + 1
	if pages <= nearPages {
		if a.near == nil {
			a.near = make([]*[PageLen]T, pages)
			a.meter.Allocated(pages * pointerBytes)
		}
		return &a.near[page]
	}
	if a.root == nil {
		a.root = make([]*[tableLen]*[PageLen]T, pages/tableLen+1)
		a.meter.Allocated(len(a.root) * pointerBytes)
	}
	table := &a.root[page/tableLen]
	if *table == nil {
		*table = a.tables.take(page/tableLen, a.meter)
	}
	return &(*table)[page%tableLen]
}
