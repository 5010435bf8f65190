package apsd

import (
	"github.com/distenum/distenum/credit"
	"github.com/distenum/distenum/internal/choice"
	"github.com/distenum/distenum/internal/query/scope"
	"github.com/distenum/distenum/internal/search"
	"github.com/distenum/distenum/internal/stream"
	"github.com/distenum/distenum/internal/stream/output"
	"github.com/distenum/distenum/internal/stream/stage"
)

// With few targets, searches run backward from them. For output in no order, and for sorted
// output, it is enough to reverse the scope. The plans here are for output that belongs
// together by source: rows in order, and the closest targets of each source. That is known
// only when all searches have ended, so these plans are unbounded.

// planBackwardRows is for rows in order, or with Closest, by a method that runs backward.
func planBackwardRows(method choice.Method, s *scope.Scope, m *credit.Meter) *stream.Plan {
	bank := output.NewBank(m)
	rows, cost, release := racedRows(method, s, bank)
	p := stream.NewPlan(unboundedPace(cost), bank, rows, rows)
	p.Release = release
	return p
}

// backwardRows returns the stage for the pairs of s, and the cost of all its work. If the
// method takes a hierarchy, it also returns the function that releases the memory for that.
//
// A backward search finds the pairs of one target. Unless they may leave as they come, they
// go to a bank of their own, from which a second stage regroups them by source.
func backwardRows(method choice.Method, s *scope.Scope, bank *output.Bank) (_ stage.Named, _ search.Cost, release func()) {
	m := bank.Meter
	regroups := s.RowWise || method.Search != choice.KNearest
	found := bank
	if regroups {
		found = output.NewBank(m)
	}
	reversed := s.Reversed(m)
	filter := output.NewFilter(reversed, output.Rule{}, found)
	rowLen := len(reversed.Sources)
	var searches stage.Repeatable
	var cost search.Cost
	switch {
	case method.Search == choice.KNearest:
		row := stage.NewKNearest(filter, s.Closest)
		searches = stage.NewMerged(row, reversed.Sources)
		cost = row.Cost()
		rowLen = s.Closest
	case method.FindsLines():
		var lines lineRows
		lines, cost = newLineRows(method, filter)
		searches = lines
		release = lines.Release
	default:
		row := stage.NewRow(filter, false)
		share := scope.Whole(reversed.Rows(m))
		searches = rowsBy(method, stream.Pace{}, row, reversed, share, true)
		cost = row.Cost()
		cost.Search = unboundedRows(stream.Pace{}, share, cost).Uncovered
	}
	if !regroups {
		return searches, cost, release
	}
	sources := s.Ascending(m)
	pairs := int64(len(sources)) * int64(rowLen+1)
	cost.Search += search.Product(pairs, stage.RegroupSteps) + credit.AllocationSteps(output.SorterBytes(rowLen))
	passes := choice.Passes(s.Graph.N, len(sources), rowLen)
	cost.Search = search.Product(int64(passes), cost.Search)
	return stage.NewRegroup(s, sources, rowLen, searches, found, bank), cost, release
}

// unboundedPace is the pace at which one wait may take all the work, whose cost is given.
func unboundedPace(all search.Cost) stream.Pace {
	return stream.Pace{Slack: all.Slack}.Unbounded(1, all)
}
