package results

import (
	"math"
	"math/big"
	"math/bits"
	"slices"

	"github.com/distenum/distenum/enum"
	"github.com/distenum/distenum/graph"
)

// A Summary describes distances between distinct vertices. It is plain data,
// so that the summaries of parts can travel and be merged.
type Summary struct {
	Pairs       int64 // with a path
	Unreachable int64
	Histogram   Histogram

	// Histogram.Whole says which of these two is in use.
	Whole struct {
		Sum     Int128
		Largest int64
	}
	Real struct{ Sum, Largest float64 }
}

// NewSummary returns the summary of no distances of type W.
func NewSummary[W graph.Weight]() *Summary {
	s := &Summary{Histogram: newHistogram(IsWhole[W]())}
	s.Whole.Largest, s.Real.Largest = math.MinInt64, math.Inf(-1)
	return s
}

// Weight is a type of distances that package graphio reads.
type Weight interface{ int64 | float64 }

// Add counts distances, of which Inf stands for an unreachable pair.
func Add[W Weight](s *Summary, distances []W) {
	switch distances := any(distances).(type) {
	case []int64:
		s.addWhole(distances)
	case []float64:
		s.addReal(distances)
	}
}

// AddPairs counts the distances of the pairs whose ends differ.
func AddPairs[W Weight](s *Summary, batch []enum.Triple[W]) {
	distances := make([]W, 0, 512)
	for i := range batch {
		if t := &batch[i]; t.From != t.To {
			distances = append(distances, t.Dist)
		}
		if len(distances) == cap(distances) {
			Add(s, distances)
			distances = distances[:0]
		}
	}
	Add(s, distances)
}

// AddRow counts a row of apsd.Rows, but for the distance from its source to
// itself. The targets are in ascending order, or nil for all vertices.
func AddRow[W Weight](s *Summary, source int, targets []int, row []W) {
	self, found := source, true
	if targets != nil {
		self, found = slices.BinarySearch(targets, source)
	}
	if found {
		Add(s, row[:self])
		row = row[self+1:]
	}
	Add(s, row)
}

// AddEqual counts some pairs whose whole distance is d, which is not negative. Call it by
// ascending distance, and for no distance beyond the largest.
func (s *Summary) AddEqual(d, pairs int64) {
	h := &s.Histogram
	for d>>h.Exponent >= binCount {
		h.widen()
	}
	h.Counts[d>>h.Exponent+binCount] += pairs
	high, low := bits.Mul64(uint64(d), uint64(pairs))
	s.Whole.Sum, s.Whole.Largest = s.Whole.Sum.plus(Int128{int64(high), low}), d
	s.Pairs += pairs
}

// addWhole keeps calls out of its inner loop, which runs for every pair.
func (s *Summary) addWhole(distances []int64) {
	const inf = math.MaxInt64
	h := &s.Histogram
	sum := s.Whole.Sum
	largest := s.Whole.Largest
	unreachable := 0
	for i := 0; i < len(distances); {
		for shift := h.Exponent & 63; i < len(distances); i++ {
			d := distances[i]
			if d == inf {
				unreachable++
				continue
			}
			bin := uint64(d>>shift + binCount)
			if bin >= 2*binCount {
				break
			}
			h.Counts[bin]++
			sum, largest = sum.plus(Int128{d >> 63, uint64(d)}), max(largest, d)
		}
		if i < len(distances) {
			h.widen()
		}
	}
	s.Whole.Sum, s.Whole.Largest = sum, largest
	s.Pairs += int64(len(distances) - unreachable)
	s.Unreachable += int64(unreachable)
}

// addReal is addWhole for floats. Adding by subtotals loses fewer digits.
func (s *Summary) addReal(distances []float64) {
	h := &s.Histogram
	subtotal := 0.0
	largest := s.Real.Largest
	unreachable := 0
	for i := 0; i < len(distances); {
		for scale := math.Ldexp(1, -h.Exponent); i < len(distances); i++ {
			d := distances[i]
			if d > math.MaxFloat64 {
				unreachable++
				continue
			}
			place := d * scale
			if place < -binCount || place >= binCount {
				break
			}
			bin := int(place)
			if place < 0 && float64(bin) != place {
				bin--
			}
			h.Counts[bin+binCount]++
			subtotal += d
			if d > largest {
				largest = d
			}
		}
		if i < len(distances) {
			h.widen()
		}
	}
	s.Real.Sum, s.Real.Largest = s.Real.Sum+subtotal, largest
	s.Pairs += int64(len(distances) - unreachable)
	s.Unreachable += int64(unreachable)
}

// Merge adds the distances that other describes. They must be of the same type.
func (s *Summary) Merge(other *Summary) {
	s.Pairs += other.Pairs
	s.Unreachable += other.Unreachable
	s.Histogram.merge(other.Histogram)
	s.Whole.Sum, s.Whole.Largest = s.Whole.Sum.plus(other.Whole.Sum), max(s.Whole.Largest, other.Whole.Largest)
	s.Real.Sum, s.Real.Largest = s.Real.Sum+other.Real.Sum, max(s.Real.Largest, other.Real.Largest)
}

// Mean returns the mean distance. It needs at least one pair.
func (s *Summary) Mean() float64 {
	sum := s.Real.Sum
	if s.Histogram.Whole {
		sum, _ = s.Whole.Sum.big().Float64()
	}
	return sum / float64(s.Pairs)
}

// Largest returns the largest distance. It needs at least one pair.
func (s *Summary) Largest() float64 {
	if s.Histogram.Whole {
		return float64(s.Whole.Largest)
	}
	return s.Real.Largest
}

// An Int128 holds any sum of up to 2⁶⁴ whole distances exactly.
type Int128 struct {
	High int64
	Low  uint64
}

func (a Int128) plus(b Int128) Int128 {
	low, carry := bits.Add64(a.Low, b.Low, 0)
	high, _ := bits.Add64(uint64(a.High), uint64(b.High), carry)
	return Int128{int64(high), low}
}

func (a Int128) big() *big.Int {
	exact := big.NewInt(a.High)
	return exact.Lsh(exact, 64).Add(exact, new(big.Int).SetUint64(a.Low))
}
