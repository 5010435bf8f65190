package astar

import (
	"github.com/distenum/distenum/internal/csr"
	"github.com/distenum/distenum/internal/search/route/climb"
)

const (
	// A guide is of no use once more than one arc in mostChanged has changed: its bounds are
	// then so low that a plain search from both ends is faster.
	mostChanged = 5

	// A guided search may take 1/budgetDivisor of the steps of a whole plain search, which
	// is about two routes from both ends, and spareSteps more.
	budgetDivisor = 3
	spareSteps    = 1 << 12

	// climbsPerLighter is about what an arc that has become lighter adds to each aim.
	climbsPerLighter = 8
)

// Budget returns the steps that searches toward one target may take on g, before plain ones
// would have been faster. It is 0 if g has no Guide, or one that is of no use.
func Budget(g *csr.Graph) int64 {
	if g.Guide == nil || g.Guide.Changed > len(g.Heads)/mostChanged {
		return 0
	}
	if g.Potential != nil || g.Guide.Exact.Potential != nil { // their reduced weights do not compare
		return 0
	}
	budget := spareSteps + (int64(g.N)+int64(len(g.Heads)))/budgetDivisor
	if aimSteps(g) > budget {
		return 0
	}
	return budget
}

// aimSteps estimates the steps that come before a guided search on g, which has a Guide.
func aimSteps(g *csr.Graph) int64 {
	return climbsPerLighter * int64(len(g.Guide.Lighter)) * int64(g.Guide.Exact.Hierarchy.MeanClimb.Steps)
}

// A lowerBound is the estimator that a hierarchy gives. It is exact if that is the graph's own.
//
// If it is that of a Guide, the bound is the distance in a graph where each arc has the lesser
// of its old and its new weight, which is consistent (CH-Potentials: Strasser and Zeitz, 2021).
// The hierarchy lacks the arcs that are lighter now. So the tail of each that shortens the way
// is a seed, beside the target.
type lowerBound struct {
	old       *csr.Graph // has the hierarchy
	seeds     []csr.Label
	potential climb.Potential
}

// aim sets the target on g, which has a Hierarchy or a Budget. It reports false if the lighter
// arcs take more steps than that.
func (b *lowerBound) aim(g *csr.Graph, target int32) bool {
	b.old = g
	var lighter []csr.Arc
	if g.Hierarchy == nil {
		b.old, lighter = g.Guide.Exact, g.Guide.Lighter
	}
	h, p := b.old.Hierarchy, &b.potential
	p.Steps = 0
	b.seeds = append(b.seeds[:0], csr.Label{Position: h.Position[target]})
	// A new seed can make another lighter arc worth taking, so this repeats until none is.
	for count := 0; count < len(b.seeds); {
		if p.Steps > Budget(g) {
			return false
		}
		count = len(b.seeds)
		p.Aim(h, b.seeds)
		for _, arc := range lighter {
			weight := arc.Weight
			if !b.old.Weighted() { // the hierarchy counts arcs, and rounding down keeps a lower bound
				weight = csr.Dist(b.old.ArcsWithin(weight))
			}
			tail, head := h.Position[arc.Tail], h.Position[arc.Head]
			if d := h.Add(weight, p.From(head)); d < p.From(tail) {
				b.seeds = append(b.seeds, csr.Label{Dist: d, Position: tail})
			}
		}
	}
	return true
}

// From implements estimator.
func (b *lowerBound) From(v int32) csr.Dist {
	return min(b.old.FromHierarchy(b.potential.From(b.old.Hierarchy.Position[v])), b.old.Inf)
}
