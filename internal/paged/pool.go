package paged

import (
	"unsafe"

	"github.com/distenum/distenum/credit"
)

// pool hands out blocks, and can take them all back in O(1) time.
type pool[T any] struct {
	first, free *block[T] // the blocks before free are in use
	used        int
	generation  uint64 // a block of an older one is cleared before use
}

// block stands apart from its cells, which thus stay free of pointers.
type block[T any] struct {
	cells      *T
	next       *block[T]
	place      uint
	generation uint64
}

func (p *pool[T]) blockBytes() int {
	var b block[T]
	return int(unsafe.Sizeof(b) + unsafe.Sizeof(*b.cells))
}

func (p *pool[T]) blockSteps() int64 { return credit.AllocationSteps(int64(p.blockBytes())) }

// take returns a block, and notes where it will be put.
func (p *pool[T]) take(place uint, m *credit.Meter) *T {
	p.used++
	b := p.free
	if b == nil {
		p.first = &block[T]{new(T), p.first, place, p.generation}
		m.Allocated(p.blockBytes())
		return p.first.cells
	}
	m.Charge(1)
	if b.generation != p.generation {
		var zero T
		*b.cells, b.generation = zero, p.generation
		m.Cleared(int(unsafe.Sizeof(zero)))
	}
	p.free, b.place = b.next, place
	return b.cells
}

func (p *pool[T]) reclaim() { p.free, p.used = p.first, 0 }

// soil has every block cleared before its next use.
func (p *pool[T]) soil() { p.generation++ }
