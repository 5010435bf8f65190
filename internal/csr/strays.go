package csr

import (
	"cmp"
	"slices"
)

// strays returns the vertices that must move to the end of the Clustered order of old, in this
// order, so that the components of g are contiguous in it. None is a sink. Both graphs are
// undirected, and g has its Tails.
//
// Mostly a small search shows that the ends of a removed or added edge are joined without it,
// or that a removed edge was the only way into a dead end. Otherwise it finds all components.
func (g *Graph) strays(old *Graph, changes []change) []int32 {
	const leastSteps, shareOfSteps = 64, 32 // the searches may cost a small part of reading g
	steps := leastSteps + len(g.Heads)/shareOfSteps
	changes = slices.DeleteFunc(slices.Clone(changes), func(c change) bool { return g.growth(c) == 0 })
	var strays []int32
	for _, c := range changes {
		if c.Tail > c.Head {
			continue
		}
		without := g
		if g.growth(c) > 0 {
			without = old
		}
		side := without.smallerSide(c.Tail, c.Head, &steps)
		if steps < 0 || side != nil && (without == old || countTails(changes, side) > 1) {
			return g.outsideLargestComponent(old)
		}
		strays = append(strays, side...)
	}
	return slices.DeleteFunc(strays, g.IsSink)
}

// smallerSide searches from u and from v in turn, and returns the component of the one that runs
// out first. It returns nil if the two meet, or when it has counted the steps down below zero.
func (g *Lists) smallerSide(u, v int32, steps *int) []int32 {
	sides := [2][]int32{{u}, {v}}
	sideOf := map[int32]int{u: 0, v: 1}
	for taken := 0; ; taken++ {
		for side, found := range sides {
			if taken == len(found) {
				return found
			}
			for _, head := range g.Neighbors(found[taken]) {
				*steps--
				other, seen := sideOf[head]
				if *steps < 0 || seen && other != side {
					return nil
				}
				if !seen {
					sideOf[head] = side
					sides[side] = append(sides[side], head)
				}
			}
		}
	}
}

// countTails returns the number of the sorted changes whose tail is among the vertices.
func countTails(changes []change, vertices []int32) (count int) {
	for _, v := range vertices {
		first, _ := findChange(changes, v, 0)
		end, _ := findChange(changes, v+1, 0)
		count += end - first
	}
	return count
}

// outsideLargestComponent returns the vertices of the other components, but for sinks: by
// component, and within each in the Clustered order of old.
func (g *Graph) outsideLargestComponent(old *Graph) []int32 {
	components := WeakComponents(g)
	var largest int32
	for c := range int32(components.Len()) {
		if len(components.Members(c)) > len(components.Members(largest)) {
			largest = c
		}
	}
	of := components.Of
	outside := slices.DeleteFunc(slices.Clone(g.Tails), func(v int32) bool { return of[v] == largest })
	slices.SortFunc(outside, func(u, v int32) int {
		return cmp.Or(cmp.Compare(of[u], of[v]), cmp.Compare(old.Rank[u], old.Rank[v]))
	})
	return outside
}
