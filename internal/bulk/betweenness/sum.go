package betweenness

import "math/bits"

// A sum is a number with 64 bits on either side of the point. Unlike floats, such numbers
// add up to the same bits in any order. A score is less than n², so it cannot overflow.
type sum struct{ whole, fraction uint64 }

// sumOf converts a float from 0 up to 2⁶³.
func sumOf(x float64) sum {
	whole := int64(x)
	fraction := int64((x - float64(whole)) * 0x1p63) // a signed conversion is one instruction
	return sum{uint64(whole), uint64(fraction) << 1}
}

func (s *sum) add(other sum) {
	var carry uint64
	s.fraction, carry = bits.Add64(s.fraction, other.fraction, 0)
	s.whole += other.whole + carry
}

func (s sum) float() float64 { return float64(s.whole) + float64(s.fraction)*0x1p-64 }
