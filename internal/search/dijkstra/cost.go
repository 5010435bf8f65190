package dijkstra

import (
	"github.com/distenum/distenum/internal/bucket"
	"github.com/distenum/distenum/internal/search"
	"github.com/distenum/distenum/pq"
)

const (
	// arcSteps covers reading an arc, and the item that it may add to the queue.
	arcSteps = 1 + bucket.WheelSteps

	// strictResetSteps covers clearing the strict heap's three lists by rank.
	strictResetSteps = 32

	// startSteps covers a Start, apart from the pages.
	startSteps = undoLen + bucket.WheelResetSteps + strictResetSteps
)

// Cost implements [search.Single]. With L = pq.PopSteps(n), and P for pages,
//
//	Vertex = 24Δ + L + 10 + P(Δ + 1) + 609
//	Search = 24m + (L + 10)n + P(n) + 609
//
// A vertex leaves the heap at most once: by then it is settled, and is not pushed again.
func (s *Search) Cost() search.Cost {
	g := s.graph
	perVertex := search.VertexSteps + int64(pq.PopSteps(g.N))
	return search.Cost{
		Vertex: int64(g.MaxDegree)*arcSteps + perVertex + s.pageSteps(g.MaxDegree+1) + startSteps,
		Search: int64(len(g.Heads))*arcSteps + int64(g.N)*perVertex + s.pageSteps(g.N) + startSteps,
		Slack:  search.WeightedSlack,
	}
}

// pageSteps bounds the steps for the memory of so many vertices. Each of the two
// heaps behind the ring has an index by vertex.
func (s *Search) pageSteps(vertices int) int64 {
	return search.PageSteps[label](s.graph.N, vertices) + s.tree.Steps(vertices) + 2*search.PageSteps[int32](s.graph.N, vertices)
}

// Debt implements [search.Single]: the unread arcs of the vertices reported, and
// the items in the queue, any of which may be outdated.
func (s *Search) Debt() int64 {
	g := s.graph
	unread := min(int64(s.end-s.arc)+s.seeds*int64(g.MaxDegree), int64(len(g.Heads)))
	debt := unread*arcSteps + int64(s.queue.Listed())*bucket.WheelSteps + int64(s.queue.Heaped()+1)*int64(pq.PopSteps(g.N))
	if s.seeds > 0 {
		debt += search.Product(s.seeds, s.Cost().Vertex)
	}
	return debt
}
