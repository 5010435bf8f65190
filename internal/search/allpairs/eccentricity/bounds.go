package eccentricity

import (
	"slices"

	"github.com/distenum/distenum/internal/csr"
)

// bounds holds what the searches so far have shown about the eccentricity of each
// vertex. On an unweighted graph its distances are numbers of arcs.
type bounds struct {
	graph *csr.Graph
	rounding
	goal    Goal
	stopped func() bool

	forward, backward *wholeSearch // backward is nil if the graph is undirected
	searches          int          // the number made so far

	// The eccentricity of v is at least low[v]. No distance from v that could beat the
	// best is above high[v].
	low, high []csr.Dist
	searched  []bool   // whether a forward search has started from v
	best      csr.Pair // the best vertex so far, one farthest from it, and their distance

	// from[v] is the distance to v in the last forward search, and to[v] that from v in
	// the last backward search, if they have found v. In an undirected graph the two are
	// one slice.
	from, to []csr.Dist
}

func newBounds(given *csr.Graph, goal Goal, stopped func() bool) *bounds {
	g := given.InArcs() // arcs add exactly even if their weight, such as 0.1, does not
	b := &bounds{
		graph: g, rounding: roundingOf(g), goal: goal, stopped: stopped, forward: newWholeSearch(g, stopped),
		low: make([]csr.Dist, g.N), high: slices.Repeat([]csr.Dist{g.Inf}, g.N), searched: make([]bool, g.N),
		best: csr.PairOf(csr.NoVertex, csr.NoVertex, 0), from: make([]csr.Dist, g.N),
	}
	b.to = b.from
	if !g.Undirected {
		b.backward = newWholeSearch(given.Reversed().InArcs(), stopped)
		b.to = make([]csr.Dist, g.N)
	}
	for _, v := range g.Tails {
		b.low[v] = g.Lightest(v)
	}
	return b
}

// isClosed reports whether v cannot beat the best vertex so far.
func (b *bounds) isClosed(v int32) bool {
	switch {
	case b.best.From == csr.NoVertex:
		return false
	case b.goal == Greatest:
		return b.high[v] <= b.best.Dist
	}
	return b.low[v] >= b.best.Dist
}

// openOf returns a new list of those vertices that are not closed.
func (b *bounds) openOf(vertices []int32) []int32 {
	return slices.DeleteFunc(slices.Clone(vertices), b.isClosed)
}

// searchAround searches from a pivot and to it, and tightens the bounds of the members
// of its strong component. It returns the number of vertices that the searches found.
func (b *bounds) searchAround(pivot int32, members, open []int32) (found int) {
	eccentricity, found := b.searchFrom(pivot)
	remotest := pivot
	if b.backward != nil {
		var count int
		remotest, count = b.fill(b.to, b.backward, pivot)
		found += count
	}
	if b.goal == Greatest {
		b.lowerHighs(open, eccentricity)
	}
	b.raiseLows(members, eccentricity)

	// The remotest vertex may lie outside the component, where no pivot would find it.
	if b.goal == Greatest && b.to[remotest] > b.best.Dist && !b.searched[remotest] {
		_, count := b.searchFrom(remotest)
		found += count
	}
	return found
}

// searchFrom finds the eccentricity of a vertex that has an arc, and makes the vertex
// the best if it beats that. It also returns the number of vertices found.
func (b *bounds) searchFrom(source int32) (eccentricity csr.Dist, found int) {
	farthest, found := b.fill(b.from, b.forward, source)
	eccentricity = b.from[farthest]
	b.searched[source] = true
	b.low[source] = eccentricity
	b.high[source] = eccentricity
	if !b.isClosed(source) {
		b.best = csr.PairOf(source, farthest, eccentricity)
	}
	return eccentricity, found
}

// fill searches from source, and stores the distances in dists. It returns the last
// vertex that it finds, which is a farthest one, and the number of vertices found. A
// backward search also raises the lower bounds.
func (b *bounds) fill(dists []csr.Dist, search *wholeSearch, source int32) (last int32, found int) {
	b.searches++
	dists[source] = 0
	last = source
	for run := range search.From(source, b.graph.Inf) {
		for i := range run {
			dists[run[i].To] = run[i].Dist
		}
		if search == b.backward {
			b.raiseLowsOfTails(run)
		}
		last = run[len(run)-1].To
		found += len(run)
	}
	return last, found
}

// raiseLowsOfTails applies e(v) ≥ d(v, p) to a run of the backward search from the pivot
// p. That holds for every vertex that reaches p, also outside its component.
func (b *bounds) raiseLowsOfTails(run []csr.Pair) {
	for i := range run {
		v := run[i].To
		b.low[v] = max(b.low[v], b.down(run[i].Dist))
	}
}

// lowerHighs applies e(v) ≤ d(v, p) + e(p) to the open vertices, given the eccentricity
// of the pivot p.
func (b *bounds) lowerHighs(open []int32, eccentricity csr.Dist) {
	// If a distance is the same from both ends, no pair with a closed end can beat the
	// best. So only the way from the pivot to open vertices counts.
	onward := eccentricity
	if b.graph.Undirected && b.exact() {
		onward = 0
		for _, v := range open {
			onward = max(onward, b.from[v])
		}
	}
	for _, v := range open {
		b.high[v] = min(b.high[v], b.sumUp(b.to[v], onward))
	}
}

// raiseLows applies e(v) ≥ d(v, p) and e(v) ≥ e(p) - d(p, v) to the members of the
// component of the pivot p, given its eccentricity.
func (b *bounds) raiseLows(members []int32, eccentricity csr.Dist) {
	low, from, to := b.low, b.from, b.to
	eccentricity = b.down(eccentricity)
	for _, v := range members {
		low[v] = max(low[v], b.down(to[v]), b.Sub(eccentricity, min(b.up(from[v]), eccentricity)))
	}
}

// boundByArcs lowers the upper bounds without a search. A path from a component stays
// in it for a while, and may then leave it for one that comes earlier in parts.
func (b *bounds) boundByArcs(parts *csr.Partition) {
	if b.goal == Least {
		return
	}
	for c := range int32(parts.Len()) {
		members := parts.Members(c)
		high := b.sumUp(b.longestStay(members), b.longestExit(parts, c))
		for _, v := range members {
			b.high[v] = min(b.high[v], high)
		}
	}
}

// longestStay bounds the length of a path among the members. Such a path leaves all of
// them but one, at worst by their heaviest arcs. So the bound is the sum of those arcs
// without the lightest, which is spared.
func (b *bounds) longestStay(members []int32) (sum csr.Dist) {
	if len(members) == 1 {
		return 0
	}
	g := b.graph
	spared := g.Heaviest(members[0])
	for _, v := range members[1:] {
		heaviest := g.Heaviest(v)
		sum = b.sumUp(sum, max(spared, heaviest))
		spared = min(spared, heaviest)
	}
	return sum
}

// longestExit bounds a shortest path whose first arc leaves component c.
func (b *bounds) longestExit(parts *csr.Partition, c int32) (longest csr.Dist) {
	g := b.graph
	if g.Undirected {
		return 0
	}
	for _, v := range parts.Members(c) {
		for arc := g.Offsets[v]; arc < g.Offsets[v+1]; arc++ {
			if head := g.Heads[arc]; parts.Of[head] != c {
				longest = max(longest, b.sumUp(g.Weight(arc), b.high[head]))
			}
		}
	}
	return longest
}
