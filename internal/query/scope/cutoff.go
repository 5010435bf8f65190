package scope

import (
	"math"

	"github.com/distenum/distenum/internal/csr"
	"github.com/distenum/distenum/internal/query"
)

// With negative weights, searches run on weights that a potential h has made non-negative.
// They find the reduced distance d′(u, v) = d(u, v) + h(u) - h(v), while the cutoff applies
// to the true distance d. This file converts between the two.

// roundingError bounds the relative error of converting a float distance. One addition is
// off by at most 2⁻⁵³, so this allows for 16, and a conversion has fewer than that.
const roundingError = 0x1p-49

// cutoffOf returns the greatest true distance that q wants, in the arithmetic of g.
func cutoffOf(g *csr.Graph, q *query.Query) csr.Dist {
	if g.Float {
		return csr.ToDist(q.MaxFloat)
	}
	return csr.ToDist(min(q.MaxInt, int64(g.Inf)))
}

// UpTo returns a scope for the pairs of s that have a path no longer than the true distance d, in
// no order.
func (s *Scope) UpTo(d csr.Dist) *Scope {
	c := *s
	c.Sorted, c.Reachable, c.Within = false, true, true
	if g := s.Graph; g.Key(d) < g.Key(s.cutoff) {
		c.cutoff = d
	}
	return &c
}

// Wants reports whether the scope keeps a pair at the true distance d, which may be
// negative or Inf.
func (s *Scope) Wants(d csr.Dist) bool {
	g := s.Graph
	return g.Key(d) <= g.Key(s.cutoff) && (d != g.Inf || !s.Reachable)
}

// Limit returns how far a search from source has to go. With negative weights
// that is a reduced distance, and pairs within it may still be unwanted.
func (s *Scope) Limit(source int32) csr.Dist {
	if s.Graph.Potential == nil {
		return s.cutoff
	}
	return s.reducedCutoff(s.Graph.Potential[source])
}

// GreatestLimit is at least the Limit of every vertex.
func (s *Scope) GreatestLimit() csr.Dist {
	if s.Graph.Potential == nil {
		return s.cutoff
	}
	return s.reducedCutoff(s.Graph.GreatestPotential)
}

// IsLimited reports whether the cutoff may keep a search from part of what it could reach.
func (s *Scope) IsLimited() bool { return s.GreatestLimit() < s.Graph.DistanceBound }

// reducedCutoff returns the greatest reduced distance of a wanted pair whose source u has
// the given potential. It rests on d′(u, v) = d(u, v) + h(u) - h(v) ≤ cutoff + h(u) - min
// h.
func (s *Scope) reducedCutoff(potential csr.Dist) csr.Dist {
	g := s.Graph
	gap := g.Sub(potential, g.LeastPotential)
	if g.Float {
		cutoff, gap := math.Float64frombits(s.cutoff), math.Float64frombits(gap)
		// The conversion to float64 keeps the compiler from fusing the product with the sum,
		// which would round differently on some processors.
		return csr.ToDist(max(0, cutoff+gap+float64((math.Abs(cutoff)+gap)*roundingError)))
	}
	if csr.IsNegative(s.cutoff) && -s.cutoff > gap { // the sum is negative, and a Dist is unsigned
		return 0
	}
	return min(s.cutoff+gap, g.Inf)
}

// Floor returns a lower bound on the true distances that a search from source has yet to
// find, once it has reached the given reduced distance. The bound is a key, as
// csr.Arithmetic.Key makes them. If source is csr.NoVertex, it holds for every source.
func (s *Scope) Floor(source int32, reduced csr.Dist) uint64 {
	g := s.Graph
	if g.Potential == nil || reduced == g.Inf {
		return g.Key(reduced)
	}
	if source != csr.NoVertex {
		return g.Key(g.Add(reduced, g.Sub(g.LeastPotential, g.Potential[source])))
	}
	gap := g.Sub(g.GreatestPotential, g.LeastPotential)
	if g.Float { // a search from several sources rounds once more
		gap = csr.ToDist(g.Value(gap) + float64((g.Value(gap)+g.Value(reduced))*roundingError))
	}
	return g.Key(g.Sub(reduced, gap))
}

// LimitOfAll returns the greatest Limit of some sources.
func (s *Scope) LimitOfAll(sources []int32) (limit csr.Dist) {
	for _, v := range sources {
		limit = max(limit, s.Limit(v))
	}
	return limit
}
