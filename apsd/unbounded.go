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

// unboundedWork is a stage that may do all its work before it gives a pair, as any may with Targets.
type unboundedWork struct {
	stage   stage.Named
	cost    search.Cost // of all the work
	release func()      // gives back its memory; may be nil
}

// A workMaker returns the work that gives the pairs of a scope to a bank.
type workMaker func(choice.Method, *scope.Scope, *output.Bank) unboundedWork

// planUnbounded is the plan for such work. Where searches from each source may win, they race it.
func planUnbounded(newWork workMaker, method choice.Method, s *scope.Scope, m *credit.Meter) *stream.Plan {
	bank := output.NewBank(m)
	held := bank
	if choice.RacesRows(s) {
		held = output.NewBank(m)
	}
	work := newWork(method, s, held)
	if held != bank {
		row := stage.NewRow(output.NewFilter(s, output.Rule{}, output.NewBank(m)), false)
		work.stage = stage.NewRace(stage.NewRows(row, scope.Whole(s.Rows(m))), work.stage, method.ClosestSteps(s), held, bank)

		// Each of the two banks may hold all pairs.
		pairs := search.Product(int64(len(s.Sources)), int64(s.Closest))
		work.cost.Search += search.Product(int64(len(s.Sources)), row.Cost().Search) + search.Product(2*pairs, search.VertexSteps)
	}
	p := stream.NewPlan(unboundedPace(work.cost), bank, work.stage, work.stage)
	p.Release = work.release
	return p
}

// unboundedPace is the pace at which one wait may take all the work, whose cost is given.
func unboundedPace(all search.Cost) stream.Pace {
	return stream.Pace{Slack: all.Slack}.Unbounded(1, all)
}
