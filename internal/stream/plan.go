// Package stream runs a plan of stages under the scheduler of package credit, in
// one goroutine or several, and hands its pairs to an enum.Enumerator.
package stream

import (
	"github.com/distenum/distenum/credit"
	"github.com/distenum/distenum/internal/search"
	"github.com/distenum/distenum/internal/sink"
)

// Plan is how one goroutine makes its pairs: its stages in order, and their pace.
type Plan struct {
	Pace
	Bank   *sink.Bank
	Stages []credit.Producer

	// Method names the search that has done most of the work so far.
	Method func() string

	// Overrun, unless it is nil, returns steps that the bound has had to grow by.
	Overrun func() int64

	// PathTo is nil unless the plan keeps paths.
	PathTo func(v int) ([]int, error)
}

// Pace is the credit of a plan, in steps.
type Pace struct {
	// Rate is granted for each output, and must cover its amortised cost.
	Rate int64

	// Debt is added to that of the stages. It is the work for which the outputs
	// come only afterwards, and that a head start has to cover.
	Debt int64

	// Slack is that of the search.
	Slack int64

	// Stall is the longest run of work that no output covers. It is zero for the
	// output types of the paper.
	Stall int64
}

// leastGrant keeps the cost of the scheduler small beside that of the work.
const leastGrant = credit.Slice / 2

// Grant returns the most work for one output.
func (p Pace) Grant() int64 { return max(p.Rate, leastGrant) }

// DelayBound returns the most steps of one wait.
func (p Pace) DelayBound() int64 { return p.Grant() + p.Slack + p.Stall }

// Reserve returns the number of banked outputs that cover the Debt.
func (p Pace) Reserve() int64 { return p.Debt/p.Grant() + 1 }

// PayAsYouGo is the pace of searches that need no head start, since each vertex
// gives an output before its list is read. If the pair of a source with itself is
// withheld, the next output pays for the source too.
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
	p.Stall = search.Product(int64(searches)+1, cost.Search)
	return p
}

// sequence runs the stages of a plan one after another.
type sequence struct {
	stages []credit.Producer
	debt   int64
}

func (s *sequence) Work() bool {
	for len(s.stages) > 0 && s.stages[0].Work() {
		s.stages = s.stages[1:]
	}
	return len(s.stages) == 0
}

func (s *sequence) Debt() int64 {
	debt := s.debt
	for _, stage := range s.stages {
		debt += stage.Debt()
	}
	return debt
}
