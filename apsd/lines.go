package apsd

import (
	"github.com/distenum/distenum/credit"
	"github.com/distenum/distenum/internal/arena"
	"github.com/distenum/distenum/internal/bulk"
	"github.com/distenum/distenum/internal/choice"
	"github.com/distenum/distenum/internal/csr"
	"github.com/distenum/distenum/internal/output"
	"github.com/distenum/distenum/internal/scope"
	"github.com/distenum/distenum/internal/search"
	"github.com/distenum/distenum/internal/stage/solved"
	"github.com/distenum/distenum/internal/stream"
)

// planLines is for a small table on a hierarchy, whose scope is reversed already if the
// method runs backward. Each row is found whole, and read off like that of a Solver. Like
// any plan with Targets, it has no bound.
func planLines(method choice.Method, s *scope.Scope, m *credit.Meter) *stream.Plan {
	solver := newLineSolver(method, s, m)
	p := planUsing(s, solver, solver.lines.MostSteps(), m)
	p.Method = solver.lines
	p.Release = solver.lines.Release
	return p
}

// lineRows is the stage of planLines, for a plan that makes rows of its columns.
type lineRows struct {
	*solved.Rows
	*bulk.Lines
}

func newLineRows(method choice.Method, k *output.Filter) (lineRows, search.Cost) {
	s := k.Scope
	solver := newLineSolver(method, s, k.Meter)
	rows := solved.NewRows(k, solver, s.Rows(k.Meter))
	cost := rows.Cost(solver.lines.MostSteps())
	cost.Search = search.Product(int64(len(s.Sources)), cost.Search)
	return lineRows{rows, solver.lines}, cost
}

// lineSolver makes a solved.Solver of bulk.Lines.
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
