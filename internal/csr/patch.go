package csr

import (
	"cmp"
	"slices"
	"sort"
)

// patched returns a graph that has the Original lists of g with the changes made, and their
// MaxDegree.
func (g *Graph) patched(changes []change) *Graph {
	// Arcs that are put in at the same index must come in the order of the lists.
	changes = slices.Clone(changes)
	for rest := changes; len(rest) > 0; rest = rest[len(sameTail(rest)):] {
		slices.SortFunc(sameTail(rest), func(a, b change) int { return g.entry(a.Weight, a.Head).compare(g.entry(b.Weight, b.Head)) })
	}
	heads, weights := make([]edit[int32], 0, 2*len(changes)), make([]edit[Dist], 0, 2*len(changes))
	weighted := g.Weighted()
	for _, c := range changes {
		for i, w := range [...]Dist{c.was, c.Weight} {
			if w != g.Inf {
				at, removes := g.placeInList(c.Tail, g.entry(w, c.Head)), i == 0
				heads, weights = append(heads, edit[int32]{at, c.Head, removes}), append(weights, edit[Dist]{at, w, removes})
				weighted = weighted || w != g.Unit
			}
		}
	}
	now := &Graph{Lists: Lists{Arithmetic: g.Arithmetic, N: g.N, Undirected: g.Undirected, Unit: g.Unit}}
	now.shiftOffsets(g, changes)
	now.Heads = splice(g.Original.Heads, heads)
	if g.Weighted() {
		now.Weights = splice(g.Original.Weights, weights)
	} else if weighted {
		now.Weights = splice(slices.Repeat([]Dist{g.Unit}, len(g.Heads)), weights)
	}
	now.dropEqualWeights()
	now.Original = now.Arcs()
	return now
}

// placeInList returns the index in Original at which an arc of tail is, or belongs.
func (g *Lists) placeInList(tail int32, arc keyed) int {
	first := g.Offsets[tail]
	return int(first) + sort.Search(g.Degree(tail), func(i int) bool {
		other := first + int32(i)
		return g.entry(g.originalWeightAt(other), g.Original.Heads[other]).compare(arc) >= 0
	})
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

// An edit puts a value before the element at an index, or removes that element.
type edit[T any] struct {
	at      int
	value   T
	removes bool
}

// splice returns a copy of list with the edits made, or list itself if there are none. Values that
// go to the same index keep their order. The copy has the spare room of Heads and of Clustered.
func splice[T any](list []T, edits []edit[T]) []T {
	if len(edits) == 0 {
		return list
	}
	slices.SortStableFunc(edits, func(a, b edit[T]) int { return cmp.Compare(a.at, b.at) })
	edited := make([]T, 0, len(list)+len(edits)+max(HeadPadding, BatchLen))
	done := 0 // the first element of list that is neither copied nor removed
	for _, e := range edits {
		edited = append(edited, list[done:max(done, e.at)]...)
		done = max(done, e.at)
		if e.removes {
			done++
		} else {
			edited = append(edited, e.value)
		}
	}
	return append(edited, list[done:]...)
}
