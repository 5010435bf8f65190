package plain

import "github.com/distenum/distenum/graph"

// Finder runs searches for targets, which stop as early as they can. Each resets
// only the vertices that the one before has touched.
type Finder[W graph.Weight] struct {
	// Steps is the number of vertices settled and arcs read by all searches so far.
	Steps int64

	searcher *Searcher[W] // lends its arrays
	targets  []int        // nil for all vertices
	isTarget []bool
	found    []Visit[W]
}

// NewFinder copies g, in O(n + m) time. At first all vertices are targets.
func NewFinder[W graph.Weight](g *graph.Graph[W]) *Finder[W] {
	n := g.NumVertices()
	return &Finder[W]{searcher: NewSearcher(g), isTarget: make([]bool, n), found: make([]Visit[W], 0, n)}
}

// Aim sets the targets, which must be distinct, in time proportional to the old and
// the new ones. Nil stands for all vertices. The Finder keeps the slice.
func (f *Finder[W]) Aim(targets []int) {
	for _, v := range f.targets {
		f.isTarget[v] = false
	}
	for _, v := range targets {
		f.isTarget[v] = true
	}
	f.targets = targets
}

// Find returns the count nearest targets within radius of source, nearest first, or
// all of them if there are fewer. The next search overwrites the result. It panics
// if source is not a vertex.
func (f *Finder[W]) Find(source int, radius W, count int) []Visit[W] {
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

// Reached reports whether the last search has reached v. It is exact for a search
// that neither its radius nor its count has cut short, and for the targets of one
// that has found them all.
func (f *Finder[W]) Reached(v int) bool { return f.searcher.reached(v) }

// breadthFirst settles a vertex when it first sees it, and so can stop within a list.
func (f *Finder[W]) breadthFirst(source int32, radius W, count int) []Visit[W] {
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
	queue[0], seen[source] = Visit[W]{0, source}, true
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
			queue[end], seen[v] = Visit[W]{d, v}, true
			end++
			if !all {
				if !isTarget[v] {
					continue
				}
				found = append(found, Visit[W]{d, v})
			}
			count--
			if count == 0 {
				arcs -= len(list) - j - 1
				break
			}
		}
	}
	s.row = queue[:end]
	f.Steps += int64(end + arcs)
	if all {
		return s.row
	}
	return found
}

func (f *Finder[W]) dijkstra(source int32, radius W, count int) []Visit[W] {
	s := f.searcher
	dist, inf := s.dist, graph.Inf[W]()
	for _, touched := range [...][]Visit[W]{s.row, s.heap.items} {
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
	s.heap.push(Visit[W]{0, source})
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
				s.heap.push(Visit[W]{d, v})
			} else {
				s.heap.lower(Visit[W]{d, v})
			}
			dist[v] = d
		}
	}
	s.row = settled
	f.Steps += int64(len(settled) + arcs)
	if all {
		return settled
	}
	return found
}
