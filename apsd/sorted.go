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
// Head start: none is needed, since a pair is given before the list at its end is
// read. The lists of the sources are paid for by their first pairs.
//
// Rate: see sortedPace.
func planSorted(s *scope.Scope, m *credit.Meter) *stream.Plan {
	g, bank, table := s.Graph, sink.NewBank(m), visited.NewTable(s.Graph, s.Sources, m)
	p := &stream.Plan{Bank: bank, Stages: make([]credit.Producer, 0, 4)}

	if g.Weighted() || s.NextHops {
		merge := sorted.NewMerge(s, table, bank)
		if g.Potential != nil {
			p.Stages = append(p.Stages, merge.Negative())
		}
		p.Stages = append(p.Stages, stage.SelfPairs(s, bank), merge)
		p.Pace = sortedPace(s, merge.Cost(), merge.Paced())
		p.Method = func() string { return "Spira's algorithm" }
	} else {
		levels := sorted.NewLevels(s, table, bank)
		p.Stages = append(p.Stages, stage.SelfPairs(s, bank), levels)
		p.Pace = sortedPace(s, levels.Cost(), true)
		p.Method = func() string { return "level-synchronous BFS" }
	}

	if s.Wants(g.Inf) {
		p.Stages = append(p.Stages, sorted.NewUnreached(s, table, bank))
	}
	return p
}

// sortedPace lets each pair pay for two vertices: the one at its end, and its
// source. An unordered pair is found from both ends, and so pays for four.
//
// No rate is enough where any number of pairs may be found before the next is
// given: they may end at no target, belong to another shard, or wait for a
// negative arc to undercut them.
func sortedPace(s *scope.Scope, cost search.Cost, paced bool) stream.Pace {
	pace := stream.PayAsYouGo(cost, true)
	if s.Unordered {
		pace.Rate *= 2
	}
	if !paced || s.Targets.Given || s.Unordered && s.Sharded || s.Graph.Potential != nil {
		return pace.Unbounded(len(s.Sources), cost)
	}
	return pace
}
