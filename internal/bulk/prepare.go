package bulk

import (
	"context"

	"github.com/distenum/distenum/internal/csr"
	"github.com/distenum/distenum/internal/query"
	"github.com/distenum/distenum/internal/query/scope"
	"github.com/distenum/distenum/internal/search/route/contraction"
)

// builder returns a hierarchy for a graph as csr.Graph.InArcs gives it, or nil if none pays.
type builder func(ctx context.Context, encoded *csr.Graph) (*csr.Hierarchy, error)

// Prepare returns g with a hierarchy, or g itself if it has one or none pays.
func Prepare(g *csr.Graph, contexts query.Contexts, workers int) (*csr.Graph, error) {
	return prepareBy(g, contexts, func(ctx context.Context, encoded *csr.Graph) (*csr.Hierarchy, error) {
		return contraction.Build(ctx, encoded, workers)
	})
}

// prepareFor returns s on a hierarchy that is built for it alone, and reports whether
// there is one. If a context ends, the searches will notice too.
func prepareFor(s *scope.Scope, build builder) (*scope.Scope, bool) {
	g, err := prepareBy(s.Graph, s.Contexts, build)
	if err != nil || g == s.Graph {
		return s, false
	}
	return s.On(g), true
}

// prepareBy is [Prepare] with the given builder. Its only error is that of a context.
func prepareBy(g *csr.Graph, contexts query.Contexts, build builder) (*csr.Graph, error) {
	if g.Hierarchy != nil {
		return g, contexts.Err()
	}
	ctx, release := contexts.Join()
	defer release()
	h, err := build(ctx, g.InArcs())
	switch {
	case err != nil || contexts.Err() != nil:
		return nil, contexts.Err()
	case h == nil:
		return g, nil
	}
	return g.WithHierarchy(h), nil
}
