package eccentricity

import (
	"cmp"
	"math"
	"slices"

	"github.com/distenum/distenum/internal/csr"
)

// outwardPull is how much an inner pivot is chosen for being near the last outer pivot, and
// not only for being central. The first inner pivot is the most central vertex, so a second
// one beside it would give nearly the same bounds, and close nothing new. The vertices that
// are still open lie around the outer pivot, and get their tightest upper bounds from a pivot
// on their shortest paths to the centre. A step inward on such a path lowers the eccentricity
// by about its length, so with a pull below 1 the innermost vertex on it wins.
const outwardPull = 0.75

// pivot returns the member to search from in the given round, one that has not been
// searched from. The first is the open vertex of highest degree, which is likely to be
// central. Then outer vertices, which are far from the centre, take turns with inner
// ones.
func (b *bounds) pivot(round int, members, open []int32) int32 {
	const firstInnerRound = 2
	outer := round%2 == 1
	switch {
	case round == 0:
		return slices.MaxFunc(open, func(u, v int32) int { return cmp.Compare(b.graph.Degree(u), b.graph.Degree(v)) })
	case b.goal == Least && outer:
		return b.outlier(members)
	case b.goal == Least:
		return b.innermost(open, 0)
	case outer:
		return b.outermost(open)
	case round == firstInnerRound:
		return b.innermost(members, 0)
	}
	return b.innermost(members, outwardPull)
}

// outlier returns the member that is farthest from the last pivot, among those that have
// not been searched from. There must be one.
func (b *bounds) outlier(members []int32) int32 {
	best := int32(csr.NoVertex)
	for _, v := range members {
		if !b.searched[v] && (best == csr.NoVertex || b.from[v] > b.from[best]) {
			best = v
		}
	}
	return best
}

// outermost returns the vertex with the highest upper bound, and of those the highest lower one.
func (b *bounds) outermost(open []int32) int32 {
	best := open[0]
	for _, v := range open {
		if b.high[v] < b.high[best] {
			continue
		}
		if b.high[v] > b.high[best] || b.low[v] > b.low[best] {
			best = v
		}
	}
	return best
}

// innermost returns the vertex whose lower bound plus pull times its distance from the
// last pivot is least, and of those the one of highest degree. It skips the vertices that
// have been searched from, which must not be all.
func (b *bounds) innermost(vertices []int32, pull float64) int32 {
	best, least := int32(csr.NoVertex), math.Inf(1)
	for _, v := range vertices {
		low := b.Value(b.low[v])
		if low > least || b.searched[v] {
			continue
		}
		score := low + float64(pull*b.Value(b.from[v])) // the conversion forbids a fused multiply-add
		switch {
		case best == csr.NoVertex || score < least:
			best, least = v, score
		case score == least && b.graph.Degree(v) > b.graph.Degree(best):
			best = v
		}
	}
	return best
}
