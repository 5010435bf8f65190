package sorted

import (
	"github.com/distenum/distenum/internal/arena"
	"github.com/distenum/distenum/internal/csr"
	"github.com/distenum/distenum/internal/query/scope"
	"github.com/distenum/distenum/internal/search/sorted/visited"
	"github.com/distenum/distenum/internal/stream/output"
)

// Unreached is the last stage, which gives the pairs without a path. It must not run until
// all searches are exhausted: a search that ran out early would otherwise put Inf before
// the finite distances of the others.
type Unreached struct {
	scope *scope.Scope
	bank  *output.Bank
	table *visited.Table
	sweep *output.Unreached // nil until a batch needs it, to keep the first wait short
	next  int               // the next batch to sweep
}

// NewUnreached returns the stage for the pairs that the table's searches miss.
func NewUnreached(s *scope.Scope, table *visited.Table, bank *output.Bank) *Unreached {
	return arena.Copy(bank.Meter, Unreached{scope: s, bank: bank, table: table})
}

// Debt implements credit.Producer. The sweep of a batch spends a step without output on
// each target that the batch has reached.
func (u *Unreached) Debt() int64 {
	// With Unordered, the last batch may own no pair that could pay for it. Its sweep begins,
	// and passes the targets from its own first place on, at two steps each.
	const lastBatch = beginSteps + 2*csr.BatchLen
	return min(u.table.Pairs(), int64(u.table.Len())*int64(len(u.scope.Targets.List))) + lastBatch
}

// Work implements credit.Producer.
func (u *Unreached) Work() bool {
	for {
		swept := u.sweep == nil || u.sweep.Work()
		if !swept || u.bank.Meter.Spent() {
			return false
		}
		if u.next == u.table.Len() {
			return true
		}
		u.bank.Meter.Charge(1)
		b := u.table.Open(u.next)
		if b.Active != 0 { // or else all its searches have found all their targets
			if u.sweep == nil {
				u.sweep = output.NewFilter(u.scope, byPlace(u.scope), u.bank).NewUnreached()
			}
			u.sweep.Begin(b.Sources, b)
		}
		u.next++
	}
}
