//go:build !purego

package kernel

import "github.com/distenum/distenum/internal/csr"

// Every arm64 processor has NEON.

//go:noescape
func relax32NEON(arcs []Arc, lines int)

//go:noescape
func lower32NEON(arcs []Arc, lines int)

func instructions(k Kind) string {
	if k == Uint32 {
		return "NEON"
	}
	return portable
}

func relax(f Format, arcs []Arc) {
	if f.Kind == Uint32 {
		relax32NEON(arcs, f.Lines)
	} else {
		relaxPortable(f, arcs)
	}
}

func lower(f Format, arcs []Arc) {
	if f.Kind == Uint32 {
		lower32NEON(arcs, f.Lines)
	} else {
		lowerPortable(f, arcs)
	}
}

func below(f Format, block *Line, bound uint64) uint64 { return belowPortable(f, block, bound) }

func assign(f Format, selections []Selection, value uint32) { assignPortable(f, selections, value) }

func accumulate(f Format, t *Totals, blocks []*Line, bound uint32) {
	accumulatePortable(f, t, blocks, bound)
}

func spreadFours(Format, []csr.Pair, *Line, int, []int32, int32, *Decoding) int { return 0 }

func fanFours([]csr.Pair, []int32, int32, uint64) int { return 0 }
