package sssd

import (
	"github.com/distenum/distenum/credit"
	"github.com/distenum/distenum/internal/scope"
	"github.com/distenum/distenum/internal/search"
	"github.com/distenum/distenum/internal/sink"
	"github.com/distenum/distenum/internal/stage"
	"github.com/distenum/distenum/internal/stream"
)

func planFrom(s *scope.Scope, m *credit.Meter) stream.Feed {
	k := sink.New(s, sink.Rule{}, sink.NewBank(m))
	return stream.NewPaced(planRow(k, stage.NewRow(k, false), 0))
}

func planNearest(s *scope.Scope, m *credit.Meter) stream.Feed {
	k, unpaid := sink.New(s, sink.Rule{}, sink.NewBank(m)), 0
	if s.NoSelf {
		unpaid = len(s.Sources)
	}
	return stream.NewPaced(planRow(k, stage.NewNearest(k), unpaid))
}

// planRow is Theorems 1 and 3: delay O(Δ), or O(Δ + log n) with weights.
//
// Head start: none.
// Rate: each vertex is an output before its list is read, and what it leaves over
// pays for the sweep for unreachable vertices. No output pays for the lists of so
// many unpaid sources.
// Order: that of the search.
func planRow(k *sink.Sink, row *stage.Row, unpaid int) *stream.Plan {
	s, cost := k.Scope, row.Cost()
	p := stream.NewPlan(stream.PayAsYouGo(cost, s.NoSelf), k.Bank, row, row)
	p.Stall = search.Product(int64(unpaid), cost.Vertex)
	if s.Targets.Given || row.HoldsBack() {
		p.Stall += cost.Search
	}
	if s.NextHops {
		p.PathTo = row.PathTo
	}
	row.Begin(s.Sources)
	return p
}
