package nearest

import (
	"math"

	"github.com/distenum/distenum/credit"
	"github.com/distenum/distenum/internal/queue/bucket"
	"github.com/distenum/distenum/internal/search"
)

const (
	// lookupsPerArc counts the lookups at the head of an arc: one before the arc is
	// offered, and one when the offer is taken.
	lookupsPerArc = 2

	// lookupsPerLabel counts one lookup to add a label, and two for its moves to larger
	// tables. Those are fewer than two on average, since the tables grow fourfold.
	lookupsPerLabel = 3
)

// Cost implements search.Finder. Many labels may be turned away in a row, so the only bound
// for one pair is that for the whole search. With room for r labels at a vertex, which is k
// or k + 1, and P for the steps of the memory,
//
//	Vertex = Search = r(2H + 70)m + r(3H + 17)n + P
//
// H is the most steps to look a source up at a vertex. That is r + 2 if all sources collide
// in the hash table, and about 2 in practice.
func (s *Search) Cost() search.Cost {
	const (
		// An arc is offered at most twice: for itself, and for the remainder of its list.
		arcSteps   = 2 * (offerSteps + prefetchSteps + 1)
		labelSteps = search.VertexSteps + prefetchSteps + 1
	)
	g, room := s.graph, int64(s.labels.room)
	lookup := room + 2
	arcs, labels := search.Product(room, int64(len(g.Heads))), search.Product(room, int64(g.N))
	heapBytes := bucket.RadixBytes[route](int(min(search.Product(labels, fan+1), math.MaxInt32)))

	steps := search.Product(arcs, lookupsPerArc*lookup+arcSteps)
	steps += search.Product(labels, lookupsPerLabel*lookup+labelSteps)
	steps += search.PageSteps[[InlineLabels]int32](g.N, g.N) + search.PageSteps[table](g.N, g.N)
	steps += 2 * credit.AllocationSteps(heapBytes) // the far heap and the near one
	steps = search.Product(steps, 1)               // caps the sum, so that callers can add to it
	return search.Cost{Vertex: steps, Search: steps, Slack: search.WeightedSlack}
}

// Debt implements search.Finder. It is zero, as any one pair pays for the whole search.
func (s *Search) Debt() int64 { return 0 }
