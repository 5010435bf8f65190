// Package opaque gives this module the arrays that a graph.Graph hides from
// other programs.
//
// A graph.Graph is a struct whose only field is a csr.Graph, so a pointer to
// either is a pointer to the other.
package opaque

import (
	"unsafe"

	"github.com/distenum/distenum/graph"
	"github.com/distenum/distenum/internal/csr"
)

// This fails to compile if graph.Graph gains a field.
var _ [unsafe.Sizeof(csr.Graph{})]byte = [unsafe.Sizeof(graph.Graph[int]{})]byte{}

// Open returns the arrays of g, which must not be changed, or nil if g is nil.
func Open[W graph.Weight](g *graph.Graph[W]) *csr.Graph { return (*csr.Graph)(unsafe.Pointer(g)) }

// Wrap is the inverse of Open. The arrays must have the Arithmetic of W.
func Wrap[W graph.Weight](g *csr.Graph) *graph.Graph[W] { return (*graph.Graph[W])(unsafe.Pointer(g)) }
