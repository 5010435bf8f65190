package output

import (
	"github.com/distenum/distenum/internal/csr"
	"github.com/distenum/distenum/internal/query/scope"
)

// Cell is the filter for tables, which have a cell for every pair and so cannot drop one.
// Given the distance that a search has found, it returns the true distance, or Inf if the
// scope does not want the pair.
func Cell(s *scope.Scope, from, to int32, found csr.Dist) csr.Dist {
	if d := s.Graph.Restore(from, to, found); s.Wants(d) && (from != to || !s.NoSelf) {
		return d
	}
	return s.Graph.Inf
}

// Cells applies [Cell] in place to the row of the source from, in which row[i] is the
// distance to to[i]. The distances must be within the search's limit, or be Inf. Without
// negative weights, only the self pair can then change.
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
