package nearest

import (
	"math"

	"github.com/distenum/distenum/credit"
	"github.com/distenum/distenum/internal/bucket"
	"github.com/distenum/distenum/internal/search"
)

const (
	// lookupsPerArc counts those before it is offered and after.
	lookupsPerArc = 2

	// lookupsPerLabel counts one to add a label, and its share of those to move it.
	lookupsPerLabel = 3
)

// Cost implements search.Finder. There is no bound for one pair but that for all,
// since many labels may be turned away in a row. With r labels for a vertex, which
// is k or k + 1, and P for memory,
//
//	Vertex = Search = r(2H + 70)m + r(3H + 17)n + P
//
// H is the most steps to look a seed up at a vertex. That is r + 2 if all seeds
// collide, and about 2 in practice.
func (s *Search) Cost() search.Cost {
	g, room := s.graph, int64(s.labels.room)
	lookup, labels := room+2, search.Product(room, int64(g.N))
	// An arc is offered at most twice: for itself, and for the rest of its list.
	const arcSteps, labelSteps = 2 * (offerSteps + prefetchSteps + 1), search.VertexSteps + prefetchSteps + 1
	heapBytes := bucket.RadixBytes[route](int(min(search.Product(labels, fan+1), math.MaxInt32)))
	steps := search.Product(search.Product(room, int64(len(g.Heads))), lookupsPerArc*lookup+arcSteps) +
		search.Product(labels, lookupsPerLabel*lookup+labelSteps) +
		search.PageSteps[[InlineLabels]int32](g.N, g.N) + search.PageSteps[table](g.N, g.N) + 2*credit.AllocationSteps(heapBytes)
	steps = search.Product(steps, 1)
	return search.Cost{Vertex: steps, Search: steps, Slack: search.WeightedSlack}
}

// Debt implements search.Finder. It is zero, as any one pair pays for the whole search.
func (s *Search) Debt() int64 { return 0 }
