// Package metrics gives centralities and other figures of all distances in a graph,
// in O(n) memory. [Of] and [Histogram] sum up whole batches of searches, and [Betweenness]
// counts the shortest paths in them. [Diameter] and [Radius] mostly need only a few searches.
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
	"iter"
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
	s, err := scopeOf(ctx, g, query.Summary, append(slices.Clip(opts), enum.Reachable()))
	if err != nil {
		return nil, err
	}
	totals := reduce.NewTotals(s)
	if err := addPairs(ctx, g, s, opts, totals); err != nil {
		return nil, err
	}
	return newSummary[W](s, totals), nil
}

// scopeOf checks the options of a call, and resolves them against g.
func scopeOf[W graph.Weight](ctx context.Context, g *graph.Graph[W], call query.Call, opts []enum.Option) (*scope.Scope, error) {
	arrays, q := opaque.Open(g), query.New(opts, []enum.Option{enum.Context(ctx)})
	if err := q.Check(call, arrays); err != nil {
		return nil, fmt.Errorf("metrics: %w", err)
	}
	return scope.New(arrays, q, new(credit.Meter)), q.Contexts.Err()
}

// addPairs adds the pairs of s, which is the scope of opts, to result.
func addPairs[W graph.Weight](ctx context.Context, g *graph.Graph[W], s *scope.Scope, opts []enum.Option, result reduce.Result) error {
	tracker := progress.Start(ctx, int64(len(s.Sources)))
	if s.Closest != query.Unlimited && choice.For(choice.Sums, s).Backward {
		tracker.SetMethod("searches that stop at the closest")
		addStream(apsd.All(g, append(slices.Clip(opts), enum.Context(ctx), enum.Reachable())...), s.Closest, result, tracker)
	} else {
		reduce.Rows(s, result, tracker)
	}
	return finish(s, tracker)
}

// addStream adds up a stream of about perSource pairs for each source. It is for Closest of
// few targets, whose stream has one goroutine and so one order.
func addStream[W graph.Weight](stream iter.Seq[enum.Triple[W]], perSource int, result reduce.Result, tracker *progress.Tracker) {
	const runLen = 1024 // about
	runSources := 1 + runLen/(perSource+1)
	run := make([]csr.Pair, 0, runSources*perSource)
	for t := range stream {
		run = append(run, csr.PairOf(int32(t.From), int32(t.To), csr.ToDist(t.Dist)))
		if len(run) == cap(run) {
			result.AddRun(run)
			tracker.Advance(int64(runSources))
			run = run[:0]
		}
	}
	result.AddRun(run)
}

// finish returns the error of a context that has ended, or else reports that the work is done.
func finish(s *scope.Scope, tracker *progress.Tracker) error {
	err := s.Contexts.Err()
	if err == nil {
		tracker.Finish()
	}
	return err
}
