package dijkstra

import (
	"github.com/distenum/distenum/internal/queue/bucket"
	"github.com/distenum/distenum/internal/search"
	"github.com/distenum/distenum/pq"
)

const (
	// arcSteps covers reading an arc, and the item that it may add to the queue.
	arcSteps = 1 + bucket.WheelSteps

	// strictResetSteps covers clearing the strict heap's three tables of lists by rank.
	// That takes 13 steps; the others are a margin.
	strictResetSteps = 32

	// startSteps covers a Start, apart from the pages: it undoes at most undoLen labels,
	// and resets the queue.
	startSteps = undoLen + bucket.WheelResetSteps + strictResetSteps
)

// Cost implements [search.Single]. An arc takes arcSteps, which is 17, and a Start takes
// startSteps, which is 609. With L = pq.PopSteps(n), and P(k) for the steps of the pages of
// k vertices,
//
//	Vertex = 17Δ + L + 10 + P(Δ + 1) + 609
//	Search = 17m + (L + 10)n + P(n) + 609
//
// A vertex pays for one pop from the heap only. The heap holds one item for each vertex, and
// once that is popped the vertex is settled and is not pushed again.
func (s *Search) Cost() search.Cost {
	g := s.graph
	perVertex := search.VertexSteps + int64(pq.PopSteps(g.N))
	return search.Cost{
		Vertex: int64(g.MaxDegree)*arcSteps + perVertex + s.pageSteps(g.MaxDegree+1) + startSteps,
		Search: int64(len(g.Heads))*arcSteps + int64(g.N)*perVertex + s.pageSteps(g.N) + startSteps,
		Slack:  search.WeightedSlack,
	}
}

// pageSteps bounds the steps for the pages of the given number of vertices. A vertex has a
// cell in the labels, in the tree, and in the index of each of the queue's two heaps.
func (s *Search) pageSteps(vertices int) int64 {
	return search.PageSteps[label](s.graph.N, vertices) + s.tree.Steps(vertices) + 2*search.PageSteps[int32](s.graph.N, vertices)
}

// Debt implements [search.Single]. It covers the unread arcs of the vertices reported, the
// items in the queue, any of which may be outdated and give no output, and the sources that
// are not yet settled, which give none either.
func (s *Search) Debt() int64 {
	g := s.graph
	unread := min(int64(s.end-s.arc)+s.sourcesLeft*int64(g.MaxDegree), int64(len(g.Heads)))
	debt := unread * arcSteps
	debt += int64(s.queue.Listed()) * bucket.WheelSteps
	debt += int64(s.queue.Heaped()+1) * int64(pq.PopSteps(g.N))
	if s.sourcesLeft > 0 {
		debt += search.Product(s.sourcesLeft, s.Cost().Vertex)
	}
	return debt
}
