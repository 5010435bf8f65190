package kernel

import (
	"math"
	"math/bits"

	"github.com/distenum/distenum/internal/csr"
)

// Decoding says which distance a lane stands for: Inf from Beyond on, and else the
// lane, shifted right, times Unit.
type Decoding struct {
	Beyond, Shift, Unit, Inf uint64

	// FloatUnit is true if the lanes are integers, and Unit and the distances floats.
	FloatUnit bool
}

// Dist decodes a lane.
func (d *Decoding) Dist(lane uint64) csr.Dist {
	dist := lane >> (d.Shift % 64) * d.Unit
	if d.FloatUnit {
		dist = math.Float64bits(float64(int64(lane>>(d.Shift%64))) * math.Float64frombits(d.Unit))
	}
	if lane >= d.Beyond {
		dist = d.Inf
	}
	return dist
}

// Spread fills dst with a pair for each lane in mask: from the source of that lane,
// to one vertex, without a path.
func (f Format) Spread(dst []csr.Pair, block *Line, mask uint64, sources []int32, to int32, d *Decoding) {
	if first, ok := startOfRun(mask); ok {
		done := spreadFours(f, dst, block, first, sources, to, d)
		dst, mask = dst[done:], mask>>(first+done)<<(first+done)
	}
	spreadPortable(f, dst, block, mask, sources, to, d)
}

// Fan is Spread for pairs that all have the same distance.
func Fan(dst []csr.Pair, mask uint64, sources []int32, to int32, dist csr.Dist) {
	if first, ok := startOfRun(mask); ok {
		done := fanFours(dst, sources[first:], to, dist)
		dst, mask = dst[done:], mask>>(first+done)<<(first+done)
	}
	fanPortable(dst, mask, sources, to, dist)
}

// startOfRun returns the first lane of a mask, and whether all others follow it
// without a gap.
func startOfRun(mask uint64) (first int, ok bool) {
	first = bits.TrailingZeros64(mask)
	run := mask >> first
	return first, run != 0 && run&(run+1) == 0
}

func spreadPortable(f Format, dst []csr.Pair, block *Line, mask uint64, sources []int32, to int32, d *Decoding) {
	if f.Kind == Uint32 {
		spreadLanes(dst, f.Narrow(block), mask, sources, to, d)
	} else {
		spreadLanes(dst, f.Wide(block), mask, sources, to, d)
	}
}

func spreadLanes[T uint32 | uint64](dst []csr.Pair, lanes []T, mask uint64, sources []int32, to int32, d *Decoding) {
	lanes = lanes[:len(sources)]
	for i := range dst {
		lane := bits.TrailingZeros64(mask)
		mask &= mask - 1
		dst[i].Set(sources[lane], to, d.Dist(uint64(lanes[lane])))
	}
}

func fanPortable(dst []csr.Pair, mask uint64, sources []int32, to int32, dist csr.Dist) {
	for i := range dst {
		dst[i].Set(sources[bits.TrailingZeros64(mask)], to, dist)
		mask &= mask - 1
	}
}
