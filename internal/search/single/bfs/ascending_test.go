package bfs

import (
	"math/bits"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/distenum/distenum/credit"
	"github.com/distenum/distenum/internal/csr"
)

// sortLevel passes vertices through l, in pieces of random lengths and on random grants.
func sortLevel(l *heldLevel, vertices []int32, random *rand.Rand) (sorted []int32) {
	for piece := range slices.Chunk(vertices, 1+random.IntN(2*stride)) {
		l.add(piece)
	}
	for l.size > 0 {
		l.meter.Grant(1 + random.IntN(credit.Slice))
		sorted = append(sorted, l.next()...)
	}
	return sorted
}

func TestHeldLevelSortsWithinItsSteps(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 0))
	for _, n := range []int{1 << 11, 1 << 20, 1 << 25, csr.MaxSize} {
		var m credit.Meter
		l := newHeldLevel(n, &m)
		sortLevel(l, make([]int32, shortLen+1), random) // takes the first pages, which sortSteps leaves out
		for size := 1; size <= 1100; size++ {
			want := make([]int32, size)
			for i := range want {
				want[i] = random.Int32N(int32(n))
			}
			slices.Sort(want)
			descending := slices.Clone(want) // the worst order for insertion sort
			slices.Reverse(descending)

			before := m.Steps()
			require.True(t, slices.Equal(want, sortLevel(l, descending, random)))
			require.LessOrEqual(t, m.Steps()-before, int64(size*sortSteps), "%d vertices of %d bits", size, bits.Len(uint(n-1)))
		}
	}
}
