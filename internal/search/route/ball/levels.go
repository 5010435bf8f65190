package ball

import (
	"slices"

	"github.com/distenum/distenum/internal/csr"
)

// levels is the search for an unweighted graph. The two sides grow by whole levels,
// so the first arc from one to the other lies on a shortest path.
type levels struct {
	// A mark is 0 for a vertex that no side has seen. Otherwise it is the parent
	// plus one, times the sign of the side. An end is its own parent.
	marks []int32

	forward, backward side
}

// A side is the breadth-first search from one end.
type side struct {
	sign  int32   // 1 forward, and -1 backward
	seen  []int32 // the end, and then the other vertices by level
	level int     // where the last level begins in seen
	arcs  int64   // the number that leave the last level, or 0 if they have not been counted
	steps int64
	last  int32 // the side's end of the arc that joins the two
}

func (l *levels) steps() int64 { return l.forward.steps + l.backward.steps }

// distance is BothEnds.Distance.
func (l *levels) distance(g *csr.Graph, from, to int32, bound csr.Dist, givesUp func(steps int64) bool) csr.Dist {
	l.start(g.N, from, to)
	if from == to {
		return 0
	}
	// A float unit is added arc by arc, to round as in any other search.
	for d := g.Unit; d < bound && !givesUp(l.steps()); d = g.Add(d, g.Unit) {
		near, far, lists := l.choose(g)
		met := l.grow(near, far, lists)
		if met {
			return d
		}
		if near.level == len(near.seen) { // the new level is empty
			break
		}
	}
	return g.Inf
}

// start clears the marks of the last search, and begins one among n vertices.
func (l *levels) start(n int, from, to int32) {
	for _, v := range l.forward.seen {
		l.marks[v] = 0
	}
	for _, v := range l.backward.seen {
		l.marks[v] = 0
	}
	if len(l.marks) < n {
		l.marks = make([]int32, n)
	}
	l.forward = side{sign: 1, seen: append(l.forward.seen[:0], from), last: from}
	l.backward = side{sign: -1, seen: append(l.backward.seen[:0], to), last: to}
	l.marks[from] = from + 1
	l.marks[to] = -(to + 1)
}

// choose returns the side whose last level has fewer arcs, the other side, and the
// graph that has those arcs.
func (l *levels) choose(g *csr.Graph) (near, far *side, lists *csr.Graph) {
	forward := l.forward.countArcs(g)
	if !g.Undirected && l.forward.steps+forward <= forwardOnlySteps {
		return &l.forward, &l.backward, g
	}
	reverse := g.Reversed()
	if forward <= l.backward.countArcs(reverse) {
		return &l.forward, &l.backward, g
	}
	return &l.backward, &l.forward, reverse
}

// countArcs returns the number of arcs of g that leave the last level.
func (s *side) countArcs(g *csr.Graph) int64 {
	if s.arcs == 0 {
		for _, v := range s.seen[s.level:] {
			s.arcs += int64(g.Degree(v))
		}
	}
	return s.arcs
}

// grow adds a level to near, and reports whether it has met far.
func (l *levels) grow(near, far *side, g *csr.Graph) bool {
	marks, seen := l.marks, near.seen
	level := seen[near.level:]
	near.level = len(seen)
	near.arcs = 0
	for _, tail := range level {
		heads := g.Neighbors(tail)
		mark := near.sign * (tail + 1)
		near.steps += int64(1 + len(heads))
		for _, head := range heads {
			switch old := marks[head]; {
			case old == 0:
				marks[head] = mark
				seen = append(seen, head)
			case old^mark < 0: // the signs differ, so the other side has seen head
				near.seen = seen
				near.last, far.last = tail, head
				return true
			}
		}
	}
	near.seen = seen
	return false
}

// appendPath is BothEnds.AppendPath.
func (l *levels) appendPath(path []int32) []int32 {
	if l.forward.last == l.backward.last {
		return append(path, l.forward.last)
	}
	start := len(path)
	path = l.appendParents(path, &l.forward)
	slices.Reverse(path[start:])
	return l.appendParents(path, &l.backward)
}

// appendParents appends the way from the joining arc to the end of a side.
func (l *levels) appendParents(path []int32, s *side) []int32 {
	for v := s.last; v != s.seen[0]; v = s.sign*l.marks[v] - 1 {
		path = append(path, v)
	}
	return append(path, s.seen[0])
}
