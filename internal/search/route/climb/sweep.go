package climb

import (
	"slices"

	"github.com/distenum/distenum/internal/csr"
	"github.com/distenum/distenum/internal/search/route/ball"
)

// A [Sweep] finds all distances from one source on a contraction hierarchy. It is
// PHAST (Delling, Goldberg, Nowatzyk and Werneck, 2011) for a single source.
// [csr.Hierarchy] defines the positions and the core.
//
// A small search climbs from the source and crosses the core. Then one sweep takes the
// other positions in ascending order. Each gets its distance over the arcs that enter it
// from earlier positions, which are final by then. The sweep needs no queue, and reads
// the hierarchy in the order of memory.
//
// All distances are in the arithmetic of the hierarchy. A step is a vertex taken or an
// arc read.

// Sweep runs one sweep after another, on any hierarchies. The zero Sweep is ready to
// use.
type Sweep struct {
	dist []csr.Dist
	core ball.Ball
}

// SweepCost estimates the steps of one Row, in O(1) time: those of the sweep, and those in
// the core, which go through a queue.
func SweepCost(h *csr.Hierarchy) (swept, core float64) {
	core = float64(h.Core) + float64(h.Up.Offsets[h.Core])
	return float64(len(h.Order)) + float64(len(h.Down.Heads)) - core, core
}

// Row returns the distance from a vertex to each position, or h.Inf. The result is
// the caller's to read until the next Row.
func (s *Sweep) Row(h *csr.Hierarchy, source int32) []csr.Dist {
	n := len(h.Order)
	dist := slices.Grow(s.dist[:0], n)[:n]
	for p := range dist {
		dist[p] = h.Inf
	}
	sum := h.Arithmetic
	start := h.Position[source]
	dist[start] = 0
	// The arcs of Up lead to lower positions, so counting down takes each position after
	// all that can lower it.
	for p := start; int(p) >= h.Core; p-- {
		if dist[p] == sum.Inf {
			continue
		}
		heads, weights := h.Up.Of(p)
		for i, head := range heads {
			dist[head] = min(dist[head], sum.Add(dist[p], weights[i]))
		}
	}
	s.CrossCore(h, dist)
	Descend(h, dist, h.Core)
	s.dist = dist
	return dist
}

// CrossCore lowers the distances of the core's positions by the paths within the core.
func (s *Sweep) CrossCore(h *csr.Hierarchy, dist []csr.Dist) {
	s.core.StartAmong(h.Core, h.Arithmetic, h.Up, nil)
	for p, d := range dist[:h.Core] {
		if d < h.Inf {
			s.core.Seed(int32(p), d)
		}
	}
	s.core.Fill(h.Inf, ball.Unlimited)
	for _, p := range s.core.Labelled() {
		dist[p] = s.core.Dist(p)
	}
	s.core.Arcs = csr.Arcs{} // so that a pool does not keep the hierarchy
}

// Descend lowers dist[first:] by the arcs that lead down, given that dist[:first]
// is final. The position first must not lie in the core.
func Descend(h *csr.Hierarchy, dist []csr.Dist, first int) {
	if first >= len(dist) {
		return
	}
	sum := h.Arithmetic
	// Cutting the slices to length lets the compiler drop bounds checks in the loop.
	offsets := h.Down.Offsets[:len(dist)+1]
	tails := h.Down.Heads[:offsets[len(dist)]]
	weights := h.Down.Weights[:len(tails)]
	arc := int(offsets[first])
	for p := first; p < len(dist); p++ {
		least := dist[p]
		for end := int(offsets[p+1]); arc < end; arc++ {
			least = min(least, sum.Add(dist[tails[arc]], weights[arc]))
		}
		dist[p] = least
	}
}
