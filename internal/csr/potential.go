package csr

import (
	"math"
	"slices"

	"github.com/distenum/distenum/internal/csr/bellmanford"
)

// Restore returns the true distance of a pair, which may be negative, from its
// distance by reduced weights.
func (g *Graph) Restore(from, to int32, reduced Dist) Dist {
	switch {
	case from == to:
		return 0
	case g.Potential == nil || reduced == g.Inf:
		return reduced
	}
	return g.Add(reduced, g.Sub(g.Potential[to], g.Potential[from]))
}

// RestoreAll replaces the reduced distance of each pair by its true one. The graph must
// have a Potential.
func (g *Graph) RestoreAll(pairs []Pair) {
	h, sum := g.Potential, g.Arithmetic
	for i := range pairs {
		if p := &pairs[i]; p.Dist != sum.Inf {
			p.Dist = sum.Add(p.Dist, sum.Sub(h[p.To], h[p.From]))
		}
	}
}

// findPotential fills Potential, for a directed graph. Its error is a CycleError or
// ErrOverflow.
func (g *Graph) findPotential() error {
	if g.Float {
		return findPotential(g, -math.MaxFloat64)
	}
	return findPotential(g, -int64(g.Inf))
}

// findPotential is the method of that name for the weight type W. A path whose length is
// floor or less is an overflow.
func findPotential[W bellmanford.Weight](g *Graph, floor W) error {
	weights := make([]W, len(g.Weights))
	for arc, w := range g.Weights {
		weights[arc] = FromDist[W](w)
	}
	result := bellmanford.Solve(bellmanford.Graph[W]{Offsets: g.Offsets, Heads: g.Heads, Weights: weights}, floor)
	switch {
	case result.Cycle != nil:
		return CycleError(result.Cycle)
	case result.Potentials == nil:
		return ErrOverflow
	}
	g.Potential = make([]Dist, g.N)
	for v, h := range result.Potentials {
		g.Potential[v] = ToDist(h)
	}
	return nil
}

// reduce replaces each weight w(u, v) by w(u, v) + (h(u) - h(v)), where h is the
// Potential, and sorts the lists anew. It works on copies, which leaves Original alone.
// A reduced weight that overflows becomes Inf. It also finds the extremes of h.
func (g *Graph) reduce() {
	g.Heads = append(make([]int32, 0, len(g.Heads)+HeadPadding), g.Heads...)
	g.Weights = slices.Clone(g.Weights)
	for u, h := range g.Potential {
		if g.Key(h) < g.Key(g.LeastPotential) {
			g.LeastPotential = h
		}
		if g.Key(h) > g.Key(g.GreatestPotential) {
			g.GreatestPotential = h
		}
		for arc := g.Offsets[u]; arc < g.Offsets[u+1]; arc++ {
			w := g.Add(g.Weights[arc], g.Sub(h, g.Potential[g.Heads[arc]]))
			if g.Float && IsNegative(w) { // by rounding
				w = 0
			}
			g.Weights[arc] = min(w, g.Inf)
		}
	}
	g.simplify()
}

// checkRounding returns a LostWeightError if the Potential would swallow a float weight. The
// searches add each weight to reduced lengths, which can be as large as the deepest potential
// however short the path is. At that size, a weight must keep its leading bits.
func (g *Graph) checkRounding() error {
	const mostLoss = 0x1p-12
	if !g.Float || g.Potential == nil {
		return nil
	}
	depth := -g.Value(g.LeastPotential)
	for tail := range int32(g.N) {
		heads, weights := g.Original.Of(tail)
		for i, w := range weights {
			// A sum can reach twice the depth. Halving the weight instead cannot overflow.
			half := math.Abs(g.Value(w)) / 2
			if kept := depth - (depth - half); math.Abs(kept-half) > mostLoss*half {
				return LostWeightError{Tail: tail, Head: heads[i], Weight: g.Value(w), Beside: -depth}
			}
		}
	}
	return nil
}
