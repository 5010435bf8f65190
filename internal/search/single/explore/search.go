// Package explore is Dijkstra's algorithm on a graph that is known only through a
// function, which lists the edges of any comparable key. With a [goal], the same search is A*.
//
// The search hands out a vertex first, and reads its edges when it is asked for the next
// one. So the wait for an output is one list of at most Δ edges and one removal from a
// queue of k vertices. That is the delay O(Δ + log k) of Theorems 1 and 3 of "Shortest
// Distances as Enumeration Problem", and it needs no head start. Unreachable vertices
// are unknown, and so are never output.
//
// The size of the graph is unknown too, and a slice or table that doubles would make one
// wait as long as all before it. So the three parts of a search grow by a few kilobytes
// at a time: the [Tree] of paths, the index from keys to vertices, and the queue. The
// index has a random seed, but the order of the output does not depend on it.
package explore

import (
	"fmt"
	"iter"

	"github.com/distenum/distenum/graph"
	"github.com/distenum/distenum/internal/csr"
	"github.com/distenum/distenum/pq"
)

// A Search settles one vertex after another, by distance or toward a goal.
type Search[K comparable, W graph.Weight] struct {
	edges    func(K) iter.Seq2[K, W]
	vertices vertices[K, W]
	queue    *pq.Tournament
	goal     *goal[K, W] // nil if the order is by distance alone

	// first has the sources that nothing can come before. They are settled in this order,
	// without the queue.
	first []id

	current   *node[K, W] // the vertex settled last, while its edges are unread
	currentID id

	// follow is given each edge. The body of a range loop would escape to the heap for
	// every vertex, whereas this function is allocated once.
	follow  func(K, W) bool
	reading bool // edges has been called, and has not come back
	err     error
}

// New returns a search by distance, in time proportional to the number of sources.
func New[K comparable, W graph.Weight](edges func(K) iter.Seq2[K, W], sources []K) (*Search[K, W], error) {
	return start(edges, nil, sources)
}

func start[K comparable, W graph.Weight](edges func(K) iter.Seq2[K, W], g *goal[K, W], sources []K) (*Search[K, W], error) {
	if edges == nil {
		return nil, errNilEdges
	}
	s := &Search[K, W]{edges: edges, queue: pq.NewTournament(g != nil), goal: g}
	s.follow = s.follower()
	s.vertices.init()
	for _, key := range sources {
		if !equalsItself(key) {
			return nil, fmt.Errorf("sssd: source %v %s", key, unequalKey)
		}
		v, n := s.vertices.find(key)
		if n.dist == 0 { // a repeat
			continue
		}
		n.dist = 0
		n.parent, n.source = v, v
		if g == nil {
			s.first = append(s.first, v)
		} else if !s.seedToward(v, n) {
			return nil, s.err
		}
	}
	return s, nil
}

// Settled is a vertex that the search hands out. Any goroutine may read its Tree.
type Settled[K comparable, W graph.Weight] struct {
	Source, Key K
	Dist        W
	Tree        *Tree[K, W]
	ID          uint32 // in Tree
}

// Next reads the edges of the vertex that was settled last, and writes the next one
// to out. It reports false if there is none, or if there is an error.
func (s *Search[K, W]) Next(out *Settled[K, W]) bool {
	if s.reading {
		s.fail(errInterrupted)
	} else if s.current != nil {
		s.reading = true
		if list := s.edges(s.current.key); list != nil {
			list(s.follow)
		}
		s.reading = false
		s.current = nil
	}
	if s.err != nil {
		return false
	}

	var v id
	var n *node[K, W]
	if len(s.first) > 0 {
		v, s.first = s.first[0], s.first[1:]
		n = s.vertices.node(v)
	} else if next, key, ok := s.queue.Min(); ok {
		v = id(next)
		n = s.vertices.node(v)
		s.queue.Remove(next, n.seat)
		if s.goal != nil {
			s.goal.settle(v, key)
		}
	} else {
		return false
	}
	s.current, s.currentID = n, v

	out.Source = s.vertices.node(n.source).key
	out.Key, out.Dist = n.key, n.dist
	out.Tree, out.ID = s.vertices.published, v
	return true
}

// Err returns the error that has stopped s, if any.
func (s *Search[K, W]) Err() error { return s.err }

// follower returns the function that follows an edge from the current vertex, and
// reports false after an error. An edge of infinite weight counts as absent.
//
// The function is a closure because a method value would cost one more call for each
// edge. If follower itself were inlined, the compiler would inline nothing in the
// closure.
//
//go:noinline
func (s *Search[K, W]) follower() func(K, W) bool {
	return func(to K, weight W) bool {
		inf := graph.Inf[W]()
		if usable := weight >= 0 && weight < inf; !usable {
			if weight == inf {
				return true
			}
			return s.rejectWeight(to, weight)
		}
		v, n := s.vertices.find(to)
		from := s.current
		dist := from.dist + weight
		if (dist >= n.dist || dist < 0) && n.dist < inf { // a sum of integers wraps around to below zero
			return true
		}
		if !equalsItself(to) {
			return s.reject(to, weight, nil, "its end "+unequalKey)
		}
		if v >= maxVertices {
			return s.fail(errTooMany)
		}
		if s.goal != nil {
			return s.followToward(v, n, weight)
		}
		if dist < 0 || dist == inf {
			return s.rejectSum(to, weight)
		}
		n.dist, n.parent, n.source = dist, s.currentID, from.source
		n.seat = s.queue.Offer(int32(v), n.seat, csr.ToDist(dist), 0)
		return true
	}
}

func (s *Search[K, W]) rejectSum(to K, weight W) bool {
	return s.reject(to, weight, graph.ErrOverflow, fmt.Sprintf("the distance overflows, as it is %v before the edge", s.current.dist))
}

func (s *Search[K, W]) rejectWeight(to K, weight W) bool {
	if weight < 0 {
		return s.reject(to, weight, graph.ErrNegativeWeight, "the weight is negative")
	}
	return s.reject(to, weight, nil, "the weight is not a number")
}

// reject stops s with an error about an edge of the current vertex, and returns false.
func (s *Search[K, W]) reject(to K, weight W, kind error, fault string) bool {
	return s.fail(newEdgeError(s.current.key, to, weight, kind, fault))
}

// fail keeps the first error, and returns false to end the list of edges.
func (s *Search[K, W]) fail(err error) bool {
	if s.err == nil {
		s.err = err
	}
	return false
}

// equalsItself reports false for a key that is or holds a NaN.
func equalsItself[K comparable](key K) bool {
	same := key
	return same == key
}
