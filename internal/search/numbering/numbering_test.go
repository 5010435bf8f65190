package numbering_test

import (
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/distenum/distenum/internal/search/numbering"
)

func TestMatchesAMapAsItGrowsAndShrinks(t *testing.T) {
	var n numbering.Numbering
	random := rand.New(rand.NewPCG(1, 1))
	for _, count := range []int32{3, 2000, 10, 700} {
		n.Reset()
		want := map[int32]int32{}
		for range 2 * count {
			v := random.Int32N(count) << 10
			if _, known := want[v]; !known {
				require.EqualValues(t, numbering.None, n.Find(v))
				want[v] = int32(len(want))
			}
			require.Equal(t, want[v], n.Of(v))
			require.Equal(t, v, n.Vertices[want[v]])
		}
	}
}
