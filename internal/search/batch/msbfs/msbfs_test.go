package msbfs_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"pgregory.net/rapid"

	"github.com/distenum/distenum/graph/gen"
	"github.com/distenum/distenum/internal/csr"
	"github.com/distenum/distenum/internal/opaque"
	"github.com/distenum/distenum/internal/search/batch/msbfs"
	"github.com/distenum/distenum/internal/search/searchtest"
)

var maker = searchtest.BatchMakerOf(msbfs.New)

func TestMatchesBellmanFord(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) { searchtest.CheckBatches(t, searchtest.Unweighted(t), false, maker) })
}

func TestEveryWidth(t *testing.T) {
	g := opaque.Open(gen.Pad(gen.PreferentialAttachment(90, 6, 1), 1, 1))
	r := searchtest.NewRunner(t, searchtest.Setup{Graph: g, Limit: g.Inf}, maker)
	for width := range r.Tile.Width(g.N) {
		r.Run(g.Vertices[1:][:width+1], g.Inf)
	}
}

func TestWorkFollowsGoalsAndLimits(t *testing.T) {
	g := opaque.Open(gen.Grid(60, 60))
	steps := func(goals []int32, limit csr.Dist) int64 {
		return searchtest.NewRunner(t, searchtest.Setup{Graph: g, Goals: goals, Limit: limit}, maker).Run([]int32{0, 1, 60}, limit)
	}
	whole := steps(nil, g.Inf)
	assert.Less(t, steps([]int32{122, 2}, g.Inf), whole/20)
	assert.Less(t, steps(nil, 4), whole/20)
}

// Top-down, the last level alone would read every arc.
func TestBottomUpSparesMostArcsOfADenseGraph(t *testing.T) {
	g := opaque.Open(gen.Clique(300))
	steps := searchtest.NewRunner(t, searchtest.Setup{Graph: g, Limit: g.Inf}, maker).Run(g.Vertices[:8], g.Inf)
	assert.Less(t, steps, int64(len(g.Heads)/4))
}
