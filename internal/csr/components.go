package csr

import "slices"

// Partition splits a graph into its weak or its strong components, which it numbers from 0.
type Partition struct {
	// Of has the component of each vertex.
	Of []int32

	// The members of component c are members[starts[c]:starts[c+1]].
	members, starts []int32
}

// Len returns the number of components.
func (p *Partition) Len() int { return len(p.starts) - 1 }

// Members returns the vertices of a component, ascending.
func (p *Partition) Members(c int32) []int32 { return p.members[p.starts[c]:p.starts[c+1]] }

// group returns the Partition in which vertex v belongs to component of[v], of count components.
// It is a counting sort, so the members keep the order that they have in vertices.
func group(vertices, of []int32, count int32) *Partition {
	members, starts := make([]int32, len(vertices)), make([]int32, count+1)
	for _, v := range vertices {
		starts[of[v]]++
	}
	for c := range count {
		starts[c+1] += starts[c]
	}
	// Each entry is now the end of its component, and moves back to the start.
	for _, v := range slices.Backward(vertices) {
		start := &starts[of[v]]
		*start--
		members[*start] = v
	}
	return &Partition{Of: of, members: members, starts: starts}
}

// WeakComponents returns the components that g has if its arcs count in both directions. It
// joins disjoint sets, in about O(n + m) time.
func WeakComponents(g *Graph) *Partition {
	parent := disjointSets(slices.Clone(g.Vertices))
	for _, tail := range g.Tails {
		own := parent.find(tail)
		for _, head := range g.Neighbors(tail) {
			if parent[head] != own {
				other := parent.find(head)
				parent[max(own, other)] = min(own, other)
				own = min(own, other)
			}
		}
	}
	// The parents turn into component numbers in place. A parent comes before its
	// children, so its entry has become its component by the time they read it.
	of := parent
	count := int32(0)
	for v, above := range parent {
		if above == int32(v) {
			of[v] = count
			count++
		} else {
			of[v] = of[above]
		}
	}
	return group(g.Vertices, of, count)
}
