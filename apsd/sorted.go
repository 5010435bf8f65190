package apsd

import (
	"github.com/distenum/distenum/credit"
	"github.com/distenum/distenum/internal/query/scope"
	"github.com/distenum/distenum/internal/search"
	"github.com/distenum/distenum/internal/search/sorted/visited"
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
func planSorted(s *scope.Scope, m *credit.Meter) *stream.Plan {
	bank := output.NewBank(m)
	table := visited.NewTable(s.Graph, s.Sources, m)
	var negative, finite, infinite credit.Producer
	var cost search.Cost
	var method stream.Method = stream.FixedMethod("Spira's algorithm")
	switch {
	case s.Graph.Potential != nil:
		reorder := sorted.NewReorder(s, table, bank)
		negative = reorder.Negative()
		finite, cost = reorder, reorder.Cost()
	case s.Graph.Weighted() || s.NextHops:
		merge := sorted.NewMerge(s, table, bank)
		finite, cost = merge, merge.Cost()
	default:
		levels := sorted.NewLevels(s, table, bank)
		finite, cost = levels, levels.Cost()
		method = stream.FixedMethod("level-synchronous BFS")
	}
	if s.Wants(s.Graph.Inf) {
		infinite = sorted.NewUnreached(s, table, bank)
	}

	pace := stream.Pace{Rate: cost.Vertex, Slack: cost.Slack}
	if s.Unordered {
		pace.Rate *= endsPerPair
	}
	if sorted.Unbounded(s) {
		pace = pace.Unbounded(len(s.Sources), cost)
	}
	return stream.NewPlan(pace, bank, method, negative, stage.SelfPairs(s, bank), finite, infinite)
}

// endsPerPair is how often an unordered pair is found: by the search from each end.
const endsPerPair = 2
