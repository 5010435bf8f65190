package stage

import (
	"github.com/distenum/distenum/credit"
	"github.com/distenum/distenum/internal/csr"
	"github.com/distenum/distenum/internal/query"
	"github.com/distenum/distenum/internal/query/scope"
	"github.com/distenum/distenum/internal/stream/output"
)

// collectStride is the most pairs to move between two looks at the meter.
const collectStride = 8

// SortAll returns two stages that sort the pairs of inner, a stage that cannot give them in
// order and that deposits them in the bank private. The first stage runs inner to its end,
// and holds all its pairs back. The second gives them to bank by distance. The delay is
// unbounded.
func SortAll(s *scope.Scope, inner credit.Producer, private, bank *output.Bank) []credit.Producer {
	sorter := output.NewSorter(s.Graph.Arithmetic, bank)
	c := &collector{inner: inner, private: private, hold: sorter.Hold}
	return []credit.Producer{debtless(c.work), debtless(func() bool {
		_, done := sorter.Release(output.Everything, query.Unlimited)
		return done
	})}
}

// debtless makes a stage of a function. It reports no debt, so its plan has to account for
// its work.
type debtless func() (done bool)

func (d debtless) Work() bool  { return d() }
func (d debtless) Debt() int64 { return 0 }

// collector runs the stage inner, and moves the pairs from its private bank to hold.
type collector struct {
	inner   credit.Producer
	private *output.Bank
	hold    func([]csr.Pair)
	done    bool // whether inner is done
}

func (c *collector) work() bool {
	for !c.private.Meter.Spent() {
		switch {
		case c.private.Len() > 0:
			c.hold(c.private.Withdraw(collectStride))
		case c.done:
			return true
		default:
			c.done = c.inner.Work()
		}
	}
	return false
}
