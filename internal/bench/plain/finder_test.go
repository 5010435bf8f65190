package plain_test

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/distenum/distenum/enum/enumtest"
	"github.com/distenum/distenum/graph"
	"github.com/distenum/distenum/graph/gen"
	"github.com/distenum/distenum/internal/bench/plain"
)

func TestFindGivesTheNearestTargetsWithinTheRadius(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		g := enumtest.GraphsN[int64](1, 20).Draw(t, "graph")
		finder, n := plain.NewFinder(g), g.NumVertices()
		vertex := rapid.IntRange(0, n-1)
		for source, row := range enumtest.Distances(g) {
			targets := rapid.OneOf(rapid.Just[[]int](nil), rapid.SliceOfDistinct(vertex, rapid.ID)).Draw(t, "targets")
			radius, count := row[vertex.Draw(t, "farthest")], rapid.IntRange(0, n+1).Draw(t, "count")
			var want, got []int64
			for v, dist := range row {
				if (targets == nil || slices.Contains(targets, v)) && dist <= radius && dist != graph.Inf[int64]() {
					want = append(want, dist)
				}
			}
			slices.Sort(want)

			finder.Aim(targets)
			for _, v := range finder.Find(source, radius, count) {
				require.Equal(t, row[v.Vertex], v.Dist)
				got = append(got, v.Dist)
			}
			require.True(t, slices.Equal(want[:min(count, len(want))], got), "want %v, got %v", want, got)
		}
	})
}

func TestFindStopsAtItsLastTarget(t *testing.T) {
	path := gen.Path(1000, graph.Directed)
	for _, g := range []*graph.Graph[int64]{path, gen.Weighted[int64](path, 1, 9, 1)} {
		finder := plain.NewFinder(g)
		finder.Aim([]int{3, 10})
		finder.Find(0, graph.Inf[int64](), 5)
		assert.Equal(t, int64(11+10), finder.Steps, "11 vertices and 10 arcs")
	}
}
