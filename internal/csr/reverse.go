package csr

import "sync"

// Reversed returns g with every arc turned round. The first call builds it, in
// about the time of Build. It is safe for concurrent use.
func (g *Graph) Reversed() *Graph {
	if g.reversed == nil {
		return g
	}
	return g.reversed()
}

// WithHierarchy returns a graph that shares the arrays of g, and has h. Its
// reverse has the reverse of h.
func (g *Graph) WithHierarchy(h *Hierarchy) *Graph {
	c := *g
	c.Hierarchy = h
	if g.reversed != nil {
		c.reverseWith(func() *Graph {
			r := *g.Reversed()
			r.Hierarchy = h.Reversed()
			return &r
		})
	}
	return &c
}

// reverseWith sets how g gets its reverse: the first call of Reversed runs build. The
// reverse of the result is g again.
func (g *Graph) reverseWith(build func() *Graph) {
	g.reversed = sync.OnceValue(func() *Graph {
		r := build()
		r.reversed = func() *Graph { return g }
		return r
	})
}

// buildReverse builds the reverse of a directed graph. It takes over what does not
// depend on the direction. With the potential negated, each arc keeps its reduced
// weight.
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
	r.Hints = g.Hints
	r.DistanceBound = g.DistanceBound
	r.Absorbs = g.Absorbs
	r.Lengths = g.Lengths
	r.listVertices()
	r.cluster()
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
