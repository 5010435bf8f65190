package csr

import (
	"cmp"
	"slices"
)

// strays returns the vertices that must move to the end of the Clustered order of old, in this
// order, so that the components of g are contiguous in it. None is a sink, and a directed graph
// has none. It needs the Tails of g.
//
// It takes the removed edges out of old one by one. Mostly a small search shows that the ends of
// each are still joined, or finds the side that is cut off. If the searches grow long, or an added
// edge joins two components, it returns all components instead.
func (g *Graph) strays(old *Graph, changes []change) []int32 {
	edges := slices.DeleteFunc(slices.Clone(changes), func(c change) bool { return c.Tail > c.Head || g.growth(c) == 0 })
	if !g.Undirected || len(edges) == 0 {
		return nil
	}
	slices.SortStableFunc(edges, func(a, b change) int { return cmp.Compare(g.growth(a), g.growth(b)) }) // the removed first

	// The searches may cost a part of what finding all components would.
	const stepsPerEdge, leastShare, mostShare = 256, 64, 3
	steps := stepsPerEdge + min(len(g.Heads)/leastShare+stepsPerEdge*len(edges), len(g.Heads)/mostShare)
	c := cutter{Lists: &old.Lists, removed: map[[2]int32]bool{}, hasLost: newMarks(g.N), sideOf: make([]uint8, g.N), steps: steps}
	var cutOff []int32
	for _, e := range edges {
		side := c.cut(e.Tail, e.Head)
		if c.steps < 0 || side != nil && g.growth(e) > 0 {
			components := WeakComponents(g)
			return slices.DeleteFunc(group(old.Clustered, components.Of, int32(components.Len())).members, g.IsSink)
		}
		cutOff = append(cutOff, side...)
	}
	slices.Reverse(cutOff) // a vertex that is cut off twice belongs to its last side
	return slices.DeleteFunc(newMarks(g.N).appendNew(nil, cutOff), g.IsSink)
}

// A cutter takes edges out of an undirected graph, and tells what each cuts off.
type cutter struct {
	*Lists
	removed map[[2]int32]bool // by tail and head
	hasLost marks             // the tails of those, which spares most looks at the map
	sideOf  []uint8           // by vertex: 1 or 2 while that side has it, and else 0
	steps   int               // those that are left
}

// cut removes the edge between u and v, if there is one, and searches from both in turn. It returns
// the component of the one that runs out first, or nil if the two meet or the steps are overdrawn.
func (c *cutter) cut(u, v int32) []int32 {
	c.removed[[2]int32{u, v}], c.removed[[2]int32{v, u}] = true, true
	c.hasLost.add(u)
	c.hasLost.add(v)
	sides := [...][]int32{1: {u}, 2: {v}}
	c.sideOf[u], c.sideOf[v] = 1, 2
	defer func() {
		for _, seen := range append(sides[1], sides[2]...) {
			c.sideOf[seen] = 0
		}
	}()
	for turn := 0; c.steps >= 0; turn++ {
		side, taken := uint8(1+turn%2), turn/2
		if taken == len(sides[side]) {
			return sides[side]
		}
		tail := sides[side][taken]
		c.steps -= c.Degree(tail)
		for _, head := range c.Neighbors(tail) {
			if c.sideOf[head] == side || c.hasLost.has(tail) && c.removed[[2]int32{tail, head}] {
				continue
			}
			if c.sideOf[head] != 0 {
				return nil
			}
			c.sideOf[head] = side
			sides[side] = append(sides[side], head)
		}
	}
	return nil
}
