// Package metrics gives centralities and other figures of all distances in a graph,
// in O(n) memory. It sums up whole batches of searches, and forms pairs only where
// the searches run one by one.
//
//	s, err := metrics.Of(ctx, g)
//	fmt.Println(s.Closeness(v), s.Diameter())
//
// All figures follow edges outward, and cover the other vertices that are
// reachable. So they are finite on a disconnected graph. For inward figures, pass
// [graph.Graph.Reverse]. The page docs/bulk.md maps each figure to NetworkX's and
// igraph's.
package metrics

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/distenum/distenum/apsd"
	"github.com/distenum/distenum/credit"
	"github.com/distenum/distenum/enum"
	"github.com/distenum/distenum/graph"
	"github.com/distenum/distenum/internal/csr"
	"github.com/distenum/distenum/internal/opaque"
	"github.com/distenum/distenum/internal/progress"
	"github.com/distenum/distenum/internal/query"
	"github.com/distenum/distenum/internal/reduce"
	"github.com/distenum/distenum/internal/scope"
)

// Of returns the summary of the distances in g. It is faster than [apsd.Rows], and
// like it may prepare the graph for itself.
//
// [enum.Sources] and [enum.Shard] choose the vertices that get figures.
// [enum.Targets], [enum.Within] and [enum.Closest] choose the pairs that count; a
// source is among its own closest unless [enum.NoSelf] is given. Of returns an error
// where Rows panics, for [enum.RowWise], and that of ctx if it ends first.
func Of[W graph.Weight](ctx context.Context, g *graph.Graph[W], opts ...enum.Option) (*Summary[W], error) {
	opts = append(slices.Clip(opts), enum.Context(ctx), enum.Reachable())
	arrays, q := opaque.Open(g), query.New(opts)
	if err := q.CheckBulk(arrays, "a summary"); err != nil {
		return nil, fmt.Errorf("metrics: %w", err)
	}
	if q.RowWise {
		return nil, errors.New("metrics: option RowWise is for streams and Rows: a summary has no order")
	}
	s := scope.New(arrays, q, new(credit.Meter))
	tracker := progress.Start(ctx, int64(len(s.Sources)))
	rows := reduce.NewRows(s)
	if !rows.Search() {
		for t := range apsd.All(g, opts...) {
			rows.Add(int32(t.From), int32(t.To), csr.ToDist(t.Dist))
		}
	}
	if err := q.Contexts.Err(); err != nil {
		return nil, err
	}
	tracker.Finish()
	return newSummary[W](s, rows.Totals), nil
}
