package contraction

import (
	"context"
	"math"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/distenum/distenum/enum/enumtest"
	"github.com/distenum/distenum/graph"
	"github.com/distenum/distenum/graph/gen"
	"github.com/distenum/distenum/internal/csr"
	"github.com/distenum/distenum/internal/opaque"
	"github.com/distenum/distenum/internal/search/route/climb"
)

// lengthOf returns the length of a walk, whose arcs must exist.
func lengthOf(t require.TestingT, g *csr.Graph, walk []int32) (length csr.Dist) {
	for i, v := range walk[1:] {
		arc := slices.Index(g.Neighbors(walk[i]), v)
		if arc < 0 {
			require.Failf(t, "no such arc", "from %d to %d in %v", walk[i], v, walk)
		}
		length = g.Add(length, g.Weight(g.Offsets[walk[i]]+int32(arc)))
	}
	return length
}

// The searches are shared by all cases, as they are in a pool.
var (
	routes   climb.Route
	meetings climb.Table
	sweeps   climb.Sweep
)

func singleSearchesMatchOracle[W graph.Weight](t *rapid.T) {
	g := enumtest.Graphs[W]().Draw(t, "graph")
	n := g.NumVertices()
	if n == 0 {
		return
	}
	h := afterRounds(opaque.Open(g), rapid.SampledFrom([]int{math.MaxInt, 0, 1, 2, 5}).Draw(t, "rounds"))
	if rapid.Bool().Draw(t, "table") {
		h.Table = csr.MakeTable(opaque.Open(g), rapid.IntRange(h.Core, n).Draw(t, "size"))
		fill(context.Background(), h)
	}
	if rapid.Bool().Draw(t, "reversed") {
		g, h = g.Reverse(), h.Reversed()
	}
	want, ends := enumtest.Distances(g), rapid.SliceOfN(rapid.Int32Range(0, int32(n-1)), 4, 12)
	check := func(search string, from, to int32, found csr.Dist) {
		a, b := want[from][to], csr.FromDist[W](found)
		if a != b && !(h.Float && math.Abs(float64(a-b)) < 1e-12*float64(min(a, b))) {
			require.Failf(t, "wrong distance", "%s from %d to %d: want %v, got %v", search, from, to, a, b)
		}
	}

	targets := ends.Draw(t, "targets")
	meetings.Start(h)
	for _, to := range targets {
		meetings.AddTarget(to)
	}
	met := make([]csr.Dist, len(targets))
	for _, from := range ends.Draw(t, "sources") {
		meetings.Row(from, met)
		swept := sweeps.Row(h, from)
		for i, to := range targets {
			check("table", from, to, met[i])
			check("sweep", from, to, swept[h.Position[to]])
			d := routes.Distance(h, from, to)
			check("route", from, to, d)
			if d != h.Inf {
				walk := routes.AppendPath(nil, h)
				require.True(t, walk[0] == from && walk[len(walk)-1] == to, "from %d to %d by %v", from, to, walk)
				check("path", from, to, lengthOf(t, opaque.Open(g), walk))
			}
		}
	}
}

func TestSingleSearchesWithAnyCoreAndTable(t *testing.T) {
	t.Run("int64", rapid.MakeCheck(singleSearchesMatchOracle[int64]))
	t.Run("float64", rapid.MakeCheck(singleSearchesMatchOracle[float64]))
}

func TestTheTableShortensClimbsAsEstimated(t *testing.T) {
	g := opaque.Open(streets(50))
	h, bare := must(Build(t.Context(), g, 1)), must(BuildWithin(t.Context(), g, 1, math.MaxInt64))
	assert.Equal(t, bare.Up.Heads, h.Up.Heads, "tracing changes nothing")
	assert.Less(t, h.MeanClimb.Steps, climb.Measure(bare).Steps/2)

	const ends = 20
	meetings.Start(h)
	for i := range int32(ends) {
		meetings.AddTarget(123 * i)
	}
	for i := range int32(ends) {
		meetings.Row(117*i, make([]csr.Dist, ends))
	}
	assert.InDelta(t, 0, math.Log2(climb.TableCost(h, ends, ends).Steps()/float64(meetings.Steps)), 1, "within a factor of two")
}

func TestAnEdgeHasOneShortcutForBothDirections(t *testing.T) {
	g := opaque.Open(weighted(gen.Grid(40, 40)))
	h := must(Build(t.Context(), g, 1))
	assert.Less(t, len(h.Shortcuts), len(h.Up.Heads))
}

// Cycles of weight zero must not make the unpacked walks much longer than paths.
func TestWalksStayShortWithoutWeight(t *testing.T) {
	g := opaque.Open(gen.Weighted[int64](gen.Grid(20, 20), 0, 1, 1))
	h := afterRounds(g, math.MaxInt)
	for v := range int32(g.N) {
		routes.Distance(h, 0, v)
		require.Less(t, len(routes.AppendPath(nil, h)), g.N)
	}
}
