package contraction

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/distenum/distenum/graph"
	"github.com/distenum/distenum/graph/gen"
	"github.com/distenum/distenum/internal/opaque"
)

func cube(side int) *network {
	n := side * side * side
	b := graph.NewBuilder[int64](n, graph.Undirected)
	for v := range n {
		for _, stride := range []int{1, side, side * side} {
			if v/stride%side+1 < side {
				b.AddEdge(v, v+stride, 1)
			}
		}
	}
	return must(b.Build())
}

// lanes is a grid of streets with a vertex for each direction of a street, and an
// arc for each turn. Its overlays shrink slowly for many rounds.
func lanes(side int) *network {
	grid, random := gen.Grid(side, side), rand.New(rand.NewPCG(1, 1))
	ids := map[[2]int]int{}
	for e := range grid.Edges() {
		ids[[2]int{e.From, e.To}] = len(ids)
		ids[[2]int{e.To, e.From}] = len(ids)
	}
	b := graph.NewBuilder[int64](len(ids), graph.Directed)
	for junction := range grid.NumVertices() {
		for from := range grid.Neighbors(junction) {
			for to := range grid.Neighbors(junction) {
				if from != to {
					b.AddEdge(ids[[2]int{from, junction}], ids[[2]int{junction, to}], 1000+random.Int64N(200))
				}
			}
		}
	}
	return must(b.Build())
}

func TestHopelessGraphsCostAtMostTwentySearches(t *testing.T) {
	const bfsWork, dijkstraWork = 5, 25 // for each vertex and arc
	for name, c := range map[string]struct {
		g          *network
		searchWork int64
	}{
		"mesh in space":          {cube(30), bfsWork},
		"weighted mesh in space": {weighted(cube(30)), dijkstraWork},
		"social":                 {gen.PreferentialAttachment(3000, 16, 1), bfsWork},
		"sparse random":          {weighted(gen.Random(4000, 10_000, graph.Directed, 1)), dijkstraWork},
	} {
		b := newBuilder(t.Context(), opaque.Open(c.g), 1, math.MaxInt64)
		assert.Nil(t, b.build(), name)
		assert.LessOrEqual(t, b.spent.Load(), 20*c.searchWork*b.size(), name)
	}
}

func TestLongArcsDoNotTangleAFlatMesh(t *testing.T) {
	const n = 20_000
	edges := slices.Collect(gen.Mesh(n, 1).Edges())
	edges = slices.AppendSeq(edges, gen.Random(n, 30, graph.Undirected, 1).Edges())
	b := newBuilder(t.Context(), opaque.Open(must(graph.FromEdges(n, graph.Undirected, edges))), 1, math.MaxInt64)
	vertices, _ := b.widestLevel()
	require.Greater(t, float64(vertices*vertices), flatWidth*float64(b.size()))
	assert.NotEqual(t, tangled, b.shapeOf())
}

func TestANarrowGraphGetsMorePatience(t *testing.T) {
	g := lanes(12)
	b := newBuilder(t.Context(), opaque.Open(g), 1, math.MaxInt64)
	h := b.build()
	require.NotNil(t, h)
	assert.Zero(t, h.Core)
	assert.Greater(t, b.spent.Load(), trialWork[unclear]*b.size())
	requireSomeRows(t, g, h)
}
