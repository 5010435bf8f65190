package sorted

import (
	"math"

	"github.com/distenum/distenum/credit"
	"github.com/distenum/distenum/internal/csr"
	"github.com/distenum/distenum/internal/scope"
	"github.com/distenum/distenum/internal/search"
	"github.com/distenum/distenum/internal/search/visited"
	"github.com/distenum/distenum/internal/sink"
)

// Reorder is the stage for negative weights. A [Merge] goes by reduced distances,
// so each of its pairs is held until no later one can undercut its true distance.
type Reorder struct {
	merge    *Merge
	merged   bool
	unsorted *sink.Bank
	sorter   *sink.Sorter
}

// NewReorder is [NewMerge] for a graph that has a potential.
func NewReorder(s *scope.Scope, table *visited.Table, bank *sink.Bank) *Reorder {
	unsorted := sink.NewBank(bank.Meter)
	return &Reorder{merge: NewMerge(s, table, unsorted), unsorted: unsorted, sorter: sink.NewSorter(s.Graph.Arithmetic, bank)}
}

// Cost returns the bounds of one search.
func (r *Reorder) Cost() search.Cost {
	cost, n := r.merge.Cost(), r.merge.sink.Scope.Graph.N
	cost.Vertex += sink.SorterSteps
	cost.Search += int64(n)*sink.SorterSteps + credit.AllocationSteps(sink.SorterBytes(n))
	return cost
}

// Debt is zero: no bank could cover the wait for a pair that may be undercut.
func (r *Reorder) Debt() int64 { return 0 }

// Work implements credit.Producer.
func (r *Reorder) Work() bool { return r.workUpTo(sink.Everything) }

// Negative returns a stage that gives the distances of r that are below zero. It
// must run before r.
func (r *Reorder) Negative() credit.Producer { return negative{r} }

type negative struct{ *Reorder }

func (n negative) Work() bool { return n.workUpTo(n.merge.sink.Scope.Graph.Key(0) - 1) }

// workUpTo reports whether all pairs up to a key have been given.
func (r *Reorder) workUpTo(key uint64) bool {
	const holdLen = 16 // each pair may take memory
	for !r.unsorted.Meter.Spent() {
		if r.unsorted.Len() > 0 {
			r.sorter.Hold(r.unsorted.Withdraw(holdLen))
			continue
		}
		floor := sink.Everything
		if !r.merged {
			floor = r.merge.sink.Scope.Floor(csr.NoVertex, r.merge.floor())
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
