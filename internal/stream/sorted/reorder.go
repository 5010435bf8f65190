package sorted

import (
	"math"

	"github.com/distenum/distenum/credit"
	"github.com/distenum/distenum/internal/csr"
	"github.com/distenum/distenum/internal/query/scope"
	"github.com/distenum/distenum/internal/search"
	"github.com/distenum/distenum/internal/search/sorted/visited"
	"github.com/distenum/distenum/internal/stream/output"
)

// Reorder is the stage for negative weights. It runs a [Merge], whose pairs come in the
// order of their reduced distances. It holds each pair in a sorter until the Merge has got
// so far that no later pair can have a smaller true distance. The delay is unbounded.
type Reorder struct {
	merge    *Merge
	merged   bool         // whether merge is done
	unsorted *output.Bank // the bank of merge
	sorter   *output.Sorter
}

// NewReorder is [NewMerge] for a graph that has a potential.
func NewReorder(s *scope.Scope, table *visited.Table, bank *output.Bank) *Reorder {
	unsorted := output.NewBank(bank.Meter)
	return &Reorder{merge: NewMerge(s, table, unsorted), unsorted: unsorted, sorter: output.NewSorter(s.Graph.Arithmetic, bank)}
}

// Cost returns the bounds of one search.
func (r *Reorder) Cost() search.Cost {
	cost, n := r.merge.Cost(), r.merge.filter.Scope.Graph.N
	cost.Vertex += output.SorterSteps
	cost.Search += int64(n)*output.SorterSteps + credit.AllocationSteps(output.SorterBytes(n))
	return cost
}

// Debt is zero: no bank could cover the wait for a pair that may be undercut.
func (r *Reorder) Debt() int64 { return 0 }

// Work implements credit.Producer.
func (r *Reorder) Work() bool { return r.workUpTo(output.Everything) }

// Negative returns a stage that gives the distances of r that are below zero. It must run
// before r. That lets the self pairs, at zero, come between the two.
func (r *Reorder) Negative() credit.Producer { return negative{r} }

type negative struct{ *Reorder }

func (n negative) Work() bool { return n.workUpTo(n.merge.filter.Scope.Graph.Key(0) - 1) }

// workUpTo gives the pairs whose distance has at most the given key, until the meter is
// spent. It reports whether all of them have been given.
func (r *Reorder) workUpTo(key uint64) bool {
	const holdLen = 16 // few pairs between two looks at the meter, since each may take memory
	for !r.unsorted.Meter.Spent() {
		if r.unsorted.Len() > 0 {
			r.sorter.Hold(r.unsorted.Withdraw(holdLen))
			continue
		}
		floor := output.Everything
		if !r.merged {
			floor = r.merge.filter.Scope.Floor(csr.NoVertex, r.merge.floor())
		}
		_, done := r.sorter.Release(min(floor, key), math.MaxInt)
		if !done {
			return false
		}
		if r.merged || floor > key {
			return true
		}
		r.merged = r.merge.Work()
	}
	return false
}
