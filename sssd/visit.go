package sssd

import (
	"github.com/distenum/distenum/graph"
	"github.com/distenum/distenum/internal/search/single/explore"
)

// Visit is a vertex that [Explore] or [Toward] has reached, and the path to it. That is
// a shortest path, unless Toward was given an estimate that is not consistent.
type Visit[K comparable, W graph.Weight] struct {
	From K // the source at which its path starts
	To   K // the vertex itself
	Dist W // the length of that path, which is never [graph.Inf]

	tree   *explore.Tree[K, W]
	vertex uint32 // the number of To in tree
}

func visitOf[K comparable, W graph.Weight](s *explore.Settled[K, W]) Visit[K, W] {
	return Visit[K, W]{s.Source, s.Key, s.Dist, s.Tree, s.ID}
}

// Previous returns the vertex before To on the path, in O(1) time. It reports false for a
// source, and for the zero Visit. Like [Visit.Path], it may be called at any time.
func (v Visit[K, W]) Previous() (key K, ok bool) {
	if v.tree == nil {
		return key, false
	}
	return v.tree.Previous(v.vertex)
}

// Path returns a new slice of the vertices of the path, with From first and
// To last, in time proportional to their number. For the zero Visit it returns nil.
//
// Path may be called at any time and from any goroutine, during the search or after
// it. To that end a Visit keeps in memory the vertices that the search had found.
func (v Visit[K, W]) Path() []K {
	if v.tree == nil {
		return nil
	}
	return v.tree.Path(v.vertex)
}
