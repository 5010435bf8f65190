package csr

import "slices"

// BatchLen is the most sources that are searched together, as a batch. Each has a bit
// in a machine word.
const BatchLen = 64

// Orders are lists of the vertices of a [Graph], on which results depend. The one freedom is
// in Clustered: if its runs are not as close as they might be, that only costs time.
type Orders struct {
	Vertices []int32 // 0, 1, ..., N-1
	Tails    []int32 // the vertices that have an arc, ascending

	// ByLightest has the indices in Clustered of the vertices that have an arc, by the
	// weight of their lightest arc. With it, a sorted enumeration need not touch a
	// source before the output has come to that weight.
	ByLightest []int32

	// Clustered lists the sinks and then the other vertices, in an order that keeps near
	// vertices together, so that its runs make good batches. Without weights, each run
	// of BatchLen that starts at a multiple of BatchLen is close by hops. With weights,
	// any run is close by weight. In an undirected graph every component is contiguous,
	// on which the delay of unordered pairs rests. The order is the same on every machine.
	//
	// The capacity of Clustered covers a whole last run. Rank is its inverse:
	// Clustered[Rank[v]] is v.
	Clustered []int32
	Rank      []int32
}

// listVertices fills Vertices and Tails.
func (g *Graph) listVertices() {
	g.Vertices = make([]int32, g.N)
	for v := range g.Vertices {
		g.Vertices[v] = int32(v)
	}
	g.Tails = g.Vertices
	if slices.ContainsFunc(g.Vertices, g.IsSink) {
		g.Tails = slices.DeleteFunc(slices.Clone(g.Vertices), g.IsSink)
	}
}

// cluster fills Clustered and what follows from it. Searches that start close together
// meet most vertices at about the same time, so a batch of them shares its work.
func (g *Graph) cluster() {
	if g.Weighted() {
		g.Clustered = g.spanningOrder()
	} else {
		g.Clustered = g.ballOrder()
	}
	g.rank()
}

// rank fills Rank, ByLightest and FarthestNeighbor from Clustered.
func (g *Graph) rank() {
	g.Rank = inverse(g.Clustered)
	g.ByLightest = g.OrderByLightest(g.Clustered)
	g.findFarthestNeighbor()
}

// findFarthestNeighbor fills FarthestNeighbor from ByLightest.
func (g *Graph) findFarthestNeighbor() {
	if count := len(g.ByLightest); count > 0 {
		g.FarthestNeighbor = g.Lightest(g.Clustered[g.ByLightest[count-1]])
	}
}

// inverse returns the index of each vertex in order, which lists them all.
func inverse(order []int32) []int32 {
	indices := make([]int32, len(order))
	for i, v := range order {
		indices[v] = int32(i)
	}
	return indices
}
