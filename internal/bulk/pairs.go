package bulk

import (
	"github.com/distenum/distenum/credit"
	"github.com/distenum/distenum/internal/csr"
	"github.com/distenum/distenum/internal/query"
	"github.com/distenum/distenum/internal/route"
	"github.com/distenum/distenum/internal/scope"
	"github.com/distenum/distenum/internal/sink"
)

// Pairs returns the true distance of each trip, or Inf if the query leaves it out.
// The result is incomplete if a context has ended.
func Pairs(g *csr.Graph, q *query.Query, trips [][2]int) []csr.Dist {
	s, dists := scope.New(g, q, new(credit.Meter)), make([]csr.Dist, len(trips))
	finder := route.Borrow()
	defer finder.Return()
	for i, trip := range trips {
		if s.Contexts.Err() != nil {
			break
		}
		from, to := int32(trip[0]), int32(trip[1])
		dists[i] = sink.Cell(s, from, to, finder.Reduced(g, from, to, g.Inf))
	}
	return dists
}
