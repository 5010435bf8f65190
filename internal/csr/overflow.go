package csr

import "math"

// couldOverflow reports whether the length of a path, true or reduced, might
// reach Inf.
func (g *Graph) couldOverflow() bool {
	reduced := g.pathBound(g.Arcs())
	if g.Potential == nil {
		return !g.fits(reduced)
	}
	// The two lengths of a path differ by a difference of potentials, which is at most
	// their span. So both fit if both bounds do, or if the lesser fits with that added.
	original := g.pathBound(g.Original)
	if g.fits(max(reduced, original)) {
		return false
	}
	return !g.fits(g.Add(min(reduced, original), g.potentialSpan()))
}

// potentialSpan returns the greatest difference of two potentials, or 0 if there are none.
func (g *Lists) potentialSpan() Dist { return g.Sub(g.GreatestPotential, g.LeastPotential) }

// pathBound returns a bound on the length of a path over arcs, at most Inf. A path
// leaves each vertex at most once, so it first adds up the heaviest arc of each. If that
// sum does not fit, it adds up all edges, as a path uses each at most once.
func (g *Graph) pathBound(arcs Arcs) Dist {
	// gain is the weight of an arc, or 0 if that is negative.
	gain := func(arc int32) Dist {
		if arcs.Weights == nil {
			return g.Unit
		}
		return Dist(max(int64(arcs.Weights[arc]), 0))
	}
	var byVertex, byEdge Dist
	for _, v := range g.Tails {
		byVertex = g.addCapped(byVertex, gain(g.Offsets[v+1]-1))
	}
	if g.fits(byVertex) {
		return byVertex
	}
	for _, v := range g.Tails {
		for arc := g.Offsets[v]; arc < g.Offsets[v+1]; arc++ {
			if !g.Undirected || v < arcs.Heads[arc] {
				byEdge = g.addCapped(byEdge, gain(arc))
			}
		}
	}
	return byEdge
}

// fits reports whether a length is safely below Inf. It leaves floats some room, since
// the same weights may round to a greater sum in another order.
func (g *Graph) fits(length Dist) bool {
	return length < g.Inf && g.Value(length) < math.MaxFloat64*(1-1e-6)
}
