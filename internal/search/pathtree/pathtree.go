// Package pathtree keeps the shortest-path tree of a search, or the forest if it
// has several seeds.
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
	Root, Hop, Parent int32
	Hops              int32
}

// Child returns the Node of head on the path through tail, whose Node is n.
func (n Node) Child(tail, head int32) Node {
	if n.Hops == 0 {
		n.Hop = head
	}
	return Node{n.Root, n.Hop, tail, n.Hops + 1}
}

// Tree has a Node for each vertex. It is never cleared: the search must know
// which vertices it has reached.
type Tree struct {
	nodes paged.Array[Node]
	n     int
	paths bool
}

// New returns a Tree for n vertices, or nil if c needs none.
func New(n int, c search.Config, m *credit.Meter) *Tree {
	if !c.Paths && !c.Merged {
		return nil
	}
	return arena.Copy(m, Tree{paged.Make[Node](n, m), n, c.Paths})
}

// Steps bounds the steps of a Start and of the memory for so many vertices.
// It is zero if t is nil.
func (t *Tree) Steps(vertices int) int64 {
	if t == nil {
		return 0
	}
	return search.PageSteps[Node](t.n, vertices)
}

// Start begins a new tree.
func (t *Tree) Start() { t.nodes.Recycle() }

// AddRoot adds a seed.
func (t *Tree) AddRoot(v int32) { t.Set(v, Node{v, csr.NoVertex, csr.NoVertex, 0}) }

// Set gives v a path. It may take a page.
func (t *Tree) Set(v int32, n Node) { *t.nodes.At(int(v)) = n }

// HasRoom reports whether Set would take no page for v.
func (t *Tree) HasRoom(v int32) bool { return t.nodes.Page(int(v)) != nil }

// Node returns the path that v was last given.
func (t *Tree) Node(v int32) *Node { return t.nodes.Taken(int(v)) }

// Fill makes p the pair of v and its root.
func (t *Tree) Fill(p *csr.Pair, v int32, dist csr.Dist) {
	n := t.Node(v)
	p.Dist, p.From, p.To, p.Hop, p.Parent = dist, n.Root, v, n.Hop, n.Parent
	if !t.paths {
		p.Hop, p.Parent = csr.NoVertex, csr.NoVertex
	}
}

// PathTo returns the vertices from the root of v to v, if that path is final.
func (t *Tree) PathTo(v int, final func(int32) bool) ([]int, error) {
	if v < 0 || v >= t.n {
		return nil, errors.New("the vertex is out of range")
	}
	if !final(int32(v)) {
		return nil, errors.New("the search has not reached it")
	}
	path := make([]int, t.Node(int32(v)).Hops+1)
	for i := len(path) - 1; i >= 0; i-- {
		path[i], v = v, int(t.Node(int32(v)).Parent)
	}
	return path, nil
}
