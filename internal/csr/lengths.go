package csr

import (
	"math/bits"
	"sort"
)

// listLengths fills Lengths if g is unweighted, and k times its Unit can differ from
// the sum of k arcs, as with the float 0.1.
func (g *Graph) listLengths() {
	if g.Weighted() || !g.Float || len(g.Heads) == 0 {
		return
	}
	// Multiplying by a count of b bits makes a mantissa at most b bits longer. So all
	// products and sums are exact if it ends in as many zeros as N has bits.
	const mantissaBits = 52
	zeros := min(bits.TrailingZeros64(g.Unit), mantissaBits)
	if zeros >= bits.Len(uint(g.N)) {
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

// InArcs returns g itself if it is weighted. Otherwise it returns a graph that shares
// the arrays of g and whose arcs weigh the integer 1, so that a distance is a number of
// arcs. [Graph.Length] converts that back. The result's reverse is still that of g.
func (g *Graph) InArcs() *Graph {
	if g.Weighted() {
		return g
	}
	ones := *g
	ones.Arithmetic = ArithmeticOf[int64]()
	ones.Unit = 1
	ones.DistanceBound = Dist(g.N)
	ones.Lengths = nil
	return &ones
}

// ArcsWithin returns the most arcs, up to N, of a path no longer than d in an unweighted graph.
func (g *Graph) ArcsWithin(d Dist) int {
	if !g.Float {
		return int(min(d/g.Unit, Dist(g.N)))
	}
	return sort.Search(g.N, func(arcs int) bool { return g.Length(arcs+1) > d })
}
