package phast_test

import (
	"context"

	"github.com/stretchr/testify/require"

	"github.com/distenum/distenum/internal/csr"
	"github.com/distenum/distenum/internal/search/route/contraction"
)

// prepared returns g with a contraction hierarchy. If contraction does not pay on g, the
// hierarchy contracts no vertex, so that its core is the whole graph.
func prepared(t require.TestingT, g *csr.Graph) *csr.Graph {
	encoded := g.InArcs()
	h, err := contraction.Build(context.Background(), encoded, 1)
	require.NoError(t, err)
	if h == nil {
		h = &csr.Hierarchy{Order: g.Vertices, Position: g.Vertices, Core: g.N, Up: arcsOf(encoded), Down: arcsOf(g.Reversed().InArcs())}
	}
	return g.WithHierarchy(h)
}

func arcsOf(g *csr.Graph) csr.Arcs {
	weights := make([]csr.Dist, len(g.Heads))
	for arc := range weights {
		weights[arc] = g.Weight(int32(arc))
	}
	return csr.Arcs{Offsets: g.Offsets, Heads: g.Heads, Weights: weights}
}
