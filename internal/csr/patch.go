package csr

import "slices"

// patched returns a graph that has the Original lists of g with the changes made, and their
// MaxDegree. It writes the lists that change anew, and copies the runs of arcs between them.
func (g *Graph) patched(changes []change) *Graph {
	now := &Graph{Lists: Lists{Arithmetic: g.Arithmetic, N: g.N, Undirected: g.Undirected, Unit: g.Unit}}
	now.Offsets = make([]int32, g.N+1)
	old := g.Original
	if !g.Weighted() && slices.ContainsFunc(changes, func(c change) bool { return c.Weight != g.Unit && c.Weight != g.Inf }) {
		old.Weights = slices.Repeat([]Dist{g.Unit}, len(old.Heads))
	}
	now.Heads = make([]int32, 0, len(old.Heads)+len(changes)+HeadPadding)
	if old.Weights != nil {
		now.Weights = make([]Dist, 0, cap(now.Heads))
	}
	var list []keyed
	var done int32 // the first vertex whose list is still missing
	for rest := changes; len(rest) > 0; {
		own, tail := sameTail(rest), rest[0].Tail
		now.appendLists(old, done, tail)
		list = g.changedList(list[:0], own)
		for _, arc := range list {
			now.Heads = append(now.Heads, arc.vertex)
			if now.Weighted() {
				now.Weights = append(now.Weights, g.FromKey(arc.key))
			}
		}
		now.Offsets[tail+1], now.MaxDegree = int32(len(now.Heads)), max(now.MaxDegree, len(list))
		rest, done = rest[len(own):], tail+1
	}
	now.appendLists(old, done, int32(g.N))
	now.dropEqualWeights()
	now.Original = now.Arcs()
	return now
}

// appendLists appends the lists that the vertices from first up to end have in old.
func (g *Graph) appendLists(old Arcs, first, end int32) {
	offsets, start, maxDegree := g.Offsets[first+1:], old.Offsets[first], int32(g.MaxDegree)
	shift := g.Offsets[first] - start
	for i, next := range old.Offsets[first+1 : end+1] {
		offsets[i], maxDegree = next+shift, max(maxDegree, next-start)
		start = next
	}
	g.MaxDegree = int(maxDegree)
	g.Heads = append(g.Heads, old.Heads[old.Offsets[first]:old.Offsets[end]]...)
	if g.Weighted() {
		g.Weights = append(g.Weights, old.Weights[old.Offsets[first]:old.Offsets[end]]...)
	}
}

// changedList fills the empty list with the sorted arcs that a vertex has after its changes.
func (g *Lists) changedList(list []keyed, changes []change) []keyed {
	tail := changes[0].Tail
	for arc := g.Offsets[tail]; arc < g.Offsets[tail+1]; arc++ {
		if _, changed := findChange(changes, tail, g.Original.Heads[arc]); !changed {
			list = append(list, g.entry(g.originalWeightAt(arc), g.Original.Heads[arc]))
		}
	}
	for _, c := range changes {
		if c.Weight != g.Inf {
			list = append(list, g.entry(c.Weight, c.Head))
		}
	}
	slices.SortFunc(list, keyed.compare)
	return list
}
