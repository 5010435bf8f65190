// Package csr holds a graph in compressed sparse rows, with the vertex orders
// that spare the enumerators their preprocessing.
package csr

import "math"

// MaxSize limits vertices and arcs, which are held in 32 bits with some padding.
const MaxSize = math.MaxInt32 - 1<<10

// HeadPadding is the spare capacity of Heads, which lets a short list be copied
// at a fixed length.
const HeadPadding = 8

// Lists holds the head and the weight of every arc.
type Lists struct {
	Heads   []int32
	Weights []Dist // nil if every arc weighs Unit
}

// Graph is a simple graph, which never changes once it is built. An undirected
// edge is stored as two arcs.
//
// No weight is negative: if some were, all but Original describes the graph with
// the reduced weights w(u, v) + h(u) - h(v), which has the same shortest paths.
type Graph struct {
	Arithmetic
	N          int
	Undirected bool
	MaxDegree  int

	// The arcs of v are Offsets[v] to Offsets[v+1], by weight and then by head.
	Offsets []int32
	Heads   []int32
	Weights []Dist // nil if every arc weighs Unit
	Unit    Dist   // positive; meaningful only if Weights is nil

	// Lengths has the sum of k arcs at index k, up to N. It is nil unless every arc weighs
	// a float such as 0.1, whose sums round differently from its multiples.
	Lengths []Dist

	// Original has the weights as they were given, which may be negative, and
	// each list sorted by those. Without a Potential it is Heads and Weights.
	Original Lists

	// Potential is Johnson's h, or nil if no weight was negative. It is zero
	// wherever no path of negative length ends, and negated in the reverse.
	// It and its two extremes are signed.
	Potential                         []Dist
	LeastPotential, GreatestPotential Dist

	// DistanceBound is at least every finite distance, however floats round.
	// It is at most Inf.
	DistanceBound Dist

	// Absorbs is true if some weight is zero, or is a float that may be lost in
	// the rounding error of a path.
	Absorbs bool

	// HeavyWeight is at least 15 of 16 positive weights in a sample, or is 1.
	HeavyWeight float64

	Vertices []int32 // 0, 1, ..., N-1
	Tails    []int32 // the vertices that have an arc, ascending

	// FarthestNeighbor is the greatest weight of any vertex's lightest arc.
	FarthestNeighbor Dist

	// ByLightest is the OrderByLightest of Clustered. A sorted enumeration need not
	// touch a source before its lightest arc is due.
	ByLightest []int32

	// Clustered lists the sinks and then the other vertices. Each aligned run of
	// BatchLen lies close together; with weights any run does, by weight. In an
	// undirected graph every component is contiguous. The order is the same on
	// every machine. Its capacity covers a whole last run. Rank is its inverse.
	Clustered []int32
	Rank      []int32

	// Hierarchy is nil unless the graph comes from WithHierarchy.
	Hierarchy *Hierarchy

	reversed func() *Graph // nil if the graph is its own reverse
}

// Weighted reports whether the arcs need the weighted algorithms.
func (g *Graph) Weighted() bool { return g.Weights != nil }

// StepSpan returns a length that few arcs come near. A ring of buckets should reach
// that far, since the heap behind it is far slower.
func (g *Graph) StepSpan() float64 {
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
