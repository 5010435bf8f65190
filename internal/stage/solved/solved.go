// Package solved has the stages for solvers, which find a whole row before they
// can tell any of it.
package solved

import (
	"github.com/distenum/distenum/credit"
	"github.com/distenum/distenum/internal/csr"
	"github.com/distenum/distenum/internal/output"
	"github.com/distenum/distenum/internal/query"
	"github.com/distenum/distenum/internal/search"
)

// Solver finds the distances from one source, in no particular order. With
// negative weights they are the reduced ones.
type Solver interface {
	Start(source int32)
	// Work charges the meter, and stops when it is spent.
	Work() (done bool)
	Dist(v int32) csr.Dist
}

// Rows is the stage that reads rows off a Solver.
type Rows struct {
	filter       *output.Filter
	solver       Solver
	sorter       *output.Sorter // nil unless a row must be in order, or is cut off
	all, sources []int32        // the latter are yet to be solved

	source  int32
	solving bool
	unread  []int32
	quota   int
}

const (
	// PairSteps bounds the steps for each pair, beside those of its solver, if it
	// is sorted once.
	PairSteps = search.VertexSteps + output.SorterSteps

	// stride is the most pairs between two looks at the meter.
	stride = 32
)

// NewRows returns the stage for the given sources.
func NewRows(k *output.Filter, solver Solver, sources []int32) *Rows {
	r := &Rows{filter: k, solver: solver, all: sources, sources: sources}
	if s := k.Scope; s.RowWise || s.Closest != query.Unlimited {
		r.sorter = output.NewSorter(s.Graph.Arithmetic, k.Bank)
	}
	return r
}

// Cost returns the bounds of one row, given that of the solver.
func (r *Rows) Cost(solverSteps int64) search.Cost {
	s := r.filter.Scope
	n, row := int64(s.Graph.N), search.Product(1, solverSteps)+1
	row += n * search.VertexSteps
	for _, sorts := range []bool{r.sorter != nil, s.Sorted} {
		if sorts {
			row += n*output.SorterSteps + credit.AllocationSteps(output.SorterBytes(s.Graph.N))
		}
	}
	return search.Cost{Vertex: row, Search: row, Slack: search.WeightedSlack}
}

// Rewind starts again from the first source, once r is done.
func (r *Rows) Rewind() { r.sources = r.all }

// Debt is zero: a row has no output until it is solved, so the whole of it is for
// the plan to cover.
func (r *Rows) Debt() int64 { return 0 }

// Work implements credit.Producer.
func (r *Rows) Work() bool {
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

// begin does not ask the solver about a sink, whose row must be cheap to serve as
// a head start.
func (r *Rows) begin() {
	s := r.filter.Scope
	r.source, r.sources, r.unread, r.quota = r.sources[0], r.sources[1:], s.Targets.List, s.Closest
	r.filter.Meter.Charge(1)
	if r.solving = !s.Graph.IsSink(r.source); r.solving {
		r.solver.Start(r.source)
	}
}

func (r *Rows) read() {
	g, room := r.filter.Scope.Graph, r.filter.Bank.Room(1)
	found := room[:min(len(room), len(r.unread), stride)]
	for i, to := range r.unread[:len(found)] {
		switch found[i].Set(r.source, to, 0); {
		case to == r.source:
		case g.IsSink(r.source):
			found[i].Dist = g.Inf
		default:
			found[i].Dist = r.solver.Dist(to)
		}
	}
	r.unread = r.unread[len(found):]
	r.filter.Meter.Charge(len(found))
	if found = r.filter.Keep(found); r.sorter != nil {
		r.sorter.Hold(found)
	} else {
		r.filter.Bank.Deposit(len(found))
	}
}
