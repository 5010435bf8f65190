package apsd

import (
	"github.com/distenum/distenum/internal/bulk"
	"github.com/distenum/distenum/internal/choice"
	"github.com/distenum/distenum/internal/query/scope"
	"github.com/distenum/distenum/internal/search"
	"github.com/distenum/distenum/internal/stream/output"
	"github.com/distenum/distenum/internal/stream/stage"
)

// lineRows returns the stage for a small table on a hierarchy. A line is a row of that table
// or, if the method runs backward, a column; the caller has then reversed s. Each line is found
// whole, and read off like the row of a Solver.
func lineRows(method choice.Method, s *scope.Scope, bank *output.Bank) unboundedWork {
	solver := bulk.NewLineSolver(method, s, bank.Meter)
	rows := stage.NewSolvedRows(output.NewFilter(s, output.Rule{Owner: ownerOf(s)}, bank), solver, s.Rows(bank.Meter))
	cost := rows.Cost(solver.MostSteps())
	cost.Search = search.Product(int64(len(s.Sources)), cost.Search)
	return unboundedWork{namedLines{rows, solver.Lines}, cost, solver.Release}
}

// namedLines is a stage that goes by the name of the search that finds its lines.
type namedLines struct {
	*stage.SolvedRows
	*bulk.Lines
}
