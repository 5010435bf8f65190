package seidel

import (
	"math/bits"

	"github.com/distenum/distenum/credit"
	"github.com/distenum/distenum/lazymem"
)

// bitRow is a row of a Boolean matrix. Entry i is bit i%64 of word i/64, which for an i
// that is not negative are i&63 and i>>6.
type bitRow []uint64

func rowWords(n int) int { return (n + 63) / 64 }

func newBitRow(n int, m *credit.Meter) bitRow {
	m.Allocated(8 * rowWords(n))
	return make(bitRow, rowWords(n))
}

func (r bitRow) has(i int) bool { return r[i>>6]>>(i&63)&1 != 0 }
func (r bitRow) add(i int)      { r[i>>6] |= 1 << (i & 63) }

// meets reports whether r and other have a one in common, which is one entry of a Boolean
// product.
func (r bitRow) meets(other bitRow, m *credit.Meter) bool {
	for i, word := range r {
		if word&other[i] != 0 {
			m.Charge(i + 1)
			return true
		}
	}
	m.Charge(len(r))
	return false
}

// merge adds the bits of other to r, and returns the number of ones that r then has.
func (r bitRow) merge(other bitRow, m *credit.Meter) (count int) {
	for i, word := range other {
		r[i] |= word
		count += bits.OnesCount64(r[i])
	}
	m.Charge(len(r))
	return count
}

// squares computes A, A², A⁴ and so on, where A is the adjacency matrix with
// ones on its diagonal. The last matrix joins each vertex to its component.
type squares struct {
	n         int
	neighbors func(v int32) []int32
	meter     *credit.Meter
	matrices  []lazymem.Array[bitRow]
	done      bool

	// The matrix being made.
	matrix       lazymem.Array[bitRow]
	row, column  int   // the progress; for A itself, column is an index in the list of row
	rowOnes      int   // the ones in that row
	ones, before int64 // the ones in the finished rows, and in the matrix before
}

func newSquares(n int, neighbors func(int32) []int32, m *credit.Meter) *squares {
	return &squares{
		n: n, neighbors: neighbors, meter: m,
		matrices: make([]lazymem.Array[bitRow], 0, maxSquares(n)),
		matrix:   lazymem.MakeArray[bitRow](n, m),
	}
}

// work goes on until the meter is spent, and reports whether all matrices are made.
func (s *squares) work() bool {
	for !s.done && !s.meter.Spent() {
		if s.row == s.n {
			s.endMatrix()
			continue
		}
		row := s.matrix.At(s.row)
		if *row == nil {
			*row = newBitRow(s.n, s.meter)
			row.add(s.row)
			s.column, s.rowOnes = 0, 1
		}
		var complete bool
		if len(s.matrices) == 0 {
			complete = s.copyList(*row)
		} else {
			complete = s.squareRow(*row)
		}
		if complete {
			s.ones += int64(s.rowOnes)
			s.row++
		}
	}
	return s.done
}

// copyList copies more neighbours to a row of A, and reports whether that is complete.
func (s *squares) copyList(row bitRow) bool {
	list := s.neighbors(int32(s.row))
	for ; s.column < len(list) && !s.meter.Spent(); s.column++ {
		s.meter.Charge(1)
		row.add(int(list[s.column]))
		s.rowOnes++
	}
	return s.column == len(list)
}

// squareRow goes on with a row of the square, and reports whether that is complete. It is the
// union of the rows of the last matrix for the vertices that this row has there. A row of
// all ones is complete at once, which on a dense graph happens after a few merges.
func (s *squares) squareRow(row bitRow) bool {
	last := &s.matrices[len(s.matrices)-1]
	factors := last.Get(s.row)
	for s.column < s.n && s.rowOnes < s.n {
		if s.meter.Spent() {
			return false
		}
		s.meter.Charge(1)
		ahead := factors[s.column>>6] >> (s.column & 63) // the entries from column to the end of its word
		if ahead == 0 {
			s.column = (s.column/64 + 1) * 64
		} else {
			s.column += bits.TrailingZeros64(ahead)
			s.rowOnes = row.merge(last.Get(s.column), s.meter)
			s.column++
		}
	}
	return true
}

// endMatrix keeps the finished matrix unless it equals the one before, and begins the next.
// No next one is needed if it does, or if it is all ones.
func (s *squares) endMatrix() {
	s.done = s.ones == s.before
	if s.done {
		return
	}
	s.matrices = append(s.matrices, s.matrix)
	s.done = s.ones == int64(s.n)*int64(s.n)
	s.matrix = lazymem.MakeArray[bitRow](s.n, s.meter)
	s.row = 0
	s.before, s.ones = s.ones, 0
}
