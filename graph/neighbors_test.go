package graph_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/distenum/distenum/graph"
	"github.com/distenum/distenum/graph/gen"
)

//go:noinline
func sumNeighbors[W graph.Weight](g *graph.Graph[W]) (heads int, weights W) {
	for u := range g.NumVertices() {
		for v, w := range g.Neighbors(u) {
			heads, weights = heads+v, weights+w
		}
	}
	return heads, weights
}

func TestNeighborsDoesNotAllocate(t *testing.T) {
	if testing.CoverMode() != "" {
		t.Skip("coverage counters change what is inlined")
	}
	floats := mustBuild(t, 3, []graph.Edge[float64]{{From: 0, To: 1, Weight: -0.5}, {From: 1, To: 2, Weight: 2}})
	star := gen.Star(5)
	var total float64
	assert.Zero(t, testing.AllocsPerRun(1, func() {
		total = 0
		for _, w := range floats.Neighbors(0) {
			total += w
		}
		_, edges := sumNeighbors(star)
		total += float64(edges)
	}))
	assert.Equal(t, float64(2*star.NumEdges())-0.5, total)
}

func BenchmarkNeighbors(b *testing.B) {
	g := gen.Grid(300, 300)
	lists := make([][]graph.Edge[int64], g.NumVertices())
	for u := range lists {
		for v, w := range g.Neighbors(u) {
			lists[u] = append(lists[u], graph.Edge[int64]{To: v, Weight: w})
		}
	}
	b.Run("Neighbors", func(b *testing.B) {
		for b.Loop() {
			sumNeighbors(g)
		}
	})
	b.Run("slices", func(b *testing.B) {
		for b.Loop() {
			sumLists(lists)
		}
	})
}

//go:noinline
func sumLists(lists [][]graph.Edge[int64]) (heads int, weights int64) {
	for _, list := range lists {
		for _, e := range list {
			heads, weights = heads+e.To, weights+e.Weight
		}
	}
	return heads, weights
}
