//go:build !purego

package kernel

import (
	"golang.org/x/sys/cpu"

	"github.com/distenum/distenum/internal/csr"
)

// hasAVX2 picks between the portable form of each function and its twin in assembly.
var hasAVX2 = cpu.X86.HasAVX2

//go:noescape
func relax32AVX2(arcs []Arc, lines int)

//go:noescape
func relax64AVX2(arcs []Arc, lines int)

//go:noescape
func relaxFloatAVX2(arcs []Arc, lines int)

//go:noescape
func lower32AVX2(arcs []Arc, lines int)

//go:noescape
func lower64AVX2(arcs []Arc, lines int)

//go:noescape
func lowerFloatAVX2(arcs []Arc, lines int)

// prefetch needs only SSE, which every amd64 processor has.
//
//go:noescape
func prefetch(arcs []Arc, lines int)

//go:noescape
func below32AVX2(block *Line, lines int, bound uint64) uint64

//go:noescape
func below64AVX2(block *Line, lines int, bound uint64) uint64

//go:noescape
func assignAVX2(selections []Selection, lines int, value uint32)

//go:noescape
func accumulateAVX2(t *Totals, blocks []*Line, lines int, bound uint32)

//go:noescape
func addStepsAVX2(t *Table, steps []Step)

//go:noescape
func divideAVX2(t *Table, amounts []float64, divisors *Table, weights *[StepLanes]float64)

func instructions(Kind) string {
	if hasAVX2 {
		return "AVX2"
	}
	return portable
}

func relax(f Format, arcs []Arc) {
	switch {
	case !hasAVX2:
		relaxPortable(f, arcs)
	case f.Kind == Uint32:
		relax32AVX2(arcs, f.Lines)
	case f.Kind == Uint64:
		relax64AVX2(arcs, f.Lines)
	default:
		relaxFloatAVX2(arcs, f.Lines)
	}
}

func lower(f Format, arcs []Arc) {
	switch {
	case !hasAVX2:
		lowerPortable(f, arcs)
	case f.Kind == Uint32:
		lower32AVX2(arcs, f.Lines)
	case f.Kind == Uint64:
		lower64AVX2(arcs, f.Lines)
	default:
		lowerFloatAVX2(arcs, f.Lines)
	}
}

func below(f Format, block *Line, bound uint64) uint64 {
	switch {
	case !hasAVX2:
		return belowPortable(f, block, bound)
	case f.Kind == Uint32:
		return below32AVX2(block, f.Lines, bound)
	}
	return below64AVX2(block, f.Lines, bound)
}

func assign(f Format, selections []Selection, value uint32) {
	if hasAVX2 {
		assignAVX2(selections, f.Lines, value)
	} else {
		assignPortable(f, selections, value)
	}
}

func accumulate(f Format, t *Totals, blocks []*Line, bound uint32) {
	if hasAVX2 {
		accumulateAVX2(t, blocks, f.Lines, bound)
	} else {
		accumulatePortable(f, t, blocks, bound)
	}
}

func addSteps(t *Table, steps []Step) {
	if hasAVX2 && t.Width%LineFloats == 0 {
		addStepsAVX2(t, steps)
	} else {
		addStepsPortable(t, steps)
	}
}

func divide(t *Table, amounts []float64, divisors *Table, weights *[StepLanes]float64) {
	if hasAVX2 && t.Width%LineFloats == 0 {
		divideAVX2(t, amounts, divisors, weights)
	} else {
		dividePortable(t, amounts, divisors, weights)
	}
}

// The functions below write four pairs or distances at a time, so the length of dst or
// blocks must be a positive multiple of 4. x &^ 3 rounds x down to one. They multiply
// integers only by a Unit that fits 32 bits.

//go:noescape
func spread32AVX2(dst []csr.Pair, sources *int32, to int32, lanes *uint32, d *Decoding)

//go:noescape
func spread32FloatAVX2(dst []csr.Pair, sources *int32, to int32, lanes *uint32, d *Decoding)

//go:noescape
func spread64AVX2(dst []csr.Pair, sources *int32, to int32, lanes *uint64, d *Decoding)

//go:noescape
func fanAVX2(dst []csr.Pair, sources *int32, to int32, dist uint64)

//go:noescape
func transpose32AVX2(rows *[4][]csr.Dist, at int, blocks []*Line, lanes uintptr, d *Decoding)

// transposeFours does the part of Transpose that the assembly can: the first height rows
// and the first width columns.
func transposeFours(f Format, rows [][]csr.Dist, at, first int, blocks []*Line, d *Decoding) (height, width int) {
	if !hasAVX2 || len(blocks) < 4 {
		return 0, 0
	}
	if f.Kind != Uint32 || d.FloatUnit || d.Unit >= 1<<32 { // no assembly decodes these
		return 0, 0
	}
	height, width = len(rows)&^3, len(blocks)&^3
	for i := 0; i < height; i += 4 {
		transpose32AVX2((*[4][]csr.Dist)(rows[i:]), at, blocks[:width], 4*uintptr(first+i), d)
	}
	return height, width
}

// spreadFours does the part of Spread that the assembly can, for consecutive lanes from
// first on. It returns the number of pairs that it has written.
func spreadFours(f Format, dst []csr.Pair, block *Line, first int, sources []int32, to int32, d *Decoding) int {
	dst = dst[:len(dst)&^3]
	switch {
	case !hasAVX2 || len(dst) == 0:
		return 0
	case f.Kind != Uint32 && d.Unit == 1 && !d.FloatUnit:
		spread64AVX2(dst, &sources[first], to, &f.Wide(block)[first], d)
	case f.Kind == Uint32 && d.FloatUnit:
		spread32FloatAVX2(dst, &sources[first], to, &f.Narrow(block)[first], d)
	case f.Kind == Uint32 && d.Unit < 1<<32:
		spread32AVX2(dst, &sources[first], to, &f.Narrow(block)[first], d)
	default:
		return 0
	}
	return len(dst)
}

// fanFours does the part of Fan that the assembly can, for consecutive sources. It
// returns the number of pairs that it has written.
func fanFours(dst []csr.Pair, sources []int32, to int32, dist uint64) int {
	dst = dst[:len(dst)&^3]
	if !hasAVX2 || len(dst) == 0 {
		return 0
	}
	fanAVX2(dst, &sources[0], to, dist)
	return len(dst)
}
