package stage

import (
	"github.com/distenum/distenum/credit"
	"github.com/distenum/distenum/internal/csr"
	"github.com/distenum/distenum/internal/query"
	"github.com/distenum/distenum/internal/search"
	"github.com/distenum/distenum/internal/stream/output"
)

// This file and solvedstart.go have the stages for solvers. Unlike a search, a solver finds all distances
// from a source before it can tell any of them, so a head start has to pay for a whole row
// in advance.

// Solver finds the distances from one source, in no particular order. With
// negative weights they are the reduced ones.
type Solver interface {
	// Start begins the row of a source.
	Start(source int32)
	// Work charges the meter, and stops when it is spent or the row is done.
	Work() (done bool)
	// Dist returns the distance to v, once the row is done.
	Dist(v int32) csr.Dist
}

// SolvedRows is the stage that reads rows off a Solver.
type SolvedRows struct {
	filter  *output.Filter
	solver  Solver
	sorter  *output.Sorter // nil unless a row must be in order, or is cut off
	all     []int32        // all sources
	sources []int32        // those whose rows have not begun

	// The row under way.
	source  int32
	solving bool    // whether the solver has work left
	unread  []int32 // the targets whose distances are yet to be read
	quota   int     // the outputs that Closest still allows
}

const (
	// SolvedPairSteps bounds the steps for each pair beside those of the solver: reading,
	// filtering and banking it as a search would, and sorting it once.
	SolvedPairSteps = search.VertexSteps + output.SorterSteps

	// stride is the most pairs between two looks at the meter.
	stride = 32
)

// NewSolvedRows returns the stage for the given sources.
func NewSolvedRows(filter *output.Filter, solver Solver, sources []int32) *SolvedRows {
	r := &SolvedRows{filter: filter, solver: solver, all: sources, sources: sources}
	if s := filter.Scope; s.RowWise || s.Closest != query.Unlimited {
		r.sorter = output.NewSorter(s.Graph.Arithmetic, filter.Bank)
	}
	return r
}

// Cost returns the bounds of one row, if the solver takes at most solverSteps for it. A row
// may be sorted twice: by r, and with Sorted again among all pairs.
func (r *SolvedRows) Cost(solverSteps int64) search.Cost {
	s := r.filter.Scope
	n := int64(s.Graph.N)
	row := search.Product(1, solverSteps) + 1 // Product caps the steps, so that the sums cannot overflow
	row += n * search.VertexSteps
	for _, sorts := range []bool{r.sorter != nil, s.Sorted} {
		if sorts {
			row += n*output.SorterSteps + credit.AllocationSteps(output.SorterBytes(s.Graph.N))
		}
	}
	return search.Cost{Vertex: row, Search: row, Slack: search.WeightedSlack}
}

// Rewind starts again from the first source, once r is done.
func (r *SolvedRows) Rewind() { r.sources = r.all }

// Debt is zero: a row has no output until it is solved, so the whole of it is for
// the plan to cover.
func (r *SolvedRows) Debt() int64 { return 0 }

// Work implements credit.Producer.
func (r *SolvedRows) Work() bool {
	for !r.filter.Meter.Spent() {
		switch {
		case r.solving:
			r.solving = !r.solver.Work()
		case len(r.unread) > 0:
			r.read()
		case r.sorter != nil && r.sorter.Len() > 0:
			count, _ := r.sorter.Release(output.Everything, r.quota)
			r.quota -= count
		case len(r.sources) == 0:
			return true
		default:
			r.begin()
		}
	}
	return false
}

// begin starts the row of the next source. It does not ask the solver about a sink, whose
// row must be cheap to serve as a head start.
func (r *SolvedRows) begin() {
	s := r.filter.Scope
	r.source, r.sources = r.sources[0], r.sources[1:]
	r.unread = s.Targets.List
	r.quota = s.Closest
	r.filter.Meter.Charge(1)
	r.solving = !s.Graph.IsSink(r.source)
	if r.solving {
		r.solver.Start(r.source)
	}
}

// read passes up to stride pairs of the solved row through the filter, to the sorter or to
// the bank.
func (r *SolvedRows) read() {
	g := r.filter.Scope.Graph
	room := r.filter.Bank.Room(1)
	found := room[:min(len(room), len(r.unread), stride)]
	for i, to := range r.unread[:len(found)] {
		found[i].Set(r.source, to, 0)
		switch {
		case to == r.source: // stays at 0
		case g.IsSink(r.source):
			found[i].Dist = g.Inf
		default:
			found[i].Dist = r.solver.Dist(to)
		}
	}
	r.unread = r.unread[len(found):]
	r.filter.Meter.Charge(len(found))
	found = r.filter.Keep(found)
	if r.sorter != nil {
		r.sorter.Hold(found)
	} else {
		r.filter.Bank.Deposit(len(found))
	}
}
