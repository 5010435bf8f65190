package credit_test

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/distenum/distenum/credit"
)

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
