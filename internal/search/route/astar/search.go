// Package astar searches a built graph toward one target, guided by a lower bound on the
// distance that is left: the estimate. Three things rest on the one [search]:
//
//   - [Route] finds a shortest path on a graph whose edges have changed since it was
//     prepared. The old hierarchy gives the estimate.
//   - [Distances] gives the distance from any vertex to the target, on any graph.
//   - [Paths] lists all simple paths by length, with Distances for the estimate.
//
// Nothing here has a delay bound. All lengths are by g.Weights, which are the reduced ones if
// g has a Potential. A step is a vertex taken, an arc read or a cell of a table read.
package astar

import (
	"slices"

	"github.com/distenum/distenum/internal/csr"
	"github.com/distenum/distenum/internal/search/route/ball"
	"github.com/distenum/distenum/pq"
)

// An estimator gives a lower bound, at most Inf, on the distance from a vertex to the target.
type estimator interface{ From(v int32) csr.Dist }

// The estimates of two neighbours share most of their terms, and differ in about so many.
const estimateTerms = 8

// A label is what a search knows of a vertex.
type label struct {
	estimate csr.Dist
	exact    bool // whether the estimate is the true distance, so that a search can end here

	// These are of the best path so far.
	parent int32    // a number, or ball.NoNumber for a seed
	dist   csr.Dist // from the start
	key    csr.Dist // dist plus estimate; ball.Unreached if there is no path yet
}

// A search is A*. It runs any number of times toward the same target, and keeps its
// estimates from run to run. Its memory follows the vertices that it touches.
type search struct {
	graph     *csr.Graph
	estimator estimator
	steps     int64

	seen    ball.Numbering
	labels  []label // by number in seen
	reached []int32 // the numbers that have a key in this run

	// A vertex whose key is no greater than its parent's can go next, and waits on the stack
	// tight instead of the heap. So where the estimate is exact, the search walks straight
	// along one shortest path, however many there are.
	heap  pq.Binary
	tight []int32

	end int32 // the number of the exact vertex at which the run has arrived, or ball.NoNumber
}

// aim forgets all labels, and sets the target.
func (s *search) aim(g *csr.Graph, target int32, e estimator) {
	s.graph, s.estimator, s.steps = g, e, 0
	s.seen.Reset()
	s.seen.Add(target)
	s.labels = append(s.labels[:0], label{exact: true, key: ball.Unreached})
	s.reached = s.reached[:0]
	s.restart()
}

// restart begins a run without seeds.
func (s *search) restart() {
	for _, number := range s.reached {
		s.labels[number].key = ball.Unreached
	}
	s.reached, s.tight = s.reached[:0], s.tight[:0]
	s.heap.Reset()
	s.end = ball.NoNumber
}

// numberOf returns the number of v, and gives it a label if it has none.
func (s *search) numberOf(v int32) int32 {
	if number := s.seen.Find(v); number != ball.NoNumber {
		return number
	}
	s.labels = append(s.labels, label{estimate: s.estimator.From(v), key: ball.Unreached})
	return s.seen.Add(v)
}

// block keeps this run out of v, by a key that no path improves on.
func (s *search) block(v int32) {
	number := s.numberOf(v)
	s.labels[number].key = 0
	s.reached = append(s.reached, number)
}

// seed lets paths start at v, with a length below Inf.
func (s *search) seed(v int32, dist csr.Dist) {
	if number := s.numberOf(v); s.lower(number, ball.NoNumber, dist) {
		s.heap.Push(number, s.labels[number].key)
	}
}

// lower gives a vertex a path, and reports whether that is better than the one it had. The
// length must be at most Inf.
func (s *search) lower(number, parent int32, dist csr.Dist) bool {
	l := &s.labels[number]
	key := s.graph.Add(dist, l.estimate)
	if key >= s.graph.Inf || withRounding(s.graph, key, estimateTerms) >= l.key {
		return false
	}
	if l.key == ball.Unreached {
		s.reached = append(s.reached, number)
	}
	l.parent, l.dist, l.key = parent, dist, key
	return true
}

// withRounding returns the greatest length that counts as equal to d, if both are sums of so many
// terms. Floats that differ only in their last bits would break ties, and bring vertices back
// for no gain.
func withRounding(g *csr.Graph, d csr.Dist, terms int) csr.Dist {
	if g.Float {
		return d + csr.Dist(terms) // the next floats have the next bits
	}
	return d
}

// run goes on until it arrives, and then sets end and returns the length of the path. It
// stops early if all paths are at least limit long, or if its steps would pass budget. It then
// returns a lower bound on the length, which is Inf if there is no path.
func (s *search) run(limit csr.Dist, budget int64) csr.Dist {
	for s.fillTight() {
		number := s.tight[len(s.tight)-1]
		l := &s.labels[number]
		steps := s.steps + int64(1+s.graph.Degree(s.seen.Vertices[number]))
		switch {
		case l.exact:
			s.end = number
			return l.key
		case l.key >= limit || steps > budget:
			return l.key
		}
		s.tight = s.tight[:len(s.tight)-1]
		s.steps = steps
		s.follow(number)
	}
	return s.graph.Inf
}

// fillTight puts the next vertex on top of tight, or reports false if none waits.
func (s *search) fillTight() bool {
	if s.heap.Len() > 2*len(s.reached) {
		s.heap.Prune(s.outdated)
	}
	for len(s.tight) == 0 && s.heap.Len() > 0 {
		if number, key := s.heap.Min(); !s.outdated(number, key) {
			s.tight = append(s.tight, number)
		}
		s.heap.Pop()
	}
	return len(s.tight) > 0
}

func (s *search) outdated(number int32, key csr.Dist) bool { return key != s.labels[number].key }

// follow follows the arcs of a vertex.
func (s *search) follow(tail int32) {
	g, v := s.graph, s.seen.Vertices[tail]
	dist, estimate := s.labels[tail].dist, withRounding(g, s.labels[tail].estimate, estimateTerms)
	for arc := g.Offsets[v]; arc < g.Offsets[v+1]; arc++ {
		head, weight := s.numberOf(g.Heads[arc]), g.Weight(arc)
		switch l := &s.labels[head]; {
		case !s.lower(head, tail, min(g.Add(dist, weight), g.Inf)):
		case g.Add(weight, l.estimate) <= estimate:
			s.tight = append(s.tight, head)
		default:
			s.heap.Push(head, l.key)
		}
	}
}

// appendPath appends the vertices from a seed to the end.
func (s *search) appendPath(path []int32) []int32 {
	start := len(path)
	for number := s.end; number != ball.NoNumber; number = s.labels[number].parent {
		path = append(path, s.seen.Vertices[number])
	}
	slices.Reverse(path[start:])
	return path
}
