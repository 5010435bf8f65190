package search

import (
	"errors"

	"github.com/distenum/distenum/credit"
	"github.com/distenum/distenum/internal/arena"
	"github.com/distenum/distenum/internal/csr"
	"github.com/distenum/distenum/lazymem"
)

// A [PathTree] keeps the shortest-path tree of a search, or the forest if it
// has several sources.
//
// Each vertex inherits its root and its first hop from its parent, so both ends
// of a path are known in O(1) time, without a walk.

// PathNode describes the best path to a vertex so far.
type PathNode struct {
	Root   int32 // the first vertex of the path, which is a source
	Hop    int32 // the second vertex, or NoVertex if the path has no arc
	Parent int32 // the last vertex but one, or NoVertex if the path has no arc
	Hops   int32 // the number of arcs
}

// Child returns the PathNode of head on the path through tail, whose PathNode is n.
func (n PathNode) Child(tail, head int32) PathNode {
	if n.Hops == 0 {
		n.Hop = head
	}
	return PathNode{n.Root, n.Hop, tail, n.Hops + 1}
}

// PathTree has a PathNode for each vertex. It is never cleared, so the PathNode of a vertex that the
// current search has not reached is meaningless.
type PathTree struct {
	nodes lazymem.Array[PathNode]
	n     int
	paths bool // whether pairs get a Hop and a Parent, or only their root
}

// NewPathTree returns a PathTree for n vertices, or nil if c needs none.
func NewPathTree(n int, c Config, m *credit.Meter) *PathTree {
	if !c.Paths && !c.Merged {
		return nil
	}
	return arena.Copy(m, PathTree{lazymem.MakeArray[PathNode](n, m), n, c.Paths})
}

// Steps bounds the steps of a Start, and of the memory for the given number of vertices.
// It is zero if t is nil.
func (t *PathTree) Steps(vertices int) int64 {
	if t == nil {
		return 0
	}
	return PageSteps[PathNode](t.n, vertices)
}

// Start begins a new tree.
func (t *PathTree) Start() { t.nodes.Recycle() }

// AddRoot adds a source, whose path has no arc.
func (t *PathTree) AddRoot(v int32) { t.Set(v, PathNode{v, csr.NoVertex, csr.NoVertex, 0}) }

// Set gives v a path. It may take a page.
func (t *PathTree) Set(v int32, n PathNode) { *t.nodes.At(int(v)) = n }

// HasRoom reports whether Set would take no page for v.
func (t *PathTree) HasRoom(v int32) bool { return t.nodes.Page(int(v)) != nil }

// Node returns the path that v was last given.
func (t *PathTree) Node(v int32) *PathNode { return t.nodes.Taken(int(v)) }

// Fill makes p the pair from the root of v to v, at the distance dist.
func (t *PathTree) Fill(p *csr.Pair, v int32, dist csr.Dist) {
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
func (t *PathTree) PathTo(v int, final func(int32) bool) ([]int, error) {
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
