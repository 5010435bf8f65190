// Package seidel is Seidel's algorithm (1995) for unweighted undirected graphs, on
// Boolean matrix products that take 64 entries a step.
//
// The square of a graph joins the vertices that are at most two hops (arcs) apart. The
// algorithm squares the adjacency matrix again and again, until that changes nothing. In the
// last matrix, each vertex is one hop from all others of its component.
//
// Distances then come back down through the matrices, a level at a time: a vertex that is h
// hops away in the square is 2h or 2h-1 away in the matrix below, and its neighbours tell
// which. That half works on each row alone, so no matrix of distances is ever held.
package seidel

import (
	"math/bits"

	"github.com/distenum/distenum/credit"
	"github.com/distenum/distenum/internal/csr"
	"github.com/distenum/distenum/internal/search"
	"github.com/distenum/distenum/lazymem"
)

// Solver finds the distances from one source after another. The work for the first source
// includes computing the squares.
type Solver struct {
	graph   *csr.Graph
	meter   *credit.Meter
	squares *squares

	source int32
	level  int                  // the matrix whose distances are being found
	column int                  // the next vertex at that level
	hops   lazymem.Array[int32] // at this level before column, and at the one above from there on

	// The sets of vertices by their hops modulo 3: one level up, and at this level.
	above, below [3]bitRow
}

// Bytes bounds the memory of the matrices for n vertices.
func Bytes(n int) int64 {
	return search.Product(int64(maxSquares(n)), int64(n)*int64(8*rowWords(n)))
}

// New returns a Solver for g.
func New(g *csr.Graph, m *credit.Meter) *Solver {
	n := g.N
	s := &Solver{graph: g, meter: m, squares: newSquares(n, g.Neighbors, m), hops: lazymem.MakeArray[int32](n, m)}
	for class := range 3 {
		s.above[class], s.below[class] = newBitRow(n, m), newBitRow(n, m)
	}
	return s
}

// Steps bounds the work for each row, with its share of the squares. All rows
// together take O(n³ log n / 64).
func (s *Solver) Steps() int64 {
	n, words := int64(s.graph.N), int64(rowWords(s.graph.N))
	// For each matrix, a row takes up to n merges to square and n tests to descend, each of
	// a step for each word and at most two more. The 8 covers its memory and clearing the
	// sets; TestMatchesFloydWarshallWithinItsSteps holds that.
	perMatrix := (2*n + 8) * (words + 2)
	return int64(maxSquares(s.graph.N))*perMatrix + search.PageSteps[int32](s.graph.N, s.graph.N)
}

// Start turns to a source, in O(1) steps.
func (s *Solver) Start(source int32) {
	s.source = source
	s.level, s.column = unknownLevel, 0
}

const (
	// unknownLevel stands for the top level, which is not known until the squares are done.
	// It differs from -1, the level of a finished row.
	unknownLevel = -2

	// unreachable is the hops to a vertex in another component.
	unreachable = -1
)

// Dist returns the distance from the source to v, once Work has reported true.
func (s *Solver) Dist(v int32) csr.Dist {
	hops := *s.hops.Taken(int(v))
	if hops < 0 {
		return s.graph.Inf
	}
	return s.graph.Length(int(hops))
}

// Work goes on until the meter is spent, and reports whether the row is finished.
func (s *Solver) Work() bool {
	squared := s.squares.work()
	if !squared {
		return false
	}
	if s.level == unknownLevel {
		s.level = len(s.squares.matrices) - 1
	}
	for s.level >= 0 && !s.meter.Spent() {
		if s.column < s.graph.N {
			s.descend()
			continue
		}
		s.above, s.below = s.below, s.above
		for _, class := range s.below {
			clear(class)
			s.meter.Cleared(8 * len(class))
		}
		s.level, s.column = s.level-1, 0
	}
	return s.level < 0
}

// descend finds the hops to more vertices at this level. A vertex that is h hops away in the
// square is 2h-1 away here just if one of its neighbours here is h-1 away in the square, and
// else 2h. Its neighbours are all h-1, h or h+1 away in the square, so their hops modulo 3
// tell them apart, and one Boolean product with that set decides.
func (s *Solver) descend() {
	matrix, top := &s.squares.matrices[s.level], s.level == len(s.squares.matrices)-1
	adjacent := matrix.Get(int(s.source))
	for ; s.column < s.graph.N && !s.meter.Spent(); s.column++ {
		s.meter.Charge(1)
		v, hops := s.column, s.hops.At(s.column)
		switch {
		case v == int(s.source):
			*hops = 0
		case adjacent.has(v):
			*hops = 1
		case top || *hops < 0:
			*hops = unreachable
			continue
		case *hops > 1 && matrix.Get(v).meets(s.above[(*hops-1)%3], s.meter):
			*hops = 2*(*hops) - 1
		default:
			*hops *= 2
		}
		s.below[*hops%3].add(v)
	}
}

// maxSquares bounds the number of matrices made: the adjacency matrix, a square for each bit
// of n, and a last one that changes nothing.
func maxSquares(n int) int { return bits.Len(uint(n)) + 2 }
