package apsd

import (
	"github.com/distenum/distenum/credit"
	"github.com/distenum/distenum/internal/query"
	"github.com/distenum/distenum/internal/scope"
	"github.com/distenum/distenum/internal/search"
	"github.com/distenum/distenum/internal/search/fastest"
	"github.com/distenum/distenum/internal/sink"
	"github.com/distenum/distenum/internal/stage"
	"github.com/distenum/distenum/internal/stream"
)

// feed picks the plans for a scope: one, or one for each worker.
func feed(s *scope.Scope, m *credit.Meter) stream.Feed {
	closest := s.Closest != query.Unlimited
	switch {
	case closest && s.Sorted:
		return stream.NewPaced(planSortedClosest(s, m))
	case (closest || s.RowWise) && paysBackward(s):
		return stream.NewPaced(planBackwardRows(s, m))
	case !closest && !s.RowWise && s.HasFewTargets():
		s = s.Reversed(m)
	}
	if s.Sorted {
		return stream.NewPaced(planSorted(s, m))
	}
	rows := s.Rows(m)
	if min(s.Workers, len(rows)) <= 1 {
		return stream.NewPaced(planRows(s, scope.Whole(rows), m))
	}
	var plans []*stream.Plan
	for _, share := range scope.Deal(rows, s.Workers, handOf(s)) {
		plans = append(plans, planRows(s, share, new(credit.Meter)))
	}
	return stream.NewTeam(s, m, plans, handOf(s))
}

// handOf returns how many sources in a row go to one worker. Rows in order wait for
// their turn, so a worker gets no more of them than it can hold.
func handOf(s *scope.Scope) int {
	switch {
	case !s.RowWise:
		return sink.BatchLen
	case stage.SortsRows(s):
		return rowWiseHand
	}
	return 1
}

// rowWiseHand is a cache line of narrow lanes.
const rowWiseHand = 16

// planRows picks the theorem for a plan that searches from each source of a share.
func planRows(s *scope.Scope, share scope.Share, m *credit.Meter) *stream.Plan {
	switch {
	case s.RowWise || s.Unordered && !turnsHops(s):
		return planRowWise(s, share, m)
	case s.AllSources && share.Alone() && !s.Targets.Given && (!s.Reachable || s.Unordered && !s.Within):
		return planUnconstrained(s, share, m)
	}
	return planReachable(s, share, m)
}

// turnsHops reports whether a search may give the next hop of a reversed pair.
// Float sums round differently from the two ends, so the two searches may pick
// different paths, and on edges that weigh next to nothing their hops could circle.
func turnsHops(s *scope.Scope) bool { return !s.NextHops || !s.Graph.Float || !s.Graph.Absorbs }

// ownerOf says which of its two searches gives an unordered pair. The search from
// the lower vertex adds the weights in the order of the triple, which matters if
// rounding could put a pair on either side of the cutoff.
func ownerOf(s *scope.Scope) sink.Owner {
	switch {
	case !s.Unordered:
		return sink.Finder
	case s.RowWise || !turnsHops(s) || s.Within && s.Graph.Float && s.Graph.Weighted():
		return sink.LowerVertex
	}
	return sink.Alternating
}

// rowsAt returns the stage for the rows of a share: in batches if the scope allows,
// and else one by one. The row alone must keep the pace.
func rowsAt(pace stream.Pace, row *stage.Row, s *scope.Scope, share scope.Share, unbounded bool) stage.Repeatable {
	encoding, batchable := stage.Batchable(s, share.Total())
	if !batchable {
		return stage.NewRows(row, share)
	}
	return stage.NewBatches(row, share, encoding, stage.Cover{Reserve: pace.Reserve(), Waived: unbounded})
}

// withoutBound admits that one wait may take as long as all rows of a share, also
// if they run in batches that wait for no savings.
func withoutBound(pace stream.Pace, share scope.Share, cost search.Cost) stream.Pace {
	return pace.Unbounded(share.Total(), search.Cost{Search: search.Product(fastest.WorstLane, cost.Search)})
}
