package csr

import "slices"

// StrongComponents returns the strong components of g, in about O(n + m) time. No arc leads to
// a component of a higher number.
func StrongComponents(g *Graph) *Partition {
	if g.Undirected {
		return WeakComponents(g)
	}
	t := tarjan{graph: g, of: slices.Repeat([]int32{unassigned}, g.N), height: make([]int32, g.N)}
	for _, v := range g.Vertices {
		if t.height[v] == 0 {
			t.explore(v)
		}
	}
	return group(g.Vertices, t.of, t.count)
}

// unassigned is the component of a vertex until that is known.
const unassigned = -1

// tarjan is Tarjan's depth-first search. A vertex waits on a stack until its component
// is known. If nothing that it reaches waits below it when the search leaves it, then
// it and all above it are a component.
type tarjan struct {
	graph *Graph
	of    []int32 // by vertex: its component
	count int32   // the components found so far

	waiting []int32 // the stack
	height  []int32 // the place of a vertex in waiting, from 1; 0 until it is entered
	path    []frame // in place of recursion, which a long path would make deep
}

// A frame is a vertex on the path of the depth-first search.
type frame struct {
	vertex int32
	arc    int32 // the next to follow
	lowest int32 // the least height of a waiting vertex that it is known to reach
}

// explore finds the components of all new vertices that root reaches.
func (t *tarjan) explore(root int32) {
	t.enter(root)
	for len(t.path) > 0 {
		last := &t.path[len(t.path)-1]
		if last.arc == t.graph.Offsets[last.vertex+1] {
			t.leave()
			continue
		}
		head := t.graph.Heads[last.arc]
		last.arc++
		if t.height[head] == 0 {
			t.enter(head)
		} else if t.of[head] == unassigned {
			last.lowest = min(last.lowest, t.height[head])
		}
	}
}

func (t *tarjan) enter(v int32) {
	t.waiting = append(t.waiting, v)
	t.height[v] = int32(len(t.waiting))
	t.path = append(t.path, frame{vertex: v, arc: t.graph.Offsets[v], lowest: t.height[v]})
}

// leave takes the last vertex off the path, once all its arcs are followed.
func (t *tarjan) leave() {
	last := t.path[len(t.path)-1]
	t.path = t.path[:len(t.path)-1]
	if last.lowest < t.height[last.vertex] {
		parent := &t.path[len(t.path)-1]
		parent.lowest = min(parent.lowest, last.lowest)
		return
	}
	below := last.lowest - 1
	for _, v := range t.waiting[below:] {
		t.of[v] = t.count
	}
	t.waiting = t.waiting[:below]
	t.count++
}
