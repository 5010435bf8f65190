package bellmanford

import "math"

// Weight is the type of weights and potentials.
type Weight interface{ int64 | float64 }

// allowance is the share of its magnitude by which a float weight is raised: a
// few roundings. It keeps a cycle such as -0.1, -0.2, 0.3 from being negative.
const allowance = 0x1p-50

// length is that of a path. With floats it is sum + rest, where rest gathers
// the allowances and what the additions rounded away. So whether a cycle is
// negative depends on its own weights, and hardly on the path that leads to it.
type length[W Weight] struct{ sum, rest W }

func (l length[W]) plus(w W) length[W] {
	sum := l.sum + w
	if !isFloat[W]() {
		return length[W]{sum: sum}
	}
	// This is Knuth's two-sum. The conversion rules out a fused multiply-add,
	// which would make the result differ between machines.
	added := sum - l.sum
	lost := (l.sum - (sum - added)) + (w - added)
	return length[W]{sum, l.rest + (lost + W(float64(allowance*math.Abs(float64(w)))))}
}

func (l length[W]) less(other length[W]) bool {
	if !isFloat[W]() {
		return l.sum < other.sum
	}
	return l.sum-other.sum < other.rest-l.rest
}

func isFloat[W Weight]() bool { return W(1)/2 != 0 }
