package betweenness

import (
	"math"
	"math/bits"
	"slices"

	"github.com/distenum/distenum/internal/search/batch/kernel"
)

// counts is the memory of score. Its tables have a block for each slot.
//
// In each lane, paths counts the shortest paths to a vertex. Its share is what one of those
// paths is worth: 1/paths for each target that the vertex stands for, plus the shares of
// the vertices one step on. That second part times paths is what the vertex scores.
type counts struct {
	paths, shares kernel.Table
	gains         []float64 // by slot: what it scores in all lanes

	// The paths across a grid of 516 × 516 are too many for a float. A batch that meets such
	// a number counts again with exponents, which are laid out like the tables. A count is
	// then its value in paths times 2 to its exponent, and a share is its value over that.
	exponents []int32
}

// score adds the paths of a batch whose steps are listed to the scores.
func (w *worker) score(sources []int32) {
	if w.stopped() {
		return
	}
	w.count(sources, w.addAll, w.addAll)
	// A count that has overflowed makes a gain infinite or NaN.
	overflowed := slices.ContainsFunc(w.gains, func(gain float64) bool { return !(gain <= math.MaxFloat64) })
	if overflowed {
		w.turnSteps()
		w.exponents = append(w.exponents[:0], make([]int32, len(w.paths.Values))...)
		w.count(sources, func(t *kernel.Table) { w.addAllScaled(t, 1) }, func(t *kernel.Table) { w.addAllScaled(t, -1) })
	}
	for slot, v := range w.reached {
		w.scores[v].add(sumOf(w.gains[slot]))
	}
}

// count fills gains, and leaves the steps turned round. It adds the paths along the steps with
// forward, and the shares with back.
func (w *worker) count(sources []int32, forward, back func(*kernel.Table)) {
	width := len(sources)
	if width >= kernel.LineFloats/2 { // then whole lines on vectors are faster
		width = (width + kernel.LineFloats - 1) / kernel.LineFloats * kernel.LineFloats
	}
	w.paths = kernel.Table{Width: width, Values: resized(w.paths.Values, width*len(w.reached))}
	w.shares = kernel.Table{Width: width, Values: resized(w.shares.Values, width*len(w.reached))}
	w.gains = resized(w.gains, len(w.reached))
	for start, end := range w.strides(len(w.reached)) {
		clear(w.paths.Blocks(start, end).Values)
	}
	var weights [kernel.StepLanes]float64 // by lane: the sources that it stands for
	for lane, v := range sources {
		w.paths.Block(int32(lane))[lane] = 1
		weights[lane] = float64(w.ends[v].sources)
	}
	forward(&w.paths)
	w.divide(&weights)
	w.turnSteps()
	back(&w.shares)
	for lane := range sources {
		w.paths.Block(int32(lane))[lane] = 0 // a source is not between itself and others
	}
	w.divide(&weights)
}

// divide sets each share to its first part, and gains to what the rest of it has scored.
func (w *worker) divide(weights *[kernel.StepLanes]float64) {
	for start, end := range w.strides(len(w.reached)) {
		for slot := start; slot < end; slot++ {
			w.gains[slot] = float64(w.ends[w.reached[slot]].targets)
		}
		w.shares.Blocks(start, end).Divide(w.gains[start:end], w.paths.Blocks(start, end), weights)
	}
}

// turnSteps makes the list lead the other way.
func (w *worker) turnSteps() {
	steps := w.steps
	for i, j := 0, len(steps)-1; i <= j; i, j = i+1, j-1 {
		a, b := steps[i], steps[j]
		steps[i] = kernel.Step{From: b.To, To: b.From, Lanes: b.Lanes}
		steps[j] = kernel.Step{From: a.To, To: a.From, Lanes: a.Lanes}
	}
}

// addAll adds the values of t along all steps.
func (w *worker) addAll(t *kernel.Table) {
	for start, end := range w.strides(len(w.steps)) {
		t.Add(w.steps[start:end])
	}
}

// addAllScaled is addAll with exponents, which count with the given sign. On the way
// forward it raises them as needed, so on the way back they never rise along a step.
func (w *worker) addAllScaled(t *kernel.Table, sign int) {
	const leap, leapFactor = 512, 0x1p512
	values, exponents := t.Values, w.exponents
	for start, end := range w.strides(len(w.steps)) {
		for _, s := range w.steps[start:end] {
			for lanes := s.Lanes; lanes != 0; lanes &= lanes - 1 {
				lane := bits.TrailingZeros32(lanes)
				from, to := int(s.From)*t.Width+lane, int(s.To)*t.Width+lane
				for sign > 0 && (exponents[to] < exponents[from] || values[to] > leapFactor) {
					values[to] /= leapFactor
					exponents[to] += leap
				}
				values[to] += math.Ldexp(values[from], sign*int(exponents[from]-exponents[to]))
			}
		}
	}
}
