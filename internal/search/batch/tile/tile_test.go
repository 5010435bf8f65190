package tile_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/distenum/distenum/graph/gen"
	"github.com/distenum/distenum/internal/opaque"
	"github.com/distenum/distenum/internal/search/batch/tile"
)

func TestBatchesNarrowOnHugeGraphs(t *testing.T) {
	for laneBytes, heaviest := range map[int64]int64{4: 1000, 8: 1 << 40} {
		g := opaque.Open(gen.Weighted(gen.Clique(5), heaviest/2, heaviest, 1))
		e, ok := tile.EncodingOf(g, g.Inf, false)
		require.True(t, ok)
		assert.EqualValues(t, 256/laneBytes, e.Width(1_000_000))
		for n := 1_000_000; n < 1<<30; n += n / 2 {
			width, narrowest := e.Width(n), e.Kind.LanesPerLine()
			assert.GreaterOrEqual(t, width, narrowest)
			if width > narrowest {
				assert.Less(t, int64(n)*int64(width)*laneBytes, int64(1<<30), "lanes take at most half of 2 GiB, at %d vertices", n)
			}
		}
	}
}
