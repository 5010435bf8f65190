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
// output, it is enough to reverse the scope. The work here is for output that belongs
// together by source: rows in order, and the closest targets of each source. That is known
// only when all searches have ended, so its delay is unbounded.

// backwardRows returns the work for rows in order, or with Closest, by a method that runs backward.
//
// A backward search finds the pairs of one target. Unless they may leave as they come, they
// go to a bank of their own, from which a second stage regroups them by source.
func backwardRows(method choice.Method, s *scope.Scope, bank *output.Bank) unboundedWork {
	m := bank.Meter
	reversed := s.Reversed(m)
	if method.Search == choice.KNearest && !s.RowWise {
		return columns(method, reversed, s.Closest, bank)
	}
	rowLen := len(reversed.Sources)
	if method.Search == choice.KNearest {
		rowLen = s.Closest
	}
	found := output.NewBank(m)
	work := columns(method, reversed, s.Closest, found)
	sources := s.Ascending(m)
	pairs := int64(len(sources)) * int64(rowLen+1)
	work.cost.Search += search.Product(pairs, stage.RegroupSteps) + credit.AllocationSteps(output.SorterBytes(rowLen))
	work.cost.Search = search.Product(int64(choice.Passes(s.Graph.N, len(sources), rowLen)), work.cost.Search)
	work.stage = stage.NewRegroup(s, sources, rowLen, work.stage.(stage.Repeatable), found, bank)
	return work
}

// columns returns the work of the backward searches, whose stage is Repeatable.
func columns(method choice.Method, reversed *scope.Scope, closest int, bank *output.Bank) unboundedWork {
	if method.FindsLines() {
		return lineRows(method, reversed, bank)
	}
	filter := output.NewFilter(reversed, output.Rule{}, bank)
	if method.Search == choice.KNearest {
		row := stage.NewKNearest(filter, closest)
		return unboundedWork{stage: stage.NewMerged(row, reversed.Sources), cost: row.Cost()}
	}
	row := stage.NewRow(filter, false)
	share := scope.Whole(reversed.Rows(bank.Meter))
	cost := row.Cost()
	cost.Search = unboundedRows(stream.Pace{}, share, cost).Uncovered
	return unboundedWork{stage: rowsBy(method, stream.Pace{}, row, reversed, share, true), cost: cost}
}
