package stage

import (
	"github.com/distenum/distenum/credit"
	"github.com/distenum/distenum/internal/query"
	"github.com/distenum/distenum/internal/scope"
	"github.com/distenum/distenum/internal/search/fastest"
	"github.com/distenum/distenum/internal/tile"
)

// LeastBatch returns the fewest sources that are faster as a batch than one by one.
// Breadth-first search is the harder to beat.
func LeastBatch(s *scope.Scope) int {
	if s.Graph.Weighted() || s.Graph.Hierarchy != nil {
		return 3
	}
	return 8
}

// Batchable returns the encoding for batches of so many rows of a scope. It
// reports false if the rows must run one by one, or would not gain.
func Batchable(s *scope.Scope, rows int) (tile.Encoding, bool) {
	turnsHops := s.NextHops && (s.Unordered || s.Backward) // a lane knows only the first arc
	switch {
	case rows < LeastBatch(s), s.RowWise && !SortsRows(s):
		return tile.Encoding{}, false
	case turnsHops, s.Closest != query.Unlimited, s.StrictHeap && s.Graph.Weighted():
		return tile.Encoding{}, false
	}
	return tile.EncodingOf(s.Graph, s.GreatestLimit(), s.NextHops)
}

// sortingDegree is the average degree from which sorting a row costs less than
// finding it by breadth-first search.
const sortingDegree = 16

// SortsRows reports whether rows by distance should come from batches too. Single
// rows must then give their ties by vertex, as batches do, so that the order does
// not depend on which rows ran alone. Weights of zero rule that out.
func SortsRows(s *scope.Scope) bool {
	g := s.Graph
	return !g.Absorbs && (g.Weighted() || len(g.Heads)/sortingDegree >= g.N)
}

// NewBatchSearch returns the search for batches of a scope.
func NewBatchSearch(s *scope.Scope, e tile.Encoding, m *credit.Meter) *fastest.Search {
	var targets []int32
	if s.Targets.Given {
		targets = s.Targets.List
	}
	return fastest.New(s.Graph, e, targets, s.GreatestLimit() < s.Graph.DistanceBound, m)
}
