// Package stream runs a plan of stages under the scheduler of package credit, in
// one goroutine or several, and hands its pairs to an enum.Enumerator.
package stream

import (
	"github.com/distenum/distenum/credit"
	"github.com/distenum/distenum/internal/arena"
	"github.com/distenum/distenum/internal/output"
	"github.com/distenum/distenum/internal/query"
	"github.com/distenum/distenum/internal/search"
)

// Plan is how one goroutine makes its pairs: its stages in order, and their pace.
type Plan struct {
	Pace
	Bank   *output.Bank
	Stages []credit.Producer

	// Method names the search that has done most of the work so far.
	Method Method

	// Overrun, unless it is nil, returns steps that the bound has had to grow by.
	Overrun func() int64

	// Release, unless it is nil, gives back memory that the stages have borrowed.
	Release func()

	// PathTo is nil unless the plan keeps paths.
	PathTo func(v int) ([]int, error)
}

// NewPlan returns a Plan that runs the stages in the order given. It passes over nil ones.
func NewPlan(pace Pace, bank *output.Bank, method Method, stages ...credit.Producer) *Plan {
	p := arena.Copy(bank.Meter, Plan{Pace: pace, Bank: bank, Method: method})
	p.Stages = arena.Slice[credit.Producer](bank.Meter, len(stages))[:0]
	for _, stage := range stages {
		if stage != nil {
			p.Stages = append(p.Stages, stage)
		}
	}
	return p
}

// Method names a search, for people.
type Method interface{ Name() string }

// FixedMethod is a Method whose name never changes.
type FixedMethod string

// Name returns m.
func (m FixedMethod) Name() string { return string(m) }

// Pace is the credit of a plan, in steps.
type Pace struct {
	// Rate is granted for each output, and must cover its amortised cost.
	Rate int64

	// Debt is added to that of the stages. It is the work for which the outputs
	// come only afterwards, and that a head start has to cover.
	Debt int64

	// HeadStart is a number of first outputs that take at most search.VertexSteps
	// each. Until they are made, they cover the Debt as if they were in the bank.
	HeadStart int64

	// Slack is that of the search.
	Slack int64

	// Uncovered is the longest run of work that no output covers. It is zero for the
	// output types of the paper.
	Uncovered int64
}

// leastGrant keeps the cost of the scheduler small beside that of the work.
const leastGrant = credit.Slice / 2

// Grant returns the most work for one output.
func (p Pace) Grant() int64 { return max(p.Rate, leastGrant) }

// DelayBound returns the most steps of one wait.
func (p Pace) DelayBound() int64 { return p.Grant() + p.Slack + p.Uncovered }

// CoveringOutputs returns the number of banked outputs that cover the Debt.
func (p Pace) CoveringOutputs() int64 { return p.Debt/p.Grant() + 1 }

// PayAsYouGo is the pace of searches that need no head start, since each vertex
// gives an output before its list is read. If the pair of a supplier with itself is
// withheld, the next output pays for the supplier too.
func PayAsYouGo(cost search.Cost, withholdsSelf bool) Pace {
	p := Pace{Rate: cost.Vertex, Slack: cost.Slack}
	if withholdsSelf {
		p.Rate *= 2
	}
	return p
}

// Unbounded returns p with the admission that one wait may take as long as all
// of so many searches.
func (p Pace) Unbounded(searches int, cost search.Cost) Pace {
	p.Uncovered = search.Product(int64(searches)+1, cost.Search)
	return p
}

// debtAfter returns the part of the Debt that the bank has to cover once the given
// number of outputs has been made. So a loop that stops early in the head start
// pays for no search, and for no bank.
func (p Pace) debtAfter(outputs int64) int64 {
	unmade := max(p.HeadStart-outputs, 0)
	return max(p.Debt-search.Product(unmade, p.Grant()-search.VertexSteps), 0)
}

// sequence runs the stages of a plan one after another.
type sequence struct {
	plan   *Plan
	stages []credit.Producer // those that are not done
	debt   int64             // as last reported

	contexts query.Contexts
	slice    int // the most steps at a time
}

// Work gives up on all stages once a context has ended. One grant can have millions of
// slices, on a graph with a hub or for a caller's solver.
func (s *sequence) Work() bool {
	if s.contexts.Err() != nil {
		return true
	}
	meter := s.plan.Bank.Meter
	meter.Grant(min(meter.Left(), s.slice))
	for len(s.stages) > 0 && s.stages[0].Work() {
		s.stages = s.stages[1:]
	}
	return len(s.stages) == 0
}

func (s *sequence) Debt() int64 {
	s.debt = s.plan.debtAfter(s.plan.Bank.Deposited())
	for _, stage := range s.stages {
		s.debt += stage.Debt()
	}
	return s.debt
}
