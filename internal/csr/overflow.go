package csr

import "math"

// couldOverflow reports whether the length of a path, true or reduced, might
// reach Inf.
func (g *Graph) couldOverflow() bool {
	reduced := g.pathBound(Lists{g.Heads, g.Weights})
	if g.Potential == nil {
		return !g.fits(reduced)
	}
	// The two lengths of a path differ by a difference of potentials.
	original := g.pathBound(g.Original)
	return !g.fits(max(reduced, original)) && !g.fits(g.Sub(min(reduced, original), g.LeastPotential))
}

// pathBound returns a bound on the length of a path, or Inf. A path leaves each
// vertex at most once and, should that not suffice, uses each edge at most once.
func (g *Graph) pathBound(arcs Lists) Dist {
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

// fits leaves floats some room, since a sum in another order rounds otherwise.
func (g *Graph) fits(length Dist) bool {
	return length < g.Inf && g.Value(length) < math.MaxFloat64*(1-1e-6)
}
