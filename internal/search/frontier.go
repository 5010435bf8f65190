package search

import (
	"unsafe"

	"github.com/distenum/distenum/credit"
	"github.com/distenum/distenum/internal/paged"
	"github.com/distenum/distenum/lazymem"
)

// Touched gathers vertices without a branch. A byte indexes it, so its user must
// empty it before it is full.
type Touched struct {
	Vertices [256]int32
	Count    int
}

// Send is the hot loop of the multi-source breadth-first searches. It adds searches,
// a bit each, to what arrives at each head, and notes the heads where they are the
// first to arrive. It stops at a missing page, and returns the heads read.
func (t *Touched) Send(searches uint64, heads []int32, arriving *paged.Array[uint64]) (read int) {
	count := t.Count
	for ; read < len(heads); read++ {
		v := heads[read]
		page := arriving.Page(int(v))
		if page == nil {
			break
		}
		cell := &page[uint(v)%paged.PageLen]
		before := *cell
		*cell, t.Vertices[uint8(count)] = before|searches, v
		if before == 0 {
			count++
		}
	}
	t.Count = count
	return read
}

// Enqueue adds items to q, and charges m for the copy.
func Enqueue[T any](q *lazymem.Queue[T], items []T, m *credit.Meter) {
	for len(items) > 0 {
		copied := copy(q.Extend(len(items)), items)
		m.Cleared(copied * int(unsafe.Sizeof(items[0])))
		items = items[copied:]
	}
}
