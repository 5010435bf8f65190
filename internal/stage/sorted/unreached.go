package sorted

import (
	"github.com/distenum/distenum/internal/arena"
	"github.com/distenum/distenum/internal/csr"
	"github.com/distenum/distenum/internal/output"
	"github.com/distenum/distenum/internal/scope"
	"github.com/distenum/distenum/internal/search/visited"
)

// Unreached is the last stage. It waits until all searches are exhausted: one
// that ran out early would put Inf before the finite distances of the others.
type Unreached struct {
	scope *scope.Scope
	bank  *output.Bank
	table *visited.Table
	sweep *output.Unreached // nil until a batch needs it, to keep the first wait short
	next  int               // batch
}

// NewUnreached returns the stage for the pairs that the table's searches miss.
func NewUnreached(s *scope.Scope, table *visited.Table, bank *output.Bank) *Unreached {
	return arena.Copy(bank.Meter, Unreached{scope: s, bank: bank, table: table})
}

// Debt implements credit.Producer: the sweeps pass over all that was reached.
// The last batch may own no pair at all.
func (u *Unreached) Debt() int64 {
	const lastBatch = beginSteps + 2*csr.BatchLen
	return min(u.table.Pairs(), int64(u.table.Len())*int64(len(u.scope.Targets.List))) + lastBatch
}

// Work implements credit.Producer.
func (u *Unreached) Work() bool {
	for (u.sweep == nil || u.sweep.Work()) && !u.bank.Meter.Spent() {
		if u.next == u.table.Len() {
			return true
		}
		u.bank.Meter.Charge(1)
		if b := u.table.Open(u.next); b.Active != 0 {
			if u.sweep == nil {
				u.sweep = output.NewFilter(u.scope, byPlace(u.scope), u.bank).NewUnreached()
			}
			u.sweep.Begin(b.Sources, b)
		}
		u.next++
	}
	return false
}
