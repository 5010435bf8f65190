package tile

import (
	"math"
	"math/bits"

	"github.com/distenum/distenum/internal/csr"
	"github.com/distenum/distenum/internal/kernel"
)

// Encoding says how lanes hold the distances of a graph.
//
// A lane of a weighted graph is a csr.Dist, and one of an unweighted graph counts
// arcs. With next hops it is shifted left, and its low bits hold the index of the
// first arc in the list of the source. Adding and comparing then carries the hop
// along at no cost.
type Encoding struct {
	Kind    kernel.Kind
	HopBits uint

	graph *csr.Graph
	top   uint64 // the greatest distance in any batch, not shifted
}

// EncodingOf returns the narrowest encoding of the distances up to limit. It
// reports false if lanes cannot hold them: if they are too large, or if next hops
// are wanted on floats or on weights of zero.
func EncodingOf(g *csr.Graph, limit csr.Dist, nextHops bool) (Encoding, bool) {
	e := Encoding{graph: g, top: math.MaxUint64}
	e.top = e.encode(min(limit, g.DistanceBound, g.Inf-1))
	if g.Float && g.Weighted() {
		e.Kind = kernel.Float64
		return e, !nextHops
	}
	if nextHops {
		e.HopBits = uint(bits.Len(uint(g.MaxDegree)))
	}
	if e.top >= e.Kind.Max()>>e.HopBits {
		e.Kind = kernel.Uint64
	}
	return e, e.top < e.Kind.Max()>>e.HopBits && !(nextHops && g.Absorbs)
}

// CountsArcs reports whether a lane is a number of arcs.
func (e *Encoding) CountsArcs() bool { return !e.graph.Weighted() }

// AsEncoded returns g with the weights that its lanes add: the same, or all 1.
func AsEncoded(g *csr.Graph) *csr.Graph {
	if g.Weighted() {
		return g
	}
	ones := *g
	ones.Arithmetic, ones.Unit, ones.DistanceBound = csr.ArithmeticOf[int64](), 1, csr.Dist(g.N)
	ones.Lengths = nil
	return &ones
}

// encode returns the greatest lane, not shifted, whose distance is at most d.
func (e *Encoding) encode(d csr.Dist) uint64 {
	if e.CountsArcs() {
		d = uint64(e.graph.ArcsWithin(d))
	}
	return min(d, e.top)
}

// beyond returns the least lane that is past a limit.
func (e *Encoding) beyond(limit csr.Dist) uint64 { return (e.encode(limit) + 1) << e.HopBits }
