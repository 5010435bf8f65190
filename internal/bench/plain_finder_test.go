package bench

import "github.com/distenum/distenum/graph"

// A finder runs plain searches for targets, which stop as early as they can.
type finder[W graph.Weight] struct {
	*searcher[W]
	targets  []int // nil for all vertices
	isTarget []bool
	found    []visit[W]
}

// aim sets the targets, which must be distinct, in a pass over the old and the new ones.
func (f *finder[W]) aim(targets []int) {
	for _, v := range f.targets {
		f.isTarget[v] = false
	}
	for _, v := range targets {
		f.isTarget[v] = true
	}
	f.targets = targets
}

// find returns the count > 0 nearest targets within radius of source, nearest first, or all
// of them if there are fewer. The next search overwrites the result.
func (f *finder[W]) find(source int, radius W, count int) []visit[W] {
	search := f.dijkstra
	if f.weights == nil {
		search = f.breadthFirstTo
	}
	if f.targets == nil {
		f.row = search(int32(source), radius, min(count, len(f.isTarget)), nil)
		return f.row
	}
	f.row, f.found = search(int32(source), radius, min(count, len(f.targets)), f.isTarget), f.found[:0]
	for _, v := range f.row {
		if f.isTarget[v.Vertex] {
			f.found = append(f.found, v)
		}
	}
	return f.found
}

// breadthFirstTo can stop within a list, which makes it a little slower than breadthFirst.
func (s *searcher[W]) breadthFirstTo(source int32, radius W, count int, isTarget []bool) []visit[W] {
	offsets, heads, seen := s.offsets, s.heads, s.seen
	for _, old := range s.row {
		seen[old.Vertex] = false
	}
	queue, arcs := append(s.row[:0], visit[W]{0, source}), 0
	seen[source] = true
	if isTarget == nil || isTarget[source] {
		count--
	}
	for i := 0; i < len(queue) && count > 0 && queue[i].Dist+s.unit <= radius; i++ {
		u, d := queue[i].Vertex, queue[i].Dist+s.unit
		for _, v := range heads[offsets[u]:offsets[u+1]] {
			arcs++
			if seen[v] {
				continue
			}
			queue, seen[v] = append(queue, visit[W]{d, v}), true
			if isTarget == nil || isTarget[v] {
				count--
			}
			if count == 0 {
				break
			}
		}
	}
	s.steps += int64(len(queue) + arcs)
	return queue
}
