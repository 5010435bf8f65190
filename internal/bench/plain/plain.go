// Package plain holds the baselines that distenum is measured against: what a
// careful programmer would write with flat arrays that are allocated once, and
// no thought for the delay.
package plain

import (
	"math"
	"slices"

	"github.com/distenum/distenum/graph"
)

// Visit is a vertex and its distance from the source.
type Visit[W graph.Weight] struct {
	Dist   W
	Vertex int32
}

// Searcher runs one search after another on its own copy of a graph.
type Searcher[W graph.Weight] struct {
	offsets, heads []int32
	weights        []W // nil if every edge weighs unit
	unit           W

	row  []Visit[W] // the result of the last search
	seen []bool     // for an unweighted graph
	dist []W        // for a weighted one
	heap heap[W]
}

// NewSearcher copies g, in O(n + m) time.
func NewSearcher[W graph.Weight](g *graph.Graph[W]) *Searcher[W] {
	n := g.NumVertices()
	s := &Searcher[W]{offsets: make([]int32, n+1), row: make([]Visit[W], 0, n)}
	for u := range n {
		for v, w := range g.Neighbors(u) {
			s.heads = append(s.heads, int32(v))
			s.weights = append(s.weights, w)
			s.unit = w
		}
		s.offsets[u+1] = int32(len(s.heads))
	}
	if g.Weighted() {
		s.dist, s.heap = slices.Repeat([]W{graph.Inf[W]()}, n), newHeap[W](n)
	} else {
		s.seen, s.weights = make([]bool, n), nil
	}
	return s
}

// Search returns the vertices within radius of source, nearest first. The next
// search overwrites the result. It is a breadth-first search or Dijkstra's
// algorithm, at a cost that follows what it reaches. It panics if source is not
// a vertex.
func (s *Searcher[W]) Search(source int, radius W) []Visit[W] {
	return s.search(int32(source), radius, math.MaxInt)
}

// Nearest is a Search that stops at count > 0 vertices, the source among them.
func (s *Searcher[W]) Nearest(source, count int) []Visit[W] {
	return s.search(int32(source), graph.Inf[W](), count)
}

func (s *Searcher[W]) search(source int32, radius W, count int) []Visit[W] {
	if s.weights == nil {
		s.row = s.breadthFirst(source, radius, count)
	} else {
		s.row = s.dijkstra(source, radius, count)
	}
	return s.row[:min(len(s.row), count)]
}

func (s *Searcher[W]) breadthFirst(source int32, radius W, count int) []Visit[W] {
	offsets := s.offsets
	heads := s.heads
	seen := s.seen
	for _, old := range s.row {
		seen[old.Vertex] = false
	}
	queue, end := s.row[:cap(s.row)], 1
	queue[0], seen[source] = Visit[W]{0, source}, true
	for i := 0; i < end; i++ {
		u, d := queue[i].Vertex, queue[i].Dist+s.unit
		if d > radius || end >= count {
			break
		}
		for _, v := range heads[offsets[u]:offsets[u+1]] {
			if !seen[v] {
				queue[end], seen[v] = Visit[W]{d, v}, true
				end++
			}
		}
	}
	return queue[:end]
}

func (s *Searcher[W]) dijkstra(source int32, radius W, count int) []Visit[W] {
	dist, inf := s.dist, graph.Inf[W]()
	for _, old := range s.row {
		dist[old.Vertex] = inf
	}
	for _, old := range s.heap.items {
		dist[old.Vertex] = inf
	}
	row := s.row[:0]
	s.heap.items = s.heap.items[:0]
	dist[source] = 0
	for s.heap.push(Visit[W]{0, source}); len(s.heap.items) > 0; {
		u := s.heap.pop()
		row = append(row, u)
		if len(row) == count {
			break
		}
		first, end := s.offsets[u.Vertex], s.offsets[u.Vertex+1]
		weights := s.weights[first:end]
		for i, v := range s.heads[first:end] {
			if d := u.Dist + weights[i]; d < dist[v] && d <= radius {
				if dist[v] == inf {
					s.heap.push(Visit[W]{d, v})
				} else {
					s.heap.lower(Visit[W]{d, v})
				}
				dist[v] = d
			}
		}
	}
	return row
}

// reached reports whether the last search reached v.
func (s *Searcher[W]) reached(v int) bool {
	if s.weights == nil {
		return s.seen[v]
	}
	return s.dist[v] != graph.Inf[W]()
}
