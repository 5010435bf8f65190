package bellmanford

import "slices"

// tree is the tree of the shortest paths found so far. Its root is an extra vertex,
// numbered n, which stands for the start of every path. The vertices in the tree also
// form a ring in preorder, linked by next and previous. So the descendants of a vertex
// are the deeper vertices right after it.
type tree struct {
	parent, next, previous []int32
	depth                  []int32 // 0 for the root and outside the tree
}

// newTree returns a tree with n children of the root.
func newTree(n int) tree {
	t := tree{make([]int32, n+1), make([]int32, n+1), make([]int32, n+1), make([]int32, n+1)}
	root := int32(n)
	for v := range root {
		t.parent[v], t.depth[v] = root, 1
		t.link(v, v+1)
	}
	t.link(root, 0)
	return t
}

// link makes b follow a in the ring.
func (t *tree) link(a, b int32) { t.next[a], t.previous[b] = b, a }

// holds reports whether v is in the tree.
func (t *tree) holds(v int32) bool { return t.depth[v] > 0 }

// descends reports whether u is a descendant of v. It walks over those descendants, as
// move does, so it adds no more than a constant factor to moving v.
func (t *tree) descends(u, v int32) bool {
	for x := t.next[v]; t.holds(v) && t.depth[x] > t.depth[v]; x = t.next[x] {
		if x == u {
			return true
		}
	}
	return false
}

// move makes v a leaf under parent. Its descendants leave the tree.
func (t *tree) move(v, parent int32) {
	if t.holds(v) {
		x := t.next[v]
		for t.depth[x] > t.depth[v] {
			t.depth[x] = 0
			x = t.next[x]
		}
		t.link(t.previous[v], x)
	}
	t.parent[v], t.depth[v] = parent, t.depth[parent]+1
	t.link(v, t.next[parent])
	t.link(parent, v)
}

// path lists the vertices from an ancestor down to v.
func (t *tree) path(ancestor, v int32) []int32 {
	path := []int32{v}
	for v != ancestor {
		v = t.parent[v]
		path = append(path, v)
	}
	slices.Reverse(path)
	return path
}
