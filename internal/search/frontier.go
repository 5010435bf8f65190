package search

import (
	"unsafe"

	"github.com/distenum/distenum/credit"
	"github.com/distenum/distenum/internal/csr"
	"github.com/distenum/distenum/lazymem"
)

// Visit is a vertex with the searches that have just reached it, a bit for each.
type Visit struct {
	Vertex int32
	Mask   uint64
}

// Arrivals is the half of a multi-source breadth-first search that sends the searches along
// the arcs. Its user collects them at the heads, and leaves Masks zero and Touched empty.
type Arrivals struct {
	Masks   lazymem.Array[uint64] // by vertex: the searches that have come to it
	Touched lazymem.Queue[int32]  // the vertices whose mask is not zero, by their first arrival

	graph *csr.Graph
	meter *credit.Meter

	unread []int32 // the unread heads of a list
	mask   uint64  // the searches that go to those heads

	fresh [2 * spreadStride]int32 // on their way to Touched; a byte indexes it without a bounds check
	count int                     // of fresh
}

// spreadStride is the most arcs of a list that are read between two looks at the meter.
const spreadStride = 128

// Init readies a for searches on g, in O(1) steps.
func (a *Arrivals) Init(g *csr.Graph, m *credit.Meter) {
	a.Masks, a.Touched = lazymem.MakeArray[uint64](g.N, m), lazymem.MakeQueue[int32](m)
	a.graph, a.meter = g, m
}

// Reset forgets all arrivals, and the list that was being read.
func (a *Arrivals) Reset() {
	a.Masks.Reset()
	a.Touched.Reset()
	a.unread = nil
}

// InList reports whether Spread has stopped within a list, and must be called again.
func (a *Arrivals) InList() bool { return len(a.unread) > 0 }

// Spread sends searches along the unread arcs of the current list, and then along the lists of
// the visits. It returns the number of those that it has begun. It stops within a long list, at
// a missing page, when it has touched a stride of vertices, or when the grant is used up.
func (a *Arrivals) Spread(visits []Visit) (taken int) {
	steps := 0
	a.count = 0
	if a.InList() {
		a.Masks.At(int(a.unread[0])) // takes the page at which send may have stopped
		steps = a.send(a.mask, a.unread)
		a.unread = a.unread[steps:]
	}
	for budget := a.meter.Left(); taken < len(visits) && !a.InList() && a.count < spreadStride && steps < budget; taken++ {
		list := a.graph.Neighbors(visits[taken].Vertex)
		read := a.send(visits[taken].Mask, list)
		steps += 1 + read
		if read < len(list) {
			a.mask, a.unread = visits[taken].Mask, list[read:]
		}
	}
	a.meter.Charge(steps)
	Enqueue(&a.Touched, a.fresh[:a.count], a.meter)
	return taken
}

// send is the hot loop. It adds the searches to the masks of up to a stride of heads, and puts
// those whose mask was zero in fresh. It takes no memory: it stops at the first head whose page
// is missing. It returns the number of heads that it has served.
func (a *Arrivals) send(searches uint64, heads []int32) (read int) {
	count := a.count
	for heads = heads[:min(len(heads), spreadStride)]; read < len(heads); read++ {
		v := heads[read]
		page := a.Masks.Page(int(v))
		if page == nil {
			break
		}
		cell := &page[uint(v)%lazymem.PageLen]
		before := *cell
		*cell = before | searches
		// Writing every head, and counting only the new ones, needs no branch.
		a.fresh[uint8(count)] = v
		if before == 0 {
			count++
		}
	}
	a.count = count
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
