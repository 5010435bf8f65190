package csr

import (
	"slices"
	"sort"
)

// mend is derive for a graph that differs from old by some changes, which leave it without a
// Potential and as weighted or unweighted as old. Its error is ErrOverflow.
func (g *Graph) mend(old *Graph, changes []change) error {
	g.mendOrders(old, changes)
	bound := g.pathBound(g.Arcs())
	if !g.fits(bound) {
		return ErrOverflow
	}
	// While the same arcs are there, no distance rises by more than all weights together.
	raised := old.DistanceBound
	for _, c := range changes {
		if g.growth(c) != 0 {
			raised = g.Inf
		} else if c.Weight > c.was {
			raised = g.addCapped(raised, g.Sub(c.Weight, c.was))
		}
	}
	g.boundLoosely(min(bound, raised))
	g.Lengths = old.Lengths
	g.findHeavyWeight()
	return nil
}

// mendOrders fills Orders and FarthestNeighbor from those of old. It shares the arrays that
// stay as they are.
func (g *Graph) mendOrders(old *Graph, changes []change) {
	g.Vertices, g.Tails = old.Vertices, old.Tails
	if slices.ContainsFunc(changes, func(c change) bool { return g.IsSink(c.Tail) != old.IsSink(c.Tail) }) {
		g.listTails(old.Vertices)
	}
	moved := g.strays(old, changes)
	g.clusterLike(old, moved)
	for _, c := range changes {
		moved = append(moved, c.Tail)
	}
	// To search for the place of a vertex costs as much as to sort some hundreds.
	const fewMoved, sortedPerSearch = 8, 256
	if g.Weighted() && len(moved) <= fewMoved+g.N/sortedPerSearch {
		g.setByLightest(g.reinsert(old, moved))
	} else {
		g.setByLightest(g.OrderByLightest(g.Clustered))
	}
}

// reinsert returns ByLightest, given that only the moved vertices have left their order in that
// of old. They may repeat, and may be sinks.
func (g *Graph) reinsert(old *Graph, moved []int32) []int32 {
	isMoved := newMarks(g.N)
	moved = slices.DeleteFunc(isMoved.appendNew(nil, moved), g.IsSink)
	ranks := make([]int32, 0, len(g.Tails))
	for _, rank := range old.ByLightest {
		if v := old.Clustered[rank]; !isMoved.has(v) {
			ranks = append(ranks, g.Rank[v])
		}
	}
	entry := func(v int32) keyed { return keyed{g.Lightest(v), g.Rank[v]} }
	slices.SortFunc(moved, func(u, v int32) int { return entry(u).compare(entry(v)) })

	// The merge goes backward, so that each rank is shifted once.
	end := len(ranks)
	ranks = ranks[:len(g.Tails)]
	for i, v := range slices.Backward(moved) {
		at := sort.Search(end, func(j int) bool { return entry(g.Clustered[ranks[j]]).compare(entry(v)) > 0 })
		copy(ranks[at+i+1:], ranks[at:end])
		ranks[at+i], end = g.Rank[v], at
	}
	return ranks
}
