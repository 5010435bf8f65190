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

	// The paths across a grid of 516 × 516 are too many for a float. A batch that meets such
	// a number counts again with exponents, which are laid out like the tables. A count is
	// then its value in paths times 2 to its exponent, and a share is its value over that.
	exponents []int32
}

// score adds the paths of a batch whose steps are listed to the scores.
func (w *worker) score(sources []int32) {
	w.seed(sources)
	w.addAll(&w.paths)
	overflows := w.startShares()
	if overflows {
		w.seed(sources)
		w.exponents = append(w.exponents[:0], make([]int32, len(w.paths.Values))...)
		w.addAllScaled(&w.paths, 1)
		w.startShares()
	}
	slices.Reverse(w.steps)
	for i, s := range w.steps {
		w.steps[i].From, w.steps[i].To = s.To, s.From
	}
	if overflows {
		w.addAllScaled(&w.shares, -1)
	} else {
		w.addAll(&w.shares)
	}
	w.collect(sources)
}

// seed sizes the tables, and gives each source its one path to itself.
func (w *worker) seed(sources []int32) {
	width := len(sources)
	if width >= kernel.LineFloats/2 { // then whole lines on vectors are faster
		width = (width + kernel.LineFloats - 1) / kernel.LineFloats * kernel.LineFloats
	}
	size := width * len(w.reached)
	w.paths = kernel.Table{Width: width, Values: slices.Grow(w.paths.Values[:0], size)[:size]}
	w.shares = kernel.Table{Width: width, Values: slices.Grow(w.shares.Values[:0], size)[:size]}
	for start, end := range w.strides(len(w.reached)) {
		clear(w.paths.Values[start*width : end*width])
	}
	for lane := range sources {
		w.paths.Block(int32(lane))[lane] = 1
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

// startShares sets each share to its first part, and reports whether a count has overflowed.
func (w *worker) startShares() (overflows bool) {
	for start, end := range w.strides(len(w.reached)) {
		for slot := int32(start); slot < int32(end); slot++ {
			v := w.reached[slot]
			paths, shares, targets := w.paths.Block(slot), w.shares.Block(slot), float64(w.ends[v].targets)
			for lanes := w.seen[v]; lanes != 0; lanes &= lanes - 1 {
				lane := bits.TrailingZeros32(lanes)
				shares[lane] = targets / paths[lane]
				if paths[lane] > 0x1p1000 { // a little early, so that no share loses digits
					overflows = true
				}
			}
		}
	}
	return overflows
}

// collect turns the shares into scores.
func (w *worker) collect(sources []int32) {
	var weights [kernel.StepLanes]float64 // by lane: the sources that it stands for
	for lane, v := range sources {
		weights[lane] = float64(w.ends[v].sources)
	}
	for start, end := range w.strides(len(w.reached)) {
		for slot := int32(start); slot < int32(end); slot++ {
			v := w.reached[slot]
			lanes := w.seen[v]
			if int(slot) < len(sources) {
				lanes &^= 1 << slot // a source is not between itself and others
			}
			paths, shares, targets := w.paths.Block(slot), w.shares.Block(slot), float64(w.ends[v].targets)
			score := 0.0
			for ; lanes != 0; lanes &= lanes - 1 {
				lane := bits.TrailingZeros32(lanes)
				beyond := shares[lane] - targets/paths[lane]
				score += float64(beyond * paths[lane] * weights[lane]) // the conversion forbids a fused multiply-add
			}
			w.scores[v].add(sumOf(score))
		}
	}
}
