package csr

import (
	"math"
	"unsafe"
)

// Weight mirrors graph.Weight, which this package cannot import.
type Weight interface {
	~int | ~int64 | ~float64
}

// Dist is a weight or distance of any type, as an unsigned integer of the same order:
// the value itself, or the bits of a float. (Floats that are not negative are in the
// order of their bits.) It lets the searches do without type parameters. Generic code is
// compiled in the caller's package, where the small functions of this module would not
// be inlined.
//
// A Dist that is called signed may also be negative: an int64 in two's complement, or
// the bits of a negative float. Signed values must be compared by [Arithmetic.Key].
type Dist = uint64

const signBit = 1 << 63

// IsNegative reports whether a signed Dist is below zero.
func IsNegative(d Dist) bool { return d&signBit != 0 }

// ToDist converts a weight to a Dist, which is signed if the weight is negative.
func ToDist[W Weight](w W) Dist {
	if IsFloat[W]() && w != 0 { // -0 has the sign bit, and must become a plain 0
		return math.Float64bits(float64(w))
	}
	return Dist(int64(w))
}

// FromDist is the inverse of ToDist.
func FromDist[W Weight](d Dist) W {
	if IsFloat[W]() {
		return W(*(*float64)(unsafe.Pointer(&d)))
	}
	return W(int64(d))
}

// IsFloat reports whether W is a floating-point type: for an integer, half of 1 is 0. It
// compiles to a constant.
func IsFloat[W Weight]() bool { return W(1)/2 != 0 }

// Inf returns the distance of an unreachable pair: +Inf, or the greatest integer.
func Inf[W Weight]() W {
	if IsFloat[W]() {
		return FromDist[W](0x7FF << 52) // the bits of +Inf
	}
	// The shift gives the greatest value of W also where an int has 32 bits.
	return W(int64(math.MaxInt64) >> (64 - 8*unsafe.Sizeof(W(0))))
}

// Arithmetic computes with the Dist values of one weight type.
type Arithmetic struct {
	Float bool // whether they are the bits of floats
	Inf   Dist // the distance of an unreachable pair
}

// ArithmeticOf returns the Arithmetic of W.
func ArithmeticOf[W Weight]() Arithmetic { return Arithmetic{IsFloat[W](), ToDist(Inf[W]())} }

// Add returns a + b. Two finite distances never wrap around, but their sum may
// lie above Inf.
func (r Arithmetic) Add(a, b Dist) Dist {
	if r.Float {
		return math.Float64bits(math.Float64frombits(a) + math.Float64frombits(b))
	}
	return a + b
}

// addCapped returns a + b, or Inf if that is less.
func (r Arithmetic) addCapped(a, b Dist) Dist { return min(r.Add(a, b), r.Inf) }

// Sub returns a - b, which is signed.
func (r Arithmetic) Sub(a, b Dist) Dist {
	if r.Float {
		return math.Float64bits(math.Float64frombits(a) - math.Float64frombits(b))
	}
	return a - b
}

// Key maps a signed Dist to an unsigned integer of the same order. Flipping the sign bit
// puts the negative values below the others. The bits of a negative float grow with its
// magnitude, so all of them are flipped.
func (r Arithmetic) Key(d Dist) uint64 {
	if r.Float && IsNegative(d) {
		return ^d
	}
	return d ^ signBit
}

// FromKey is the inverse of Key.
func (r Arithmetic) FromKey(key uint64) Dist {
	if r.Float && key < signBit {
		return ^key
	}
	return key ^ signBit
}

// Times returns k times d.
func (r Arithmetic) Times(k int, d Dist) Dist {
	if r.Float {
		return math.Float64bits(float64(k) * math.Float64frombits(d))
	}
	return Dist(k) * d
}

// Value returns d, which is not signed, as a float, perhaps rounded.
func (r Arithmetic) Value(d Dist) float64 {
	if r.Float {
		return math.Float64frombits(d)
	}
	return float64(d)
}
