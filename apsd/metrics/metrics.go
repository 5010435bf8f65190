// Package metrics gives centralities and other figures of all distances in a graph,
// in O(n) memory. [Of] sums up whole batches of searches. [Diameter] and [Radius]
// mostly need only a few searches.
//
//	s, err := metrics.Of(ctx, g)
//	fmt.Println(s.ScaledCloseness(v), s.MeanDistance())
//
// All figures follow edges outward, and cover the other vertices that are
// reachable. So they are finite on a disconnected graph. For inward figures, pass
// [graph.Graph.Reverse]. The page docs/bulk.md maps each figure to NetworkX's and
// igraph's.
package metrics

import (
	"context"
	"fmt"
	"slices"

	"github.com/distenum/distenum/apsd"
	"github.com/distenum/distenum/credit"
	"github.com/distenum/distenum/enum"
	"github.com/distenum/distenum/graph"
	"github.com/distenum/distenum/internal/bulk/reduce"
	"github.com/distenum/distenum/internal/choice"
	"github.com/distenum/distenum/internal/csr"
	"github.com/distenum/distenum/internal/opaque"
	"github.com/distenum/distenum/internal/query"
	"github.com/distenum/distenum/internal/query/progress"
	"github.com/distenum/distenum/internal/query/scope"
)

// Of returns the summary of the distances in g. It is faster than [apsd.Rows], and
// like it may prepare the graph for itself. The figures have the same bits with any
// number of [enum.Workers].
//
// [enum.Sources] and [enum.Shard] choose the vertices that get figures.
// [enum.Targets], [enum.Within] and [enum.Closest] choose the pairs that count; a
// source is among its own closest unless [enum.NoSelf] is given. Of returns an error
// where Rows panics, for [enum.RowWise], and that of ctx if it ends first.
func Of[W graph.Weight](ctx context.Context, g *graph.Graph[W], opts ...enum.Option) (*Summary[W], error) {
	opts = append(slices.Clip(opts), enum.Context(ctx), enum.Reachable())
	arrays, q := opaque.Open(g), query.New(opts)
	if err := q.Check(query.Summary, arrays); err != nil {
		return nil, fmt.Errorf("metrics: %w", err)
	}
	s := scope.New(arrays, q, new(credit.Meter))
	tracker := progress.Start(ctx, int64(len(s.Sources)))
	var totals *reduce.Totals
	if s.Closest != query.Unlimited && choice.For(choice.Sums, s).Backward {
		totals = sumStream(g, s, opts, tracker)
	} else {
		totals = reduce.Rows(s, tracker)
	}
	if err := q.Contexts.Err(); err != nil {
		return nil, err
	}
	tracker.Finish()
	return newSummary[W](s, totals), nil
}

// sumStream adds up a stream, whose options have been checked. It is for Closest of few
// targets, whose stream has one goroutine and so one order.
func sumStream[W graph.Weight](g *graph.Graph[W], s *scope.Scope, opts []enum.Option, tracker *progress.Tracker) *reduce.Totals {
	// The tracker hears of reportedSources sources at a time.
	const reportedSources = 256
	tracker.SetMethod("searches that stop at the closest")
	totals := reduce.NewTotals(s)
	arithmetic := csr.ArithmeticOf[W]()
	begun := 0
	for t := range apsd.All(g, opts...) {
		if t.From == t.To {
			continue
		}
		if totals.Of(int32(t.From)).Count == 0 {
			begun++
		}
		if begun == reportedSources {
			tracker.Advance(reportedSources)
			begun = 0
		}
		totals.Of(int32(t.From)).Add(arithmetic, csr.ToDist(t.Dist))
	}
	return totals
}
