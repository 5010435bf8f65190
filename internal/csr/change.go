package csr

import (
	"cmp"
	"slices"
	"sort"
)

// Arc is one arc with its weight as it was given: signed, and not reduced.
type Arc struct {
	Tail, Head int32
	Weight     Dist
}

func (a Arc) turned() Arc { return Arc{a.Head, a.Tail, a.Weight} }

// compareEnds orders arcs by tail, and then by head.
func (a Arc) compareEnds(b Arc) int {
	if a.Tail != b.Tail {
		return cmp.Compare(a.Tail, b.Tail)
	}
	return cmp.Compare(a.Head, b.Head)
}

// A change gives an arc a weight other than the one that it had. Inf stands for no arc.
type change struct {
	Arc
	was Dist
}

// With returns a graph in which each of the edges has the given weight, and is missing if that is
// Inf. The last weight of an edge holds. The edges must be valid, and no loops. The errors are
// those of Build, and ErrTooManyArcs.
//
// It copies the arrays that change and shares the others, and mends what is derived from them.
// The result does not refer to g, unless g is the Exact graph of its Guide.
func (g *Graph) With(edges []Arc) (*Graph, error) {
	changes := g.changesOf(edges)
	if len(changes) == 0 {
		return g, nil
	}
	guide := g.guideAfter(changes)
	if guide != nil && guide.Changed == 0 {
		return guide.Exact, nil
	}
	size := g.arcsAfter(changes)
	if size > MaxSize {
		return nil, ErrTooManyArcs
	}
	now := g.patched(changes, int(size))
	now.Guide = guide
	now.Hints = g.Hints
	now.drift += len(changes)

	// Potentials are found anew, and weighted and unweighted graphs are clustered differently.
	afresh := g.Potential != nil || now.Weighted() != g.Weighted() || now.Unit != g.Unit || now.isStale()
	var err error
	if afresh {
		err = now.derive()
	} else {
		err = now.mend(g, changes)
	}
	if err != nil || g.Undirected {
		return now, err
	}
	if g.hasReverse() && !afresh {
		now.reverseWith(func() *Graph { return now.patchReverse(g.Reversed(), changes) })
	} else {
		now.reverseWith(now.buildReverse)
	}
	if g.hasReverse() {
		now.Reversed() // which also lets go of g
	}
	return now, nil
}

// changesOf returns the changes that the edges make to the arcs of g, by tail and head.
func (g *Graph) changesOf(edges []Arc) []change {
	type request struct {
		Arc
		index int
	}
	requests := make([]request, 0, len(edges))
	for i, e := range edges {
		requests = append(requests, request{e, i})
		if g.Undirected {
			requests = append(requests, request{e.turned(), i})
		}
	}
	slices.SortFunc(requests, func(a, b request) int { return cmp.Or(a.compareEnds(b.Arc), b.index-a.index) })
	changes := make([]change, 0, len(requests))
	for i, r := range requests {
		if isLatest := i == 0 || r.compareEnds(requests[i-1].Arc) != 0; isLatest {
			changes = append(changes, change{Arc: r.Arc})
		}
	}
	for i, w := range g.weightsOf(changes) {
		changes[i].was = w
	}
	return slices.DeleteFunc(changes, func(c change) bool { return c.Weight == c.was })
}

// weightsOf returns the OriginalWeight of the arc of each change. It reads each list once,
// however many of its arcs change.
func (g *Lists) weightsOf(changes []change) []Dist {
	weights := slices.Repeat([]Dist{g.Inf}, len(changes))
	for first := 0; first < len(changes); {
		own := sameTail(changes[first:])
		tail := own[0].Tail
		for arc := g.Offsets[tail]; arc < g.Offsets[tail+1]; arc++ {
			if i, found := findChange(own, tail, g.Original.Heads[arc]); found {
				weights[first+i] = g.originalWeightAt(arc)
			}
		}
		first += len(own)
	}
	return weights
}

// sameTail returns the leading changes that have the tail of the first.
func sameTail(changes []change) []change {
	end := 1
	for end < len(changes) && changes[end].Tail == changes[0].Tail {
		end++
	}
	return changes[:end]
}

