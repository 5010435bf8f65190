package apsd_test

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/distenum/distenum/apsd"
	"github.com/distenum/distenum/apsd/metrics"
	"github.com/distenum/distenum/enum"
	"github.com/distenum/distenum/graph"
	"github.com/distenum/distenum/graph/gen"
)

func TestShardsCostAboutTheSame(t *testing.T) {
	// Rows in the mesh are dear, and those of the vertices around it cost little.
	const shards = 3
	for _, g := range bothWays(gen.Pad(gen.Mesh(1536, 1), 500, 100)) {
		for _, opts := range [][]enum.Option{{enum.NoSelf(), enum.Reachable()}, {enum.Unordered()}} {
			share := float64(drain(t, g, opts...).Steps) / shards
			for i := range shards {
				assert.Less(t, float64(drain(t, g, append(opts, enum.Shard(i, shards))...).Steps), 1.3*share)
			}
		}
	}
}

func TestAShardHasTheSameSourcesInEveryForm(t *testing.T) {
	g := gen.Weighted[int64](gen.Shuffle(gen.Grid(20, 15), 1), 1, 9, 1)
	sourcesOf := func(g *graph.Graph[int64], opts ...enum.Option) (sources []int) {
		for p := range apsd.All(g, opts...) {
			sources = append(sources, p.From)
		}
		slices.Sort(sources)
		return slices.Compact(sources)
	}
	for i := range 3 {
		shard := enum.Shard(i, 3)
		want := sourcesOf(g, shard)
		require.Len(t, want, 100)
		for _, opt := range []enum.Option{enum.Sorted(), enum.RowWise(), enum.Targets(7), enum.Closest(2), enum.Workers(2)} {
			assert.Equal(t, want, sourcesOf(g, shard, opt))
		}
		assert.Equal(t, want, sourcesOf(prepared(t, g), shard))

		var ofRows, ofMatrix []int
		for v := range apsd.Rows(g, shard, enum.RowWise()) {
			ofRows = append(ofRows, v)
		}
		for v, row := range matrixRows(t, g, nil, shard) {
			if row != nil {
				ofMatrix = append(ofMatrix, v)
			}
		}
		s, err := metrics.Of(t.Context(), g, shard)
		require.NoError(t, err)
		assert.Equal(t, [][]int{want, want, want}, [][]int{ofRows, ofMatrix, s.Sources()})
	}
}
