// Package csr holds a graph in compressed sparse rows: the arcs lie in flat arrays,
// grouped by the vertex that they leave. An arc leads from its tail to its head, and a
// sink is a vertex that no arc leaves.
//
// Building a [Graph] also works out all that the searches need to know of it as a whole,
// such as orders of its vertices and a bound on its distances. So an enumeration can
// start without reading the graph first.
package csr

import "math"

// MaxSize is the most vertices, and the most arcs, of a graph. Both are numbered by
// int32, and a little room is left so that an index can be padded or rounded up.
const MaxSize = math.MaxInt32 - 1<<10

// HeadPadding is the spare capacity of Heads, which lets a short list be copied
// at a fixed length.
const HeadPadding = 8

// Lists holds the head and the weight of every arc.
type Lists struct {
	Heads   []int32
	Weights []Dist // nil if every arc weighs Unit
}

// Graph is a graph without loops or parallel arcs, which never changes once it is built.
// An undirected edge is stored as two arcs.
//
// No weight is negative. If some were given, each weight w(u, v) is replaced by the
// reduced weight w(u, v) + h(u) - h(v), where h is the Potential. That keeps the
// shortest paths, and [Graph.Restore] gives their true lengths. All fields but Original
// describe the graph with the reduced weights.
type Graph struct {
	Arithmetic
	N          int
	Undirected bool
	MaxDegree  int

	// The arcs of v have the indices from Offsets[v] up to Offsets[v+1]. This list of v
	// is sorted by weight and then by head.
	Offsets []int32
	Heads   []int32
	Weights []Dist // nil if every arc weighs Unit
	Unit    Dist   // positive; meaningful only if Weights is nil

	// Lengths[k] is the length of a path of k arcs, for k up to N. It is nil unless all
	// arcs weigh the same float, such as 0.1, whose sums round differently from its
	// multiples.
	Lengths []Dist

	// Original has the weights as they were given, which may be negative, and
	// each list sorted by those. Without a Potential it is Heads and Weights.
	Original Lists

	// Potential is Johnson's h, or nil if no weight was negative. h(v) is the length of
	// the shortest path that ends at v, so it is zero unless a negative one does. The
	// reverse of a graph has -h. Potential and its two extremes are signed.
	Potential                         []Dist
	LeastPotential, GreatestPotential Dist

	// DistanceBound is at least every finite distance, however floats round.
	// It is at most Inf.
	DistanceBound Dist

	// Absorbs is true if an arc may add nothing to the length of a path: some weight is
	// zero, or is a float that may be lost in rounding.
	Absorbs bool

	// HeavyWeight is a weight that only one in 16 of a sample of the positive weights
	// exceeds. It is 1 if the sample is empty, as in an unweighted graph.
	HeavyWeight float64

	// GrowsSlowly is true for an unweighted graph that looks like a road map or a grid, whose
	// shortest paths have many arcs. It is a guess from a sample.
	GrowsSlowly bool

	Vertices []int32 // 0, 1, ..., N-1
	Tails    []int32 // the vertices that have an arc, ascending

	// FarthestNeighbor is the greatest weight of any vertex's lightest arc.
	FarthestNeighbor Dist

	// ByLightest has the indices in Clustered of the vertices that have an arc, by the
	// weight of their lightest arc. With it, a sorted enumeration need not touch a
	// source before the output has come to that weight.
	ByLightest []int32

	// Clustered lists the sinks and then the other vertices, in an order that keeps near
	// vertices together, so that its runs make good batches. Without weights, each run
	// of BatchLen that starts at a multiple of BatchLen is close by hops. With weights,
	// any run is close by weight. In an undirected graph every component is contiguous.
	// The order is the same on every machine.
	//
	// The capacity of Clustered covers a whole last run. Rank is its inverse:
	// Clustered[Rank[v]] is v.
	Clustered []int32
	Rank      []int32

	// Hierarchy is nil unless the graph comes from WithHierarchy.
	Hierarchy *Hierarchy

	reversed func() *Graph // nil if the graph is its own reverse
}

// Weighted reports whether the arcs need the weighted algorithms.
func (g *Graph) Weighted() bool { return g.Weights != nil }

// ArcSpan returns a length that few arcs come near. A bucket queue for Dijkstra's
// algorithm should reach that far ahead, since the heap that takes the keys beyond its
// reach is far slower.
func (g *Graph) ArcSpan() float64 {
	const timesHeavy = 4
	if g.Weighted() {
		return timesHeavy * g.HeavyWeight
	}
	return timesHeavy * g.Value(g.Unit)
}

// Degree returns the number of arcs that leave v.
func (g *Graph) Degree(v int32) int { return int(g.Offsets[v+1] - g.Offsets[v]) }

// Neighbors returns the heads of the arcs that leave v.
func (g *Graph) Neighbors(v int32) []int32 { return g.Heads[g.Offsets[v]:g.Offsets[v+1]] }

// Weight returns the weight of an arc.
func (g *Graph) Weight(arc int32) Dist {
	if g.Weights == nil {
		return g.Unit
	}
	return g.Weights[arc]
}

// Nearest returns the head of the lightest arc of v, which must not be a sink.
func (g *Graph) Nearest(v int32) int32 { return g.Heads[g.Offsets[v]] }

// Lightest returns the weight of the lightest arc of v, which must not be a sink.
func (g *Graph) Lightest(v int32) Dist { return g.Weight(g.Offsets[v]) }

// Heaviest returns the weight of the heaviest arc of v, which must not be a sink.
func (g *Graph) Heaviest(v int32) Dist { return g.Weight(g.Offsets[v+1] - 1) }

// IsSink reports whether no arc leaves v.
func (g *Graph) IsSink(v int32) bool { return g.Offsets[v] == g.Offsets[v+1] }
