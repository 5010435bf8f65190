package kernel

import (
	"math"
	"math/bits"
)

func relaxPortable(f Format, arcs []Arc) {
	for i := range arcs {
		a := &arcs[i]
		switch f.Kind {
		case Uint32:
			least, greatest := relaxIntegers(f.Narrow(a.Tail), f.Narrow(a.Head), uint32(a.Weight), math.MaxUint32)
			a.Least, a.Greatest = uint64(least), uint64(greatest)
		case Uint64:
			a.Least, a.Greatest = relaxIntegers(f.Wide(a.Tail), f.Wide(a.Head), a.Weight, infinityBits)
		case Float64:
			a.Least, a.Greatest = relaxFloats(f.Wide(a.Tail), f.Wide(a.Head), a.Weight)
		}
	}
}

// relaxIntegers applies one arc, and returns its Least and Greatest. The loop is written
// to compile to conditional moves, since no branch on a lane could be predicted.
func relaxIntegers[T uint32 | uint64](tail, head []T, weight, unchanged T) (least, greatest T) {
	least = unchanged
	for lane, old := range head[:len(tail)] {
		sum, lowered := tail[lane]+weight, unchanged
		if sum < old {
			old, lowered = sum, sum
		}
		least, greatest = min(least, lowered), max(greatest, old)
		head[lane] = old
	}
	return least, greatest
}

// relaxFloats is like relaxIntegers, for the bits of floats.
func relaxFloats(tail, head []uint64, weight uint64) (least, greatest uint64) {
	least = infinityBits
	for lane, old := range head[:len(tail)] {
		sum, lowered := addFloats(tail[lane], weight), uint64(infinityBits)
		if sum < old {
			old, lowered = sum, sum
		}
		least, greatest = min(least, lowered), max(greatest, old)
		head[lane] = old
	}
	return least, greatest
}

func addFloats(a, b uint64) uint64 {
	return math.Float64bits(math.Float64frombits(a) + math.Float64frombits(b))
}

func lowerPortable(f Format, arcs []Arc) {
	for i := range arcs {
		a := &arcs[i]
		switch f.Kind {
		case Uint32:
			lowerIntegers(f.Narrow(a.Tail), f.Narrow(a.Head), uint32(a.Weight))
		case Uint64:
			lowerIntegers(f.Wide(a.Tail), f.Wide(a.Head), a.Weight)
		case Float64:
			head := f.Wide(a.Head)
			for lane, dist := range f.Wide(a.Tail) {
				head[lane] = min(head[lane], addFloats(dist, a.Weight))
			}
		}
	}
}

func lowerIntegers[T uint32 | uint64](tail, head []T, weight T) {
	for lane, old := range head[:len(tail)] {
		head[lane] = min(old, tail[lane]+weight)
	}
}

func belowPortable(f Format, block *Line, bound uint64) (mask uint64) {
	// Neither a lane nor the bound has bit 63 set. So that bit of their difference is 1
	// just if the lane is less, and is shifted to the lane's place without a branch.
	if f.Kind == Uint32 {
		for lane, dist := range f.Narrow(block) {
			mask |= (uint64(dist) - bound) >> 63 << (lane & 63)
		}
		return mask
	}
	for lane, dist := range f.Wide(block) {
		mask |= (dist - bound) >> 63 << (lane & 63)
	}
	return mask
}

func assignPortable(f Format, selections []Selection, value uint32) {
	for _, s := range selections {
		lanes := f.Narrow(s.Block)
		for mask := s.Mask; mask != 0; mask &= mask - 1 {
			lanes[bits.TrailingZeros64(mask)] = value
		}
	}
}

func accumulatePortable(f Format, t *Totals, blocks []*Line, bound uint32) {
	for _, block := range blocks {
		for lane, dist := range f.Narrow(block) {
			if dist >= bound {
				continue
			}
			t.Count[lane]++
			t.Greatest[lane] = max(t.Greatest[lane], dist)
			t.Sum[lane] += uint64(dist)
			if dist > 0 {
				reciprocal := 1 / float64(dist)
				coarse := (reciprocal + coarseRounder) - coarseRounder // a multiple of coarseUnit
				t.coarse[lane] += coarse
				t.fine[lane] += reciprocal - coarse
			}
		}
	}
}
