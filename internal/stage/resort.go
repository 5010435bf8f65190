package stage

import (
	"github.com/distenum/distenum/credit"
	"github.com/distenum/distenum/internal/csr"
	"github.com/distenum/distenum/internal/output"
	"github.com/distenum/distenum/internal/query"
	"github.com/distenum/distenum/internal/scope"
)

// collectStride is the most pairs to move between two looks at the meter.
const collectStride = 8

// SortAll returns two stages for searches that cannot give their pairs in order.
// The first runs a stage that has a private bank, and holds all its pairs back.
// The second gives them to the bank by distance.
func SortAll(s *scope.Scope, inner credit.Producer, private, bank *output.Bank) []credit.Producer {
	sorter := output.NewSorter(s.Graph.Arithmetic, bank)
	c := &collector{inner: inner, private: private, hold: sorter.Hold}
	return []credit.Producer{debtless(c.work), debtless(func() bool {
		_, done := sorter.Release(output.Everything, query.Unlimited)
		return done
	})}
}

// debtless is a stage whose debt is for its plan to know.
type debtless func() (done bool)

func (d debtless) Work() bool  { return d() }
func (d debtless) Debt() int64 { return 0 }

// collector runs a stage, and passes the pairs of its private bank on to hold.
type collector struct {
	inner   credit.Producer
	private *output.Bank
	hold    func([]csr.Pair)
	done    bool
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
