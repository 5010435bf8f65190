package apsd

import (
	"github.com/distenum/distenum/credit"
	"github.com/distenum/distenum/internal/choice"
	"github.com/distenum/distenum/internal/csr"
	"github.com/distenum/distenum/internal/query"
	"github.com/distenum/distenum/internal/query/scope"
	"github.com/distenum/distenum/internal/race"
	"github.com/distenum/distenum/internal/search"
	"github.com/distenum/distenum/internal/search/batch/tile"
	"github.com/distenum/distenum/internal/stream"
	"github.com/distenum/distenum/internal/stream/output"
	"github.com/distenum/distenum/internal/stream/stage"
)

// feed returns the Feed for a scope, by the method that package choice names.
func feed(s *scope.Scope, m *credit.Meter) stream.Feed {
	return feedBy(choice.For(choice.Stream, s), s, m)
}

// feedBy turns a method into plans: one, or one for each worker.
//
// Each plan has a file of its own, which states its theorem in three parts. The head start is
// the outputs that take no search, and cover the first. The rate is the steps that each output
// pays for. The order is that of the outputs.
func feedBy(method choice.Method, s *scope.Scope, m *credit.Meter) stream.Feed {
	closest := s.Closest != query.Unlimited
	switch {
	case s.Sorted && sortsWhole(method, s):
		return stream.NewPaced(planSortedWhole(method, s, m))
	case method.Backward && (closest || s.RowWise):
		return stream.NewPaced(planUnbounded(backwardRows, method, s, m))
	case method.Backward:
		s = s.Reversed(m)
	}
	if method.FindsLines() {
		return stream.NewPaced(planUnbounded(lineRows, method, s, m))
	}
	if s.Sorted {
		return stream.NewPaced(planSorted(method, s, m))
	}
	rows := s.Rows(m)
	if min(s.Workers, len(rows)) <= 1 {
		return stream.NewPaced(planRows(method, s, scope.Whole(rows), m))
	}
	var plans []*stream.Plan
	hand := handOf(method, s)
	for _, share := range scope.Deal(rows, s.Workers, hand) {
		plans = append(plans, planRows(method, s, share, stream.NewWorkerMeter()))
	}
	return stream.NewTeam(s, m, plans, hand)
}

// handOf returns how many consecutive sources go to one worker. Rows in order wait for
// their turn, so a worker gets no more of them than it can hold.
func handOf(method choice.Method, s *scope.Scope) int {
	switch {
	case !s.RowWise:
		return csr.BatchLen
	case method.Search == choice.Batches:
		return rowWiseHand
	}
	return 1
}

// With RowWise a worker takes 16 sources at a time, as 16 distances of 32 bits fill a cache line.
const rowWiseHand = 16

// planRows picks the theorem for a plan that searches from each source of a share.
func planRows(method choice.Method, s *scope.Scope, share scope.Share, m *credit.Meter) *stream.Plan {
	wholeTable := s.AllSources && share.Alone() && !s.Targets.Given
	needsHeadStart := !s.Reachable || s.Unordered && !s.Within
	switch {
	case s.RowWise, s.Unordered && !hopsSurviveTurning(s):
		return planRowWise(method, s, share, m)
	case wholeTable && needsHeadStart:
		return planUnconstrained(method, s, share, m)
	}
	return planReachable(method, s, share, m)
}

// hopsSurviveTurning reports whether the search from u may give the next hop of the pair (v, u).
// Float sums round differently from the two ends, so the two searches may pick
// different paths, and on edges that weigh next to nothing their hops could circle.
func hopsSurviveTurning(s *scope.Scope) bool {
	return !s.NextHops || !s.Graph.Float || !s.Graph.Absorbs
}

// ownerOf says which of its two searches gives an unordered pair. The search from
// the lower vertex adds the weights in the order of the triple, which matters if
// rounding could put a pair on either side of the cutoff.
func ownerOf(s *scope.Scope) output.Owner {
	roundsAtCutoff := s.Within && s.Graph.Float && s.Graph.Weighted()
	switch {
	case !s.Unordered:
		return output.Finder
	case s.RowWise, !hopsSurviveTurning(s), roundsAtCutoff:
		return output.LowerVertex
	}
	return output.Alternating
}

// rowsBy returns the stage for the rows of a share, in batches or one by one. Row, which
// searches from one source, must be able to keep the pace by itself. Unless the plan is
// unbounded, batches run only while the bank has more outputs than that takes.
func rowsBy(method choice.Method, pace stream.Pace, row *stage.Row, s *scope.Scope, share scope.Share, unbounded bool) stage.Repeatable {
	if method.Search == choice.Batches {
		if encoding, fits := tile.EncodingOf(s.Graph, s.GreatestLimit(), s.NextHops); fits {
			return stage.NewBatches(row, share, encoding, stage.Cover{Outputs: pace.CoveringOutputs(), Unbounded: unbounded})
		}
	}
	return stage.NewRows(row, share)
}

// unboundedRows returns a pace at which one wait may take as long as all rows of a share,
// even if each runs in a batch, where it may cost race.WorstLane times as much as alone.
func unboundedRows(pace stream.Pace, share scope.Share, cost search.Cost) stream.Pace {
	return pace.Unbounded(share.Total(), search.Cost{Search: search.Product(race.WorstLane, cost.Search)})
}
