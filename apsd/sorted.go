package apsd

import (
	"github.com/distenum/distenum/credit"
	"github.com/distenum/distenum/internal/scope"
	"github.com/distenum/distenum/internal/search"
	"github.com/distenum/distenum/internal/search/visited"
	"github.com/distenum/distenum/internal/sink"
	"github.com/distenum/distenum/internal/stage"
	"github.com/distenum/distenum/internal/stage/sorted"
	"github.com/distenum/distenum/internal/stream"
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
	g, bank, table := s.Graph, sink.NewBank(m), visited.NewTable(s.Graph, s.Sources, m)
	p := &stream.Plan{Bank: bank, Stages: make([]credit.Producer, 0, 4)}
	p.Method = func() string { return "Spira's algorithm" }

	var cost search.Cost
	switch self := stage.SelfPairs(s, bank); {
	case g.Potential != nil:
		reorder := sorted.NewReorder(s, table, bank)
		p.Stages, cost = append(p.Stages, reorder.Negative(), self, reorder), reorder.Cost()
	case g.Weighted() || s.NextHops:
		merge := sorted.NewMerge(s, table, bank)
		p.Stages, cost = append(p.Stages, self, merge), merge.Cost()
	default:
		levels := sorted.NewLevels(s, table, bank)
		p.Stages, cost = append(p.Stages, self, levels), levels.Cost()
		p.Method = func() string { return "level-synchronous BFS" }
	}
	if s.Wants(g.Inf) {
		p.Stages = append(p.Stages, sorted.NewUnreached(s, table, bank))
	}

	p.Pace = stream.Pace{Rate: verticesPerPair * cost.Vertex, Slack: cost.Slack}
	if s.Unordered {
		p.Rate *= endsPerPair
	}
	if !sorted.Paced(s) {
		p.Pace = p.Unbounded(len(s.Sources), cost)
	}
	return p
}

const (
	verticesPerPair = 2 // the one at its end, and perhaps its source
	endsPerPair     = 2 // an unordered pair is found by the search from each
)
