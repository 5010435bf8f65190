package csr

import "slices"

// Guide is what a changed graph keeps of a hierarchy that was exact before the changes. Where no
// arc is lighter than it was, the old distances are lower bounds, which can lead a search to its
// target. A Guide never changes.
type Guide struct {
	// Exact is the graph before the changes, with the Hierarchy. It has the same vertices, but
	// its own units and Potential: one graph may be weighted and the other not. So an old
	// distance comes from FromHierarchy and Restore of Exact.
	Exact *Graph

	// Changed is the number of arcs that differ from those of Exact: heavier, lighter, removed
	// or new. It is never 0, and an undirected edge counts twice.
	Changed int

	// Lighter has the arcs that are new or lighter than in Exact, in no particular order, with
	// their present weights. It goes by the weights as they were given, not the reduced ones.
	// An undirected edge is there in both directions.
	Lighter []Arc
}

// guideAfter returns the Guide of g after the changes, or nil if g has no hierarchy to pass on.
func (g *Graph) guideAfter(changes []change) *Guide {
	var guide Guide
	switch {
	case g.Hierarchy != nil:
		guide.Exact = g
	case g.Guide != nil:
		guide = *g.Guide
	default:
		return nil
	}
	guide.Lighter = slices.DeleteFunc(slices.Clone(guide.Lighter), func(a Arc) bool {
		_, changed := findChange(changes, a.Tail, a.Head)
		return changed
	})
	for i, exact := range guide.Exact.weightsOf(changes) {
		c := changes[i]
		switch exact {
		case c.was:
			guide.Changed++
		case c.Weight:
			guide.Changed--
		}
		if g.Key(c.Weight) < g.Key(exact) {
			guide.Lighter = append(guide.Lighter, c.Arc)
		}
	}
	return &guide
}

// reversed returns the Guide of the graph with every arc turned round.
func (guide *Guide) reversed() *Guide {
	r := &Guide{Exact: guide.Exact.Reversed(), Changed: guide.Changed, Lighter: make([]Arc, len(guide.Lighter))}
	for i, arc := range guide.Lighter {
		r.Lighter[i] = arc.turned()
	}
	return r
}
