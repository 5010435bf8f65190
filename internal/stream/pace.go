package stream

import (
	"github.com/distenum/distenum/credit"
	"github.com/distenum/distenum/internal/search"
)

// Pace says how much work a plan may do for each output, and so how long a wait can be.
// All but HeadStart are in steps.
type Pace struct {
	// Rate is granted for each output, and must cover its amortised cost.
	Rate int64

	// Debt is work that comes before the outputs that pay for it, such as the first search.
	// Banked outputs have to cover it, beside the debt that the stages report themselves.
	Debt int64

	// HeadStart is a number of first outputs that take at most search.VertexSteps
	// each. Until they are made, they cover the Debt as if they were in the bank.
	HeadStart int64

	// Slack is the most by which the search overruns a grant, since some work cannot stop halfway.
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
// gives an output before its list is read. If the pair of a source with itself is
// withheld, the next output pays for the list of the source too.
func PayAsYouGo(cost search.Cost, withholdsSelf bool) Pace {
	p := Pace{Rate: cost.Vertex, Slack: cost.Slack}
	if withholdsSelf {
		p.Rate *= 2
	}
	return p
}

// Unbounded returns p for a plan that has no useful bound: one wait may take as long as the
// given number of searches of the given cost, and one more.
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
