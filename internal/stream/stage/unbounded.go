package stage

import (
	"iter"

	"github.com/distenum/distenum/credit"
	"github.com/distenum/distenum/internal/csr"
	"github.com/distenum/distenum/internal/query/scope"
	"github.com/distenum/distenum/internal/stream/output"
)

// UnboundedRows gives rows one by one, with an unbounded delay. It is for bulk calls, which want
// only the total speed and so need no scheduler.
type UnboundedRows struct {
	rows *Rows
	bank *output.Bank
}

// NewUnboundedRows returns the searches for the pairs of s that have a path. The pairs of a
// source lie together. The order of their distances depends on nothing but the graph and
// that source, so a sum of them rounds the same whichever rows came before.
func NewUnboundedRows(s *scope.Scope) *UnboundedRows {
	finite := *s
	finite.Reachable = true
	finite.RowWise = false
	bank := output.NewBank(new(credit.Meter))
	filter := output.NewFilter(&finite, output.Rule{}, bank)

	// A queue breaks ties in a way that depends on its earlier rows. That matters only with
	// negative weights, where pairs that tie in the search differ in their true distance.
	tiesByVertex := s.Graph.Potential != nil
	return &UnboundedRows{NewRows(NewRow(filter, tiesByVertex), scope.Share{}), bank}
}

// Name says which search runs.
func (u *UnboundedRows) Name() string { return u.rows.Name() }

// Pairs yields the pairs of the given sources in runs, each valid until the next. It ends
// early if a context of the scope does. A loop that breaks leaves u of no further use.
func (u *UnboundedRows) Pairs(sources []int32) iter.Seq[[]csr.Pair] {
	// A slice is short enough that its pairs are still in the processor's cache when yielded.
	const slice = 2048
	return func(yield func([]csr.Pair) bool) {
		contexts := u.rows.row.filter.Scope.Contexts
		u.rows.share = scope.Whole(sources)
		for done := false; !done && contexts.Err() == nil; {
			u.bank.Meter.Grant(slice)
			done = u.rows.Work()
			for u.bank.Len() > 0 {
				if !yield(u.bank.Withdraw(output.ChunkLen)) {
					return
				}
			}
		}
	}
}
