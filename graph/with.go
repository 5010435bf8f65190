package graph

import (
	"errors"
	"fmt"

	"github.com/distenum/distenum/internal/csr"
)

// With returns a graph in which each of these edges has the given weight. A weight
// of [Inf] removes the edge, a missing edge is added, a loop is ignored, and the
// last change of an edge holds. g stays as it is, so other goroutines may go on
// using it. The errors are those of [Builder.Build]; a negative weight is
// [ErrNegativeWeight] unless g has one.
//
// The result has the distances of a graph built from its edges, and streams keep
// their bounds, but pairs may come in another order and fall to other shards. If g
// is prepared, its hierarchy goes on guiding single routes, and is exact again once
// all changes are set back. Tables and rows need apsd.Prepare anew to use one.
//
// With takes about the time of copying the edges, and O(log n) for each edge at a
// changed vertex, so give it many changes at once. If g has its [Graph.Reverse], it
// does the same for that. It takes the time of Build if g has a negative weight,
// if it turns weighted or unweighted, and each time that the changes have added up
// to a quarter of the edges.
func (g *Graph[W]) With(changes ...Edge[W]) (*Graph[W], error) {
	old := g.arrays()
	check := Builder[W]{n: old.N, direction: g.Direction(), allowNegative: old.Potential != nil}
	edges := make([]csr.Arc, 0, len(changes))
	for _, e := range changes {
		if check.admit(e.From, e.To, e.Weight) {
			edges = append(edges, csr.Arc{Tail: int32(e.From), Head: int32(e.To), Weight: csr.ToDist(e.Weight)})
		}
	}
	switch err := check.refusal(); {
	case errors.Is(err, ErrNegativeWeight):
		return nil, fmt.Errorf("%w; With takes one only if the graph has one already, so build this graph anew", err)
	case err != nil:
		return nil, err
	}
	now, err := old.With(edges)
	switch {
	case err != nil:
		return nil, publicError(err)
	case now == old:
		return g, nil
	}
	return (*Graph[W])(csr.Seal(now)), nil
}
