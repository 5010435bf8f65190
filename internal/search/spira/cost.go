package spira

import (
	"github.com/distenum/distenum/credit"
	"github.com/distenum/distenum/internal/csr"
	"github.com/distenum/distenum/internal/search"
	"github.com/distenum/distenum/internal/search/visited"
)

// costs are bounds in steps.
type costs struct {
	leaf      int64 // for a pair, without the list at its end
	pair      int64 // for a pair and that list
	candidate int64 // for what is left of a candidate's list
	search    int64
}

func costsOf(g *csr.Graph, table *visited.Table, queue Queue) (c costs) {
	arc, pair := queue.Steps()
	pair += search.VertexSteps
	memory := func(candidates, vertices int) int64 {
		return credit.AllocationSteps(queue.Bytes(candidates)) + table.MemorySteps(vertices)
	}
	list := int64(g.MaxDegree) * arc
	c.leaf, c.candidate = pair+memory(1, 1), list
	c.pair = c.leaf + list
	if queue.DecreasesKeys() {
		c.pair, c.candidate = pair+list+memory(g.MaxDegree, 1), arc
	}
	c.search = int64(len(g.Heads))*arc + int64(g.N)*pair + memory(g.N, g.N)
	return c
}

// batchSteps covers the queue of a batch, and its sources' candidates in the
// first runs, which may find one pair each.
const batchSteps = 4*csr.BatchLen + 400

// OpeningSteps bounds the steps of opening a batch. Unless its sources are consecutive
// in the graph's clustered order, each of them may take a page.
func (s *Search) OpeningSteps(consecutive bool) int64 {
	pages := csr.BatchLen
	if consecutive {
		pages /= 8
	}
	return batchSteps + s.table.MemorySteps(pages) + search.PageSteps[*state](s.table.Len(), 1)
}

// Cost returns the bounds of one search in an open batch, if the caller spends pairSteps
// on each pair. A pair pays for itself, and for half a pair that is found ahead of its time.
func (s *Search) Cost(pairSteps int64) search.Cost {
	return search.Cost{
		Vertex: (s.pair + pairSteps) * 3 / 2,
		Search: s.search + int64(s.graph.N)*pairSteps,
		Slack:  search.WeightedSlack,
	}
}

// LeafSteps bounds the steps for a pair whose list lies beyond the limit.
func (s *Search) LeafSteps() int64 { return s.leaf }

// Candidates returns the number of candidates of all batches.
func (s *Search) Candidates() int64 { return s.candidates + int64(s.queue.Len()) }

// Debt bounds the work that the pairs so far have yet to cause, together with so
// many more pairs. The lists of the candidates must be read, and every batch may
// need its next run at once. The caller's steps are as for Cost.
func (s *Search) Debt(more, pairSteps int64) int64 {
	candidates := s.Candidates()
	pairs := quota(s.table.Pairs(), candidates) + s.extra + more + 1
	return search.Product(candidates, s.candidate) + search.Product(pairs, s.pair+pairSteps)
}
