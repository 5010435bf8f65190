package levels

import "github.com/distenum/distenum/internal/search"

// An arc is read once, and may lead to one vertex to collect.
const (
	collectSteps = 3
	arcSteps     = 1 + collectSteps
)

// Cost bounds each search as if it shared no work with its batch.
func (s *Search) Cost() search.Cost {
	g := s.graph
	return search.Cost{
		Vertex: s.visitSteps() + search.PageSteps[uint64](g.N, g.MaxDegree+1),
		Search: s.searchSteps() + search.PageSteps[uint64](g.N, g.N),
		Slack:  search.UnweightedSlack,
	}
}

// visitSteps bounds finding a visit and reading its list, and searchSteps all
// visits of a level or of a search. Neither has the pages of arriving.
func (s *Search) visitSteps() int64 {
	return int64(s.graph.MaxDegree)*arcSteps + search.VertexSteps + s.table.MemorySteps(1)
}

func (s *Search) searchSteps() int64 {
	g := s.graph
	return int64(len(g.Heads))*arcSteps + int64(g.N)*search.VertexSteps + s.table.MemorySteps(g.N)
}

// Debt bounds the work that the visits so far have yet to cause, together with so
// many more visits of this level. However many they are, a batch reads each list
// at most once for this level and once for the next.
func (s *Search) Debt(more int64) int64 {
	g := s.graph
	visits := int64(s.frontier.Len()+s.next.Len()+1) + more
	batches := int64(s.waiting.Len() + s.table.Len() - s.opened + 1)
	pages := search.PageSteps[uint64](g.N, int(min(int64(g.N), search.Product(visits, int64(g.MaxDegree)))))
	return int64(s.touched.Len())*collectSteps + pages +
		min(search.Product(visits, s.visitSteps()), search.Product(2*batches, s.searchSteps()))
}
