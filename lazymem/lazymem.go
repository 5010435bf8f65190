// Package lazymem provides containers that take their memory a few kilobytes
// at a time.
//
// Go has no uninitialised memory: make of n cells stalls for O(n) time, and so
// does an append that must grow. No operation here does. Each container tells
// a [Meter] what it allocates and clears, so that a caller can count that work.
//
// The containers are values, so that a struct can hold them at no further cost.
// They must not be copied once in use, and are not safe for concurrent use.
package lazymem

import (
	"fmt"
	"math"
	"unsafe"
)

// Meter hears of the memory work that a container does. A nil Meter is allowed
// wherever one is taken. [github.com/distenum/distenum/credit.Meter] is one,
// and a nil pointer to it is allowed too.
type Meter interface {
	// Allocated reports memory newly taken from the Go runtime.
	Allocated(bytes int)
	// Cleared reports memory zeroed for reuse.
	Cleared(bytes int)
}

// unmetered stands for a nil Meter.
type unmetered struct{}

func (unmetered) Allocated(int) {}
func (unmetered) Cleared(int)   {}

func allocated(m Meter, bytes int) {
	if m != nil {
		m.Allocated(bytes)
	}
}

func sizeOf[T any]() int {
	var p *T
	return int(unsafe.Sizeof(*p))
}

func allocate[T any](m Meter) *T {
	allocated(m, sizeOf[T]())
	return new(T)
}

// newRoot returns the top level of a tree over length cells, each of whose entries covers
// cellsPerEntry of them.
func newRoot[T any](length, cellsPerEntry int, m Meter) []*T {
	entries := length/cellsPerEntry + 1
	allocated(m, entries*sizeOf[*T]())
	return make([]*T, entries)
}

func checkLength(length int) {
	if uint(length) > math.MaxInt32 {
		panic("lazymem: the length is out of range")
	}
}

func checkIndex(i, length int) {
	if uint(i) >= uint(length) {
		panic(indexError{i, length})
	}
}

// indexError defers the formatting, which keeps checkIndex small enough to inline.
type indexError struct{ index, length int }

func (e indexError) Error() string {
	return fmt.Sprintf("lazymem: index %d is out of range for length %d", e.index, e.length)
}
