// Package nearest finds the k nearest sources of every vertex, at the cost of about
// k searches, however many sources there are.
//
// It runs a search from every source, all on one queue. A label is the record that one
// search has reached one vertex. A vertex takes a label from each of the first k searches
// that reach it, and turns the others away. They lose nothing by that: whatever lies
// behind the vertex is nearer to those k sources too.
//
// The queue has a few entries for each label, and not one for each arc. Lists are
// sorted by weight, so only the lightest arcs that a label has yet to follow can be
// the next (Spira, 1973). Without weights, the queue is first in, first out.
//
// With paths, the lesser of two sources at the same distance comes first, provided that the
// sources were added in ascending order. All vertices then break ties alike, so each vertex
// on the path from a source has a label from that source too. Without paths ties fall either
// way, which is faster.
package nearest

import (
	"unsafe"

	"github.com/distenum/distenum/credit"
	"github.com/distenum/distenum/internal/csr"
	"github.com/distenum/distenum/lazymem"
)

// stride is the most arcs that are read without a look at the meter.
const stride = 128

// Search implements search.Finder. Its pairs lead from a source to a vertex, and
// have no Hop.
type Search struct {
	graph  *csr.Graph
	meter  *credit.Meter
	k      int32
	paths  bool
	limit  csr.Dist
	labels labels

	// Without weights.
	fifo       lazymem.Queue[cursor]
	prefetched int // the cursors at the front of fifo whose arcs have been prefetched

	// With weights.
	offers *offers
	fresh  [fan + 1]offer // the offers that spread is making

	loaded uint64 // keeps the compiler from dropping the loads that prefetch
}

// New returns a Search for the k nearest sources, where k is positive. It takes O(1)
// steps.
//
// If self is true, a source counts as the first of its own k. The caller reports that
// pair, and the Search reports k - 1 others. With paths, each pair then has a Parent that
// is the source or has been reported with the same source.
//
// If self is false, a source gets k other sources. The path from the last of them may pass
// a vertex whose own k include the source at the end of that path. So every vertex has room
// for a label k + 1, which it passes on, and reports only if it is a source itself.
func New(g *csr.Graph, k int, self, paths bool, m *credit.Meter) *Search {
	s := &Search{graph: g, meter: m, k: int32(min(k, g.N)), paths: paths, fifo: lazymem.MakeQueue[cursor](m)}
	m.Allocated(int(unsafe.Sizeof(*s)))
	if g.Weighted() {
		s.offers = newOffers(paths, m)
	}
	room := s.k
	if !self {
		room++
	}
	s.labels = makeLabels(g.N, room, m)
	return s
}

// Start implements search.Finder.
func (s *Search) Start(limit csr.Dist) {
	s.labels.reset()
	s.fifo.Reset()
	if s.offers != nil {
		s.offers.reset()
	}
	s.limit = limit
	s.prefetched = 0
}

// Seed implements search.Finder.
func (s *Search) Seed(source int32) {
	s.labels.add(source, source)
	if s.offers == nil {
		s.fifo.Push(s.cursorAt(source, source, 0))
	} else {
		s.spread(0, source, source, s.graph.Offsets[source])
	}
}

// Advance implements search.Finder.
func (s *Search) Advance(found []csr.Pair) (count int, exhausted bool) {
	if s.offers == nil {
		return s.advanceUnweighted(found)
	}
	return s.advanceWeighted(found)
}

// settle gives head a label from source, which head must admit, by the arc from tail. It
// returns the number of pairs that it has written to p: 1, or 0 for a label that is only
// there to be passed on.
func (s *Search) settle(source, tail, head int32, dist csr.Dist, p *csr.Pair) int {
	labels := s.labels.add(head, source)
	if labels > s.k && !s.labels.isSource(head) {
		return 0
	}
	s.meter.Charge(1)
	p.Set(source, head, dist)
	if s.paths {
		p.Parent = tail
	}
	return 1
}
