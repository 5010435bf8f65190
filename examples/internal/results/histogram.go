package results

import (
	"fmt"
	"math"
	"slices"
	"strconv"
)

const (
	binCount = 32

	// finestExponent is that of real distances until one is not zero.
	finestExponent = -1000
)

// A Histogram counts distances without knowing their range in advance. Its bins
// lie on both sides of zero and merge in pairs when a distance does not fit, so
// the result does not depend on the order of the distances.
type Histogram struct {
	Whole    bool                // whether the distances are integers
	Exponent int                 // the width of a bin is 2 to this power
	Counts   [2 * binCount]int64 // the second half starts at zero
}

// A Bin counts the distances from From up to, but without, To.
type Bin struct {
	From, To float64
	Label    string
	Count    int64
}

func newHistogram(whole bool) Histogram {
	if whole {
		return Histogram{Whole: true}
	}
	return Histogram{Exponent: finestExponent}
}

func (h *Histogram) widen() {
	var merged [2 * binCount]int64
	for i, count := range h.Counts {
		merged[(binCount+i)/2] += count
	}
	h.Counts, h.Exponent = merged, h.Exponent+1
}

func (h *Histogram) merge(other Histogram) {
	for h.Exponent < other.Exponent {
		h.widen()
	}
	for other.Exponent < h.Exponent {
		other.widen()
	}
	for i, count := range other.Counts {
		h.Counts[i] += count
	}
}

// AllZero reports whether the distances are real, and none can be told from zero.
func (h Histogram) AllZero() bool {
	h.Counts[binCount] = 0
	return h.Exponent == finestExponent && h.Counts == [2 * binCount]int64{}
}

// Bins returns at most 32 bins, from the first to the last that is not empty.
func (h Histogram) Bins() []Bin {
	first := slices.IndexFunc(h.Counts[:], func(count int64) bool { return count > 0 })
	if first < 0 {
		return nil
	}
	last := len(h.Counts) - 1
	for h.Counts[last] == 0 {
		last--
	}
	switch {
	case last-first >= binCount:
		h.widen()
		return h.Bins()
	case h.AllZero():
		h.Whole, h.Exponent = true, 0
	}
	var bins []Bin
	for i := first; i <= last; i++ {
		bins = append(bins, h.bin(i-binCount, h.Counts[i]))
	}
	return bins
}

func (h Histogram) bin(i int, count int64) Bin {
	b := Bin{From: math.Ldexp(float64(i), h.Exponent), To: math.Ldexp(float64(i+1), h.Exponent), Count: count}
	from := int64(i) << max(h.Exponent, 0)
	switch {
	case !h.Whole:
		b.Label = fmt.Sprintf("[%.6g, %.6g)", b.From, b.To)
	case h.Exponent == 0:
		b.Label = strconv.FormatInt(from, 10)
	case from < 0:
		b.Label = fmt.Sprintf("%d to %d", from, from+(1<<h.Exponent-1))
	default:
		b.Label = fmt.Sprintf("%d-%d", from, from+(1<<h.Exponent-1))
	}
	return b
}

// Tallest returns the largest count of the bins.
func Tallest(bins []Bin) (count int64) {
	for _, b := range bins {
		count = max(count, b.Count)
	}
	return count
}
