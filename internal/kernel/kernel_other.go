//go:build purego || !(amd64 || arm64)

package kernel

import "github.com/distenum/distenum/internal/csr"

func instructions(Kind) string { return portable }

func relax(f Format, arcs []Arc) { relaxPortable(f, arcs) }

func lower(f Format, arcs []Arc) { lowerPortable(f, arcs) }

func below(f Format, block *Line, bound uint64) uint64 { return belowPortable(f, block, bound) }

func assign(f Format, selections []Selection, value uint32) { assignPortable(f, selections, value) }

func accumulate(f Format, t *Totals, blocks []*Line, bound uint32) {
	accumulatePortable(f, t, blocks, bound)
}

func spreadFours(Format, []csr.Pair, *Line, int, []int32, int32, *Decoding) int { return 0 }

func fanFours([]csr.Pair, []int32, int32, uint64) int { return 0 }
