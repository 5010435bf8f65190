//go:build purego || !amd64

package kernel

import "github.com/distenum/distenum/internal/csr"

// These functions have assembly only for amd64. Here they run their portable form, or
// report that they have done no part of the work.

func below(f Format, block *Line, bound uint64) uint64 { return belowPortable(f, block, bound) }

func assign(f Format, selections []Selection, value uint32) { assignPortable(f, selections, value) }

func accumulate(f Format, t *Totals, blocks []*Line, bound uint32) {
	accumulatePortable(f, t, blocks, bound)
}

func spreadFours(Format, []csr.Pair, *Line, int, []int32, int32, *Decoding) int { return 0 }

func fanFours([]csr.Pair, []int32, int32, uint64) int { return 0 }

func prefetch([]Arc, int) {}

func transposeFours(Format, [][]csr.Dist, int, int, []*Line, *Decoding) (height, width int) {
	return 0, 0
}

func push(f *Flood, touched, tails []int32, sets []Set) int {
	return pushPortable(f, touched, tails, sets)
}

func pull(f *Flood, touched []int32, first, end int, alive *Set) int {
	return pullPortable(f, touched, first, end, alive)
}

func settle(f *Flood, vertices []int32, sets []Set, touched []int32, alive *Set) int {
	return settlePortable(f, vertices, sets, touched, alive)
}

func countInBytes(counters *byteCounters, sets []Set) { countInBytesPortable(counters, sets) }

func addSteps(t *Table, steps []Step) { addStepsPortable(t, steps) }

func divide(t *Table, amounts []float64, divisors *Table, weights *[StepLanes]float64) {
	dividePortable(t, amounts, divisors, weights)
}
