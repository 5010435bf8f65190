package sssd_test

import (
	"context"
	"maps"
	"math"
	"slices"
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

// requireRoute holds Distance and Path to the right distance, give or take slack.
func requireRoute[W graph.Weight](t require.TestingT, g *graph.Graph[W], from, to int, want W, slack float64) {
	path, d := sssd.Path(g, from, to)
	require.Equal(t, d, sssd.Distance(g, from, to))
	if want == graph.Inf[W]() {
		require.Equal(t, want, d)
		require.Nil(t, path)
		return
	}
	require.NotEmpty(t, path)
	require.Equal(t, [2]int{from, to}, [2]int{path[0], path[len(path)-1]})
	require.Len(t, slices.Compact(slices.Sorted(slices.Values(path))), len(path), "a vertex comes twice in %v", path)
	var length W
	for i, v := range path[1:] {
		weight, isEdge := maps.Collect(g.Neighbors(path[i]))[v]
		require.True(t, isEdge, "no edge from %d to %d", path[i], v)
		length += weight
	}
	require.InDelta(t, 0, float64(d-want), slack)
	require.InDelta(t, 0, float64(length-want), slack)
}

func routesMatchOracle[W graph.Weight](t *rapid.T) {
	g := rapid.OneOf(enumtest.Graphs[W](), enumtest.SignedGraphs[W]()).Draw(t, "graph")
	if g.NumVertices() == 0 {
		return
	}
	if rapid.Bool().Draw(t, "prepared") {
		g = withHierarchy(t, g)
	}
	if rapid.Bool().Draw(t, "reversed") {
		g = g.Reverse()
	}
	var slack float64
	if W(1)/2 != 0 {
		for e := range g.Edges() {
			slack += 1e-13 * math.Abs(float64(e.Weight))
		}
	}
	want, vertex := enumtest.Distances(g), rapid.IntRange(0, g.NumVertices()-1)
	for range 12 {
		from, to := vertex.Draw(t, "from"), vertex.Draw(t, "to")
		requireRoute(t, g, from, to, want[from][to], slack)
	}
}

func TestRoutesMatchOracle(t *testing.T) {
	t.Run("int", rapid.MakeCheck(routesMatchOracle[int]))
	t.Run("float64", rapid.MakeCheck(routesMatchOracle[float64]))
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
