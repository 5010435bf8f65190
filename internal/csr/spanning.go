package csr

import "slices"

// spanningOrder lists the sinks, and then the preorder of a minimum spanning
// forest of the rest. Any stretch of that order is made of a few subtrees, which
// hang together by light edges. So searches from it soon run side by side,
// whatever its length, and no vertices are left over to be gathered from afar.
// It takes O(m + n log n) time, but for the near-constant of the disjoint sets.
func (g *Graph) spanningOrder() []int32 {
	nodes := g.spanningForest()
	peeled := peel(nodes)

	order, next := make([]int32, g.N, g.N+BatchLen), int32(0)
	for _, v := range g.Vertices {
		if g.IsSink(v) {
			order[next], next = v, next+1
		}
	}
	for _, v := range slices.Backward(peeled) {
		switch node := &nodes[v]; {
		case g.IsSink(v):
			continue
		case node.degree > 0:
			node.place += nodes[node.neighbors].place
		default:
			node.place, next = next, next+1+node.descendants
		}
		order[nodes[v].place] = v
	}
	return order
}

// treeNode is a vertex of a forest.
type treeNode struct {
	degree    int32
	neighbors int32 // all of them xored, so a leaf knows its parent

	descendants int32
	place       int32 // in the preorder; at first counted from the parent
}

// peel roots each tree at its centre by taking off leaves, and returns the
// vertices with children before their parents. A root is left with degree 0.
func peel(nodes []treeNode) []int32 {
	peeled := make([]int32, 0, len(nodes))
	for v, node := range nodes {
		if node.degree <= 1 {
			peeled = append(peeled, int32(v))
		}
	}
	for i := 0; i < len(peeled); i++ {
		leaf := &nodes[peeled[i]]
		if leaf.degree == 0 {
			continue
		}
		parent := &nodes[leaf.neighbors]
		leaf.place = 1 + parent.descendants
		parent.descendants += 1 + leaf.descendants
		parent.neighbors ^= peeled[i]
		if parent.degree--; parent.degree == 1 {
			peeled = append(peeled, leaf.neighbors)
		}
	}
	return peeled
}

// spanningForest is Borůvka's algorithm: in each round, every tree takes the
// lightest arc that leaves it. It ignores the arcs to sinks.
func (g *Graph) spanningForest() []treeNode {
	nodes, trees := make([]treeNode, g.N), disjointSets(slices.Clone(g.Vertices))
	next := slices.Clone(g.Offsets) // the arcs of a vertex before this one are of no use
	const none = -1
	best := slices.Repeat([]int32{none}, g.N) // for each tree, the tail of its lightest arc
	var choosers []int32
	for active := slices.Clone(g.Tails); len(active) > 0; choosers = choosers[:0] {
		active = slices.DeleteFunc(active, func(v int32) bool {
			tree := trees.find(v)
			for ; next[v] < g.Offsets[v+1]; next[v]++ {
				if head := g.Heads[next[v]]; trees.find(head) == tree || !g.Undirected && g.IsSink(head) {
					continue
				}
				if best[tree] == none {
					best[tree], choosers = v, append(choosers, tree)
				} else if g.Weights[next[v]] < g.Weights[next[best[tree]]] {
					best[tree] = v
				}
				return false
			}
			return true
		})
		for _, tree := range choosers {
			tail := best[tree]
			best[tree] = none
			if head := g.Heads[next[tail]]; trees.join(tail, head) {
				nodes[tail].attach(head)
				nodes[head].attach(tail)
			}
		}
	}
	return nodes
}

func (n *treeNode) attach(neighbor int32) {
	n.degree++
	n.neighbors ^= neighbor
}

// disjointSets holds the parent of each element.
type disjointSets []int32

func (s disjointSets) find(v int32) int32 {
	for s[v] != v {
		s[v] = s[s[v]]
		v = s[v]
	}
	return v
}

// join reports whether u and v were in different sets.
func (s disjointSets) join(u, v int32) bool {
	u, v = s.find(u), s.find(v)
	s[max(u, v)] = min(u, v)
	return u != v
}
