package bench

import (
	"math"
	"slices"

	"github.com/distenum/distenum/graph"
)

// A visit is a vertex and its distance from the source.
type visit[W graph.Weight] struct {
	Dist   W
	Vertex int32
}

// A searcher is the plain baseline: one search after another on flat arrays that are
// allocated once, with no thought for the delay.
type searcher[W graph.Weight] struct {
	offsets, heads []int32
	weights        []W // nil if every edge weighs unit
	unit           W

	row  []visit[W] // the result of the last search
	seen []bool     // for an unweighted graph
	dist []W        // for a weighted one
	heap indexedHeap[W]
}

// newSearcher copies g, in O(n + m) time.
func newSearcher[W graph.Weight](g *graph.Graph[W]) *searcher[W] {
	n := g.NumVertices()
	s := &searcher[W]{offsets: make([]int32, n+1), row: make([]visit[W], 0, n)}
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

// search returns the vertices within radius of source, nearest first. The next
// search overwrites the result. It is a breadth-first search or Dijkstra's
// algorithm, at a cost that follows what it reaches. It panics if source is not
// a vertex.
func (s *searcher[W]) search(source int, radius W) []visit[W] {
	return s.bounded(int32(source), radius, math.MaxInt)
}

// nearest is a search that stops at count > 0 vertices, the source among them.
func (s *searcher[W]) nearest(source, count int) []visit[W] {
	return s.bounded(int32(source), graph.Inf[W](), count)
}

func (s *searcher[W]) bounded(source int32, radius W, count int) []visit[W] {
	if s.weights == nil {
		s.row = s.breadthFirst(source, radius, count)
	} else {
		s.row = s.dijkstra(source, radius, count)
	}
	return s.row[:min(len(s.row), count)]
}

func (s *searcher[W]) breadthFirst(source int32, radius W, count int) []visit[W] {
	offsets := s.offsets
	heads := s.heads
	seen := s.seen
	for _, old := range s.row {
		seen[old.Vertex] = false
	}
	queue, end := s.row[:cap(s.row)], 1
	queue[0], seen[source] = visit[W]{0, source}, true
	for i := 0; i < end; i++ {
		u, d := queue[i].Vertex, queue[i].Dist+s.unit
		if d > radius || end >= count {
			break
		}
		for _, v := range heads[offsets[u]:offsets[u+1]] {
			if !seen[v] {
				queue[end], seen[v] = visit[W]{d, v}, true
				end++
			}
		}
	}
	return queue[:end]
}

func (s *searcher[W]) dijkstra(source int32, radius W, count int) []visit[W] {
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
	for s.heap.push(visit[W]{0, source}); len(s.heap.items) > 0; {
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
					s.heap.push(visit[W]{d, v})
				} else {
					s.heap.lower(visit[W]{d, v})
				}
				dist[v] = d
			}
		}
	}
	return row
}

// reached reports whether the last search reached v.
func (s *searcher[W]) reached(v int) bool {
	if s.weights == nil {
		return s.seen[v]
	}
	return s.dist[v] != graph.Inf[W]()
}
