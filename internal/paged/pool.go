package paged

import (
	"unsafe"

	"github.com/distenum/distenum/internal/arena"
)

// pool hands out blocks, and can take them all back in O(1) time.
type pool[T any] struct {
	first, free *block[T] // a list, whose blocks before free are in use
	used        int
	generation  uint64 // a block of an older generation is cleared before use
}

// block stands apart from its cells, so the collector need not scan cells that hold
// no pointers.
type block[T any] struct {
	cells      *T
	next       *block[T]
	place      uint
	generation uint64
}

func blockBytes[T any]() int64 {
	var b block[T]
	return int64(unsafe.Sizeof(b) + unsafe.Sizeof(*b.cells))
}

// take returns the cells of a block, and notes the place where they will be put.
func (p *pool[T]) take(place uint, m Meter) *T {
	p.used++
	b := p.free
	if b == nil {
		cells := arena.New[T](m)
		p.first = arena.Copy(m, block[T]{cells, p.first, place, p.generation})
		return cells
	}
	cleared := pointerBytes
	if b.generation != p.generation {
		var zero T
		*b.cells = zero
		b.generation = p.generation
		cleared += int(unsafe.Sizeof(zero))
	}
	m.Cleared(cleared)
	p.free = b.next
	b.place = place
	return b.cells
}

// reclaim frees all blocks.
func (p *pool[T]) reclaim() {
	p.free = p.first
	p.used = 0
}

// soil has every block cleared before its next use.
func (p *pool[T]) soil() { p.generation++ }
