package lanes_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/distenum/distenum/graph"
	"github.com/distenum/distenum/graph/gen"
	"github.com/distenum/distenum/internal/csr"
	"github.com/distenum/distenum/internal/opaque"
	"github.com/distenum/distenum/internal/search/batch/kernel"
	"github.com/distenum/distenum/internal/search/batch/lanes"
	"github.com/distenum/distenum/internal/search/searchtest"
)

var maker = searchtest.BatchMakerOf(lanes.New)

func TestMatchesBellmanFord(t *testing.T) {
	t.Run("distances", rapid.MakeCheck(func(t *rapid.T) { searchtest.CheckBatches(t, searchtest.Any(t), false, maker) }))
	t.Run("next hops", rapid.MakeCheck(func(t *rapid.T) { searchtest.CheckBatches(t, searchtest.Any(t), true, maker) }))
}

func TestEveryKindAtEveryWidth(t *testing.T) {
	shape := gen.Random(70, 160, graph.Directed, 1)
	for kind, g := range map[kernel.Kind]*csr.Graph{
		kernel.Uint32:  opaque.Open(gen.Weighted[int64](shape, 0, 1000, 1)),
		kernel.Uint64:  opaque.Open(gen.Weighted[int64](shape, 0, 1<<50, 1)),
		kernel.Float64: opaque.Open(gen.Weighted(shape, 0.0, 1.0, 1)),
	} {
		r := searchtest.NewRunner(t, searchtest.Setup{Graph: g, Limit: g.Inf}, maker)
		require.Equal(t, kind, r.Tile.Kind)
		assert.Contains(t, r.Search.Name(), kind.String())
		for width := range r.Tile.Width(g.N) {
			r.Run(g.Vertices[:width+1], g.Inf)
		}
	}
}

func TestALongRunOnADenseGraphGetsCheaper(t *testing.T) {
	dense := gen.Random(120, 3000, graph.Undirected, 1)
	integers, floats := opaque.Open(gen.Weighted[int64](dense, 1, 100, 1)), opaque.Open(gen.Weighted(dense, 0.0, 1.0, 1))
	for _, setup := range []searchtest.Setup{{Graph: integers}, {Graph: integers, NextHops: true}, {Graph: floats}} {
		g := setup.Graph
		setup.Limit = g.Inf
		r, sources := searchtest.NewRunner(t, setup, maker), g.Vertices[:32]
		first := r.Run(sources, g.Inf)
		for range 30 {
			r.Run(sources, g.Inf)
		}
		assert.Less(t, r.Run(sources, g.Inf), first*3/4)
	}
}

func TestWorkFollowsGoalsAndLimits(t *testing.T) {
	g := opaque.Open(gen.Weighted[int64](gen.Grid(60, 60), 1, 9, 1))
	steps := func(goals []int32, limit csr.Dist) int64 {
		return searchtest.NewRunner(t, searchtest.Setup{Graph: g, Goals: goals, Limit: limit}, maker).Run([]int32{0, 1, 60}, limit)
	}
	whole := steps(nil, g.Inf)
	assert.Less(t, steps([]int32{122, 2}, g.Inf), whole/20)
	assert.Less(t, steps(nil, 20), whole/20)
}

// Each vertex of a chain has an arc to the start of a tail, and the later the vertex,
// the shorter the way through it. Heavy arcs elsewhere make the buckets so wide that
// all this falls into one, where Bellman-Ford would lower each label of the tail k
// times.
func TestLabelsThatKeepChangingCostLinearWork(t *testing.T) {
	stepsPerArc := func(k int) float64 {
		b := graph.NewBuilder[int64](4*k, graph.Directed)
		for v := 1; v < k; v++ {
			b.AddEdge(v-1, v, 1)
			b.AddEdge(v, k, int64(2*(k-v)))
		}
		for v := k + 1; v < 2*k; v++ {
			b.AddEdge(v-1, v, 1)
		}
		for v := 2 * k; v < 4*k; v++ {
			b.AddEdge(v, v-1, 1<<20)
		}
		built, err := b.Build()
		require.NoError(t, err)
		g := opaque.Open(built)
		steps := searchtest.NewRunner(t, searchtest.Setup{Graph: g, Limit: g.Inf}, maker).Run([]int32{0, 1, 2}, g.Inf)
		return float64(steps) / float64(len(g.Heads))
	}
	assert.Less(t, stepsPerArc(2000), 1.5*stepsPerArc(200))
}
