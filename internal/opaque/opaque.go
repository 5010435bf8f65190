// Package opaque gives this module the arrays that a graph.Graph hides from
// other programs.
package opaque

import (
	"github.com/distenum/distenum/graph"
	"github.com/distenum/distenum/internal/csr"
)

// Open returns the arrays of g, which must not be changed, or nil if g is nil.
func Open[W graph.Weight](g *graph.Graph[W]) *csr.Graph {
	if g == nil {
		return nil
	}
	return (*csr.Sealed)(g).Unseal()
}

// Wrap returns a graph with the given arrays, which must have the Arithmetic of W.
func Wrap[W graph.Weight](arrays *csr.Graph) *graph.Graph[W] {
	return (*graph.Graph[W])(csr.Seal(arrays))
}
