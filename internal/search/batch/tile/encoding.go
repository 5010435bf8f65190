package tile

import (
	"math"
	"math/bits"

	"github.com/distenum/distenum/internal/csr"
	"github.com/distenum/distenum/internal/search/batch/kernel"
)

// Encoding says how lanes hold the distances of a graph.
//
// In a weighted graph a lane holds a csr.Dist, and in an unweighted graph a number of
// arcs. If next hops are wanted, that value is shifted left by HopBits, and the low bits
// hold the index of the path's first arc in the list of the source. Adding shifted
// weights leaves those bits alone, so the hop travels with the distance at no cost.
type Encoding struct {
	Kind    kernel.Kind
	HopBits uint

	graph *csr.Graph
	top   uint64 // the greatest value that a finite lane can have, before the shift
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
	fits := e.top < e.Kind.Max()>>e.HopBits
	// Where an arc adds nothing, the next hops of two sources could point at each other.
	hopsMayCircle := nextHops && g.Absorbs
	return e, fits && !hopsMayCircle
}

// CountsArcs reports whether a lane is a number of arcs.
func (e *Encoding) CountsArcs() bool { return !e.graph.Weighted() }

// encode returns the greatest lane, not shifted, whose distance is at most d.
func (e *Encoding) encode(d csr.Dist) uint64 {
	if e.CountsArcs() {
		d = uint64(e.graph.ArcsWithin(d))
	}
	return min(d, e.top)
}

// beyond returns the least lane whose distance is above limit.
func (e *Encoding) beyond(limit csr.Dist) uint64 { return (e.encode(limit) + 1) << e.HopBits }
