package metrics_test

import (
	"context"
	"math"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/distenum/distenum/apsd/metrics"
	"github.com/distenum/distenum/enum"
	"github.com/distenum/distenum/enum/enumtest"
	"github.com/distenum/distenum/graph"
	"github.com/distenum/distenum/graph/gen"
	"github.com/distenum/distenum/internal/query"
	"github.com/distenum/distenum/internal/query/progress"
)

// checkHistogram holds the histogram for q against the rows of its sources.
func checkHistogram[W graph.Weight](t require.TestingT, g *graph.Graph[W], q enumtest.Query[W], width W, rowOf func(int) []W, more ...enum.Option) {
	opts := append(q.Options(), more...)
	s, err := metrics.Of(context.Background(), g, opts...)
	require.NoError(t, err)
	got, err := metrics.Histogram(context.Background(), g, width, opts...)
	var want []int64
	for _, v := range s.Sources() {
		for _, d := range counted(q, v, rowOf(v)) {
			if d < 0 {
				require.ErrorContains(t, err, "negative")
				return
			}
			for len(want) <= int(d/width) {
				want = append(want, 0)
			}
			want[int(d/width)]++
		}
	}
	require.NoError(t, err)
	require.Equal(t, want, got)
}

func histogramMatchesOracle[W graph.Weight](graphs *rapid.Generator[*graph.Graph[W]]) func(*rapid.T) {
	return func(t *rapid.T) {
		g := graphs.Draw(t, "graph")
		dist, width := enumtest.Distances(g), rapid.SampledFrom([]W{1, 3}).Draw(t, "width")
		for e := range g.Edges() {
			width = max(width, e.Weight/100)
		}
		q := enumtest.FullQueries(g).Draw(t, "query")
		q.Sorted, q.RowWise, q.NextHops, q.Unordered = false, false, false, false
		q.NoSelf = q.NoSelf || q.HasClosest
		if rapid.Bool().Draw(t, "prepared") {
			g = prepared(t, g)
		}
		eager := rapid.Bool().Draw(t, "eager batches")
		checkHistogram(t, g, q, width, func(v int) []W { return dist[v] }, func(q *query.Query) { q.EagerBatches = eager })
	}
}

func TestHistogramMatchesOracle(t *testing.T) {
	t.Run("int", rapid.MakeCheck(histogramMatchesOracle(enumtest.Graphs[int]())))
	t.Run("negative", rapid.MakeCheck(histogramMatchesOracle(enumtest.SignedGraphs[int64]())))
}

func TestHistogramOfManyBatches(t *testing.T) {
	for _, shape := range []*graph.Graph[int64]{gen.Path(300, graph.Directed), gen.Grid(3, 100), gen.PreferentialAttachment(600, 2, 1)} {
		for _, unit := range []float64{0.1, 0.25} {
			g := gen.Weighted(shape, unit, unit, 1)
			checkHistogram(t, g, enumtest.Query[float64]{Workers: 3}, 0.5, searched(g))
		}
	}
	g := reweighed(t, gen.Weighted[int64](gen.Mesh(300, 1), 1, 99, 1), func(w int64) float64 { return float64(w) / 8 })
	checkHistogram(t, g, enumtest.Query[float64]{Workers: 3}, 0.75, searched(g))
}

func TestHistogramRefusesWithAReason(t *testing.T) {
	g := gen.Weighted(gen.Clique(3), 1.0, 2.0, 1)
	for width, reason := range map[float64]string{0: "positive", -1: "positive", math.NaN(): "positive", 1e-300: "greater width"} {
		_, err := metrics.Histogram(t.Context(), g, width)
		assert.ErrorContains(t, err, reason)
	}
	_, err := metrics.Histogram(t.Context(), g, 1, enum.RowWise())
	assert.ErrorContains(t, err, "a histogram has no order")

	ctx, cancel := context.WithCancel(t.Context())
	ctx = progress.WithWatcher(ctx, func(progress.Report) { cancel() })
	_, err = metrics.Histogram(ctx, g, 1)
	assert.Equal(t, context.Canceled, err)
}
