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
	now := g.patched(changes)
	if len(now.Heads) > MaxSize {
		return nil, ErrTooManyArcs
	}
	now.Guide = guide
	now.Hints = g.Hints
	now.Drift += len(changes)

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
	changes := make([]change, 0, len(edges))
	for i, e := range edges {
		age := Dist(len(edges) - i) // stands in for the old weight, until the latest is picked
		changes = append(changes, change{e, age})
		if g.Undirected {
			changes = append(changes, change{e.turned(), age})
		}
	}
	slices.SortFunc(changes, func(a, b change) int { return cmp.Or(a.compareEnds(b.Arc), cmp.Compare(a.was, b.was)) })
	changes = slices.CompactFunc(changes, func(a, b change) bool { return a.compareEnds(b.Arc) == 0 })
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
