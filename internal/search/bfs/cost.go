package bfs

import "github.com/distenum/distenum/internal/search"

// Cost implements [search.Single]. With P for pages,
//
//	Vertex = Δ + 10 + P(1)
//	Search = m + 10n + P(n)
//
// In ascending order, a vertex pays for sorting all that it discovers, and for
// their pages:
//
//	Vertex = 19Δ + 10 + P(Δ + 1)
//	Search = m + 28n + P(n)
func (s *Search) Cost() search.Cost {
	return search.Cost{Vertex: s.listSteps() + s.pageSteps(1), Search: s.searchSteps(), Slack: search.UnweightedSlack}
}

// Debt implements [search.Single]: the lists of the vertices in the queue, and
// the level that waits to be sorted.
func (s *Search) Debt() int64 {
	lists := int64(s.queue.length + len(s.pending) + 1)
	if s.sorter == nil {
		return min(lists*s.listSteps(), int64(len(s.graph.Heads))+int64(s.graph.N)*search.VertexSteps)
	}
	return min(search.Product(lists, s.listSteps())+int64(s.sorter.size)*sortSteps, s.searchSteps())
}

// listSteps bounds the work for a vertex, apart from its own pages.
func (s *Search) listSteps() int64 {
	degree := s.graph.MaxDegree
	steps := int64(degree) + search.VertexSteps
	if s.sorter != nil {
		steps += int64(degree)*sortSteps + s.pageSteps(degree+1) - s.pageSteps(1)
	}
	return steps
}

func (s *Search) searchSteps() int64 {
	perVertex := int64(search.VertexSteps)
	if s.sorter != nil {
		perVertex += sortSteps
	}
	return int64(len(s.graph.Heads)) + int64(s.graph.N)*perVertex + s.pageSteps(s.graph.N)
}

func (s *Search) pageSteps(vertices int) int64 {
	steps := s.seen.steps(vertices) + s.tree.Steps(vertices)
	if s.sorter != nil {
		steps += s.sorter.firstPageSteps()
	}
	return steps
}
