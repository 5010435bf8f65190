package sorted

import (
	"math"

	"github.com/distenum/distenum/credit"
	"github.com/distenum/distenum/internal/csr"
	"github.com/distenum/distenum/internal/output"
	"github.com/distenum/distenum/internal/scope"
	"github.com/distenum/distenum/internal/search"
	"github.com/distenum/distenum/internal/search/visited"
)

// Reorder is the stage for negative weights. A [Merge] goes by reduced distances,
// so each of its pairs is held until no later one can undercut its true distance.
type Reorder struct {
	merge    *Merge
	merged   bool
	unsorted *output.Bank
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

// Negative returns a stage that gives the distances of r that are below zero. It
// must run before r.
func (r *Reorder) Negative() credit.Producer { return negative{r} }

type negative struct{ *Reorder }

func (n negative) Work() bool { return n.workUpTo(n.merge.filter.Scope.Graph.Key(0) - 1) }

// workUpTo reports whether all pairs up to a key have been given.
func (r *Reorder) workUpTo(key uint64) bool {
	const holdLen = 16 // each pair may take memory
	for !r.unsorted.Meter.Spent() {
		if r.unsorted.Len() > 0 {
			r.sorter.Hold(r.unsorted.Withdraw(holdLen))
			continue
		}
		floor := output.Everything
		if !r.merged {
			floor = r.merge.filter.Scope.Floor(csr.NoVertex, r.merge.floor())
		}
		if _, done := r.sorter.Release(min(floor, key), math.MaxInt); !done {
			return false
		}
		if r.merged || floor > key {
			return true
		}
		r.merged = r.merge.Work()
	}
	return false
}
