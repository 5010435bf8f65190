package search

import (
	"unsafe"

	"github.com/distenum/distenum/credit"
	"github.com/distenum/distenum/lazymem"
)

// Touched lists the vertices at which searches have begun to arrive, in the order of
// their first arrival. Its user must set Count back to zero before the list is full.
type Touched struct {
	Vertices [256]int32 // indexed by a byte, which needs no bounds check
	Count    int
}

// Send is the hot loop of the multi-source breadth-first searches. The mask searches has
// a bit for each search that goes along the arcs to heads. Send adds those bits to the cell
// of each head in arriving, and adds a head to t if its cell was zero.
//
// Send takes no memory. It stops at the first head whose page of arriving is missing, and
// returns the number of heads before that one.
func (t *Touched) Send(searches uint64, heads []int32, arriving *lazymem.Array[uint64]) (read int) {
	count := t.Count
	for ; read < len(heads); read++ {
		v := heads[read]
		page := arriving.Page(int(v))
		if page == nil {
			break
		}
		cell := &page[uint(v)%lazymem.PageLen]
		before := *cell
		*cell = before | searches
		// Writing every head, and counting only the new ones, needs no branch.
		t.Vertices[uint8(count)] = v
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
