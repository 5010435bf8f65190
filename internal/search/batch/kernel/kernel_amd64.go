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

//go:noescape
func pushAVX2(f *Flood, touched, tails []int32, sets []Set) int

//go:noescape
func pullAVX2(f *Flood, touched []int32, first, end int, alive *Set) int

//go:noescape
func settleAVX2(f *Flood, vertices []int32, sets []Set, touched []int32, alive *Set) int

//go:noescape
func countInBytesAVX2(counters *byteCounters, sets []Set)

// prefetch needs only SSE, which every amd64 processor has.
//
//go:noescape
func prefetch(arcs []Arc, lines int)

// The functions below write four pairs or distances at a time, so the length of dst or
// blocks must be a positive multiple of 4. They multiply integers only by a Unit that fits
// 32 bits.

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
