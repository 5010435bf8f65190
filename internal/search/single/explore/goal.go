package explore

import (
	"fmt"
	"iter"

	"github.com/distenum/distenum/graph"
	"github.com/distenum/distenum/internal/csr"
)

// A goal turns a search into A*: the key of a vertex in the queue is its distance plus
// its estimate, and the estimate breaks ties.
//
// An estimate that is not consistent lets the search find a shorter way to a vertex that
// it has settled. The old node must stay as it is, for the paths that run through it, so
// the vertex gets a new one. The index keeps leading to its first node.
type goal[K comparable, W graph.Weight] struct {
	estimate func(K) W
	marks    directory[[pageLen]mark[W]] // by id

	// key is that of the vertex settled last, and the sums from there up to reach count as
	// equal to it. On an open grid all shortest paths have the same sums but for rounding,
	// and the search would otherwise fill the whole area between its ends.
	key, reach csr.Dist
}

// A mark is what a goal adds to a node.
type mark[W graph.Weight] struct {
	estimate W
	latest   id // in the first node of a vertex: its newest node
	settled  bool
}

// NewToward returns a search by distance plus estimate, in the time of [New].
func NewToward[K comparable, W graph.Weight](edges func(K) iter.Seq2[K, W], estimate func(K) W, sources []K) (*Search[K, W], error) {
	if estimate == nil {
		return nil, errNilEstimate
	}
	return start(edges, &goal[K, W]{estimate: estimate}, sources)
}

func (g *goal[K, W]) mark(v id) *mark[W] { return &g.marks.at(v / pageLen)[v%pageLen] }

// addMark marks v, which is the newest node.
func (g *goal[K, W]) addMark(v id, estimate W) *mark[W] {
	if v/pageLen == g.marks.length {
		g.marks.add()
	}
	m := g.mark(v)
	m.estimate, m.latest = estimate, v
	return m
}

// settle notes that v has left the queue with the given key.
func (g *goal[K, W]) settle(v id, key csr.Dist) {
	g.mark(v).settled = true
	g.key, g.reach = key, withRounding[W](key)
}

// sumOf returns a distance plus an estimate. A Dist has room for any such sum of integers.
func sumOf[W graph.Weight](dist, estimate W) csr.Dist {
	if csr.IsFloat[W]() {
		return csr.ToDist(dist + estimate)
	}
	return csr.ToDist(dist) + csr.ToDist(estimate)
}

// withRounding returns the greatest sum that counts as equal to the given one. It may be
// used twice on one path, and still leaves twelve digits.
func withRounding[W graph.Weight](sum csr.Dist) csr.Dist {
	if csr.IsFloat[W]() {
		return csr.ToDist(csr.FromDist[float64](sum) * (1 + 0x1p-41))
	}
	return sum
}

// ask marks the new vertex v with its estimate. It returns nil if the vertex is left out, or
// if there is an error.
func (s *Search[K, W]) ask(v id, n *node[K, W]) *mark[W] {
	m := s.goal.addMark(v, s.goal.estimate(n.key))
	switch {
	case m.estimate == graph.Inf[W]():
		n.dist = 0 // no edge can improve on that
	case m.estimate >= 0:
		return m
	default:
		s.fail(newEstimateError(n.key, m.estimate))
	}
	return nil
}

// seedToward takes in the new source v, and reports false after an error.
func (s *Search[K, W]) seedToward(v id, n *node[K, W]) bool {
	switch m := s.ask(v, n); {
	case m == nil:
	case m.estimate == 0:
		s.first = append(s.first, v)
	default:
		n.seat = s.queue.Offer(int32(v), 0, csr.ToDist(m.estimate), csr.ToDist(m.estimate))
	}
	return s.err == nil
}

// followToward follows an edge from the current vertex to v, whose first node n has no
// path yet, or a longer one. It reports false after an error.
func (s *Search[K, W]) followToward(v id, n *node[K, W], weight W) bool {
	g, inf := s.goal, graph.Inf[W]()
	var first *mark[W]
	if n.dist < inf {
		first = g.mark(v)
	} else if first = s.ask(v, n); first == nil {
		return s.err == nil
	}
	dist, estimate := s.current.dist+weight, first.estimate
	if dist < 0 || dist == inf {
		return s.rejectSum(n.key, weight)
	}
	if csr.IsFloat[W]() && dist+estimate == inf {
		return s.reject(n.key, weight, graph.ErrOverflow, fmt.Sprintf("the distance %v overflows with the estimate %v", dist, estimate))
	}
	sum := sumOf(dist, estimate)

	if first.settled {
		v = first.latest
		n = s.vertices.node(v)
		if withRounding[W](sum) >= sumOf(n.dist, estimate) {
			return true
		}
		if g.mark(v).settled {
			if s.vertices.count >= maxVertices {
				return s.fail(errTooMany)
			}
			v, n = s.vertices.add(n.key)
			g.addMark(v, estimate)
			first.latest = v
		}
	}
	if g.key < sum && sum <= g.reach {
		sum = g.key
	}
	n.dist, n.parent, n.source = dist, s.currentID, s.current.source
	n.seat = s.queue.Offer(int32(v), n.seat, sum, csr.ToDist(estimate))
	return true
}
