package csr

import (
	"errors"
	"math"
	"math/bits"
	"math/rand/v2"
	"slices"
)

// Complete is Build for arrays that come from a file. It expects what the file holds: Original,
// Unit, Potential, Clustered, DistanceBound, GrowsSlowly and perhaps a Hierarchy without its
// Position, each array of the right length. It derives the rest, in O(m + n log n) time.
//
// It returns an error unless all is true that a search indexes or loops by. Two things would take
// as long to check as to work out, and may be false: the lengths that the Hierarchy stands for, and
// DistanceBound. So those may decide a result, but never an index or whether a loop ends.
func (g *Graph) Complete() error {
	g.Offsets, g.Heads, g.Weights = g.Original.Offsets, g.Original.Heads, g.Original.Weights
	if !g.Original.hasOffsets() || !g.checkLists() {
		return errors.New("its edges are not those of a graph")
	}
	g.dropEqualWeights()
	g.Original = g.Arcs()
	if g.Potential != nil {
		if g.Undirected || !g.Weighted() {
			return errors.New("it has potentials, and cannot need them")
		}
		g.reduce()
	}
	if g.potentialSpan() >= g.Inf || !g.allFinite(g.Weights) || !g.Weighted() && g.Unit >= g.Inf {
		return errors.New("a weight is out of range")
	}
	g.listVertices()
	if !isPermutation(g.Clustered) || slices.ContainsFunc(g.Clustered[g.N-len(g.Tails):], g.IsSink) {
		return errors.New("its order of vertices is false")
	}
	g.rank()
	g.listLengths()
	g.findHeavyWeight()
	storedBound := min(g.DistanceBound, g.Inf)
	g.boundLoosely(g.pathBound(g.Arcs())) // for Absorbs
	g.DistanceBound = storedBound
	if g.Hierarchy != nil && !g.Hierarchy.complete(g.InArcs()) {
		return errors.New("its hierarchy is false")
	}
	if !g.Undirected {
		g.reverseWith(g.buildReverse)
	}
	// Build checks one direction only, and this may be the other.
	if g.couldOverflow() && g.Reversed().couldOverflow() {
		return errors.New("its distances could overflow")
	}
	return nil
}

// checkLists reports whether every list is sorted, has numbers for weights, and has other vertices
// for heads, none twice; and whether an undirected graph has each arc both ways. It finds MaxDegree.
func (g *Graph) checkLists() bool {
	// The hashes of opposite arcs cancel. No file can be made to suit keys that are random.
	var balance uint64
	endsKey, weightKey := rand.Uint64(), rand.Uint64()
	lastTail := make([]int32, g.N) // for each head: the last vertex that had it, plus one
	for tail := range int32(g.N) {
		g.MaxDegree = max(g.MaxDegree, g.Degree(tail))
		lastTail[tail] = tail + 1
		previous := g.entry(g.Sub(0, g.Inf), MaxSize)
		for i, head := range g.Neighbors(tail) {
			arc := g.entry(g.Weight(g.Offsets[tail]+int32(i)), head)
			if uint32(head) >= uint32(g.N) || lastTail[head] == tail+1 || arc.compare(previous) < 0 || arc.key >= g.Key(g.Inf) {
				return false
			}
			lastTail[head], previous = tail+1, arc
			high, low := bits.Mul64(uint64(min(tail, head))<<32^uint64(max(tail, head))^endsKey, arc.key^weightKey)
			balance += (high ^ low) * uint64((tail-head)>>31|1) // the factor is the sign of the difference
		}
	}
	return balance == 0 || !g.Undirected
}

// complete fills what a file leaves out of a hierarchy of g, which must come from InArcs. It
// reports whether every index in h is in range, and all arcs outside the core lead upward.
func (h *Hierarchy) complete(g *Graph) bool {
	if !isPermutation(h.Order) || h.Table.Size > 0 && h.Table.Size < h.Core {
		return false
	}
	h.Arithmetic, h.Position = g.Arithmetic, inverse(h.Order)
	h.Table.layOut(g)
	if g.Undirected {
		h.Down = h.Up
	}
	isStray := func(via Via) bool { return via.Index() >= len(h.Shortcuts) }
	for _, s := range h.Shortcuts {
		if uint32(s.Middle) >= uint32(g.N) || isStray(max(s.Halves[0], s.Halves[1])) {
			return false
		}
	}
	valid := func(a *Arcs) bool {
		return a.hasOffsets() && a.leadUp(h.Core) && h.allFinite(a.Weights) && !slices.ContainsFunc(a.Vias, isStray)
	}
	return valid(&h.Up) && (g.Undirected || valid(&h.Down))
}

// hasOffsets reports whether Offsets divides all of Heads into lists.
func (a *Arcs) hasOffsets() bool {
	return a.Offsets[0] == 0 && slices.IsSorted(a.Offsets) && int(a.Offsets[len(a.Offsets)-1]) == len(a.Heads)
}

// leadUp reports whether every arc leads to a lower position, or to one of the core, and no
// climb is so high that a recursion along it would exhaust the stack.
func (a *Arcs) leadUp(core int) bool {
	heights := make([]uint16, len(a.Offsets)) // contraction takes a few thousand rounds at most
	for p, end := range a.Offsets[1:] {
		for _, head := range a.Heads[a.Offsets[p]:end] {
			if uint32(head) >= uint32(max(p, core)) || heights[head] == math.MaxUint16 {
				return false
			}
			if p >= core {
				heights[p] = max(heights[p], heights[head]+1)
			}
		}
	}
	return true
}

// allFinite reports whether all weights lie from zero up to below Inf.
func (r Arithmetic) allFinite(weights []Dist) bool {
	return len(weights) == 0 || slices.Max(weights) < r.Inf
}

// isPermutation reports whether order has each of its own indices.
func isPermutation(order []int32) bool {
	seen := newMarks(len(order))
	return !slices.ContainsFunc(order, func(v int32) bool { return uint32(v) >= uint32(len(order)) || !seen.add(v) })
}
