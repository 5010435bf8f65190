package bfs

import "github.com/distenum/distenum/internal/search"

// Cost implements [search.Single]. An arc takes one step, and a vertex takes
// search.VertexSteps, which is 10. With P(k) for the steps of the pages of k vertices,
//
//	Vertex = Δ + 10 + P(1)
//	Search = m + 10n + P(n)
//
// In ascending order, a vertex also pays sortSteps, which is 18, and the pages for each
// vertex that it discovers:
//
//	Vertex = 19Δ + 10 + P(Δ + 1)
//	Search = m + 28n + P(n)
func (s *Search) Cost() search.Cost {
	return search.Cost{Vertex: s.listSteps() + s.pageSteps(1), Search: s.searchSteps(), Slack: search.UnweightedSlack}
}

// Debt implements [search.Single]. It covers the lists of the vertices that are queued or
// pending, the list being read, and sorting the level that is held back. It is never more
// than a whole search.
func (s *Search) Debt() int64 {
	lists := int64(s.queue.length + len(s.pending) + 1)
	if s.held == nil {
		return min(lists*s.listSteps(), int64(len(s.graph.Heads))+int64(s.graph.N)*search.VertexSteps)
	}
	return min(search.Product(lists, s.listSteps())+int64(s.held.size)*sortSteps, s.searchSteps())
}

// listSteps bounds the work for a vertex, apart from its own pages.
func (s *Search) listSteps() int64 {
	degree := s.graph.MaxDegree
	steps := int64(degree) + search.VertexSteps
	if s.held != nil {
		steps += int64(degree)*sortSteps + s.pageSteps(degree+1) - s.pageSteps(1)
	}
	return steps
}

// searchSteps bounds the work of a whole search.
func (s *Search) searchSteps() int64 {
	perVertex := int64(search.VertexSteps)
	if s.held != nil {
		perVertex += sortSteps
	}
	return int64(len(s.graph.Heads)) + int64(s.graph.N)*perVertex + s.pageSteps(s.graph.N)
}

// pageSteps bounds the steps of a Start, and of the pages for the given number of vertices.
func (s *Search) pageSteps(vertices int) int64 {
	steps := s.seen.steps(vertices) + s.tree.Steps(vertices)
	if s.held != nil {
		steps += s.held.firstPageSteps()
	}
	return steps
}
