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
	g.listTails(g.Vertices)
}

// listTails fills Vertices with the given array of them, and Tails, which shares that if it can.
func (g *Graph) listTails(vertices []int32) {
	g.Vertices, g.Tails = vertices, vertices
	if slices.ContainsFunc(vertices, g.IsSink) {
		g.Tails = slices.DeleteFunc(slices.Clone(vertices), g.IsSink)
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

// clusterLike fills Clustered and Rank from those of a graph that is close to g. It only moves the
// sinks to the front, and the strays, which are no sinks, to the end.
func (g *Graph) clusterLike(other *Graph, strays []int32) {
	front := other.Clustered[:g.N-len(g.Tails)]
	if len(strays) == 0 && !slices.ContainsFunc(front, func(v int32) bool { return !g.IsSink(v) }) {
		g.Clustered, g.Rank = other.Clustered, other.Rank
		return
	}
	isStray := newMarks(g.N)
	isStray.appendNew(nil, strays)
	sinks := make([]int32, 0, g.N+BatchLen)
	clustered := sinks[:len(front)] // leaves room for the sinks
	for _, v := range other.Clustered {
		if g.IsSink(v) {
			sinks = append(sinks, v)
		} else if !isStray.has(v) {
			clustered = append(clustered, v)
		}
	}
	g.Clustered = append(clustered, strays...)
	g.Rank = inverse(g.Clustered)
}

// rank fills Rank, ByLightest and FarthestNeighbor from Clustered.
func (g *Graph) rank() {
	g.Rank = inverse(g.Clustered)
	g.setByLightest(g.OrderByLightest(g.Clustered))
}

// setByLightest fills ByLightest, and FarthestNeighbor from it.
func (g *Graph) setByLightest(ranks []int32) {
	g.ByLightest = ranks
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
