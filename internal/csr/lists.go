package csr

import "slices"

// HeadPadding is the spare capacity of Heads, which lets a short list be copied
// at a fixed length.
const HeadPadding = 8

// Lists holds the arcs of a [Graph]. An undirected edge is stored as two arcs.
//
// No weight is negative. If some were given, each weight w(u, v) is replaced by the
// reduced weight w(u, v) + h(u) - h(v), where h is the Potential. That keeps the
// shortest paths, and [Graph.Restore] gives their true lengths. All of a Graph but
// Original describes it with the reduced weights.
type Lists struct {
	Arithmetic
	N          int
	Undirected bool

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
	Original Arcs

	// Potential is Johnson's h, or nil if no weight was negative. h(v) is the length of
	// the shortest path that ends at v, so it is zero unless a negative one does. The
	// reverse of a graph has -h. Potential and its two extremes are signed.
	Potential                         []Dist
	LeastPotential, GreatestPotential Dist
}

// Weighted reports whether the arcs need the weighted algorithms.
func (g *Lists) Weighted() bool { return g.Weights != nil }

// Arcs returns the lists as [Arcs], with vertices for positions. If g is unweighted,
// they have no Weights.
func (g *Lists) Arcs() Arcs { return Arcs{Offsets: g.Offsets, Heads: g.Heads, Weights: g.Weights} }

// Degree returns the number of arcs that leave v.
func (g *Lists) Degree(v int32) int { return int(g.Offsets[v+1] - g.Offsets[v]) }

// Neighbors returns the heads of the arcs that leave v.
func (g *Lists) Neighbors(v int32) []int32 { return g.Heads[g.Offsets[v]:g.Offsets[v+1]] }

// Weight returns the weight of an arc.
func (g *Lists) Weight(arc int32) Dist {
	if g.Weights == nil {
		return g.Unit
	}
	return g.Weights[arc]
}

// Nearest returns the head of the lightest arc of v, which must not be a sink.
func (g *Lists) Nearest(v int32) int32 { return g.Heads[g.Offsets[v]] }

// Lightest returns the weight of the lightest arc of v, which must not be a sink.
func (g *Lists) Lightest(v int32) Dist { return g.Weight(g.Offsets[v]) }

// Heaviest returns the weight of the heaviest arc of v, which must not be a sink.
func (g *Lists) Heaviest(v int32) Dist { return g.Weight(g.Offsets[v+1] - 1) }

// IsSink reports whether no arc leaves v.
func (g *Lists) IsSink(v int32) bool { return g.Offsets[v] == g.Offsets[v+1] }

// OriginalWeight returns the signed weight that the arc from tail to head was given, or Inf
// if there is none. It takes time linear in the degree of tail.
func (g *Lists) OriginalWeight(tail, head int32) Dist {
	first := g.Offsets[tail]
	i := slices.Index(g.Original.Heads[first:g.Offsets[tail+1]], head)
	if i < 0 {
		return g.Inf
	}
	return g.originalWeightAt(first + int32(i))
}

// originalWeightAt is Weight for an arc of Original.
func (g *Lists) originalWeightAt(arc int32) Dist {
	if g.Original.Weights == nil {
		return g.Unit
	}
	return g.Original.Weights[arc]
}
