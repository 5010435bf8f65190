package kernel

import (
	"math"
	"math/bits"

	"github.com/distenum/distenum/internal/csr"
)

// Decoding says which distance a lane stands for. A lane of Beyond or more stands for
// Inf. Any other stands for (lane >> Shift) * Unit.
type Decoding struct {
	Beyond, Shift, Unit, Inf uint64

	// FloatUnit is true if the lanes are integers, and Unit and the distances floats.
	FloatUnit bool
}

// Dist decodes a lane.
func (d *Decoding) Dist(lane uint64) csr.Dist {
	// The remainder spares the test for a shift of 64 or more.
	dist := lane >> (d.Shift % 64) * d.Unit
	if d.FloatUnit {
		dist = math.Float64bits(float64(int64(lane>>(d.Shift%64))) * math.Float64frombits(d.Unit))
	}
	if lane >= d.Beyond {
		dist = d.Inf
	}
	return dist
}

// Spread fills dst with a pair for each lane in mask, from the lowest lane up. The pair
// for lane i leads from sources[i] to the vertex to, at the distance that the lane
// stands for, and has no Hop or Parent.
func (f Format) Spread(dst []csr.Pair, block *Line, mask uint64, sources []int32, to int32, d *Decoding) {
	if first, ok := startOfRun(mask); ok {
		done := spreadFours(f, dst, block, first, sources, to, d)
		dst = dst[done:]
		mask = clearBelow(mask, first+done)
	}
	spreadPortable(f, dst, block, mask, sources, to, d)
}

// Fan is like Spread, for pairs that all have the distance dist.
func Fan(dst []csr.Pair, mask uint64, sources []int32, to int32, dist csr.Dist) {
	if first, ok := startOfRun(mask); ok {
		done := fanFours(dst, sources[first:], to, dist)
		dst = dst[done:]
		mask = clearBelow(mask, first+done)
	}
	fanPortable(dst, mask, sources, to, dist)
}

// Transpose decodes lanes into rows: rows[i][at+j] is lane first+i of blocks[j].
func (f Format) Transpose(rows [][]csr.Dist, at, first int, blocks []*Line, d *Decoding) {
	for _, row := range rows {
		_ = row[at : at+len(blocks) : len(row)] // the assembly checks no bounds
	}

	// The assembly takes the top left corner. That leaves a strip to its right, and the
	// rows below it.
	height, width := transposeFours(f, rows, at, first, blocks, d)
	transposePortable(f, rows[:height], at+width, first, blocks[width:], d)
	transposePortable(f, rows[height:], at, first+height, blocks, d)
}

func transposePortable(f Format, rows [][]csr.Dist, at, first int, blocks []*Line, d *Decoding) {
	for i, row := range rows {
		for j, block := range blocks {
			row[at+j] = d.Dist(f.Get(block, first+i))
		}
	}
}

// startOfRun returns the first lane of a mask, and whether all others follow it
// without a gap.
func startOfRun(mask uint64) (first int, ok bool) {
	first = bits.TrailingZeros64(mask)
	run := mask >> first
	// Adding 1 to a run of ones carries through it, and leaves no bit in common with it.
	return first, run != 0 && run&(run+1) == 0
}

// clearBelow returns mask without the lanes below the given one.
func clearBelow(mask uint64, lane int) uint64 { return mask >> lane << lane }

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
		mask &= mask - 1 // clears the lowest set bit
		dst[i].Set(sources[lane], to, d.Dist(uint64(lanes[lane])))
	}
}

func fanPortable(dst []csr.Pair, mask uint64, sources []int32, to int32, dist csr.Dist) {
	for i := range dst {
		dst[i].Set(sources[bits.TrailingZeros64(mask)], to, dist)
		mask &= mask - 1
	}
}
