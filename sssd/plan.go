package sssd

import (
	"github.com/distenum/distenum/credit"
	"github.com/distenum/distenum/internal/output"
	"github.com/distenum/distenum/internal/scope"
	"github.com/distenum/distenum/internal/search"
	"github.com/distenum/distenum/internal/stage"
	"github.com/distenum/distenum/internal/stream"
)

func planFrom(s *scope.Scope, m *credit.Meter) stream.Feed {
	k := output.NewFilter(s, output.Rule{}, output.NewBank(m))
	row := stage.NewRow(k, false)
	return stream.NewPaced(planRow(k, row, stage.NewRows(row, scope.Whole(s.Sources))))
}

func planNearest(s *scope.Scope, m *credit.Meter) stream.Feed {
	k := output.NewFilter(s, output.Rule{}, output.NewBank(m))
	row := stage.NewNearest(k)
	p := planRow(k, row, stage.NewMerged(row, s.Sources))
	if s.NoSelf {
		// The sources give no output, so the first wait includes reading all their lists.
		p.Uncovered += search.Product(int64(len(s.Sources)), row.Cost().Vertex)
	}
	return stream.NewPaced(p)
}

// planRow is Theorems 1 and 3: delay O(Δ), or O(Δ + log n) with weights. The given stage
// runs the row.
//
// Head start: none.
// Rate: each vertex is an output before its list is read, and what it leaves over
// pays for the sweep for unreachable vertices.
// Order: that of the search.
func planRow(k *output.Filter, row *stage.Row, running stage.Named) *stream.Plan {
	s, cost := k.Scope, row.Cost()
	p := stream.NewPlan(stream.PayAsYouGo(cost, s.NoSelf), k.Bank, running, running)
	if s.Targets.Given || row.HoldsBack() {
		p.Uncovered = cost.Search
	}
	if s.NextHops {
		p.PathTo = row.PathTo
	}
	return p
}
