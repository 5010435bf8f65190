package credit_test

import (
	"fmt"

	"github.com/distenum/distenum/credit"
)

// A filter finds the positions of the marked items in a list, a step an item.
type filter struct {
	meter  *credit.Meter
	bank   *credit.Bank[int]
	marked []bool
	next   int
	debt   int64
}

func (f *filter) Debt() int64 { return f.debt }

func (f *filter) Work() (done bool) {
	for ; f.next < len(f.marked) && !f.meter.Spent(); f.next++ {
		f.meter.Charge(1)
		if f.marked[f.next] {
			*f.bank.Deposit(1) = f.next
		}
	}
	return f.next == len(f.marked)
}

// In this list 100 marked items take turns with 10,000 others, so a plain loop
// would wait 10,000 steps after every hundredth output.
//
// The grant must be above the average cost of an output, which is 101 steps here.
// The margin fills the bank, and pays for its memory. Twice the average is a good
// first choice; more only makes the waits longer.
//
// The debt is the most work that can come in one stretch without outputs to pay
// for it, here 10,000 steps. The bank then holds debt/grant outputs to bridge that
// stretch. Too much debt only costs memory. The cheap outputs must come first: if
// they may not, deposit some in start.
//
// If either number is too small, all outputs still come, and maxDelay shows the stall.
func ExamplePace() {
	marked := make([]bool, 20*10_100)
	for i := range marked {
		marked[i] = i%10_100 < 100
	}
	try := func(grant, debt int64) {
		positions, maxDelay := credit.Pace(grant, func(m *credit.Meter, b *credit.Bank[int]) credit.Producer {
			return &filter{meter: m, bank: b, marked: marked, debt: debt}
		})
		count := 0
		for range positions {
			count++
		}
		fmt.Printf("grant %d, debt %d: %d outputs, steady: %t\n", grant, debt, count, maxDelay() < 1000)
	}
	try(200, 10_000)
	try(20, 10_000)
	try(200, 0)
	// Output:
	// grant 200, debt 10000: 2000 outputs, steady: true
	// grant 20, debt 10000: 2000 outputs, steady: false
	// grant 200, debt 0: 2000 outputs, steady: false
}
