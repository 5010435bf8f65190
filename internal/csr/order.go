package csr

import "slices"

// BatchLen is the most sources that are searched together, as a batch. Each has a bit
// in a machine word.
const BatchLen = 64

// listVertices fills Vertices, Tails and FarthestNeighbor.
func (g *Graph) listVertices() {
	g.Vertices = make([]int32, g.N)
	for v := range g.Vertices {
		g.Vertices[v] = int32(v)
	}
	g.Tails = g.Vertices
	if slices.ContainsFunc(g.Vertices, g.IsSink) {
		g.Tails = slices.DeleteFunc(slices.Clone(g.Vertices), g.IsSink)
	}
	for _, v := range g.Tails {
		g.FarthestNeighbor = max(g.FarthestNeighbor, g.Lightest(v))
	}
}

// cluster fills Clustered, Rank and ByLightest. Searches that start close together
// meet most vertices at about the same time, so a batch of them shares its work.
func (g *Graph) cluster() {
	if g.Weighted() {
		g.Clustered = g.spanningOrder()
	} else {
		g.Clustered = g.ballOrder()
	}
	g.Rank = make([]int32, g.N)
	for rank, v := range g.Clustered {
		g.Rank[v] = int32(rank)
	}
	g.ByLightest = g.OrderByLightest(g.Clustered)
}
