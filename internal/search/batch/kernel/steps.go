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
func (t *Table) Add(steps []Step) { addSteps(t, steps) }

func addStepsPortable(t *Table, steps []Step) {
	for _, s := range steps {
		from, to := t.Block(s.From), t.Block(s.To)
		for lanes := s.Lanes; lanes != 0; lanes &= lanes - 1 {
			lane := bits.TrailingZeros32(lanes)
			to[lane] += from[lane]
		}
	}
}
