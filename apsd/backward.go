package apsd

import (
	"github.com/distenum/distenum/credit"
	"github.com/distenum/distenum/internal/query"
	"github.com/distenum/distenum/internal/scope"
	"github.com/distenum/distenum/internal/search"
	"github.com/distenum/distenum/internal/sink"
	"github.com/distenum/distenum/internal/stage"
	"github.com/distenum/distenum/internal/stream"
)

// With few targets, searches run backward from them. Output in no order and sorted
// output need no more than a reversed scope. The plans here are for rows, and for
// Closest. None has a bound.

// paysBackward reports whether rows are cheaper from backward searches, which may
// have to run in several passes.
func paysBackward(s *scope.Scope) bool {
	searches, rowLen := len(s.Targets.List), len(s.Targets.List)
	if findsKNearest(s) {
		searches, rowLen = s.Closest, s.Closest
	}
	return s.HasFewTargets() && s.Closest > 0 && stage.Passes(s.Graph.N, len(s.Sources), rowLen) <= len(s.Sources)/max(2*searches, 1)
}

// findsKNearest reports whether one search can find the closest targets of all
// sources. With negative weights it would take them in the wrong order.
func findsKNearest(s *scope.Scope) bool {
	return s.Closest != query.Unlimited && s.Graph.Potential == nil
}

// planBackwardRows is for a scope that paysBackward.
func planBackwardRows(s *scope.Scope, m *credit.Meter) *stream.Plan {
	bank := sink.NewBank(m)
	rows, cost := backwardRows(s, bank)
	return stream.NewPlan(unpaced(cost), bank, rows, rows)
}

// planSortedClosest finds all pairs, at most k for each source, and then sorts them.
func planSortedClosest(s *scope.Scope, m *credit.Meter) *stream.Plan {
	bank, private := sink.NewBank(m), sink.NewBank(m)
	var rows stage.Named
	var cost search.Cost
	if paysBackward(s) {
		rows, cost = backwardRows(s, private)
	} else {
		row := stage.NewRow(sink.New(s, sink.Rule{}, private), false)
		rows, cost = stage.NewRows(row, scope.Whole(s.Rows(m))), row.Cost()
		cost.Search = search.Product(int64(len(s.Sources)), cost.Search)
	}
	pairs := search.Product(int64(len(s.Sources)), int64(s.Closest))
	cost.Search += search.Product(pairs, stage.RegroupSteps) + credit.AllocationSteps(sink.SorterBytes(s.Graph.N))
	return stream.NewPlan(unpaced(cost), bank, rows, stage.SortAll(s, rows, private, bank)...)
}

// backwardRows returns the stage for the pairs of s, and the cost of all its work.
func backwardRows(s *scope.Scope, bank *sink.Bank) (stage.Named, search.Cost) {
	m, private := bank.Meter, bank
	regroups := s.RowWise || !findsKNearest(s)
	if regroups {
		private = sink.NewBank(m)
	}
	r := s.Reversed(m)
	k, rowLen := sink.New(r, sink.Rule{}, private), len(r.Sources)
	var rows stage.Repeatable
	var cost search.Cost
	if findsKNearest(s) {
		row := stage.NewKNearest(k, s.Closest)
		rows, cost, rowLen = stage.NewMerged(row, r.Sources), row.Cost(), s.Closest
	} else {
		row, share := stage.NewRow(k, false), scope.Whole(r.Rows(m))
		rows, cost = rowsAt(stream.Pace{}, row, r, share, true), row.Cost()
		cost.Search = withoutBound(stream.Pace{}, share, cost).Stall
	}
	if !regroups {
		return rows, cost
	}
	sources := s.Ascending(m)
	cost.Search += search.Product(int64(len(sources))*int64(rowLen+1), stage.RegroupSteps) + credit.AllocationSteps(sink.SorterBytes(rowLen))
	cost.Search = search.Product(int64(stage.Passes(s.Graph.N, len(sources), rowLen)), cost.Search)
	return stage.NewRegroup(s, sources, rowLen, rows, private, bank), cost
}

// unpaced is the pace at which one wait may take all the work.
func unpaced(all search.Cost) stream.Pace { return stream.Pace{Slack: all.Slack}.Unbounded(1, all) }
