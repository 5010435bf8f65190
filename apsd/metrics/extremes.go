package metrics

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/distenum/distenum/enum"
	"github.com/distenum/distenum/graph"
	"github.com/distenum/distenum/internal/opaque"
	"github.com/distenum/distenum/internal/query"
	"github.com/distenum/distenum/sssd"
)

// Diameter returns a farthest pair of distinct vertices that have a path. Its
// distance is [Summary.Diameter]. If there is no such pair, From and To are -1 and
// Dist is 0.
func Diameter[W graph.Weight](ctx context.Context, g *graph.Graph[W], opts ...enum.Option) (enum.Triple[W], error) {
	farthest := enum.Triple[W]{From: -1, To: -1, NextHop: -1}
	s, err := wholeSummary(ctx, g, opts)
	if err != nil {
		return farthest, err
	}
	from := slices.IndexFunc(s.Sources(), func(v int) bool { return s.Reached(v) > 0 && s.Eccentricity(v) == s.Diameter() })
	if from < 0 {
		return farthest, nil
	}
	for t := range sssd.From(g, from, enum.NoSelf(), enum.Reachable()) {
		farthest = t
	}
	return farthest, nil
}

// Radius returns a vertex of least eccentricity, and that eccentricity, which is
// [Summary.Radius]. If g has no vertices, it returns -1 and 0.
func Radius[W graph.Weight](ctx context.Context, g *graph.Graph[W], opts ...enum.Option) (center int, radius W, err error) {
	s, err := wholeSummary(ctx, g, opts)
	if err != nil {
		return -1, 0, err
	}
	return slices.IndexFunc(s.Sources(), func(v int) bool { return s.Eccentricity(v) == s.Radius() }), s.Radius(), nil
}

func wholeSummary[W graph.Weight](ctx context.Context, g *graph.Graph[W], opts []enum.Option) (*Summary[W], error) {
	q := query.New(opts)
	if err := q.Check(opaque.Open(g)); err != nil {
		return nil, fmt.Errorf("metrics: %w", err)
	}
	if q.ChoosesPairs() {
		return nil, errors.New("metrics: only the options Workers and Context apply to a figure of the whole graph")
	}
	return Of(ctx, g, opts...)
}
