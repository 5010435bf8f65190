package levels

import (
	"github.com/distenum/distenum/internal/csr"
	"github.com/distenum/distenum/internal/search"
	"github.com/distenum/distenum/internal/search/sorted/visited"
)

const (
	// collectSteps covers a touched vertex: two steps to collect it, and one for copying
	// it through the queues.
	collectSteps = 3

	// arcSteps covers reading an arc, which may touch one vertex.
	arcSteps = 1 + collectSteps
)

// Costs holds the bounds on the steps of a Search. They count each search as if it shared no
// work with the others of its batch.
type Costs struct {
	graph   *csr.Graph
	batches int

	// Neither bound includes the pages of the masks of the arrivals.
	visit int64 // finding a visit and reading its list
	whole int64 // all visits of a search, or of one level of a batch
}

// CostsOf returns the bounds for the searches of a table, in O(1) time.
func CostsOf(g *csr.Graph, table *visited.Table) Costs {
	return Costs{
		graph: g, batches: table.Len(),
		visit: int64(g.MaxDegree)*arcSteps + search.VertexSteps + table.MemorySteps(1),
		whole: int64(len(g.Heads))*arcSteps + int64(g.N)*search.VertexSteps + table.MemorySteps(g.N),
	}
}

// Cost returns the bounds of one search.
func (c *Costs) Cost() search.Cost {
	g := c.graph
	return search.Cost{
		Vertex: c.visit + search.PageSteps[uint64](g.N, g.MaxDegree+1),
		Search: c.whole + search.PageSteps[uint64](g.N, g.N),
		Slack:  search.UnweightedSlack,
	}
}

// Steps bounds the steps of finding the given number of visits, and of reading their lists.
// The visits must lie on at most two levels. A batch reads each list at most once for each
// level, so however many they are, they cost no more than two whole searches for each batch.
func (c *Costs) Steps(visits int64) int64 {
	g := c.graph
	heads := min(int64(g.N), search.Product(visits, int64(g.MaxDegree)))
	return search.PageSteps[uint64](g.N, int(heads)) +
		min(search.Product(visits, c.visit), search.Product(2*int64(c.batches), c.whole))
}

// Pending returns the visits whose lists have yet to be read, and a bound on the
// steps that the lists read so far have yet to cause.
func (s *Search) Pending() (visits, steps int64) {
	return int64(s.frontier.Len() + s.next.Len() + 1), int64(s.arrivals.Touched.Len()) * collectSteps
}
