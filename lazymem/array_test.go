package lazymem_test

import (
	"math"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	_ "github.com/distenum/distenum/internal/testseed"
	"github.com/distenum/distenum/lazymem"
)

func TestHoldsWhatWasWrittenWithinItsSteps(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		var m tally
		length := rapid.SampledFrom([]int{1, 5000, 131_071, 131_072, 1 << 20, math.MaxInt32}).Draw(t, "length")
		a := lazymem.MakeArray[int](length, &m)
		resetIn := 0
		for round := 1; round <= 6; round++ {
			before := m.allocated + m.cleared
			if rapid.Bool().Draw(t, "reset") {
				a.Reset()
				resetIn = round
			} else {
				a.Recycle()
			}
			written := map[int]bool{}
			stride := rapid.Uint64Range(1, 1<<20).Draw(t, "stride")
			for i := range rapid.Uint64Range(1, 200).Draw(t, "writes") {
				place := int((i + 1) * stride % uint64(length))
				if old := *a.At(place); !written[place] && old != 0 && (old < resetIn || old >= round) {
					t.Fatalf("cell %d is from round %d, in round %d after a reset in %d", place, old, round, resetIn)
				}
				*a.At(place), written[place] = round, true
			}
			for place := range written {
				require.Equal(t, round, *a.Taken(place))
			}
			require.LessOrEqual(t, m.allocated+m.cleared-before, lazymem.ArrayBytes[int](length, len(written)))
		}
	})
}

func TestRecycledPagesServeElsewhere(t *testing.T) {
	var m tally
	a := lazymem.MakeArray[int64](1<<30, &m)
	a.At(0)
	first := m.allocated
	for i := range 1000 {
		a.Recycle()
		a.At(i << 20)
	}
	require.Less(t, m.allocated-first, int64(80<<10))
}
