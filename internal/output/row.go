package output

import (
	"github.com/distenum/distenum/internal/csr"
	"github.com/distenum/distenum/internal/scope"
)

// Cell is for bulk output, which has a cell for every pair. It returns the true
// distance of a pair as a search has found it, or Inf if the scope leaves it out.
func Cell(s *scope.Scope, from, to int32, found csr.Dist) csr.Dist {
	if d := s.Graph.Restore(from, to, found); s.Wants(d) && (from != to || !s.NoSelf) {
		return d
	}
	return s.Graph.Inf
}

// Cells applies Cell to a row, whose distances are within the scope's limit or Inf.
func Cells(s *scope.Scope, from int32, to []int32, row []csr.Dist) {
	if s.Graph.Potential == nil && !s.NoSelf {
		return
	}
	for i, v := range to {
		if v == from || s.Graph.Potential != nil {
			row[i] = Cell(s, from, v, row[i])
		}
	}
}
