//go:build !purego

package kernel

import (
	"golang.org/x/sys/cpu"

	"github.com/distenum/distenum/internal/csr"
)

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

//go:noescape
func below32AVX2(block *Line, lines int, bound uint64) uint64

//go:noescape
func below64AVX2(block *Line, lines int, bound uint64) uint64

//go:noescape
func assignAVX2(selections []Selection, lines int, value uint32)

//go:noescape
func accumulateAVX2(t *Totals, blocks []*Line, lines int, bound uint32)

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

// These take pairs four at a time.

//go:noescape
func spread32AVX2(dst []csr.Pair, sources *int32, to int32, lanes *uint32, d *Decoding)

//go:noescape
func spread32FloatAVX2(dst []csr.Pair, sources *int32, to int32, lanes *uint32, d *Decoding)

//go:noescape
func spread64AVX2(dst []csr.Pair, sources *int32, to int32, lanes *uint64, d *Decoding)

//go:noescape
func fanAVX2(dst []csr.Pair, sources *int32, to int32, dist uint64)

// spreadFours is Spread for as many pairs as the assembly takes. It returns their number.
func spreadFours(f Format, dst []csr.Pair, block *Line, first int, sources []int32, to int32, d *Decoding) int {
	switch dst = dst[:len(dst)&^3]; {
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

// fanFours is the same for Fan.
func fanFours(dst []csr.Pair, sources []int32, to int32, dist uint64) int {
	if dst = dst[:len(dst)&^3]; !hasAVX2 || len(dst) == 0 {
		return 0
	}
	fanAVX2(dst, &sources[0], to, dist)
	return len(dst)
}
