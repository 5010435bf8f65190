package batchtest

import (
	"slices"

	"github.com/distenum/distenum/internal/csr"
)

// Distances returns the row of a source, by the Bellman-Ford algorithm. It adds
// weights in path order, so its floats are those of Dijkstra's algorithm.
func Distances(g *csr.Graph, source int32) []csr.Dist {
	dist, queued := slices.Repeat([]csr.Dist{g.Inf}, g.N), make([]bool, g.N)
	dist[source] = 0
	for queue := []int32{source}; len(queue) > 0; queue = queue[1:] {
		v := queue[0]
		queued[v] = false
		for arc := g.Offsets[v]; arc < g.Offsets[v+1]; arc++ {
			if head, d := g.Heads[arc], g.Add(dist[v], g.Weight(arc)); d < dist[head] {
				if dist[head] = d; !queued[head] {
					queue, queued[head] = append(queue, head), true
				}
			}
		}
	}
	return dist
}

// oracle keeps the rows that it has been asked for.
type oracle struct {
	graph *csr.Graph
	rows  [][]csr.Dist
}

func newOracle(g *csr.Graph) *oracle { return &oracle{g, make([][]csr.Dist, g.N)} }

func (o *oracle) row(source int32) []csr.Dist {
	if o.rows[source] == nil {
		o.rows[source] = Distances(o.graph, source)
	}
	return o.rows[source]
}

// isFirstHop reports whether a pair has a hop on a shortest path, or none if it has
// no arc to take.
func (o *oracle) isFirstHop(p csr.Pair) bool {
	g := o.graph
	if p.From == p.To || p.Dist == g.Inf {
		return p.Hop == csr.NoVertex
	}
	i := slices.Index(g.Neighbors(p.From), p.Hop)
	return i >= 0 && g.Add(g.Weight(g.Offsets[p.From]+int32(i)), o.row(p.Hop)[p.To]) == p.Dist
}
