package apsd

import (
	"github.com/distenum/distenum/credit"
	"github.com/distenum/distenum/internal/choice"
	"github.com/distenum/distenum/internal/query/scope"
	"github.com/distenum/distenum/internal/stream"
	"github.com/distenum/distenum/internal/stream/output"
	"github.com/distenum/distenum/internal/stream/stage"
)

// planReachable is Corollary 14: delay O(Δ), the largest degree.
//
// Head start: none. A row may be too short to pay for the next, so one would not
// last. The same holds for some of the sources only, or for a worker's share.
// Rate: each vertex is an output before its list is read, and pays for that.
// Order: none.
func planReachable(method choice.Method, s *scope.Scope, share scope.Share, m *credit.Meter) *stream.Plan {
	bank := output.NewBank(m)
	row := stage.NewRow(output.NewFilter(s, output.Rule{Owner: ownerOf(s)}, bank), false)
	pace := stream.PayAsYouGo(row.Cost(), s.NoSelf)
	if s.Unordered || dropsPairs(s, row) {
		pace = unboundedRows(pace, share, row.Cost())
	}
	rows := rowsBy(method, pace, row, s, share, s.Targets.Given)
	return stream.NewPlan(pace, bank, rows, rows)
}

// dropsPairs reports whether a search may find any number of vertices, one after another,
// that give no output or none yet. No rate can then bound the wait.
func dropsPairs(s *scope.Scope, row *stage.Row) bool {
	return s.Targets.Given || s.Graph.Potential != nil && s.Within || row.HoldsBack()
}
