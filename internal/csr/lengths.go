package csr

import (
	"math/bits"
	"slices"
)

// listLengths fills Lengths if a multiple of Unit can differ from the sum of as many arcs.
func (g *Graph) listLengths() {
	const mantissaBits = 52
	// A product is exact if the zeros at the end of the mantissa have room for the count.
	zeros := min(bits.TrailingZeros64(g.Unit), mantissaBits)
	if g.Weighted() || !g.Float || len(g.Heads) == 0 || zeros >= bits.Len(uint(g.N)) {
		return
	}
	g.Lengths = make([]Dist, g.N+1)
	for arcs := 1; arcs <= g.N; arcs++ {
		g.Lengths[arcs] = g.Add(g.Lengths[arcs-1], g.Unit)
	}
}

// Length returns the length of a path of at most N arcs in an unweighted graph, rounded
// as a search would round it.
func (g *Graph) Length(arcs int) Dist {
	if g.Lengths != nil {
		return g.Lengths[arcs]
	}
	return g.Times(arcs, g.Unit)
}

// ArcsWithin returns the most arcs, up to N, of a path no longer than d in an unweighted graph.
func (g *Graph) ArcsWithin(d Dist) int {
	switch {
	case !g.Float:
		return int(min(d/g.Unit, Dist(g.N)))
	case g.Lengths != nil:
		longer, _ := slices.BinarySearch(g.Lengths, d+1)
		return longer - 1
	}
	arcs := int(min(g.Value(d)/g.Value(g.Unit), float64(g.N)))
	if g.Times(arcs, g.Unit) > d { // the quotient has rounded up
		arcs--
	}
	return arcs
}
