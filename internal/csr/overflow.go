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
	var byVertex, byEdge Dist
	for _, v := range g.Tails {
		byVertex = g.addCapped(byVertex, gain(arcs.Weights, g.Offsets[v+1]-1, g.Unit))
	}
	if g.fits(byVertex) {
		return byVertex
	}
	for _, v := range g.Tails {
		for arc := g.Offsets[v]; arc < g.Offsets[v+1]; arc++ {
			if !g.Undirected || v < arcs.Heads[arc] {
				byEdge = g.addCapped(byEdge, gain(arcs.Weights, arc, g.Unit))
			}
		}
	}
	return byEdge
}

// gain returns the weight of an arc, or 0 if that is negative. Without weights it is the unit.
func gain(weights []Dist, arc int32, unit Dist) Dist {
	if weights == nil {
		return unit
	}
	return Dist(max(int64(weights[arc]), 0))
}

// fits reports whether a length is safely below Inf. It leaves floats some room, since
// the same weights may round to a greater sum in another order.
func (g *Graph) fits(length Dist) bool {
	return length < g.Inf && g.Value(length) < math.MaxFloat64*(1-1e-6)
}
