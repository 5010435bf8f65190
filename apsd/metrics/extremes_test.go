package metrics_test

import (
	"context"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/distenum/distenum/apsd"
	"github.com/distenum/distenum/apsd/metrics"
	"github.com/distenum/distenum/enum"
	"github.com/distenum/distenum/enum/enumtest"
	"github.com/distenum/distenum/graph"
	"github.com/distenum/distenum/graph/gen"
	"github.com/distenum/distenum/internal/query/progress"
	"github.com/distenum/distenum/internal/testseed"
)

func checkExtremes[W graph.Weight](t require.TestingT, g *graph.Graph[W], opts ...enum.Option) {
	ctx := context.Background()
	s, err := metrics.Of(ctx, g)
	require.NoError(t, err)

	farthest, err := metrics.Diameter(ctx, g, opts...)
	require.NoError(t, err)
	near(t, float64(s.Diameter()), float64(farthest.Dist), "Diameter")
	if s.Pairs() == 0 {
		require.Equal(t, enum.Triple[W]{From: -1, To: -1, NextHop: -1}, farthest)
	} else {
		require.NotEqual(t, farthest.From, farthest.To)
		near(t, float64(farthest.Dist), float64(searched(g)(farthest.From)[farthest.To]), "pair")
	}

	center, radius, err := metrics.Radius(ctx, g, opts...)
	require.NoError(t, err)
	near(t, float64(s.Radius()), float64(radius), "Radius")
	if g.NumVertices() == 0 {
		require.Equal(t, -1, center)
	} else {
		near(t, float64(radius), float64(s.Eccentricity(center)), "centre")
	}
}

func extremesMatchSummary[W graph.Weight](graphs *rapid.Generator[*graph.Graph[W]]) func(*rapid.T) {
	return func(t *rapid.T) {
		g := graphs.Draw(t, "graph")
		if rapid.Bool().Draw(t, "prepared") {
			g = prepared(t, g)
		}
		checkExtremes(t, g)
		checkExtremes(t, g.Reverse(), enum.Workers(2))
	}
}

func prepared[W graph.Weight](t require.TestingT, g *graph.Graph[W]) *graph.Graph[W] {
	g, err := apsd.Prepare(context.Background(), g)
	require.NoError(t, err)
	return g
}

func TestExtremesOfSmallGraphsMatchSummary(t *testing.T) {
	t.Run("int", rapid.MakeCheck(extremesMatchSummary(enumtest.Graphs[int]())))
	t.Run("negative", rapid.MakeCheck(extremesMatchSummary(enumtest.SignedGraphs[int64]())))
	t.Run("float64", rapid.MakeCheck(extremesMatchSummary(enumtest.Graphs[float64]())))
	checkExtremes(t, gen.Path(0, graph.Directed))
}

// These are large enough for pivots.
func TestExtremesOfLargeGraphsMatchSummary(t *testing.T) {
	n := testseed.Pick(1500, 6000)
	mesh := gen.Mesh(n, 1)
	checkExtremes(t, mesh)
	checkExtremes(t, gen.Weighted(mesh, 0.1, 0.1, 1))
	checkExtremes(t, gen.Weighted(mesh, 0.0, 9.0, 1))
	checkExtremes(t, prepared(t, gen.Weighted[int64](mesh, 0, 9, 1)))
	checkExtremes(t, gen.Random(2*n, 2*n, graph.Undirected, 1), enum.Workers(3))
	checkExtremes(t, gen.Random(4*n, 10*n, graph.Directed, 1).Reverse(), enum.Workers(2))
}

func TestExtremesRefuseOptionsThatMakeNoSense(t *testing.T) {
	g := gen.Clique(3)
	for name, opt := range map[string]enum.Option{
		"Sources": enum.Sources(0), "Targets": enum.Targets(0), "Shard": enum.Shard(0, 2), "Within": enum.Within(1),
		"Closest": enum.Closest(1), "NoSelf": enum.NoSelf(), "Reachable": enum.Reachable(), "RowWise": enum.RowWise(),
		"Sorted": enum.Sorted(), "Unordered": enum.Unordered(), "NextHops": enum.NextHops(), "StrictHeap": enum.StrictHeap(),
		"Workers": enum.Workers(0), "Context": enum.Context(nil), //lint:ignore SA1012 The misuse is the test.
	} {
		_, err := metrics.Diameter(t.Context(), g, opt)
		assert.ErrorContains(t, err, "metrics: option "+name+" ")
		_, _, err = metrics.Radius(t.Context(), g, opt)
		assert.ErrorContains(t, err, "metrics: option "+name+" ")
	}
	_, err := metrics.Diameter[int](t.Context(), nil)
	assert.ErrorContains(t, err, "the graph is nil")
}

// watchedCalls has a call for each method, by a word of its name.
func watchedCalls() map[string]func(context.Context) error {
	social := gen.PreferentialAttachment(1500, 3, 1)
	weighted := gen.Weighted[int64](gen.Grid(20, 20), 1, 9, 1)
	of := func(g *graph.Graph[int64], opts ...enum.Option) func(context.Context) error {
		return func(ctx context.Context) error {
			_, err := metrics.Of(ctx, g, opts...)
			return err
		}
	}
	return map[string]func(context.Context) error{
		"bit counts": of(social, enum.Workers(2)),
		"lanes":      of(weighted),
		"Dijkstra":   of(weighted, enum.StrictHeap(), enum.Targets(1, 2, 3)),
		"closest":    of(social, enum.Closest(3), enum.Targets(1, 2, 3, 4)),
		"bounds from BFS": func(ctx context.Context) error {
			_, err := metrics.Diameter(ctx, gen.Grid(50, 50))
			return err
		},
		"bounds": func(ctx context.Context) error {
			_, _, err := metrics.Radius(ctx, gen.Grid(50, 50))
			return err
		},
	}
}

func TestCallsReportTheirProgress(t *testing.T) {
	for method, call := range watchedCalls() {
		var reports []progress.Report
		require.NoError(t, call(progress.WithWatcher(t.Context(), func(r progress.Report) { reports = append(reports, r) })))
		require.Greater(t, len(reports), 3, method)
		last := reports[len(reports)-1]
		assert.Contains(t, last.Method, method)
		assert.Equal(t, last.Total, last.Done)
	}
}

func TestCallsEndWithTheirContext(t *testing.T) {
	for method, call := range watchedCalls() {
		ctx, cancel := context.WithCancel(t.Context())
		err := call(progress.WithWatcher(ctx, func(r progress.Report) {
			if r.Done > 0 {
				cancel()
			}
		}))
		cancel()
		assert.ErrorIs(t, err, context.Canceled, method)
	}
}
