package explore

import (
	"github.com/distenum/distenum/graph"
	"github.com/distenum/distenum/pq"
)

// pageLen is the number of nodes that are allocated at a time. It is small, so
// that a search of ten vertices is cheap.
const pageLen = 128

// An id numbers the vertices in the order in which they were found.
type id = uint32

// A node is a vertex with the shortest path to it that is known so far. It never
// changes once the vertex is settled. Nodes refer to each other by id, so the
// collector need not read them unless K holds a pointer.
type node[K comparable, W graph.Weight] struct {
	key    K
	dist   W
	parent id      // the vertex before this one; a source is its own parent
	source id      // the vertex at which the path starts
	seat   pq.Seat // in the queue, or zero
}

// A Tree holds the shortest paths of the vertices that a [Search] has settled.
type Tree[K comparable, W graph.Weight] struct {
	pages directory[[pageLen]node[K, W]]
}

func (t *Tree[K, W]) node(v id) *node[K, W] { return &t.pages.at(v / pageLen)[v%pageLen] }

// Previous returns the key before the settled vertex v on its path, or false for a source.
func (t *Tree[K, W]) Previous(v uint32) (key K, ok bool) {
	if parent := t.node(v).parent; parent != v {
		return t.node(parent).key, true
	}
	return key, false
}

// Path returns the keys from the source of the settled vertex v to v itself, in
// time proportional to their number.
func (t *Tree[K, W]) Path(v uint32) []K {
	length := 1
	for u := v; t.node(u).parent != u; u = t.node(u).parent {
		length++
	}
	path := make([]K, length)
	for i := length - 1; i >= 0; i-- {
		path[i] = t.node(v).key
		v = t.node(v).parent
	}
	return path
}
