package bench

import "github.com/distenum/distenum/graph"

// A finder runs searches for targets, which stop as early as they can. Each resets
// only the vertices that the one before has touched.
type finder[W graph.Weight] struct {
	// steps is the number of vertices settled and arcs read by all searches so far.
	steps int64

	searcher *searcher[W] // lends its arrays
	targets  []int        // nil for all vertices
	isTarget []bool
	found    []visit[W]
}

// newFinder copies g, in O(n + m) time. At first all vertices are targets.
func newFinder[W graph.Weight](g *graph.Graph[W]) *finder[W] {
	n := g.NumVertices()
	return &finder[W]{searcher: newSearcher(g), isTarget: make([]bool, n), found: make([]visit[W], 0, n)}
}

// aim sets the targets, which must be distinct, in time proportional to the old and
// the new ones. Nil stands for all vertices. The finder keeps the slice.
func (f *finder[W]) aim(targets []int) {
	for _, v := range f.targets {
		f.isTarget[v] = false
	}
	for _, v := range targets {
		f.isTarget[v] = true
	}
	f.targets = targets
}

// find returns the count nearest targets within radius of source, nearest first, or
// all of them if there are fewer. The next search overwrites the result. It panics
// if source is not a vertex.
func (f *finder[W]) find(source int, radius W, count int) []visit[W] {
	count = min(count, len(f.isTarget))
	if f.targets != nil {
		count = min(count, len(f.targets))
	}
	if count <= 0 {
		return nil
	}
	if f.searcher.weights == nil {
		return f.breadthFirst(int32(source), radius, count)
	}
	return f.dijkstra(int32(source), radius, count)
}

// breadthFirst settles a vertex when it first sees it, and so can stop within a list.
func (f *finder[W]) breadthFirst(source int32, radius W, count int) []visit[W] {
	s := f.searcher
	offsets := s.offsets
	heads := s.heads
	seen := s.seen
	isTarget := f.isTarget
	for _, old := range s.row {
		seen[old.Vertex] = false
	}
	all, found := f.targets == nil, f.found[:0]
	queue := s.row[:cap(s.row)]
	end := 1
	arcs := 0
	queue[0], seen[source] = visit[W]{0, source}, true
	if isTarget[source] {
		found = append(found, queue[0])
	}
	if all || isTarget[source] {
		count--
	}
	for i := 0; i < end && count > 0; i++ {
		u, d := queue[i].Vertex, queue[i].Dist+s.unit
		if d > radius {
			break
		}
		list := heads[offsets[u]:offsets[u+1]]
		arcs += len(list)
		for j, v := range list {
			if seen[v] {
				continue
			}
			queue[end], seen[v] = visit[W]{d, v}, true
			end++
			if !all {
				if !isTarget[v] {
					continue
				}
				found = append(found, visit[W]{d, v})
			}
			count--
			if count == 0 {
				arcs -= len(list) - j - 1
				break
			}
		}
	}
	s.row = queue[:end]
	f.steps += int64(end + arcs)
	if all {
		return s.row
	}
	return found
}

func (f *finder[W]) dijkstra(source int32, radius W, count int) []visit[W] {
	s := f.searcher
	dist, inf := s.dist, graph.Inf[W]()
	for _, touched := range [...][]visit[W]{s.row, s.heap.items} {
		for _, old := range touched {
			dist[old.Vertex] = inf
		}
	}
	all := f.targets == nil
	found := f.found[:0]
	settled := s.row[:0]
	arcs := 0
	s.heap.items = s.heap.items[:0]
	dist[source] = 0
	s.heap.push(visit[W]{0, source})
	for len(s.heap.items) > 0 {
		u := s.heap.pop()
		settled = append(settled, u)
		if !all && f.isTarget[u.Vertex] {
			found = append(found, u)
		}
		if len(found) == count || all && len(settled) == count {
			break
		}
		first, end := s.offsets[u.Vertex], s.offsets[u.Vertex+1]
		weights := s.weights[first:end]
		for i, v := range s.heads[first:end] {
			arcs++
			d := u.Dist + weights[i]
			if d > radius {
				break // the lists have their lightest edges first
			}
			if d >= dist[v] {
				continue
			}
			if dist[v] == inf {
				s.heap.push(visit[W]{d, v})
			} else {
				s.heap.lower(visit[W]{d, v})
			}
			dist[v] = d
		}
	}
	s.row = settled
	f.steps += int64(len(settled) + arcs)
	if all {
		return settled
	}
	return found
}
