// Package nearest finds the k nearest seeds of every vertex, at the cost of about
// k searches, however many seeds there are.
//
// It runs a search from every seed, all on one queue. A vertex takes a label from
// each of the first k searches that reach it, and turns the others away. They lose
// nothing by that: whatever lies behind the vertex is nearer to those k seeds too.
//
// The queue has a few entries for each label, and not one for each arc. Lists are
// sorted by weight, so only the lightest arcs that a label has yet to follow can be
// the next (Spira, 1973). Without weights, the queue is first in, first out.
//
// With paths, the lesser of two seeds at the same distance comes first, if the seeds
// were added in ascending order. All vertices then agree on ties, so that next hops
// arrive. Without paths ties fall either way, which is faster.
package nearest

import (
	"unsafe"

	"github.com/distenum/distenum/credit"
	"github.com/distenum/distenum/internal/csr"
	"github.com/distenum/distenum/lazymem"
)

// stride is the most arcs that are read without a look at the meter.
const stride = 128

// Search implements search.Finder. Its pairs lead from a seed to a vertex, and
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
	prefetched int // cursors at its front

	// With them.
	offers *offers
	fresh  [fan + 1]offer

	loaded uint64 // keeps the compiler from dropping the loads that prefetch
}

// New returns a Search for the k nearest seeds, where k is positive. It takes O(1)
// steps.
//
// If self is true, a seed is the first of its own k, and the caller reports that
// pair. With paths, each pair has a Parent, which is the seed or has been reported
// with it.
//
// If self is false, a seed gets k others. The way to its last may then pass a
// vertex that has the seed itself among its k, and so is not reported with that one.
func New(g *csr.Graph, k int, self, paths bool, m *credit.Meter) *Search {
	s := &Search{graph: g, meter: m, k: int32(min(k, g.N)), paths: paths, fifo: lazymem.MakeQueue[cursor](m)}
	m.Allocated(int(unsafe.Sizeof(*s)))
	if g.Weighted() {
		s.offers = newOffers(paths, m)
	}
	room := s.k
	if !self {
		room++ // one of the first k may be of no use to a seed further on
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
	s.limit, s.prefetched = limit, 0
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

// settle gives head a seed that it admits, by the arc from tail. It returns 1 if it
// has filled p, and 0 if the label is only for passing on.
func (s *Search) settle(seed, tail, head int32, dist csr.Dist, p *csr.Pair) int {
	if s.labels.add(head, seed) > s.k && !s.labels.isSeed(head) {
		return 0
	}
	s.meter.Charge(1)
	p.Set(seed, head, dist)
	if s.paths {
		p.Parent = tail
	}
	return 1
}
