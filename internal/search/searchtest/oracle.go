package searchtest

import (
	"slices"

	"github.com/distenum/distenum/graph"
	"github.com/distenum/distenum/internal/csr"
	"github.com/distenum/distenum/internal/opaque"
)

// The oracle computes the distances that tests compare the searches with. It uses
// the Bellman-Ford algorithm, and shares no code with any search.

// Distances returns the distance from source to each vertex, or Inf where there is no
// path. It adds weights in path order, so its floats are those of Dijkstra's algorithm.
func Distances(g *csr.Graph, source int32) []csr.Dist {
	dist := slices.Repeat([]csr.Dist{g.Inf}, g.N)
	dist[source] = 0
	queue, queued := []int32{source}, make([]bool, g.N)
	for len(queue) > 0 {
		tail := queue[0]
		queue = queue[1:]
		queued[tail] = false
		for arc := g.Offsets[tail]; arc < g.Offsets[tail+1]; arc++ {
			head, d := g.Heads[arc], g.Add(dist[tail], g.Weight(arc))
			if d >= dist[head] {
				continue
			}
			dist[head] = d
			if !queued[head] {
				queued[head] = true
				queue = append(queue, head)
			}
		}
	}
	return dist
}

// Row is [Distances] for a graph of the public API, which must have no negative weight.
func Row[W graph.Weight](g *graph.Graph[W], source int) []W {
	row := make([]W, g.NumVertices())
	for v, d := range Distances(opaque.Open(g), int32(source)) {
		row[v] = csr.FromDist[W](d)
	}
	return row
}
