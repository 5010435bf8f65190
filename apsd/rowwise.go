package apsd

import (
	"github.com/distenum/distenum/credit"
	"github.com/distenum/distenum/internal/choice"
	"github.com/distenum/distenum/internal/query/scope"
	"github.com/distenum/distenum/internal/search"
	"github.com/distenum/distenum/internal/stream"
	"github.com/distenum/distenum/internal/stream/output"
	"github.com/distenum/distenum/internal/stream/stage"
)

// planRowWise is Corollary 4: the single-source enumerator from each vertex in
// turn, with delay O(Δ).
//
// Head start: none.
// Rate: each vertex is an output before its list is read, and pays for that.
// Order: that of the search, or of a batch whose rows are sorted.
func planRowWise(method choice.Method, s *scope.Scope, share scope.Share, m *credit.Meter) *stream.Plan {
	bank := output.NewBank(m)
	// Batches and the search for small rows give ties by ascending vertex. Where they may serve
	// some rows, the others must do the same, or the order would depend on which rows those are.
	ascending := method.Search == choice.Batches || s.Graph.Weighted() && !s.Graph.Absorbs
	row := stage.NewRow(output.NewFilter(s, output.Rule{Owner: ownerOf(s)}, bank), ascending)
	cost := row.Cost()
	pace := stream.PayAsYouGo(cost, s.NoSelf)
	rowsMayBeEmpty := s.Unordered && s.Reachable && s.NoSelf
	allRowsInOrder := s.RowWise && s.AllSources && share.Alone()
	switch {
	case dropsPairs(s, row), rowsMayBeEmpty && s.Within, s.Unordered && !allRowsInOrder:
		pace = unboundedRows(pace, share, cost)
	case s.Unordered:
		// A late row costs a whole search and gives almost nothing. Covering that
		// would take a bank of n² outputs, so the wait is longer instead.
		pace.Uncovered = unorderedRowsAhead * cost.Search
		if rowsMayBeEmpty { // such as that of the last vertex of each component
			pace.Uncovered += search.Product(int64(s.Graph.N), cost.Vertex)
		}
	}
	rows := rowsBy(method, pace, row, s, share, s.Targets.Given)
	return stream.NewPlan(pace, bank, rows, rows)
}
