//go:build purego || !amd64

package kernel

import "github.com/distenum/distenum/internal/csr"

const hasAVX2 = false

func prefetch([]Arc, int) {}

// These are never called. They let the callers compile on every platform.

func relax32AVX2([]Arc, int)                                           { panic(noAssembly) }
func relax64AVX2([]Arc, int)                                           { panic(noAssembly) }
func relaxFloatAVX2([]Arc, int)                                        { panic(noAssembly) }
func lower32AVX2([]Arc, int)                                           { panic(noAssembly) }
func lower64AVX2([]Arc, int)                                           { panic(noAssembly) }
func lowerFloatAVX2([]Arc, int)                                        { panic(noAssembly) }
func below32AVX2(*Line, int, uint64) uint64                            { panic(noAssembly) }
func below64AVX2(*Line, int, uint64) uint64                            { panic(noAssembly) }
func assignAVX2([]Selection, int, uint32)                              { panic(noAssembly) }
func accumulateAVX2(*Totals, []*Line, int, uint32)                     { panic(noAssembly) }
func addStepsAVX2(*Table, []Step)                                      { panic(noAssembly) }
func divideAVX2(*Table, []float64, *Table, *[StepLanes]float64)        { panic(noAssembly) }
func pushAVX2(*Flood, []int32, []int32, []Set) int                     { panic(noAssembly) }
func pullAVX2(*Flood, []int32, int, int, *Set) int                     { panic(noAssembly) }
func settleAVX2(*Flood, []int32, []Set, []int32, *Set) int             { panic(noAssembly) }
func countInBytesAVX2(*byteCounters, []Set)                            { panic(noAssembly) }
func spread32AVX2([]csr.Pair, *int32, int32, *uint32, *Decoding)       { panic(noAssembly) }
func spread32FloatAVX2([]csr.Pair, *int32, int32, *uint32, *Decoding)  { panic(noAssembly) }
func spread64AVX2([]csr.Pair, *int32, int32, *uint64, *Decoding)       { panic(noAssembly) }
func fanAVX2([]csr.Pair, *int32, int32, uint64)                        { panic(noAssembly) }
func transpose32AVX2(*[4][]csr.Dist, int, []*Line, uintptr, *Decoding) { panic(noAssembly) }
