package lanes

import (
	"math"
	"math/bits"
)

// scale maps the value of a lane to the number of its bucket. An integer is shifted right,
// and a float is multiplied by a factor. The zero scale is exact: it has a bucket for each
// value, even of a float, whose bits are in the order of its value.
type scale struct {
	shift  uint
	factor float64 // zero unless the lanes are floats and the scale is not exact
}

// lastBucket takes all floats whose bucket would be too far for an integer.
const lastBucket = 1 << 62

// scaleOf returns a scale whose buckets span about the distance width. The lowest hopBits
// bits of an integer lane hold a next hop, and are no part of its distance.
func scaleOf(width float64, floats bool, hopBits uint) scale {
	if floats {
		return scale{factor: min(1/width, math.MaxFloat64)}
	}
	whole := uint64(min(width, 1<<61))   // a larger float might not convert
	log2 := uint(bits.Len64(whole >> 1)) // rounded down, and 0 for a width below 1
	return scale{shift: min(log2+hopBits, 63)}
}

func (s scale) exact() bool { return s == scale{} }

// of returns the bucket for the value of a lane.
func (s scale) of(lane uint64) uint64 {
	if s.factor == 0 {
		return lane >> (s.shift % 64) // the % spares the check for a shift of 64 or more
	}
	if bucket := math.Float64frombits(lane) * s.factor; bucket < lastBucket {
		return uint64(int64(bucket)) // a signed conversion is one instruction
	}
	return lastBucket
}
