package phast_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/distenum/distenum/graph/gen"
	"github.com/distenum/distenum/internal/opaque"
	"github.com/distenum/distenum/internal/search/batch/phast"
	"github.com/distenum/distenum/internal/search/searchtest"
)

var maker = searchtest.BatchMakerOf(phast.New)

func TestMatchesBellmanFord(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		g := prepared(t, searchtest.Any(t))
		if rapid.Bool().Draw(t, "reversed") {
			g = g.Reversed()
		}
		searchtest.CheckBatches(t, g, false, maker)
	})
}

func TestSweepTakesOnlyWhatLiesAboveTheTargets(t *testing.T) {
	g := prepared(t, opaque.Open(gen.Weighted[int64](gen.Grid(60, 60), 1, 1000, 1)))
	require.Less(t, g.Hierarchy.Core, g.N/10)
	steps := func(targets []int32) int64 {
		return searchtest.NewRunner(t, searchtest.Setup{Graph: g, Goals: targets, Limit: g.Inf}, maker).Run([]int32{0, 1830, 3599}, g.Inf)
	}
	assert.Less(t, steps([]int32{59, 3540}), steps(nil)/3)
}
