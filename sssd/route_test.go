package sssd_test

import (
	"context"
	"math/rand/v2"
	"slices"
	"sync"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/distenum/distenum/apsd"
	"github.com/distenum/distenum/enum/enumtest"
	"github.com/distenum/distenum/graph"
	"github.com/distenum/distenum/graph/gen"
	"github.com/distenum/distenum/internal/csr"
	"github.com/distenum/distenum/sssd"
)

func withHierarchy[W graph.Weight](t require.TestingT, g *graph.Graph[W]) *graph.Graph[W] {
	prepared, err := apsd.Prepare(context.Background(), g)
	require.NoError(t, err)
	return prepared
}

func requireRoute[W graph.Weight](t require.TestingT, g *graph.Graph[W], from, to int) {
	path, d := sssd.Path(g, from, to)
	require.NoError(t, enumtest.CheckPath(g, from, to, path, d))
	require.Equal(t, d, sssd.Distance(g, from, to))
	require.Equal(t, d == graph.Inf[W](), path == nil)
}

func routesMatchOracle[W graph.Weight](t *rapid.T) {
	g := rapid.OneOf(enumtest.GraphsN[W](1, 130), enumtest.SignedGraphsN[W](1, 130)).Draw(t, "graph")
	if rapid.Bool().Draw(t, "prepared") {
		g = withHierarchy(t, g)
	}
	if rapid.Bool().Draw(t, "reversed") {
		g = g.Reverse()
	}
	vertex := rapid.IntRange(0, g.NumVertices()-1)
	for range 8 {
		requireRoute(t, g, vertex.Draw(t, "from"), vertex.Draw(t, "to"))
	}
}

func TestRoutesMatchOracle(t *testing.T) {
	t.Run("int", rapid.MakeCheck(routesMatchOracle[int]))
	t.Run("float64", rapid.MakeCheck(routesMatchOracle[float64]))
}

// withTails returns a dense random graph, which stays in the core, with long paths
// that hang from it.
func withTails(t *testing.T, tangle int) *graph.Graph[int64] {
	edges := slices.Collect(gen.Random(tangle, 6*tangle, graph.Directed, 1).Edges())
	for v := tangle; v < 12*tangle; v++ {
		edges = append(edges, graph.Edge[int64]{From: v, To: v - tangle, Weight: 2}, graph.Edge[int64]{From: v - tangle, To: v, Weight: 3})
	}
	g, err := graph.FromEdges(12*tangle, graph.Directed, edges)
	require.NoError(t, err)
	return g
}

func requireSomeRoutes[W graph.Weight](t *testing.T, g *graph.Graph[W]) {
	prepared, random := withHierarchy(t, g), rand.New(rand.NewPCG(1, 1))
	require.NotSame(t, g, prepared)
	for _, g := range []*graph.Graph[W]{g, g.Reverse(), prepared, prepared.Reverse()} {
		for range 5 {
			requireRoute(t, g, random.IntN(g.NumVertices()), random.IntN(g.NumVertices()))
		}
	}
}

func TestRoutesOnLargerGraphs(t *testing.T) {
	type metres int64
	grid := gen.Grid(25, 25)
	requireSomeRoutes(t, gen.Weighted[metres](grid, 0, 4, 1))
	requireSomeRoutes(t, gen.Weighted[int64](grid, 1, 1<<40, 1))
	requireSomeRoutes(t, gen.Weighted(grid, 7, 7, 1))
	requireSomeRoutes(t, gen.Weighted(grid, 0.25, 0.25, 1))
	requireSomeRoutes(t, gen.Weighted(grid, 0.1, 0.1, 1))
	requireSomeRoutes(t, withTails(t, 300))
}

func TestDistanceAllocatesNothingOnceWarm(t *testing.T) {
	roads := gen.Weighted[int64](gen.Grid(20, 20), 1, 1000, 1)
	for _, g := range []*graph.Graph[int64]{roads, withHierarchy(t, roads), gen.Path(400, graph.Directed)} {
		// The race detector makes a pool drop some of what it gets, so the least count decides.
		least := 1.0
		for range 20 {
			least = min(least, testing.AllocsPerRun(1, func() { sssd.Distance(g, 0, 399) }))
		}
		assert.Zero(t, least)
	}
}

func TestWorkersShareAGraphForRoutes(t *testing.T) {
	roads := gen.Weighted[int64](gen.Grid(20, 20), 1, 1000, 1)
	var workers sync.WaitGroup
	for _, g := range slices.Repeat([]*graph.Graph[int64]{roads, withHierarchy(t, roads)}, 2) {
		workers.Add(1)
		go func() {
			defer workers.Done()
			for want := range sssd.From(roads, 7) {
				_, d := sssd.Path(g, 7, want.To)
				assert.Equal(t, want.Dist, d)
			}
		}()
	}
	workers.Wait()
}

func TestUnpreparedFloatsRoundAsInAStream(t *testing.T) {
	for _, heaviest := range []float64{0.1, 9} {
		g := gen.Weighted(gen.Grid(15, 15), 0.1, heaviest, 1)
		for want := range sssd.From(g, 3) {
			assert.Equal(t, want.Dist, sssd.Distance(g, 3, want.To))
		}
	}
}

func TestRoutesPanicOnBadEnds(t *testing.T) {
	g := gen.Clique(3)
	assert.PanicsWithError(t, "sssd: source -1 is out of range for 3 vertices", func() { sssd.Distance(g, -1, 0) })
	assert.PanicsWithError(t, "sssd: target 3 is out of range for 3 vertices", func() { sssd.Path(g, 0, 3) })
	assert.PanicsWithError(t, "sssd: "+csr.ErrNilGraph.Error(), func() { sssd.Distance[int](nil, 0, 0) })
}
