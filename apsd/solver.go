package apsd

import (
	"errors"
	"fmt"
	"iter"
	"slices"

	"github.com/distenum/distenum/credit"
	"github.com/distenum/distenum/enum"
	"github.com/distenum/distenum/graph"
	"github.com/distenum/distenum/internal/opaque"
	"github.com/distenum/distenum/internal/query"
	"github.com/distenum/distenum/internal/query/scope"
	"github.com/distenum/distenum/internal/search"
	"github.com/distenum/distenum/internal/stream"
	"github.com/distenum/distenum/internal/stream/output"
	"github.com/distenum/distenum/internal/stream/stage"
)

// Solver is a single-source algorithm that can stop and go on. It may find the
// distances in any order, and count its steps as it sees fit.
type Solver[W graph.Weight] interface {
	// Cost returns T, the most steps that one source takes.
	Cost() int64

	// Start turns to a new source in O(1) time. Longer work, such as clearing
	// arrays, belongs in Advance.
	Start(source int)

	// Advance works for at most the given number of steps, which is positive.
	// It returns the steps taken, and whether all distances are final.
	//
	// A solver whose next move is larger may take no step. It is then offered
	// more, and the largest such move is added to [enum.Stats.DelayBound].
	Advance(steps int) (taken int, done bool)

	// Dist returns the final distance to v, or [graph.Inf], in O(1) time.
	Dist(v int) W
}

// Using yields all pairs like [All], with the distances that solver finds in g.
// The delay is O(T/n), by Corollary 9 of the paper, also with [enum.NoSelf] and
// [enum.Unordered]. With other options no useful bound holds, since a row has no
// output until it is solved; [enum.Sorted] even holds all pairs before the first
// finite distance.
//
// Each loop over the sequence uses the solver, so only one may run at a time.
// Using panics with the error of [NewUsing], and the loop panics if the solver
// gives a NaN distance, gives a negative one where g has no negative weight, or
// never moves although it is offered its whole cost.
func Using[W graph.Weight](g *graph.Graph[W], solver Solver[W], opts ...enum.Option) iter.Seq[enum.Triple[W]] {
	return stream.Range[W](func() stream.Start { return stream.Must(startUsing(g, solver, opts)) })
}

// NewUsing returns the pull form of [Using], at the cost of [New]. Beside the
// errors of New, it refuses [enum.NextHops], [enum.Workers], and a solver that
// is nil or has a negative cost.
func NewUsing[W graph.Weight](g *graph.Graph[W], solver Solver[W], opts ...enum.Option) (*enum.Enumerator[W], error) {
	return stream.Pull[W](startUsing(g, solver, opts))
}

func startUsing[W graph.Weight](g *graph.Graph[W], solver Solver[W], opts []enum.Option) (stream.Start, error) {
	arrays, q := opaque.Open(g), query.New(opts)
	if err := q.Check(query.Using, arrays); err != nil {
		return stream.Start{}, fmt.Errorf("apsd: %w", err)
	}
	switch {
	case solver == nil:
		return stream.Start{}, errors.New("apsd: the solver is nil")
	case solver.Cost() < 0:
		return stream.Start{}, fmt.Errorf("apsd: the solver has the negative cost %d", solver.Cost())
	}
	return stream.Start{Graph: arrays, Query: q, Plan: func(s *scope.Scope, m *credit.Meter) stream.Feed {
		metered := &metered[W]{solver: solver, graph: s.Graph, meter: m}
		p := planUsing(s, metered, solver.Cost(), m)
		p.Overrun = func() int64 { return metered.overrun }
		return stream.NewPaced(p)
	}}, nil
}

// planUsing is Corollary 9: the head start and the rate of unconstrained output,
// with another search. Its delay is O(T/n) for a solver of cost T.
func planUsing(s *scope.Scope, solver stage.Solver, solverSteps int64, m *credit.Meter) *stream.Plan {
	bank := output.NewBank(m)
	rule := output.Rule{Owner: ownerOf(s)}
	unconstrained := s.AllSources && !s.Targets.Given && !s.Reachable && !s.RowWise && !s.Sorted
	var first credit.Producer
	if unconstrained {
		first, rule.Withheld = headStart(s, bank)
	}
	stages, cost := solvedStages(s, solver, solverSteps, rule, bank)
	pace := payForRows(s, cost)
	if unconstrained {
		pace.HeadStart = headStartLen(s)
	} else {
		pace = pace.Unbounded(len(s.Sources), cost)
	}
	return stream.NewPlan(pace, bank, stream.FixedMethod("the caller's solver"), slices.Insert(stages, 0, first)...)
}

// solvedStages returns the stage that reads the rows of a solver and, for sorted
// output, a second that gives them once all are read.
func solvedStages(s *scope.Scope, solver stage.Solver, solverSteps int64, rule output.Rule, bank *output.Bank) ([]credit.Producer, search.Cost) {
	sources := s.Rows(bank.Meter)
	if !s.Sorted {
		rows := stage.NewSolvedRows(output.NewFilter(s, rule, bank), solver, sources)
		return []credit.Producer{rows}, rows.Cost(solverSteps)
	}
	unsorted := output.NewBank(bank.Meter)
	rows := stage.NewSolvedRows(output.NewFilter(s, rule, unsorted), solver, sources)
	return stage.SortAll(s, rows, unsorted, bank), rows.Cost(solverSteps)
}
