package spira

import (
	"slices"

	"github.com/distenum/distenum/credit"
	"github.com/distenum/distenum/internal/arena"
	"github.com/distenum/distenum/internal/csr"
)

// A [Shell] finds the vertices at one given distance from a source, as long as
// only a few lie that close.
//
// It keeps nothing between two calls, and searches afresh from the source each time.
// So a million sources can each be at their own distance, at the price of one number
// for each. That pays only while their searches are tiny.
//
// The search is Spira's: lists are sorted by weight, so of each vertex reached only the
// lightest arc to a new vertex can be next. It reads at most ShellPairs + 1 arcs of a
// list, however long that is.

// ShellPairs is the most vertices, beside the source, that a search may reach.
const ShellPairs = 8

const mostVertices = ShellPairs + 1

// ShellSteps bounds the steps of a Find. It looks at up to mostVertices arcs from each of
// mostVertices vertices. Each arc takes a step, and one more for each vertex reached.
const ShellSteps = mostVertices * mostVertices * (mostVertices + 1)

// Shell holds the scratch memory of Find.
type Shell struct {
	graph *csr.Graph
	limit csr.Dist
	paths bool
	meter *credit.Meter

	reached  int                 // the number of vertices reached
	vertices [mostVertices]int32 // those, in order of distance, with the source first
	nodes    [mostVertices]node  // one for each of vertices
	pairs    [ShellPairs]csr.Pair
}

// node is a vertex that has been reached, with the unread part of its list.
type node struct {
	dist      csr.Dist
	next      csr.Dist // the distance by way of arc, or Inf if no arc within the limit is left
	arc, end  int32
	hop, hops int32 // the second vertex of its path, and the number of arcs
}

// NewShell returns a Shell that goes no farther than limit. If paths is set, pairs get
// a Hop and a Parent, from the shortest path that has the fewest arcs.
func NewShell(g *csr.Graph, limit csr.Dist, paths bool, m *credit.Meter) *Shell {
	s := arena.New[Shell](m)
	s.graph = g
	s.limit = limit
	s.paths = paths
	s.meter = m
	return s
}

// Find returns the pairs from source to the other vertices at exactly dist, which are
// valid until the next call. It also returns the least distance above dist, or Inf if
// the limit allows none. It reports false if more than ShellPairs lie within dist.
func (s *Shell) Find(source int32, dist csr.Dist) (pairs []csr.Pair, next csr.Dist, ok bool) {
	g := s.graph
	s.reached = 0
	s.reach(source, node{hop: csr.NoVertex})
	pairs = s.pairs[:0]
	for {
		s.meter.Charge(1 + s.reached)
		least := s.leastCandidate()
		tail := &s.nodes[least]
		if tail.next == g.Inf {
			return pairs, g.Inf, true
		}
		head, length := g.Heads[tail.arc], tail.next
		tail.arc++
		s.propose(tail)
		switch {
		case s.has(head):
			continue
		case length > dist:
			return pairs, length, true
		case s.reached == mostVertices:
			return nil, 0, false
		}
		hop := tail.hop
		if hop == csr.NoVertex {
			hop = head
		}
		s.reach(head, node{dist: length, hop: hop, hops: tail.hops + 1})
		if length == dist {
			pairs = append(pairs, s.pairOf(s.vertices[least]))
		}
	}
}

// leastCandidate returns the index of the node whose next arc ends the shortest path. Of
// equally short ones, it takes one with the fewest arcs.
func (s *Shell) leastCandidate() int {
	least := 0
	for i := 1; i < s.reached; i++ {
		a, b := &s.nodes[i], &s.nodes[least]
		if a.next < b.next || a.next == b.next && a.hops < b.hops {
			least = i
		}
	}
	return least
}

func (s *Shell) has(v int32) bool { return slices.Contains(s.vertices[:s.reached], v) }

// reach adds v, whose path n describes.
func (s *Shell) reach(v int32, n node) {
	n.arc, n.end = s.graph.Offsets[v], s.graph.Offsets[v+1]
	s.propose(&n)
	s.vertices[s.reached] = v
	s.nodes[s.reached] = n
	s.reached++
}

// propose sets the next distance of n from its first unread arc.
func (s *Shell) propose(n *node) {
	g := s.graph
	n.next = g.Inf
	if n.arc == n.end {
		return
	}
	if length := g.Add(n.dist, g.Weight(n.arc)); length <= s.limit {
		n.next = length
	}
}

// pairOf returns the pair of the vertex that was reached last, from the given parent.
func (s *Shell) pairOf(parent int32) csr.Pair {
	last := s.reached - 1
	p := csr.PairOf(s.vertices[0], s.vertices[last], s.nodes[last].dist)
	if s.paths {
		p.Hop, p.Parent = s.nodes[last].hop, parent
	}
	return p
}
