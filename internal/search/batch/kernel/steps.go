package kernel

import "math/bits"

const (
	// StepLanes is the most searches that can share a Step.
	StepLanes = 32

	// LineFloats is the number of floats in a cache line.
	LineFloats = 8
)

// Step leads from one block of a Table to another, in the lanes whose bits are set.
type Step struct {
	From, To int32
	Lanes    uint32
}

// Table is a row of blocks, each with a float for each of Width searches.
type Table struct {
	Width  int // 1 to StepLanes; only multiples of LineFloats run on vectors
	Values []float64
}

// Block returns the lanes of block i.
func (t *Table) Block(i int32) []float64 { return t.Values[int(i)*t.Width:][:t.Width] }

// Add takes the steps in order, and adds the lanes of each at From to those at To. The
// assembly checks no index.
func (t *Table) Add(steps []Step) {
	if hasAVX2 && t.Width%LineFloats == 0 {
		addStepsAVX2(t, steps)
	} else {
		addStepsPortable(t, steps)
	}
}

func addStepsPortable(t *Table, steps []Step) {
	for _, s := range steps {
		from, to := t.Block(s.From), t.Block(s.To)
		for lanes := s.Lanes; lanes != 0; lanes &= lanes - 1 {
			lane := bits.TrailingZeros32(lanes)
			to[lane] += from[lane]
		}
	}
}

// Blocks returns the part of t from block start up to end.
func (t *Table) Blocks(start, end int) *Table {
	return &Table{t.Width, t.Values[start*t.Width : end*t.Width]}
}

// Divide sets the lanes of each block i of t to amounts[i] / max(1, divisor), where divisor
// is the same lane of divisors. It replaces amounts[i] with the sum of what those lanes had
// beyond that, each times its divisor and its weight.
func (t *Table) Divide(amounts []float64, divisors *Table, weights *[StepLanes]float64) {
	if hasAVX2 && t.Width%LineFloats == 0 {
		divideAVX2(t, amounts, divisors, weights)
	} else {
		dividePortable(t, amounts, divisors, weights)
	}
}

func dividePortable(t *Table, amounts []float64, divisors *Table, weights *[StepLanes]float64) {
	for i, amount := range amounts {
		var sums [4]float64 // as in a vector, so that they round alike
		values := t.Block(int32(i))
		for lane, divisor := range divisors.Block(int32(i)) {
			quotient := amount
			if divisor > 1 {
				quotient /= divisor
			}
			// The conversion forbids a fused multiply-add.
			sums[lane%4] += float64((values[lane] - quotient) * divisor * weights[lane])
			values[lane] = quotient
		}
		amounts[i] = (sums[0] + sums[2]) + (sums[1] + sums[3])
	}
}
