package bulk

import (
	"github.com/distenum/distenum/credit"
	"github.com/distenum/distenum/internal/arena"
	"github.com/distenum/distenum/internal/choice"
	"github.com/distenum/distenum/internal/csr"
	"github.com/distenum/distenum/internal/query/scope"
)

// LineSolver makes a stage.Solver of Lines, so that a stream can read its rows off a hierarchy.
type LineSolver struct {
	*Lines
	targets *scope.Targets
	meter   *credit.Meter
	source  int32
	row     []csr.Dist // by the place of a target
}

// NewLineSolver returns the solver for the rows of s, which must be reversed already if the
// method runs backward. The caller must Release it.
func NewLineSolver(method choice.Method, s *scope.Scope, m *credit.Meter) *LineSolver {
	method.Backward = false
	lines := NewLines(s, method, s.Targets.List, len(s.Sources))
	return &LineSolver{Lines: lines, targets: &s.Targets, meter: m, row: arena.Slice[csr.Dist](m, len(s.Targets.List))}
}

// Start turns to the row of source.
func (l *LineSolver) Start(source int32) { l.source = source }

// Work finds the whole row. If a context ends first, the stream ends before its next pair.
func (l *LineSolver) Work() bool {
	before := l.Steps
	done := l.Find(l.source, l.row)
	l.meter.Charge(int(l.Steps-before) + len(l.row))
	return done
}

// Dist returns the distance to the target v.
func (l *LineSolver) Dist(v int32) csr.Dist { return l.row[l.targets.Place(v)] }
