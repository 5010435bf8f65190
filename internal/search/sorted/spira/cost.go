package spira

import (
	"github.com/distenum/distenum/credit"
	"github.com/distenum/distenum/internal/csr"
	"github.com/distenum/distenum/internal/search"
	"github.com/distenum/distenum/internal/search/sorted/visited"
)

// costs are bounds in steps.
type costs struct {
	leaf      int64 // for finding a pair, without reading the list of the vertex found
	pair      int64 // for finding a pair and reading that list
	candidate int64 // for the arcs that a candidate has yet to cause to be read
	search    int64 // for a whole search from one source
}

func costsOf(g *csr.Graph, table *visited.Table, queue Queue) (c costs) {
	arc, pair := queue.Steps()
	pair += search.VertexSteps
	memory := func(candidates, vertices int) int64 {
		return credit.AllocationSteps(queue.Bytes(candidates)) + table.MemorySteps(vertices)
	}
	list := int64(g.MaxDegree) * arc
	c.leaf = pair + memory(1, 1)
	c.pair = c.leaf + list
	c.candidate = list
	if queue.DecreasesKeys() {
		// All arcs of a vertex are queued at once, so a candidate stands for one arc only.
		c.pair = pair + list + memory(g.MaxDegree, 1)
		c.candidate = arc
	}
	c.search = int64(len(g.Heads))*arc + int64(g.N)*pair + memory(g.N, g.N)
	return c
}

// batchSteps covers the memory for the parked candidates of a batch, and moving the first
// candidate of each source through its first runs, which may find only one pair each. Both
// numbers are measured, not derived. TestRunsOfEachBatchMatchDijkstra holds the sum of all
// steps to a bound that includes them, and TestDelayFollowsTheTableOnHardInstances in package
// apsd holds each wait.
const batchSteps = 4*csr.BatchLen + 400

// OpeningSteps bounds the steps of opening a batch. The argument says whether its sources
// are consecutive in the graph's clustered order. If not, marking each of them as visited may
// take a page.
func (s *Search) OpeningSteps(consecutive bool) int64 {
	pages := csr.BatchLen
	if consecutive {
		pages /= 8 // a page has 16 consecutive vertices, so this is twice their share
	}
	return batchSteps + s.table.MemorySteps(pages) + search.PageSteps[*state](s.table.Len(), 1)
}

// Cost returns the bounds of one search in an open batch, if the caller spends pairSteps
// on each pair. A run finds up to half as many pairs as its batch has found before, ahead of
// their time. So each pair pays for one and a half.
func (s *Search) Cost(pairSteps int64) search.Cost {
	return search.Cost{
		Vertex: (s.pair + pairSteps) * 3 / 2,
		Search: s.search + int64(s.graph.N)*pairSteps,
		Slack:  search.WeightedSlack,
	}
}

// LeafSteps bounds the steps for a pair that ends at a vertex whose arcs all lead beyond
// the limit.
func (s *Search) LeafSteps() int64 { return s.leaf }

// Candidates returns the number of candidates of all batches.
func (s *Search) Candidates() int64 { return s.candidates + int64(s.queue.Len()) }

// Debt bounds the steps that the pairs found so far have yet to cause, plus those of finding
// morePairs further pairs. The lists of the candidates must be read, and every batch may need
// its next run at once. The caller spends pairSteps on each pair.
func (s *Search) Debt(morePairs, pairSteps int64) int64 {
	candidates := s.Candidates()
	pairs := quota(s.table.Pairs(), candidates) + s.leastPairs + morePairs + 1
	return search.Product(candidates, s.candidate) + search.Product(pairs, s.pair+pairSteps)
}
