// Package opaque converts between the public graph.Graph, whose fields other programs
// cannot reach, and the csr.Graph that holds its arrays. Both conversions are plain Go,
// since a graph.Graph is defined as a [csr.Sealed].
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
