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
	var flipped []int32 // the vertices that have become sinks, or have ceased to be
	var moved []int32   // the others whose lightest arc has another weight
	var tails []edit[int32]
	for rest := changes; len(rest) > 0; rest = rest[len(sameTail(rest)):] {
		if v := rest[0].Tail; g.IsSink(v) != old.IsSink(v) {
			at, wasTail := slices.BinarySearch(old.Tails, v)
			flipped, tails = append(flipped, v), append(tails, edit[int32]{at, v, wasTail})
		} else if g.Lightest(v) != old.Lightest(v) {
			moved = append(moved, v)
		}
	}
	g.Orders = old.Orders
	g.Tails = splice(old.Tails, tails)
	strays := g.strays(old, changes)
	regrouped := len(flipped)+len(strays) > 0
	if regrouped {
		g.mendClustered(old, flipped, strays)
	}
	if moved = slices.Concat(moved, flipped, strays); !g.Weighted() {
		g.ByLightest = g.OrderByLightest(g.Clustered)
	} else if len(moved) > 0 {
		g.mendByLightest(old, moved, regrouped)
	}
	g.findFarthestNeighbor()
}

// mendClustered fills Clustered and Rank. New sinks go to the front, a former sink after its
// nearest neighbour, and the strays to the end.
func (g *Graph) mendClustered(old *Graph, flipped, strays []int32) {
	var edits []edit[int32]
	move := func(v int32, to int) {
		edits = append(edits, edit[int32]{int(old.Rank[v]), v, true}, edit[int32]{to, v, false})
	}
	isStray := newMarks(g.N)
	isStray.appendNew(nil, strays)
	for _, v := range flipped {
		if g.IsSink(v) {
			move(v, 0)
		} else if !isStray.has(v) {
			move(v, max(g.N-len(old.Tails), int(old.Rank[g.Nearest(v)])+1))
		}
	}
	for _, v := range strays {
		move(v, g.N)
	}
	g.Clustered = splice(old.Clustered, edits)
	g.Rank = inverse(g.Clustered)
}

// mendByLightest fills ByLightest, in which only the moved vertices change their order. If
// regrouped is set, the ranks have changed.
func (g *Graph) mendByLightest(old *Graph, moved []int32, regrouped bool) {
	var kept []int32
	if regrouped {
		isMoved := newMarks(g.N)
		isMoved.appendNew(nil, moved)
		kept = make([]int32, 0, len(old.ByLightest))
		for _, rank := range old.ByLightest {
			if v := old.Clustered[rank]; !isMoved.has(v) {
				kept = append(kept, g.Rank[v])
			}
		}
	} else {
		kept = splice(old.ByLightest, old.editsByLightest(old.ByLightest, moved, true))
	}
	g.ByLightest = splice(kept, g.editsByLightest(kept, moved, false))
}

// editsByLightest returns the edits that put vertices into a part of ByLightest, or remove them.
// It skips repeats and sinks.
func (g *Graph) editsByLightest(ranks, vertices []int32, removes bool) []edit[int32] {
	entries := make([]keyed, 0, len(vertices))
	for _, v := range vertices {
		if !g.IsSink(v) {
			entries = append(entries, keyed{g.Lightest(v), g.Rank[v]})
		}
	}
	slices.SortFunc(entries, keyed.compare)
	edits := make([]edit[int32], 0, len(entries))
	from := 0
	for _, entry := range slices.Compact(entries) {
		isBefore := func(i int) bool { return keyed{g.Lightest(g.Clustered[ranks[i]]), ranks[i]}.compare(entry) < 0 }
		// Each look misses the cache, so the search starts from the last place, by strides
		// of the mean gap.
		stride := len(ranks)/len(entries) + 1
		for from+stride < len(ranks) && isBefore(from+stride) {
			from += stride
		}
		from += sort.Search(min(stride, len(ranks)-from), func(i int) bool { return !isBefore(from + i) })
		edits = append(edits, edit[int32]{from, entry.vertex, removes})
	}
	return edits
}
