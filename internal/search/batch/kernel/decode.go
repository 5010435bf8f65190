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
	if first, count := inFours(mask); count > 0 && spreadFours(f, dst[:count], block, first, &sources[first], to, d) {
		dst = dst[count:]
		mask = clearBelow(mask, first+count)
	}
	spreadPortable(f, dst, block, mask, sources, to, d)
}

// spreadFours is Spread for the lanes that inFours gives. It reports false, and does nothing,
// if no assembly decodes them.
func spreadFours(f Format, dst []csr.Pair, block *Line, first int, sources *int32, to int32, d *Decoding) bool {
	switch {
	case f.Kind != Uint32 && d.Unit == 1 && !d.FloatUnit:
		spread64AVX2(dst, sources, to, &f.Wide(block)[first], d)
	case f.Kind == Uint32 && d.FloatUnit:
		spread32FloatAVX2(dst, sources, to, &f.Narrow(block)[first], d)
	case f.Kind == Uint32 && d.Unit < 1<<32:
		spread32AVX2(dst, sources, to, &f.Narrow(block)[first], d)
	default:
		return false
	}
	return true
}

// Fan is like Spread, for pairs that all have the distance dist.
func Fan(dst []csr.Pair, mask uint64, sources []int32, to int32, dist csr.Dist) {
	if first, count := inFours(mask); count > 0 {
		fanAVX2(dst[:count], &sources[first], to, dist)
		dst = dst[count:]
		mask = clearBelow(mask, first+count)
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
	height, width := 0, len(blocks)&^3 // rounded down to a multiple of 4
	decodes := hasAVX2 && f.Kind == Uint32 && !d.FloatUnit && d.Unit < 1<<32
	for ; decodes && width > 0 && height+4 <= len(rows); height += 4 {
		transpose32AVX2((*[4][]csr.Dist)(rows[height:]), at, blocks[:width], 4*uintptr(first+height), d)
	}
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

// inFours returns the lanes of a mask that the assembly can take: count of them, a multiple
// of 4, from the first on. It takes none if the mask has a gap.
func inFours(mask uint64) (first, count int) {
	first = bits.TrailingZeros64(mask)
	// Adding 1 to a run of ones carries through it, and leaves no bit in common with it.
	if run := mask >> first; hasAVX2 && run&(run+1) == 0 {
		count = bits.Len64(run) &^ 3
	}
	return first, count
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
