// Package strict is the queue of the paper for package spira: a strict Fibonacci
// heap that holds the best candidate for each pair. It only compares distances,
// and only a Pop costs O(log n).
package strict

import (
	"math"
	"unsafe"

	"github.com/distenum/distenum/credit"
	"github.com/distenum/distenum/internal/csr"
	"github.com/distenum/distenum/internal/paged"
	"github.com/distenum/distenum/internal/search/spira"
	"github.com/distenum/distenum/lazymem"
	"github.com/distenum/distenum/pq"
)

type queue struct {
	graph *csr.Graph
	meter *credit.Meter
	heap  *pq.Strict
	best  paged.Array[spira.Candidate] // by the heap's IDs, which are not reused within a run
	used  int32
	size  int
	taken [1]spira.Candidate
	ids   lazymem.Sparse[*[csr.BatchLen]int32] // by rank and search: an ID plus one
}

// NewQueue returns an empty queue for searches on g. It heeds ties.
func NewQueue(g *csr.Graph, m *credit.Meter) spira.Queue {
	pairs := int(min(csr.BatchLen*int64(g.N), math.MaxInt32))
	return &queue{
		graph: g, meter: m,
		heap: pq.NewStrict(pairs, m),
		best: paged.Make[spira.Candidate](pairs, m),
		ids:  lazymem.MakeSparse[*[csr.BatchLen]int32](g.N, m),
	}
}

func (q *queue) DecreasesKeys() bool { return true }

func (q *queue) Steps() (arc, pair int64) {
	const memorySteps = 16 // the IDs of a vertex, and one ID's share of the arrays
	return (1+spira.RunsPerCandidate)*(pq.OfferSteps+2) + memorySteps, int64(pq.PopSteps(q.best.Len()))
}

func (q *queue) Bytes(candidates int) int64 {
	return lazymem.SparseBytes[*int32](q.graph.N, candidates) + paged.Bytes[int32](q.best.Len(), 1)
}

func (q *queue) Len() int { return q.size }

func (q *queue) PushRun(candidates []spira.Candidate) {
	for i := range candidates {
		q.push(&candidates[i])
	}
}

func (q *queue) push(c *spira.Candidate) {
	id := q.idOf(c)
	known := *id != 0
	if !known {
		q.used++
		q.size++
		*id = q.used
	}
	best := q.best.At(int(*id - 1))
	if item := (pq.Item{Key: c.Key, Tie: c.Tie}); !known || item.Less(pq.Item{Key: best.Key, Tie: best.Tie}) {
		*best, item.ID = *c, *id-1
		q.heap.Offer(item)
	}
}

func (q *queue) PopRun(csr.Dist, int) []spira.Candidate {
	if q.size == 0 {
		return nil
	}
	return q.remove(q.heap.Pop().ID)
}

func (q *queue) EvictRun(int) []spira.Candidate {
	if q.size == 0 {
		return nil
	}
	q.meter.Charge(1)
	q.used--
	if !q.heap.Contains(q.used) {
		return nil
	}
	return q.remove(q.used)
}

func (q *queue) RewindTo(csr.Dist) {
	q.heap.Reset()
	q.used = 0
}

func (q *queue) remove(id int32) []spira.Candidate {
	q.taken[0] = *q.best.Taken(int(id))
	*q.idOf(&q.taken[0]) = 0
	q.size--
	return q.taken[:]
}

func (q *queue) idOf(c *spira.Candidate) *int32 {
	g := q.graph
	ids := q.ids.At(int(g.Rank[g.Heads[c.Value.Arc]]))
	if *ids == nil {
		*ids = new([csr.BatchLen]int32)
		q.meter.Allocated(int(unsafe.Sizeof(**ids)))
	}
	return &(*ids)[c.ID]
}
