package credit_test

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"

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

func TestTooSmallAGrantOrDebtShowsInTheDelay(t *testing.T) {
	// 100 marked items take turns with 10,000 others, so an output costs 101 steps on average.
	marked := make([]bool, 20*10_100)
	for i := range marked {
		marked[i] = i%10_100 < 100
	}
	longestWait := func(grant, debt int64) int64 {
		positions, maxDelay := credit.Pace(grant, func(m *credit.Meter, b *credit.Bank[int]) credit.Producer {
			return &filter{meter: m, bank: b, marked: marked, debt: debt}
		})
		assert.Len(t, slices.Collect(positions), 2000)
		return maxDelay()
	}
	assert.Less(t, longestWait(200, 10_000), int64(1000))
	assert.Greater(t, longestWait(20, 10_000), int64(1000))
	assert.Greater(t, longestWait(200, 0), int64(1000))
}

func TestPaceStartsAfreshForEachLoop(t *testing.T) {
	marked := make([]bool, 5000)
	marked[0], marked[1], marked[4000] = true, true, true
	var latest *filter
	outputs, maxDelay := credit.Pace(50, func(m *credit.Meter, b *credit.Bank[int]) credit.Producer {
		latest = &filter{meter: m, bank: b, marked: marked}
		return latest
	})
	assert.Zero(t, maxDelay())

	assert.Equal(t, []int{0, 1, 4000}, slices.Collect(outputs))
	assert.InDelta(t, 4000, maxDelay(), 200, "the longest wait, not all waits together")

	for first := range outputs {
		assert.Zero(t, first)
		break
	}
	assert.LessOrEqual(t, latest.next, 100, "a loop that stops early pays for no more")
	assert.Less(t, maxDelay(), int64(200))
}

func TestPaceRefusesMisuse(t *testing.T) {
	start := func(m *credit.Meter, b *credit.Bank[int]) credit.Producer {
		b.Deposit(3)
		return &filter{meter: m, bank: b}
	}
	assert.Panics(t, func() { credit.Pace(0, start) })
	outputs, _ := credit.Pace(1, start)
	assert.PanicsWithValue(t, "credit: Pace needs one output for each entry of the bank", func() { _ = slices.Collect(outputs) })
}
