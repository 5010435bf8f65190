package cli

import (
	"context"
	"slices"

	"github.com/distenum/distenum/apsd"
	"github.com/distenum/distenum/apsd/metrics"
	"github.com/distenum/distenum/enum"
	"github.com/distenum/distenum/examples/internal/results"
	"github.com/distenum/distenum/graph"
	"github.com/distenum/distenum/internal/query/progress"
)

// Summarise adds the pairs of a shard of q to s, in bulk. The query must fill its rows, and
// opts must be its options with those of the shard and of ctx.
func Summarise[W results.Weight](ctx context.Context, s *results.Summary, g *graph.Graph[W], q Query, shard Shard, opts []enum.Option) error {
	q = q.Distinct()
	sources := SourcesOf(g, q, shard)
	if g.Weighted() || !results.IsWhole[W]() { // a histogram would not give their exact sum
		tracker := progress.Start(ctx, int64(len(sources)))
		for source, row := range apsd.Rows(g, opts...) {
			results.AddRow(s, source, q.Targets, row)
			tracker.Advance(1)
		}
		return ctx.Err()
	}

	unit := W(1)
	for e := range g.Edges() {
		unit = e.Weight
		break
	}
	counts, err := metrics.Histogram(ctx, g, unit, opts...)
	if err != nil {
		return err
	}
	for edges, count := range counts {
		s.AddEqual(int64(edges)*int64(unit), count)
	}
	_, targets := q.Size(g.NumVertices())
	s.Unreachable = int64(len(sources))*int64(targets) - s.Pairs
	for _, v := range sources {
		if _, isTarget := slices.BinarySearch(q.Targets, v); isTarget || q.Targets == nil {
			s.Unreachable-- // a vertex makes no pair with itself
		}
	}
	return nil
}
