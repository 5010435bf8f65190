package ball_test

import (
	"math/rand/v2"
	"runtime"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/distenum/distenum/graph"
	"github.com/distenum/distenum/graph/gen"
	"github.com/distenum/distenum/internal/csr"
	"github.com/distenum/distenum/internal/opaque"
	"github.com/distenum/distenum/internal/search/route/ball"
)

func TestTakesAPartOfAWholeSearch(t *testing.T) {
	var search ball.BothEnds
	var whole ball.Ball
	random := rand.New(rand.NewPCG(1, 1))
	for name, c := range map[string]struct {
		g       *graph.Graph[int64]
		divisor int64
	}{
		"grid":            {gen.Grid(50, 50), 2},
		"weighted grid":   {gen.Weighted[int64](gen.Grid(50, 50), 1, 1000, 1), 2},
		"small world":     {gen.PreferentialAttachment(3000, 8, 1), 50},
		"random":          {gen.Random(4000, 12_000, graph.Directed, 1), 10},
		"weighted random": {gen.Weighted[int64](gen.Random(4000, 12_000, graph.Directed, 1), 1, 1000, 1), 10},
	} {
		g := opaque.Open(c.g)
		var steps, wholeSteps int64
		for range 30 {
			from, to := random.Int32N(int32(g.N)), random.Int32N(int32(g.N))
			whole.StartAt(g, from)
			whole.Reach(to, g.Inf, ball.Unlimited)
			want := min(whole.Dist(to), g.Inf)
			whole.Fill(g.Inf, ball.Unlimited)
			require.Equal(t, want, search.Distance(g, from, to, g.Inf, ball.Unlimited), name)
			steps += search.Steps()
			wholeSteps += whole.Steps
			if want != g.Inf && want != 0 {
				require.Equal(t, want, search.Distance(g, from, to, want+1, ball.Unlimited), name)
				require.Equal(t, g.Inf, search.Distance(g, from, to, want, ball.Unlimited), name)
			}
		}
		assert.Less(t, steps, wholeSteps/c.divisor, name)
	}
}

func TestNearEndsNeedNoReverse(t *testing.T) {
	var search ball.BothEnds
	path := gen.Path(5000, graph.Directed)
	for _, g := range []*csr.Graph{opaque.Open(path), opaque.Open(gen.Weighted[int64](path, 1, 9, 1))} {
		search.Distance(g, 0, 20, g.Inf, ball.Unlimited)
		firstRun := true
		reversing := testing.AllocsPerRun(1, func() {
			if !firstRun { // that one is not counted
				g.Reversed()
			}
			firstRun = false
		})
		assert.Positive(t, reversing, "the reverse was still to be built")
	}
}

// Each vertex of a chain lowers the label of every vertex in the middle. A second chain does
// the same for the backward search.
func TestMemoryFollowsTheVerticesWhenEveryArcLowersALabel(t *testing.T) {
	const chain, sinks, n = 200, 400, 200 + 400 + 200
	builder := graph.NewBuilder[int64](n, graph.Directed)
	for i := range chain {
		if i > 0 {
			builder.AddEdge(i-1, i, 1)
			builder.AddEdge(n-1-i, n-i, 1)
		}
		for sink := chain; sink < chain+sinks; sink++ {
			builder.AddEdge(i, sink, int64(4*chain-2*i))
			builder.AddEdge(sink, n-1-i, int64(4*chain-2*i))
		}
	}
	built, err := builder.Build()
	require.NoError(t, err)
	g := opaque.Open(built)
	g.Reversed()

	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	d := new(ball.BothEnds).Distance(g, 0, n-1, g.Inf, ball.Unlimited)
	runtime.ReadMemStats(&after)
	assert.EqualValues(t, 2*(3*chain+1), d)
	assert.Less(t, after.TotalAlloc-before.TotalAlloc, uint64(400*n), "also counting what has been outgrown")
}
