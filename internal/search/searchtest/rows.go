package searchtest

import (
	"slices"

	"github.com/distenum/distenum/internal/csr"
)

// trueRows computes the distances from a source when they are first needed, and keeps them.
type trueRows struct {
	graph *csr.Graph
	rows  [][]csr.Dist
}

func newTrueRows(g *csr.Graph) *trueRows { return &trueRows{g, make([][]csr.Dist, g.N)} }

func (r *trueRows) row(source int32) []csr.Dist {
	if r.rows[source] == nil {
		r.rows[source] = Distances(r.graph, source)
	}
	return r.rows[source]
}

// isFirstHop reports whether p.Hop is the second vertex of a shortest path from p.From
// to p.To. If that path has no arc, or there is no path, p.Hop must be NoVertex.
func (r *trueRows) isFirstHop(p csr.Pair) bool {
	g := r.graph
	if p.From == p.To || p.Dist == g.Inf {
		return p.Hop == csr.NoVertex
	}
	i := slices.Index(g.Neighbors(p.From), p.Hop)
	return i >= 0 && g.Add(g.Weight(g.Offsets[p.From]+int32(i)), r.row(p.Hop)[p.To]) == p.Dist
}
