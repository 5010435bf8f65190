// Package stream runs an enumeration, from the checked options to the body of the user's loop.
//
// A stage is a piece of work that can stop after any step, and puts pairs in a bank. A
// [Plan] lists the stages of one goroutine, with the [Pace] that bounds its waits. A [Feed]
// runs plans under the scheduler of package credit: [Paced] runs one, and [Team] one for each
// worker. The pairs leave a Feed in runs, which are short slices. [Range] and [Pull] hand
// them out one at a time.
package stream

import (
	"github.com/distenum/distenum/credit"
	"github.com/distenum/distenum/internal/arena"
	"github.com/distenum/distenum/internal/query"
	"github.com/distenum/distenum/internal/stream/output"
)

// Plan is how one goroutine makes its pairs: its stages in order, and their pace.
type Plan struct {
	Pace
	Bank   *output.Bank
	Stages []credit.Producer

	// Method names the search that has done most of the work so far.
	Method Method

	// Overrun, unless it is nil, returns the most steps by which a caller's solver has
	// overrun a grant. They are added to the bound.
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

// sequence runs the stages of a plan one after another.
type sequence struct {
	plan   *Plan
	stages []credit.Producer // those that are not done
	debt   int64             // as last reported

	contexts query.Contexts
	slice    int // the most steps at a time
}

// Work runs the stages for one slice of a grant. It gives up on all of them once a context
// has ended, since a grant can have millions of slices, on a graph with a hub or for a
// caller's solver.
func (s *sequence) Work() bool {
	if s.contexts.Err() != nil {
		return true
	}
	meter := s.plan.Bank.Meter
	meter.Grant(min(meter.Left(), s.slice))
	for len(s.stages) > 0 {
		done := s.stages[0].Work()
		if !done {
			return false
		}
		s.stages = s.stages[1:]
	}
	return true
}

// Debt returns that of the plan and of all stages that are not done.
func (s *sequence) Debt() int64 {
	s.debt = s.plan.debtAfter(s.plan.Bank.Deposited())
	for _, stage := range s.stages {
		s.debt += stage.Debt()
	}
	return s.debt
}
