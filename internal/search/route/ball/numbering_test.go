package ball_test

import (
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/distenum/distenum/internal/search/route/ball"
)

func TestMatchesAMapAsItGrowsAndShrinks(t *testing.T) {
	var n ball.Numbering
	random := rand.New(rand.NewPCG(1, 1))
	for _, count := range []int32{3, 2000, 10, 700} {
		n.Reset()
		want := map[int32]int32{}
		for range 2 * count {
			v := random.Int32N(count) << 10
			if _, known := want[v]; !known {
				require.EqualValues(t, ball.NoNumber, n.Find(v))
				want[v] = int32(len(want))
			}
			require.Equal(t, want[v], n.Of(v))
			require.Equal(t, v, n.Vertices[want[v]])
		}
	}
}
