package apsd

import (
	"github.com/distenum/distenum/credit"
	"github.com/distenum/distenum/internal/choice"
	"github.com/distenum/distenum/internal/query"
	"github.com/distenum/distenum/internal/query/scope"
	"github.com/distenum/distenum/internal/race"
	"github.com/distenum/distenum/internal/search"
	"github.com/distenum/distenum/internal/stream"
	"github.com/distenum/distenum/internal/stream/output"
	"github.com/distenum/distenum/internal/stream/sorted"
	"github.com/distenum/distenum/internal/stream/stage"
)

// planSorted is Theorems 16, 18, 19 and 21: all pairs by distance, with delay O(Δ),
// or O(Δ + log n) with weights.
//
// Order: the self pairs, then the finite distances of all searches side by side,
// and then the infinite ones. Negative distances come before them all.
//
// Head start: the self pairs and, without weights, the edges. No more is needed,
// since a pair pays for the list at its end before any later pair waits on that.
//
// Rate: each pair pays for one vertex, and the first of each search for its source
// as well. No rate is enough where any number of pairs may be found before the next
// is given: they may end at no target, belong to another shard, or wait for a
// negative arc to undercut them.
//
// Once the pairs so far can pay for it, the searches side by side give way to bands of distance:
// see sorted.Bands. Those are found by the method for the same pairs in no order.
func planSorted(method choice.Method, s *scope.Scope, m *credit.Meter) *stream.Plan {
	bank := output.NewBank(m)
	bands := sorted.NewBands(s, bandRows(method, s), method.Search == choice.Batches, bank)
	var self, infinite credit.Producer
	if s.Graph.Potential == nil {
		self = stage.SelfPairs(s, bank)
	}
	if s.Wants(s.Graph.Inf) {
		infinite = bands.Unreached()
	}
	cost := bands.Cost()
	pace := stream.Pace{Rate: cost.Vertex, Slack: cost.Slack}
	if sorted.Unbounded(s) {
		// Each band more than doubles the pairs so far.
		const mostBands = 32
		row := stage.NewRow(output.NewFilter(s, output.Rule{}, bank), false).Cost()
		cost.Search += search.Product(mostBands*race.WorstLane, row.Search)
		pace = pace.Unbounded(len(s.Sources), cost)
	}
	return stream.NewPlan(pace, bank, bands, self, bands, infinite)
}

// bandRows returns the searches for the bands of s.
func bandRows(method choice.Method, s *scope.Scope) sorted.Rows {
	rule := output.Rule{Owner: ownerOf(s)}
	if rule.Owner == output.Alternating { // no row has to pay for itself, and whole runs of lanes are faster
		rule.Owner = output.LowerPlace
	}
	return func(band *scope.Scope, bank *output.Bank) stage.Repeatable {
		row := stage.NewRow(output.NewFilter(band, rule, bank), false)
		return rowsBy(method, stream.Pace{}, row, band, scope.Whole(band.Sources), true)
	}
}

// sortsWhole reports whether s has few pairs, which bands cannot find: the closest of each
// source, a small table on a hierarchy, or a shard of an unordered one.
func sortsWhole(method choice.Method, s *scope.Scope) bool {
	// All shards must answer alike, so the size is that of the whole table.
	shardOfTable := s.Unordered && s.Sharded && s.Targets.Given && choice.HoldsTable(s.WithSources(s.Targets.List))
	return s.Closest != query.Unlimited || method.FindsLines() || shardOfTable
}

// planSortedWhole runs the plan for the same pairs in no order, and then sorts them all.
func planSortedWhole(method choice.Method, s *scope.Scope, m *credit.Meter) *stream.Plan {
	unsorted := *s
	unsorted.Sorted = false
	inner := feedBy(method, &unsorted, m).(*stream.Paced).Plan() // Sorted allows no workers
	pairs := search.Product(int64(len(s.Sources)), int64(min(s.Closest, len(s.Targets.List))))
	all := search.Cost{Slack: inner.Slack}
	all.Search = search.Product(pairs+1, inner.DelayBound()+stage.RegroupSteps) + credit.AllocationSteps(output.SorterBytes(s.Graph.N))
	bank := output.NewBank(m)
	p := stream.NewPlan(unboundedPace(all), bank, inner.Method, stage.SortAll(s, inner.Stages[0], inner.Bank, bank)...)
	p.Release = inner.Release
	return p
}
