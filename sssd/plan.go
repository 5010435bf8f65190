package sssd

import (
	"github.com/distenum/distenum/credit"
	"github.com/distenum/distenum/internal/bulk"
	"github.com/distenum/distenum/internal/choice"
	"github.com/distenum/distenum/internal/query/scope"
	"github.com/distenum/distenum/internal/search"
	"github.com/distenum/distenum/internal/stream"
	"github.com/distenum/distenum/internal/stream/output"
	"github.com/distenum/distenum/internal/stream/stage"
)

// planFrom returns the feed of [From]: the row of its one source.
func planFrom(s *scope.Scope, m *credit.Meter) stream.Feed {
	filter := output.NewFilter(s, output.Rule{}, output.NewBank(m))
	if method := choice.ForOneRow(s); method.FindsLines() {
		return stream.NewPaced(planLine(method, filter))
	}
	row := stage.NewRow(filter, false)
	return stream.NewPaced(planRow(filter, row, stage.NewRows(row, scope.Whole(s.Sources))))
}

// planLine finds the distances to a few targets on the hierarchy, and sorts them. Like any
// plan with Targets, it is unbounded.
func planLine(method choice.Method, filter *output.Filter) *stream.Plan {
	solver := bulk.NewLineSolver(method, filter.Scope, filter.Meter)
	row := stage.NewSolvedRows(filter, solver, filter.Scope.Sources)
	cost := row.Cost(solver.MostSteps())
	p := stream.NewPlan(stream.Pace{Slack: cost.Slack}.Unbounded(1, cost), filter.Bank, solver, row)
	p.Release = solver.Release
	return p
}

// planNearest returns the feed of [Nearest]: one search that starts from all sources at
// once.
func planNearest(s *scope.Scope, m *credit.Meter) stream.Feed {
	filter := output.NewFilter(s, output.Rule{}, output.NewBank(m))
	row := stage.NewNearest(filter)
	p := planRow(filter, row, stage.NewMerged(row, s.Sources))
	if s.NoSelf {
		// The sources give no output, so the first wait includes reading all their lists.
		p.Uncovered += search.Product(int64(len(s.Sources)), row.Cost().Vertex)
	}
	return stream.NewPaced(p)
}

// planRow is Theorems 1 and 3 of the paper: delay O(Δ), or O(Δ + log n) with weights. The
// stage running is the one that runs row.
//
// Head start: none.
//
// Rate: the cost of one vertex. Each vertex is an output before its list is read, so its
// grant pays for that list, and for passing the vertex in the final sweep for unreachable
// ones.
//
// Order: that of the search.
func planRow(filter *output.Filter, row *stage.Row, running stage.Named) *stream.Plan {
	s, cost := filter.Scope, row.Cost()
	p := stream.NewPlan(stream.PayAsYouGo(cost, s.NoSelf), filter.Bank, running, running)
	if s.Targets.Given || row.HoldsBack() {
		p.Uncovered = cost.Search // the whole search may pass without an output
	}
	if s.NextHops {
		p.PathTo = row.PathTo
	}
	return p
}
