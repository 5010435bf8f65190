package apsd

import (
	"github.com/distenum/distenum/credit"
	"github.com/distenum/distenum/internal/choice"
	"github.com/distenum/distenum/internal/output"
	"github.com/distenum/distenum/internal/scope"
	"github.com/distenum/distenum/internal/search"
	"github.com/distenum/distenum/internal/stage"
	"github.com/distenum/distenum/internal/stream"
)

// With few targets, searches run backward from them. Output in no order and sorted
// output need no more than a reversed scope. The plans here are for rows, and for
// Closest. None has a bound.

// planBackwardRows is for rows in order, or with Closest, by a method that runs backward.
func planBackwardRows(method choice.Method, s *scope.Scope, m *credit.Meter) *stream.Plan {
	bank := output.NewBank(m)
	rows, cost, release := backwardRows(method, s, bank)
	p := stream.NewPlan(unpaced(cost), bank, rows, rows)
	p.Release = release
	return p
}

// planSortedClosest finds all pairs, at most k for each source, and then sorts them.
func planSortedClosest(method choice.Method, s *scope.Scope, m *credit.Meter) *stream.Plan {
	bank, private := output.NewBank(m), output.NewBank(m)
	var rows stage.Named
	var cost search.Cost
	if method.Backward {
		rows, cost, _ = backwardRows(method, s, private)
	} else {
		row := stage.NewRow(output.NewFilter(s, output.Rule{}, private), false)
		rows, cost = stage.NewRows(row, scope.Whole(s.Rows(m))), row.Cost()
		cost.Search = search.Product(int64(len(s.Sources)), cost.Search)
	}
	pairs := search.Product(int64(len(s.Sources)), int64(s.Closest))
	cost.Search += search.Product(pairs, stage.RegroupSteps) + credit.AllocationSteps(output.SorterBytes(s.Graph.N))
	return stream.NewPlan(unpaced(cost), bank, rows, stage.SortAll(s, rows, private, bank)...)
}

// backwardRows returns the stage for the pairs of s, and the cost of all its work. If the
// method finds lines, it also returns the function that releases them.
func backwardRows(method choice.Method, s *scope.Scope, bank *output.Bank) (_ stage.Named, _ search.Cost, release func()) {
	m, private := bank.Meter, bank
	regroups := s.RowWise || method.Search != choice.KNearest
	if regroups {
		private = output.NewBank(m)
	}
	r := s.Reversed(m)
	k, rowLen := output.NewFilter(r, output.Rule{}, private), len(r.Sources)
	var rows stage.Repeatable
	var cost search.Cost
	switch {
	case method.Search == choice.KNearest:
		row := stage.NewKNearest(k, s.Closest)
		rows, cost, rowLen = stage.NewMerged(row, r.Sources), row.Cost(), s.Closest
	case method.FindsLines():
		var lines lineRows
		lines, cost = newLineRows(method, k)
		rows, release = lines, lines.Release
	default:
		row, share := stage.NewRow(k, false), scope.Whole(r.Rows(m))
		rows, cost = rowsBy(method, stream.Pace{}, row, r, share, true), row.Cost()
		cost.Search = withoutBound(stream.Pace{}, share, cost).Uncovered
	}
	if !regroups {
		return rows, cost, release
	}
	sources := s.Ascending(m)
	cost.Search += search.Product(int64(len(sources))*int64(rowLen+1), stage.RegroupSteps) + credit.AllocationSteps(output.SorterBytes(rowLen))
	cost.Search = search.Product(int64(choice.Passes(s.Graph.N, len(sources), rowLen)), cost.Search)
	return stage.NewRegroup(s, sources, rowLen, rows, private, bank), cost, release
}

// unpaced is the pace at which one wait may take all the work.
func unpaced(all search.Cost) stream.Pace { return stream.Pace{Slack: all.Slack}.Unbounded(1, all) }
