package apsd

import (
	"context"
	"fmt"
	"slices"

	"github.com/distenum/distenum/enum"
	"github.com/distenum/distenum/graph"
	"github.com/distenum/distenum/internal/bulk"
	"github.com/distenum/distenum/internal/opaque"
	"github.com/distenum/distenum/internal/query"
)

// Prepare returns the same graph with a contraction hierarchy, which makes later
// calls much faster: single routes, lists of trips, and tables of any size. The result
// works wherever a graph does. Bulk calls prepare by themselves when it pays, but anew
// each time; streams use a hierarchy only if it is there, and keep their delay.
//
// On roads and meshes it takes the time of some tens of searches, and on streets with
// a vertex for each lane or sidewalk up to a few hundred. The hierarchy holds about
// twice the memory of the graph. A hierarchy adds weights in another order, so the
// last bits of a float distance may change. [graph.Graph.WriteTo] stores it.
//
// Where contraction does not pay, Prepare returns g itself. To find that out takes
// about one search on a small world or a solid mesh, and 10 to 60 on a sparse random
// graph. On one that looks like a map, and is none, it can take several hundred.
//
// A prepared graph comes back as it is. One that [graph.Graph.With] has changed since
// gets a new hierarchy.
//
// It takes the options [enum.Workers] and [enum.Context]. It returns an error for
// any other and for a nil graph, and the error of ctx if that ends first.
func Prepare[W graph.Weight](ctx context.Context, g *graph.Graph[W], opts ...enum.Option) (*graph.Graph[W], error) {
	arrays, q := opaque.Open(g), query.New(append(slices.Clip(opts), enum.Context(ctx)))
	if err := q.Check(query.Prepare, arrays); err != nil {
		return nil, fmt.Errorf("apsd: %w", err)
	}
	prepared, err := bulk.Prepare(arrays, q.Contexts, q.Workers)
	switch {
	case err != nil:
		return nil, err
	case prepared == arrays:
		return g, nil
	}
	return opaque.Wrap[W](prepared), nil
}
