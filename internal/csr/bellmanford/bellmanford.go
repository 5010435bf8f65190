// Package bellmanford finds Johnson's potentials of a graph with negative
// weights, or else a negative cycle. A potential is a number h(v) for each vertex
// such that no reduced weight w(u, v) + h(u) - h(v) is negative.
//
// The Bellman-Ford algorithm scans vertices, pass after pass, until no arc
// shortens a path. Two refinements keep it far from its O(nm) worst case:
//
//   - Subtree disassembly (Tarjan, 1981). When the path to a vertex improves, its
//     descendants leave the tree of paths, and wait for the improvement to reach
//     them. If the arc's own tail is among them, the arc closes a negative cycle.
//   - Topological scans (Goldberg and Radzik, 1993). A pass takes the vertices in
//     the order in which improvements will travel. An acyclic graph takes one pass.
package bellmanford

import "slices"

// Graph is a directed graph without loops or parallel arcs. The arcs of v are
// Offsets[v] to Offsets[v+1].
type Graph[W Weight] struct {
	Offsets, Heads []int32
	Weights        []W
}

// Result holds potentials, a cycle, or neither after an overflow.
type Result[W Weight] struct {
	// Potentials has the length of the shortest path that ends at each vertex,
	// from anywhere. The empty path counts.
	Potentials []W
	// Cycle lists a negative cycle in the order of its arcs.
	Cycle []int32
	// Arcs is the number of times that an arc was looked at.
	Arcs int64
}

// Solve returns the potentials of g or a negative cycle, in O(nm) time. If it finds a
// path whose length is floor or less, it gives up and returns neither. The floor guards
// against overflow, and must be negative.
func Solve[W Weight](g Graph[W], floor W) Result[W] {
	n := len(g.Offsets) - 1
	s := search[W]{
		Graph: g, floor: floor, tree: newTree(n),
		lengths: make([]length[W], n), pending: make([]bool, n), listed: make([]bool, n),
	}
	for v := range int32(n) {
		s.enqueue(v)
	}
	for first := true; len(s.queue) > 0; first = false {
		for _, v := range slices.Backward(s.postorder(first)) {
			s.listed[v] = false
			if !s.due(v) {
				continue
			}
			ok := s.scan(v)
			if !ok {
				return s.Result
			}
		}
	}
	s.Potentials = make([]W, n)
	for v, l := range s.lengths {
		s.Potentials[v] = l.sum
	}
	return s.Result
}

// search is the state of Solve.
type search[W Weight] struct {
	Graph[W]
	Result[W]
	floor   W
	tree    tree
	lengths []length[W] // by vertex: of the shortest path to it so far

	pending []bool   // by vertex: whether it has improved since it was last scanned
	queue   []int32  // the vertices that became pending during this pass
	listed  []bool   // by vertex: whether postorder has met it, and this pass has yet to take it
	order   []int32  // the result of postorder
	stack   []cursor // the path of postorder's depth-first search
}

// cursor is a vertex with its next arc.
type cursor struct{ vertex, arc int32 }

func (s *search[W]) enqueue(v int32) {
	s.pending[v] = true
	s.queue = append(s.queue, v)
}

// due reports whether v should be scanned. A vertex outside the tree is about to improve
// again, so a scan of it would be wasted.
func (s *search[W]) due(v int32) bool { return s.pending[v] && s.tree.holds(v) }

// postorder empties the queue, and returns the vertices that its due ones lead to, in
// the postorder of a depth-first search. The search follows all arcs if allArcs is set,
// and else only those that an improvement of their tail would pass along.
func (s *search[W]) postorder(allArcs bool) []int32 {
	s.order = s.order[:0]
	for _, root := range s.queue {
		if s.due(root) {
			s.descend(root)
		}
		for len(s.stack) > 0 {
			top := &s.stack[len(s.stack)-1]
			u, arc := top.vertex, top.arc
			if arc == s.Offsets[u+1] {
				s.order = append(s.order, u)
				s.stack = s.stack[:len(s.stack)-1]
				continue
			}
			top.arc++
			s.Arcs++
			if v := s.Heads[arc]; allArcs || !s.lengths[v].less(s.lengths[u].plus(s.Weights[arc])) {
				s.descend(v)
			}
		}
	}
	s.queue = s.queue[:0]
	return s.order
}

// descend makes the depth-first search enter v, unless it has met v before.
func (s *search[W]) descend(v int32) {
	if !s.listed[v] {
		s.listed[v] = true
		s.stack = append(s.stack, cursor{v, s.Offsets[v]})
	}
}

// scan relaxes the arcs of u. It reports false on a negative cycle or an overflow.
func (s *search[W]) scan(u int32) bool {
	s.pending[u] = false
	for arc := s.Offsets[u]; arc < s.Offsets[u+1]; arc++ {
		s.Arcs++
		v, w := s.Heads[arc], s.Weights[arc]
		if w < 0 && w <= s.floor-s.lengths[u].sum { // sum + w <= floor, without forming the sum
			return false
		}
		switch through := s.lengths[u].plus(w); {
		case !through.less(s.lengths[v]):
			// The arc is no improvement. But if v has left the tree to wait for one from
			// u, rounding has swallowed that, and v must return all the same.
			if s.tree.holds(v) || s.tree.parent[v] != u {
				continue
			}
		case s.tree.descends(u, v):
			// The arc closes a cycle, which may look negative only through rounding.
			if cycle := s.tree.path(v, u); s.negative(cycle) {
				s.Cycle = cycle
				return false
			}
			continue
		default:
			s.lengths[v] = through
		}
		s.tree.move(v, u)
		s.enqueue(v)
	}
	return true
}

// negative reports whether a cycle is negative. It adds up the weights of the cycle
// alone, since the rounding errors of the path that leads to it can exceed them.
func (s *search[W]) negative(cycle []int32) bool {
	var total length[W]
	for i, u := range cycle {
		heads := s.Heads[s.Offsets[u]:s.Offsets[u+1]]
		next := cycle[(i+1)%len(cycle)]
		arc := int(s.Offsets[u]) + slices.Index(heads, next)
		total = total.plus(s.Weights[arc])
	}
	return total.less(length[W]{})
}
