package csr

import "slices"

// spanningOrder returns the Clustered order of a weighted graph. It lists the sinks, and
// then the preorder of a minimum spanning forest of the other vertices. Any stretch of
// that order is made of a few subtrees, which hang together by light edges. So the
// searches from a stretch of any length soon run side by side, and no vertices are left
// over to be gathered from afar.
//
// It takes O(m + n log n) time, apart from the lookups in disjoint sets.
func (g *Graph) spanningOrder() []int32 {
	nodes := g.spanningForest()
	peeled := peel(nodes)

	order := make([]int32, g.N, g.N+BatchLen)
	var next int32 // the first place that is not given out
	for _, v := range g.Vertices {
		if g.IsSink(v) {
			order[next] = v
			next++
		}
	}
	for _, v := range slices.Backward(peeled) { // parents before their children
		switch node := &nodes[v]; {
		case g.IsSink(v):
			continue
		case node.degree > 0: // a child, whose place is counted from that of its parent
			node.place += nodes[node.neighbors].place
		default: // a root, which takes the places for its whole tree
			node.place = next
			next += 1 + node.descendants
		}
		order[nodes[v].place] = v
	}
	return order
}

// treeNode is a vertex of a forest. In place of a list of its neighbours it has their
// xor. A second xor takes a neighbour out again, and when only one is left, the xor is
// that neighbour.
type treeNode struct {
	degree    int32
	neighbors int32 // their xor; after peel, the parent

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
		parent.degree--
		if parent.degree == 1 {
			peeled = append(peeled, leaf.neighbors)
		}
	}
	return peeled
}

// spanningForest returns the nodes of the forest, by vertex. It is Borůvka's algorithm:
// in each round, every tree takes the lightest arc that leaves it. It ignores the arcs
// to sinks. If g is directed, a tree sees only its outgoing arcs, so the forest is light
// but may not be minimal.
func (g *Graph) spanningForest() []treeNode {
	nodes := make([]treeNode, g.N)
	trees := disjointSets(slices.Clone(g.Vertices))
	next := slices.Clone(g.Offsets) // the arcs of a vertex before this one are of no use
	const none = -1
	best := slices.Repeat([]int32{none}, g.N) // for each tree, the tail of its lightest arc
	var choosers []int32                      // the trees that have found an arc in this round
	active := slices.Clone(g.Tails)           // the vertices that may still have an arc to another tree
	for len(active) > 0 {
		choosers = choosers[:0]
		// Each vertex offers its lightest arc that leaves its tree, or drops out.
		active = slices.DeleteFunc(active, func(v int32) bool {
			tree := trees.find(v)
			for ; next[v] < g.Offsets[v+1]; next[v]++ {
				head := g.Heads[next[v]]
				if trees.find(head) == tree {
					continue
				}
				if !g.Undirected && g.IsSink(head) {
					continue
				}
				if best[tree] == none {
					best[tree] = v
					choosers = append(choosers, tree)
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
			head := g.Heads[next[tail]]
			joined := trees.join(tail, head)
			if joined {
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

// disjointSets holds the parent of each element. The root of a set is its least element, and its
// own parent.
type disjointSets []int32

// find returns the root of the set of v, and halves the path to it.
func (s disjointSets) find(v int32) int32 {
	for s[v] != v {
		s[v] = s[s[v]]
		v = s[v]
	}
	return v
}

// join unites the sets of u and v, and reports whether they were different.
func (s disjointSets) join(u, v int32) bool {
	u, v = s.find(u), s.find(v)
	s[max(u, v)] = min(u, v)
	return u != v
}
