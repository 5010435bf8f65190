package stage

import (
	"github.com/distenum/distenum/internal/csr"
	"github.com/distenum/distenum/internal/scope"
	"github.com/distenum/distenum/internal/sink"
)

// HeadStart is a stage that reads one pair off the graph for each vertex of a
// list, in O(1) steps. It fills the bank before the first search needs it. The
// sinks of the searches must withhold its pairs.
type HeadStart struct {
	sink     *sink.Sink
	vertices []int32
	pairOf   func(g *csr.Graph, v int32) (p csr.Pair, ok bool)
}

// SelfPairs gives each source with itself, unless the scope has NoSelf.
func SelfPairs(s *scope.Scope, bank *sink.Bank) *HeadStart {
	h := &HeadStart{sink: sink.New(s, sink.Rule{}, bank), pairOf: selfPair}
	if !s.NoSelf {
		h.vertices = s.Sources
	}
	return h
}

func selfPair(_ *csr.Graph, v int32) (csr.Pair, bool) { return csr.PairOf(v, v, 0), true }

// NearestPairs gives the lightest arc of each vertex, which is a shortest path.
// All vertices must be sources and targets.
func NearestPairs(s *scope.Scope, bank *sink.Bank) *HeadStart {
	return &HeadStart{sink.New(s, sink.Rule{}, bank), s.Sources[s.Sinks():], func(g *csr.Graph, from int32) (csr.Pair, bool) {
		to := g.Nearest(from)
		p := csr.PairOf(from, to, g.Lightest(from))
		if s.NextHops {
			p.Hop, p.Parent = to, from
		}
		return p, !s.Unordered || g.Nearest(to) != from || g.Rank[from] < g.Rank[to]
	}}
}

// Debt is zero: no step of a HeadStart is put off.
func (h *HeadStart) Debt() int64 { return 0 }

// Work implements credit.Producer.
func (h *HeadStart) Work() bool {
	for !h.sink.Meter.Spent() && h.Step() {
	}
	return len(h.vertices) == 0
}

// Step takes one vertex, and reports whether there was one.
func (h *HeadStart) Step() bool {
	if len(h.vertices) == 0 {
		return false
	}
	h.sink.Meter.Charge(1)
	if p, ok := h.pairOf(h.sink.Scope.Graph, h.vertices[0]); ok {
		h.sink.Put(p)
	}
	h.vertices = h.vertices[1:]
	return true
}
