package seidel

import (
	"math/bits"

	"github.com/distenum/distenum/credit"
	"github.com/distenum/distenum/internal/paged"
)

// bitRow is a row of a Boolean matrix.
type bitRow []uint64

func rowWords(n int) int { return (n + 63) / 64 }

func newBitRow(n int, m *credit.Meter) bitRow {
	m.Allocated(8 * rowWords(n))
	return make(bitRow, rowWords(n))
}

func (r bitRow) has(i int) bool { return r[i>>6]>>(i&63)&1 != 0 }
func (r bitRow) add(i int)      { r[i>>6] |= 1 << (i & 63) }

// meets is one entry of a Boolean product.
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

// merge adds the bits of other to r, and returns how many r then has.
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
	matrices  []paged.Array[bitRow]
	done      bool

	// The matrix being made.
	matrix       paged.Array[bitRow]
	row, column  int
	rowOnes      int
	ones, before int64 // in it, and in the one before
}

func newSquares(n int, neighbors func(int32) []int32, m *credit.Meter) *squares {
	return &squares{
		n: n, neighbors: neighbors, meter: m,
		matrices: make([]paged.Array[bitRow], 0, maxSquares(n)),
		matrix:   paged.Make[bitRow](n, m),
	}
}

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
		if len(s.matrices) == 0 && s.copyList(*row) || len(s.matrices) > 0 && s.squareRow(*row) {
			s.ones += int64(s.rowOnes)
			s.row++
		}
	}
	return s.done
}

// copyList reports whether the row of A is complete.
func (s *squares) copyList(row bitRow) bool {
	list := s.neighbors(int32(s.row))
	for ; s.column < len(list) && !s.meter.Spent(); s.column++ {
		s.meter.Charge(1)
		row.add(int(list[s.column]))
		s.rowOnes++
	}
	return s.column == len(list)
}

// squareRow reports whether the row of the square is complete. A full row is,
// which on a dense graph happens after a few merges.
func (s *squares) squareRow(row bitRow) bool {
	last := &s.matrices[len(s.matrices)-1]
	factors := last.Get(s.row)
	for s.column < s.n && s.rowOnes < s.n {
		if s.meter.Spent() {
			return false
		}
		s.meter.Charge(1)
		if rest := factors[s.column>>6] >> (s.column & 63); rest == 0 {
			s.column = (s.column/64 + 1) * 64
		} else {
			s.column += bits.TrailingZeros64(rest)
			s.rowOnes = row.merge(last.Get(s.column), s.meter)
			s.column++
		}
	}
	return true
}

func (s *squares) endMatrix() {
	s.done = s.ones == s.before
	if s.done {
		return
	}
	s.matrices = append(s.matrices, s.matrix)
	s.done = s.ones == int64(s.n)*int64(s.n)
	s.matrix, s.row, s.before, s.ones = paged.Make[bitRow](s.n, s.meter), 0, s.ones, 0
}
