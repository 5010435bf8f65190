package kernel

import (
	"math"

	"github.com/distenum/distenum/internal/csr"
)

// Totals sums up each lane over many blocks: the number of its values, the greatest,
// their sum and the sum of their reciprocals. None of these depends on the order of the
// blocks, not even in its last bit.
//
// For that, reciprocals are added without rounding. The reciprocal of a Uint32 lane lies
// between 2⁻³¹ and 1, so as a float it is a multiple of 2⁻⁸³. It is split into a coarse
// part, which is a multiple of 2⁻⁴², and a fine part below that. The 53 bits of a float
// then hold the exact sum of 2¹¹ parts of either kind. Before there are more than 2¹⁰
// new parts, the fine sum carries its high bits over to the coarse sum, and that to a
// sum of whole numbers.
type Totals struct {
	Count, Greatest [csr.BatchLen]uint32
	Sum             [csr.BatchLen]uint64

	whole, coarse, fine [csr.BatchLen]float64
	uncarried           int // the blocks that were added since the last carry of all lanes
}

const (
	coarseUnit = 0x1p-42

	// The last bit of coarseRounder is worth coarseUnit. So adding it to a small
	// number and taking it off again rounds that to a multiple of coarseUnit.
	coarseRounder = 0x1p52 * coarseUnit

	// MostAccumulated is the most blocks that one call of Accumulate takes.
	MostAccumulated = 1 << 10
)

// Accumulate adds the lanes that are less than bound to the totals. The blocks are
// of kind Uint32, and at most MostAccumulated.
func (f Format) Accumulate(t *Totals, blocks []*Line, bound uint32) {
	if t.uncarried+len(blocks) > MostAccumulated {
		for lane := range f.Lanes() {
			t.carry(lane)
		}
		t.uncarried = 0
	}
	t.uncarried += len(blocks)
	if hasAVX2 {
		accumulateAVX2(t, blocks, f.Lines, bound)
	} else {
		accumulatePortable(f, t, blocks, bound)
	}
}

// Reciprocals returns the sum of 1/x over the values x of a lane, except zeros.
func (t *Totals) Reciprocals(lane int) float64 {
	t.carry(lane)
	return t.whole[lane] + (t.coarse[lane] + t.fine[lane])
}

// carry leaves fine in [0, coarseUnit) and coarse in [0, 1). A sum has only one such
// form, whatever the order of its parts.
func (t *Totals) carry(lane int) {
	units := math.Floor(t.fine[lane]/coarseUnit) * coarseUnit
	t.fine[lane] -= units
	t.coarse[lane] += units

	ones := math.Floor(t.coarse[lane])
	t.coarse[lane] -= ones
	t.whole[lane] += ones
}
