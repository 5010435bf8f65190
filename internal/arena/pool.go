package arena

import (
	"math/bits"
	"sync"
)

// Pool keeps scratch memory that grows with the graph, from one call to the next. It keeps the
// sizes apart, or calls on a small graph would keep the arrays for a large one alive.
// The zero Pool is ready to use.
type Pool[T any] struct{ bySize [bits.UintSize]sync.Pool }

// Get returns a T that has served a graph of about n vertices, or else a zero one.
func (p *Pool[T]) Get(n int) *T {
	if item, ok := p.bySize[bits.Len(uint(n))].Get().(*T); ok {
		return item
	}
	return new(T)
}

// Put keeps item, which has served a graph of n vertices, until the collector takes it.
func (p *Pool[T]) Put(n int, item *T) { p.bySize[bits.Len(uint(n))].Put(item) }
