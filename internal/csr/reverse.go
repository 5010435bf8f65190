package csr

import (
	"slices"
	"sync"
	"sync/atomic"
)

// A reversal holds the reverse of a directed graph, which is built on first use.
type reversal struct {
	graph func() *Graph
	built atomic.Bool
}

// Reversed returns g with every arc turned round. The first call builds it, in
// about the time of Build. It is safe for concurrent use.
func (g *Graph) Reversed() *Graph {
	if g.reverse == nil {
		return g
	}
	return g.reverse.graph()
}

// hasReverse reports whether g is directed, and its reverse has been built.
func (g *Graph) hasReverse() bool { return g.reverse != nil && g.reverse.built.Load() }

// WithHierarchy returns a graph that shares the arrays of g, and has h and no Guide. Its
// reverse has the reverse of h.
func (g *Graph) WithHierarchy(h *Hierarchy) *Graph {
	c := *g
	c.Hierarchy, c.Guide = h, nil
	switch {
	case g.reverse == nil:
	case g.hasReverse():
		c.reverseWith(g.Reversed)
		c.Reversed() // which also lets go of g
	case g.Guide != nil: // to share the reverse of g would keep its Guide alive
		c.reverseWith(c.buildReverse)
	default:
		c.reverseWith(g.Reversed)
	}
	return &c
}

// reverseWith sets how g gets its reverse: the first call of Reversed copies the result of build,
// and gives it the Hierarchy or Guide of g, turned round. The reverse of that is g again.
func (g *Graph) reverseWith(build func() *Graph) {
	g.reverse = new(reversal)
	g.reverse.graph = sync.OnceValue(func() *Graph {
		r := *build()
		r.Hierarchy, r.Guide = nil, nil
		if g.Hierarchy != nil {
			r.Hierarchy = g.Hierarchy.Reversed()
		}
		if g.Guide != nil {
			r.Guide = g.Guide.reversed()
		}
		r.reverse = &reversal{graph: func() *Graph { return g }}
		r.reverse.built.Store(true)
		g.reverse.built.Store(true)
		return &r
	})
}

// buildReverse builds the reverse of a directed graph. With the potential negated, each arc
// keeps its reduced weight.
func (g *Graph) buildReverse() *Graph {
	r := g.transpose(g.Original)
	r.simplify()
	r.Original = r.Arcs()
	if g.Potential != nil {
		r.Potential = make([]Dist, g.N)
		for v, h := range g.Potential {
			r.Potential[v] = g.Sub(0, h)
		}
		r.reduce()
	}
	return g.finishReverse(r)
}

// patchReverse is buildReverse for a graph that has been mended after some changes, given the
// reverse from before them.
func (g *Graph) patchReverse(old *Graph, changes []change) *Graph {
	turned := make([]change, len(changes))
	for i, c := range changes {
		turned[i] = change{c.turned(), c.was}
	}
	slices.SortFunc(turned, func(a, b change) int { return a.compareEnds(b.Arc) })
	return g.finishReverse(old.patched(turned))
}

// finishReverse fills the derived fields of r, which has the lists of the reverse of g. They depend
// on g alone, so the order of the reverse is the same whether it was built or patched.
func (g *Graph) finishReverse(r *Graph) *Graph {
	r.listTails(g.Vertices)
	if g.Drift > 0 { // to cluster anew would take With too long
		r.clusterLike(g, nil)
		r.setByLightest(r.OrderByLightest(r.Clustered))
	} else {
		r.cluster()
	}
	r.GrowsSlowly, r.Drift = g.GrowsSlowly, g.Drift
	r.DistanceBound, r.Absorbs = g.DistanceBound, g.Absorbs
	r.Lengths = g.Lengths
	r.findHeavyWeight()
	return r
}

// transpose returns a graph that has only the given arcs of g, turned round, and none of
// the derived fields. Its lists are sorted by head, not by weight.
func (g *Graph) transpose(arcs Arcs) *Graph {
	r := &Graph{Lists: Lists{Arithmetic: g.Arithmetic, N: g.N, Unit: g.Unit, Offsets: make([]int32, g.N+1)}}
	for _, head := range arcs.Heads {
		r.Offsets[head]++
	}
	r.allocateArcs(arcs.Weights != nil)
	for tail := int32(g.N) - 1; tail >= 0; tail-- {
		for arc := g.Offsets[tail]; arc < g.Offsets[tail+1]; arc++ {
			r.prepend(arcs.Heads[arc], tail, arcs.Weights, int(arc))
		}
	}
	return r
}
