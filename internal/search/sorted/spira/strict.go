package spira

import (
	"math"
	"unsafe"

	"github.com/distenum/distenum/credit"
	"github.com/distenum/distenum/internal/csr"
	"github.com/distenum/distenum/lazymem"
	"github.com/distenum/distenum/pq"
)

// This file has the [Queue] that "Shortest Distances as Enumeration Problem" prescribes
// for sorted output: a strict Fibonacci heap that holds the best candidate
// for each pair of a search and a vertex. It only compares distances, and only removing the
// least candidate costs O(log n).

// queue gives each pair an ID for the heap when its first candidate comes. IDs count up from
// zero, and are not reused within a run.
type queue struct {
	graph *csr.Graph
	meter *credit.Meter
	heap  *pq.Strict
	best  lazymem.Array[Candidate] // by ID
	used  int32                    // the IDs given out in this run, less those that EvictRun has passed
	size  int                      // the candidates held; the heap also counts those evicted
	taken [1]Candidate             // holds the result of PopRun or EvictRun

	// By the rank of the vertex and then by search: the ID of the pair plus one, or zero.
	ids lazymem.Sparse[*[csr.BatchLen]int32]
}

// NewStrictQueue returns an empty queue for searches on g. It orders candidates by Key, and
// then by Tie.
func NewStrictQueue(g *csr.Graph, m *credit.Meter) Queue {
	pairs := int(min(csr.BatchLen*int64(g.N), math.MaxInt32))
	return &queue{
		graph: g, meter: m,
		heap: pq.NewStrict(pairs, m),
		best: lazymem.MakeArray[Candidate](pairs, m),
		ids:  lazymem.MakeSparse[*[csr.BatchLen]int32](g.N, m),
	}
}

func (q *queue) DecreasesKeys() bool { return true }

func (q *queue) Steps() (arc, pair int64) {
	// An arc may take the 64 IDs of a vertex, which is 8 steps, and one ID's share of the
	// arrays of the queue and the heap, which is 3. The other 5 are a margin.
	const memorySteps = 16
	// Its candidate is offered once, and again for each run that it waits through. Two more
	// steps each time are for scanning or evicting it.
	const offers = 1 + RunsPerCandidate
	return offers*(pq.OfferSteps+2) + memorySteps, int64(pq.PopSteps(q.best.Len()))
}

func (q *queue) Bytes(candidates int) int64 {
	return lazymem.SparseBytes[*int32](q.graph.N, candidates) + lazymem.ArrayBytes[int32](q.best.Len(), 1)
}

func (q *queue) Len() int { return q.size }

func (q *queue) PushRun(candidates []Candidate) {
	for i := range candidates {
		q.push(&candidates[i])
	}
}

// push keeps c, unless its pair has a candidate that is as good.
func (q *queue) push(c *Candidate) {
	id := q.idOf(c)
	known := *id != 0
	if !known {
		q.used++
		q.size++
		*id = q.used
	}
	best := q.best.At(int(*id - 1))
	if item := (pq.Item{Key: c.Key, Tie: c.Tie}); !known || item.Less(pq.Item{Key: best.Key, Tie: best.Tie}) {
		*best = *c
		item.ID = *id - 1
		q.heap.Offer(item)
	}
}

func (q *queue) PopRun(csr.Dist, int) []Candidate {
	if q.size == 0 {
		return nil
	}
	return q.remove(q.heap.Pop().ID)
}

// EvictRun tries the highest ID that it has not yet passed. It leaves the heap as it is, since
// RewindTo empties that at once.
func (q *queue) EvictRun(int) []Candidate {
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

// remove forgets the pair with the given ID, and returns its candidate.
func (q *queue) remove(id int32) []Candidate {
	q.taken[0] = *q.best.Taken(int(id))
	*q.idOf(&q.taken[0]) = 0
	q.size--
	return q.taken[:]
}

// idOf returns the cell of ids for the pair that c would give.
func (q *queue) idOf(c *Candidate) *int32 {
	g := q.graph
	ids := q.ids.At(int(g.Rank[g.Heads[c.Value.Arc]]))
	if *ids == nil {
		*ids = new([csr.BatchLen]int32)
		q.meter.Allocated(int(unsafe.Sizeof(**ids)))
	}
	return &(*ids)[c.ID]
}
