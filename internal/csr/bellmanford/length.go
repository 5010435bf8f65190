package bellmanford

import "math"

// Weight is the type of weights and potentials.
type Weight interface{ int64 | float64 }

// allowance is the share of its magnitude that is added to every float weight: the error
// of a few roundings. It keeps a cycle such as -0.1, -0.2, 0.3 from being negative.
const allowance = 0x1p-50

// A length is the length of a path. With integers it is sum. With floats it is
// sum + correction, where the correction gathers the allowances and what the additions
// have rounded away. So whether a cycle is negative depends on its own weights, and
// hardly on the path that leads to it.
type length[W Weight] struct{ sum, correction W }

// plus returns the length of the path with one more arc, of weight w.
func (l length[W]) plus(w W) length[W] {
	sum := l.sum + w
	if !isFloat[W]() {
		return length[W]{sum: sum}
	}
	// Knuth's two-sum finds exactly what the addition has lost to rounding.
	added := sum - l.sum
	lost := (l.sum - (sum - added)) + (w - added)
	// The conversion of the product rules out a fused multiply-add, which would make
	// the result differ between machines.
	return length[W]{sum, l.correction + (lost + W(float64(allowance*math.Abs(float64(w)))))}
}

// less reports whether l is shorter than other. It subtracts like from like, since
// adding a correction to its sum would round it away.
func (l length[W]) less(other length[W]) bool {
	if !isFloat[W]() {
		return l.sum < other.sum
	}
	return l.sum-other.sum < other.correction-l.correction
}

// isFloat reports whether W is float64: for an integer, half of 1 is 0.
func isFloat[W Weight]() bool { return W(1)/2 != 0 }
