package csr

import (
	"cmp"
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
	g.Orders = old.Orders
	var flipped []int32 // the vertices that have become sinks, or have ceased to be
	var moved []int32   // those that take another place in ByLightest
	for rest := changes; len(rest) > 0; rest = rest[len(sameTail(rest)):] {
		if v := rest[0].Tail; g.IsSink(v) != old.IsSink(v) {
			flipped = append(flipped, v)
		} else if g.Lightest(v) != old.Lightest(v) {
			moved = append(moved, v)
		}
	}
	g.mendTails(flipped)
	var strays []int32
	if g.Undirected {
		strays = g.strays(old, changes)
	}
	regrouped := len(flipped)+len(strays) > 0
	if regrouped {
		g.mendClustered(old, flipped, strays)
	}
	if g.Weighted() {
		g.mendByLightest(old, slices.Concat(moved, flipped, strays), regrouped)
	} else {
		g.ByLightest = g.OrderByLightest(g.Clustered)
	}
	g.findFarthestNeighbor()
}

// mendTails takes the flipped vertices, which are ascending, out of Tails or puts them in.
func (g *Graph) mendTails(flipped []int32) {
	edits := make([]edit, len(flipped))
	for i, v := range flipped {
		at, found := slices.BinarySearch(g.Tails, v)
		edits[i] = edit{at, v}
		if found {
			edits[i].value = remove
		}
	}
	g.Tails = splice(g.Tails, edits)
}

// mendClustered fills Clustered and Rank. New sinks go to the front, a former sink after its
// nearest neighbour, and the strays to the end.
func (g *Graph) mendClustered(old *Graph, flipped, strays []int32) {
	var edits, last []edit
	placed := newMarks(g.N)
	for i, v := range slices.Concat(strays, flipped) {
		isNew := placed.add(v)
		switch {
		case !isNew:
			continue
		case i < len(strays):
			last = append(last, edit{g.N, v})
		case g.IsSink(v):
			edits = append(edits, edit{0, v})
		default:
			afterSinks := g.N - len(old.Tails)
			edits = append(edits, edit{max(afterSinks, int(old.Rank[g.Nearest(v)])+1), v})
		}
		edits = append(edits, edit{int(old.Rank[v]), remove})
	}
	g.Clustered = splice(old.Clustered, append(edits, last...))
	g.Rank = inverse(g.Clustered)
}

// mendByLightest fills ByLightest, in which only the moved vertices change their order. If
// regrouped is set, the ranks have changed.
func (g *Graph) mendByLightest(old *Graph, moved []int32, regrouped bool) {
	var gone []edit
	var come []keyed // the lightest weight and the rank of each
	for _, v := range newMarks(g.N).appendNew(nil, moved) {
		if !old.IsSink(v) {
			gone = append(gone, edit{old.placeIn(old.ByLightest, keyed{old.Lightest(v), old.Rank[v]}), remove})
		}
		if !g.IsSink(v) {
			come = append(come, keyed{g.Lightest(v), g.Rank[v]})
		}
	}
	rest := splice(old.ByLightest, gone)
	if regrouped {
		renamed := make([]int32, len(rest))
		for i, rank := range rest {
			renamed[i] = g.Rank[old.Clustered[rank]]
		}
		rest = renamed
	}
	slices.SortFunc(come, keyed.compare)
	edits := make([]edit, len(come))
	for i, entry := range come {
		edits[i] = edit{g.placeIn(rest, entry), entry.vertex}
	}
	g.ByLightest = splice(rest, edits)
}

// placeIn returns where a lightest weight with its rank belongs in a part of ByLightest.
func (g *Graph) placeIn(ranks []int32, entry keyed) int {
	return sort.Search(len(ranks), func(i int) bool {
		return keyed{g.Lightest(g.Clustered[ranks[i]]), ranks[i]}.compare(entry) >= 0
	})
}

// An edit puts a value before the element at an index, or removes that element.
type edit struct {
	at    int
	value int32
}

const remove = -1

// splice returns a copy of list with the edits made and room for BatchLen more, or list itself if
// there are none. Values that go to the same index keep their order.
func splice(list []int32, edits []edit) []int32 {
	if len(edits) == 0 {
		return list
	}
	slices.SortStableFunc(edits, func(a, b edit) int { return cmp.Compare(a.at, b.at) })
	edited := make([]int32, 0, len(list)+len(edits)+BatchLen)
	done := 0 // the first element of list that is neither copied nor removed
	for _, e := range edits {
		if done < e.at {
			edited = append(edited, list[done:e.at]...)
			done = e.at
		}
		if e.value == remove {
			done++
		} else {
			edited = append(edited, e.value)
		}
	}
	return append(edited, list[done:]...)
}
