// Package pathtree keeps the shortest-path tree of a search, or the forest if it
// has several sources.
//
// Each vertex inherits its root and its first hop from its parent, so both ends
// of a path are known in O(1) time, without a walk.
package pathtree

import (
	"errors"

	"github.com/distenum/distenum/credit"
	"github.com/distenum/distenum/internal/arena"
	"github.com/distenum/distenum/internal/csr"
	"github.com/distenum/distenum/internal/paged"
	"github.com/distenum/distenum/internal/search"
)

// Node describes the best path to a vertex so far.
type Node struct {
	Root   int32 // the first vertex of the path, which is a source
	Hop    int32 // the second vertex, or NoVertex if the path has no arc
	Parent int32 // the last vertex but one, or NoVertex if the path has no arc
	Hops   int32 // the number of arcs
}

// Child returns the Node of head on the path through tail, whose Node is n.
func (n Node) Child(tail, head int32) Node {
	if n.Hops == 0 {
		n.Hop = head
	}
	return Node{n.Root, n.Hop, tail, n.Hops + 1}
}

// Tree has a Node for each vertex. It is never cleared, so the Node of a vertex that the
// current search has not reached is meaningless.
type Tree struct {
	nodes paged.Array[Node]
	n     int
	paths bool // whether pairs get a Hop and a Parent, or only their root
}

// New returns a Tree for n vertices, or nil if c needs none.
func New(n int, c search.Config, m *credit.Meter) *Tree {
	if !c.Paths && !c.Merged {
		return nil
	}
	return arena.Copy(m, Tree{paged.Make[Node](n, m), n, c.Paths})
}

// Steps bounds the steps of a Start, and of the memory for the given number of vertices.
// It is zero if t is nil.
func (t *Tree) Steps(vertices int) int64 {
	if t == nil {
		return 0
	}
	return search.PageSteps[Node](t.n, vertices)
}

// Start begins a new tree.
func (t *Tree) Start() { t.nodes.Recycle() }

// AddRoot adds a source, whose path has no arc.
func (t *Tree) AddRoot(v int32) { t.Set(v, Node{v, csr.NoVertex, csr.NoVertex, 0}) }

// Set gives v a path. It may take a page.
func (t *Tree) Set(v int32, n Node) { *t.nodes.At(int(v)) = n }

// HasRoom reports whether Set would take no page for v.
func (t *Tree) HasRoom(v int32) bool { return t.nodes.Page(int(v)) != nil }

// Node returns the path that v was last given.
func (t *Tree) Node(v int32) *Node { return t.nodes.Taken(int(v)) }

// Fill makes p the pair from the root of v to v, at the distance dist.
func (t *Tree) Fill(p *csr.Pair, v int32, dist csr.Dist) {
	n := t.Node(v)
	p.Dist = dist
	p.From, p.To = n.Root, v
	p.Hop, p.Parent = n.Hop, n.Parent
	if !t.paths {
		p.Hop, p.Parent = csr.NoVertex, csr.NoVertex
	}
}

// PathTo returns the vertices from the root of v to v. It returns an error if v is out of
// range, or if final reports that the search has not yet fixed the path to v.
func (t *Tree) PathTo(v int, final func(int32) bool) ([]int, error) {
	if v < 0 || v >= t.n {
		return nil, errors.New("the vertex is out of range")
	}
	if !final(int32(v)) {
		return nil, errors.New("the search has not reached it")
	}
	path := make([]int, t.Node(int32(v)).Hops+1)
	for i := len(path) - 1; i >= 0; i-- {
		path[i] = v
		v = int(t.Node(int32(v)).Parent)
	}
	return path, nil
}
