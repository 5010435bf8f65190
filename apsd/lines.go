package apsd

import (
	"github.com/distenum/distenum/credit"
	"github.com/distenum/distenum/internal/bulk"
	"github.com/distenum/distenum/internal/choice"
	"github.com/distenum/distenum/internal/query/scope"
	"github.com/distenum/distenum/internal/search"
	"github.com/distenum/distenum/internal/stream"
	"github.com/distenum/distenum/internal/stream/output"
	"github.com/distenum/distenum/internal/stream/stage"
)

// planLines is for a small table on a hierarchy. A line is a row of that table or, if the
// method runs backward, a column; the caller has then reversed s. Each line is found whole,
// and read off like the row of a Solver. Like any plan with Targets, this one is unbounded.
func planLines(method choice.Method, s *scope.Scope, m *credit.Meter) *stream.Plan {
	solver := bulk.NewLineSolver(method, s, m)
	p := planUsing(s, solver, solver.MostSteps(), m)
	p.Method = solver.Lines
	p.Release = solver.Release
	return p
}

// lineRows is the stage of planLines, for a plan that regroups its columns as rows.
type lineRows struct {
	*stage.SolvedRows
	*bulk.Lines
}

// newLineRows returns the stage that gives all lines to a filter, and the cost of all its work.
func newLineRows(method choice.Method, filter *output.Filter) (lineRows, search.Cost) {
	s := filter.Scope
	solver := bulk.NewLineSolver(method, s, filter.Meter)
	rows := stage.NewSolvedRows(filter, solver, s.Rows(filter.Meter))
	cost := rows.Cost(solver.MostSteps())
	cost.Search = search.Product(int64(len(s.Sources)), cost.Search)
	return lineRows{rows, solver.Lines}, cost
}
