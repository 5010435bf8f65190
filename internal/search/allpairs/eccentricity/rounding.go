package eccentricity

import (
	"math"

	"github.com/distenum/distenum/internal/csr"
)

// rounding is arithmetic that keeps a bound on its safe side. Sums of floats break
// the triangle inequality in their last bits, and that must not close a vertex which a
// search would find to be better than the best.
type rounding struct {
	csr.Arithmetic
	margin float64 // relative; 0 if sums are exact
}

func roundingOf(g *csr.Graph) rounding {
	if !g.Float || addsExactly(g) {
		return rounding{Arithmetic: g.Arithmetic}
	}
	// A distance is off by at most n·2⁻⁵³ of itself, and so is the one that it bounds.
	// The margin is four times those two errors, which covers the few operations here.
	return rounding{Arithmetic: g.Arithmetic, margin: float64(g.N) * 0x1p-50}
}

// addsExactly reports whether no sum of two distances rounds, as with whole numbers
// that were read as floats. Ties are then common, and a margin would keep them all open.
func addsExactly(g *csr.Graph) bool {
	if g.DistanceBound == g.Inf {
		return false
	}
	// Such a sum is below 2^(exponent+1), where floats hold all multiples of quantum.
	_, exponent := math.Frexp(g.Value(g.DistanceBound))
	quantum := math.Ldexp(1, exponent+1-53)
	for _, weight := range g.Weights {
		if w := g.Value(weight); math.Trunc(w/quantum)*quantum != w {
			return false
		}
	}
	return true
}

func (r rounding) exact() bool { return r.margin == 0 }

// up returns d with the margin added.
func (r rounding) up(d csr.Dist) csr.Dist {
	if r.exact() {
		return d
	}
	return math.Float64bits(math.Float64frombits(d) * (1 + r.margin))
}

// down returns d with the margin taken off.
func (r rounding) down(d csr.Dist) csr.Dist {
	if r.exact() {
		return d
	}
	return math.Float64bits(math.Float64frombits(d) * (1 - r.margin))
}

// sumUp returns a + b with the margin added, or Inf if that is less.
func (r rounding) sumUp(a, b csr.Dist) csr.Dist { return min(r.up(r.Add(a, b)), r.Inf) }
