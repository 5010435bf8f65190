package metrics

import (
	"context"
	"fmt"
	"slices"

	"github.com/distenum/distenum/enum"
	"github.com/distenum/distenum/graph"
	"github.com/distenum/distenum/internal/bulk/reduce"
	"github.com/distenum/distenum/internal/csr"
	"github.com/distenum/distenum/internal/query"
)

// Histogram counts the ordered pairs of distinct vertices that have a path. Element i has
// those whose distance, divided by width, rounds down to i. The last element is not zero, so
// there is none if no pair counts.
//
// Its options, searches and errors are those of [Of]. It also returns an error for a width
// that is not positive, for a negative distance, and if it would need more than 2²⁴ elements.
// With floats, rounding decides on a distance that lies right on the edge of a bin.
func Histogram[W graph.Weight](ctx context.Context, g *graph.Graph[W], width W, opts ...enum.Option) ([]int64, error) {
	if !(width > 0) { // also NaN
		return nil, fmt.Errorf("metrics: the width of a histogram's bins must be positive, not %v", width)
	}
	failed, fail := context.WithCancelCause(context.Background())
	defer fail(nil)
	opts = append(slices.Clip(opts), enum.Context(failed), enum.Reachable())
	s, err := scopeOf(ctx, g, query.Histogram, opts)
	if err != nil {
		return nil, err
	}
	histogram := reduce.NewHistogram(s.Graph, csr.ToDist(width), fail)
	err = addPairs(ctx, g, s, opts, histogram)
	counts := histogram.Counts()
	switch {
	case failed.Err() != nil:
		return nil, fmt.Errorf("metrics: %w", context.Cause(failed))
	case err != nil:
		return nil, err
	}
	return counts, nil
}
