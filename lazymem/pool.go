package lazymem

import (
	"unsafe"

	"github.com/distenum/distenum/internal/arena"
)

// A pool hands out blocks of memory, each a T, and can take them all back in O(1) time.
// An Array has one pool for its pages and one for its tables.
type pool[T any] struct {
	first, free *block[T] // first is the list of all blocks; those before free are in use
	used        int       // the number of blocks in use
	generation  uint64    // a block of an older generation is cleared before use
}

// A block is the pool's record of some cells. It is allocated apart from them, so the
// collector need not scan cells that hold no pointers.
type block[T any] struct {
	cells      *T
	next       *block[T]
	place      uint   // the number of the page or table that the cells serve as
	generation uint64 // of the pool, when the cells were last zero
}

// blockBytes returns the memory of a block with its cells.
func blockBytes[T any]() int64 {
	var b block[T]
	return int64(unsafe.Sizeof(b) + unsafe.Sizeof(*b.cells))
}

// take returns the cells of a free block or else of a new one, and notes the place where
// they will be put.
func (p *pool[T]) take(place uint, m Meter) *T {
	p.used++
	b := p.free
	if b == nil {
		m := arena.AsMeter(m)
		cells := arena.New[T](m)
		p.first = arena.Copy(m, block[T]{cells, p.first, place, p.generation})
		return cells
	}
	cleared := pointerBytes // the caller writes one pointer to the cells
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

// soil marks all blocks as dirty, so that take clears each before its next use.
func (p *pool[T]) soil() { p.generation++ }
