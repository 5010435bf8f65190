package apsd

import (
	"github.com/distenum/distenum/credit"
	"github.com/distenum/distenum/internal/arena"
	"github.com/distenum/distenum/internal/bulk"
	"github.com/distenum/distenum/internal/choice"
	"github.com/distenum/distenum/internal/csr"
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
	solver := newLineSolver(method, s, m)
	p := planUsing(s, solver, solver.lines.MostSteps(), m)
	p.Method = solver.lines
	p.Release = solver.lines.Release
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
	solver := newLineSolver(method, s, filter.Meter)
	rows := stage.NewSolvedRows(filter, solver, s.Rows(filter.Meter))
	cost := rows.Cost(solver.lines.MostSteps())
	cost.Search = search.Product(int64(len(s.Sources)), cost.Search)
	return lineRows{rows, solver.lines}, cost
}

// lineSolver makes a stage.Solver of bulk.Lines.
type lineSolver struct {
	lines   *bulk.Lines
	targets *scope.Targets
	meter   *credit.Meter
	source  int32
	row     []csr.Dist // by the place of a target
}

func newLineSolver(method choice.Method, s *scope.Scope, m *credit.Meter) *lineSolver {
	method.Backward = false // s is in the direction of the lines
	lines := bulk.NewLines(s, method, s.Targets.List, len(s.Sources))
	return &lineSolver{lines: lines, targets: &s.Targets, meter: m, row: arena.Slice[csr.Dist](m, len(s.Targets.List))}
}

func (l *lineSolver) Start(source int32) { l.source = source }

// Work finds the whole row. If a context ends first, the stream ends before its next pair.
func (l *lineSolver) Work() bool {
	before := l.lines.Steps
	done := l.lines.Find(l.source, l.row)
	l.meter.Charge(int(l.lines.Steps-before) + len(l.row))
	return done
}

func (l *lineSolver) Dist(v int32) csr.Dist { return l.row[l.targets.Place(v)] }
