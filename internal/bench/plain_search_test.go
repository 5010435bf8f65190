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

	steps int64 // the vertices settled and the arcs read by all searches of a finder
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

// search returns the vertices within radius of source, nearest first, at a cost that follows
// what it reaches. The next search overwrites the result.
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
		s.row = s.dijkstra(source, radius, count, nil)
	}
	return s.row[:min(len(s.row), count)]
}

func (s *searcher[W]) breadthFirst(source int32, radius W, count int) []visit[W] {
	offsets, heads, seen := s.offsets, s.heads, s.seen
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

// dijkstra stops at count targets. If isTarget is nil, all vertices are.
func (s *searcher[W]) dijkstra(source int32, radius W, count int, isTarget []bool) []visit[W] {
	dist, inf := s.dist, graph.Inf[W]()
	for _, touched := range [...][]visit[W]{s.row, s.heap.items} {
		for _, old := range touched {
			dist[old.Vertex] = inf
		}
	}
	row, arcs := s.row[:0], 0
	s.heap.items = s.heap.items[:0]
	dist[source] = 0
	for s.heap.push(visit[W]{0, source}); len(s.heap.items) > 0; {
		u := s.heap.pop()
		row = append(row, u)
		if isTarget == nil || isTarget[u.Vertex] {
			count--
		}
		if count == 0 {
			break
		}
		first, end := s.offsets[u.Vertex], s.offsets[u.Vertex+1]
		weights := s.weights[first:end]
		if radius != inf { // the lists have their lightest edges first
			if past := slices.IndexFunc(weights, func(w W) bool { return u.Dist+w > radius }); past >= 0 {
				end = first + int32(past)
			}
		}
		arcs += int(end - first)
		for i, v := range s.heads[first:end] {
			if d := u.Dist + weights[i]; d < dist[v] {
				if dist[v] == inf {
					s.heap.push(visit[W]{d, v})
				} else {
					s.heap.lower(visit[W]{d, v})
				}
				dist[v] = d
			}
		}
	}
	s.steps += int64(len(row) + arcs)
	return row
}

// rimOf returns the farthest vertex of a search.
func rimOf[W graph.Weight](ball []visit[W]) visit[W] { return ball[len(ball)-1] }

// reached reports whether the last search reached v.
func (s *searcher[W]) reached(v int) bool {
	if s.weights == nil {
		return s.seen[v]
	}
	return s.dist[v] != graph.Inf[W]()
}

// An indexedHeap is a binary heap that knows where each vertex is.
type indexedHeap[W graph.Weight] struct {
	items []visit[W]
	place []int32
}

func newHeap[W graph.Weight](n int) indexedHeap[W] {
	return indexedHeap[W]{make([]visit[W], 0, n), make([]int32, n)}
}

func (h *indexedHeap[W]) push(item visit[W]) {
	h.items = append(h.items, item)
	h.raise(item, len(h.items)-1)
}

func (h *indexedHeap[W]) lower(item visit[W]) { h.raise(item, int(h.place[item.Vertex])) }

// raise puts item into the hole at i, or as far above it as it belongs.
func (h *indexedHeap[W]) raise(item visit[W], i int) {
	items, place := h.items, h.place
	for i > 0 {
		parent := (i - 1) / 2
		if items[parent].Dist <= item.Dist {
			break
		}
		items[i], place[items[parent].Vertex] = items[parent], int32(i)
		i = parent
	}
	items[i], place[item.Vertex] = item, int32(i)
}

// pop moves the hole at the root all the way down and then raises the last item
// from there, which leaves the loop no branch that is hard to predict.
func (h *indexedHeap[W]) pop() visit[W] {
	items, place := h.items, h.place
	least, last := items[0], len(items)-1
	hole := 0
	for child := 1; child < last; child = 2*hole + 1 {
		right := 0
		if items[child+1].Dist < items[child].Dist {
			right = 1
		}
		child += right
		items[hole], place[items[child].Vertex] = items[child], int32(hole)
		hole = child
	}
	if hole != last {
		h.raise(items[last], hole)
	}
	h.items = items[:last]
	return least
}