// findChange searches sorted changes for that of an arc.
func findChange(changes []change, tail, head int32) (index int, found bool) {
	arc := Arc{Tail: tail, Head: head}
	return sort.Find(len(changes), func(i int) int { return arc.compareEnds(changes[i].Arc) })
}

// growth returns 1 if c adds its arc, -1 if it removes it, and else 0.
func (g *Lists) growth(c change) int32 {
	switch g.Inf {
	case c.was:
		return 1
	case c.Weight:
		return -1
	}
	return 0
}

// arcsAfter returns the number of arcs that g has after the changes.
func (g *Lists) arcsAfter(changes []change) int64 {
	size := int64(len(g.Heads))
	for _, c := range changes {
		size += int64(g.growth(c))
	}
	return size
}

// patched returns a graph that has the Original lists of g with the changes made, and their
// MaxDegree. It must then have size arcs.
func (g *Graph) patched(changes []change, size int) *Graph {
	now := &Graph{Lists: Lists{Arithmetic: g.Arithmetic, N: g.N, Undirected: g.Undirected, Unit: g.Unit}}
	now.shiftOffsets(g, changes)
	old := g.Original
	needsWeights := func(c change) bool { return c.Weight != g.Unit && c.Weight != g.Inf }
	if !g.Weighted() && slices.ContainsFunc(changes, needsWeights) {
		old.Weights = slices.Repeat([]Dist{g.Unit}, len(old.Heads))
	}
	now.Heads = make([]int32, size, size+HeadPadding)
	if old.Weights != nil {
		now.Weights = make([]Dist, size)
	}
	copyLists := func(from, to int32) {
		start, end := old.Offsets[from], old.Offsets[to]
		copy(now.Heads[now.Offsets[from]:], old.Heads[start:end])
		if old.Weights != nil {
			copy(now.Weights[now.Offsets[from]:], old.Weights[start:end])
		}
	}
	var done int32 // the first vertex whose list is missing
	var list []keyed
	for len(changes) > 0 {
		own := sameTail(changes)
		tail := own[0].Tail
		copyLists(done, tail)
		list = g.appendChanged(list[:0], own)
		now.setList(now.Offsets[tail], list)
		done, changes = tail+1, changes[len(own):]
	}
	copyLists(done, int32(g.N))
	now.dropEqualWeights()
	now.Original = now.Arcs()
	return now
}

// shiftOffsets fills Offsets and MaxDegree, given those of old and the changes since.
func (g *Graph) shiftOffsets(old *Graph, changes []change) {
	if !slices.ContainsFunc(changes, func(c change) bool { return g.growth(c) != 0 }) {
		g.Offsets, g.MaxDegree = old.Offsets, old.MaxDegree
		return
	}
	offsets := make([]int32, g.N+1)
	for _, c := range changes {
		offsets[c.Tail+1] += g.growth(c)
	}
	var end, maxDegree int32
	for v := range g.N {
		degree := offsets[v+1] + old.Offsets[v+1] - old.Offsets[v]
		maxDegree = max(maxDegree, degree)
		end += degree
		offsets[v+1] = end
	}
	g.Offsets, g.MaxDegree = offsets, int(maxDegree)
}

// appendChanged fills an empty list with the sorted arcs that a vertex has after its own changes.
func (g *Lists) appendChanged(list []keyed, own []change) []keyed {
	tail := own[0].Tail
	for arc := g.Offsets[tail]; arc < g.Offsets[tail+1]; arc++ {
		head := g.Original.Heads[arc]
		if _, changed := findChange(own, tail, head); !changed {
			list = append(list, keyed{g.Key(g.originalWeightAt(arc)), head})
		}
	}
	for _, c := range own {
		if c.Weight != g.Inf {
			list = append(list, keyed{g.Key(c.Weight), c.Head})
		}
	}
	slices.SortFunc(list, keyed.compare)
	return list
}

// setList writes arcs from the index first on.
func (g *Lists) setList(first int32, arcs []keyed) {
	for i, arc := range arcs {
		g.Heads[int(first)+i] = arc.vertex
		if g.Weighted() {
			g.Weights[int(first)+i] = g.FromKey(arc.key)
		}
	}
}
