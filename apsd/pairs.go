package apsd

import (
	"context"
	"fmt"
	"slices"

	"github.com/distenum/distenum/enum"
	"github.com/distenum/distenum/graph"
	"github.com/distenum/distenum/internal/bulk"
	"github.com/distenum/distenum/internal/csr"
	"github.com/distenum/distenum/internal/opaque"
	"github.com/distenum/distenum/internal/query"
)

// Pairs returns the distance of each trip from trip[0] to trip[1], in the order
// given, repeats included. It is [graph.Inf] if there is no path, or none
// [enum.Within] the cutoff.
//
// Trips that share an end share their searches, and a long list may build a
// hierarchy for itself; see [Prepare]. So the last bits of a float may differ from
// those of sssd.Distance. Memory is linear in the list, and O(n) for each worker.
//
// It takes the options [enum.Workers], [enum.Within] and [enum.Context]. It returns
// an error for any other, for a nil graph and for a vertex out of range, and the
// error of ctx if that ends first.
func Pairs[W graph.Weight](ctx context.Context, g *graph.Graph[W], trips [][2]int, opts ...enum.Option) ([]W, error) {
	arrays, q := opaque.Open(g), query.New(append(slices.Clip(opts), enum.Context(ctx)))
	if err := checkPairs(arrays, q, trips); err != nil {
		return nil, fmt.Errorf("apsd: %w", err)
	}
	if err := q.Contexts.Err(); err != nil {
		return nil, err
	}
	dists := bulk.Pairs(arrays, q, trips)
	if err := q.Contexts.Err(); err != nil {
		return nil, err
	}
	return asWeights[W](dists), nil
}

func checkPairs(g *csr.Graph, q *query.Query, trips [][2]int) error {
	if err := q.Check(query.Pairs, g); err != nil {
		return err
	}
	for i, trip := range trips {
		for _, v := range trip {
			if v < 0 || v >= g.N {
				return fmt.Errorf("trip %d: vertex %d is out of range for %d vertices", i, v, g.N)
			}
		}
	}
	return nil
}
