package enumtest

import (
	"math"
	"slices"

	"github.com/distenum/distenum/graph"
	"github.com/distenum/distenum/internal/csr"
)

// Distances returns the matrix of all distances in g, indexed by source and then
// by target, with [graph.Inf] where there is no path. It runs the Floyd-Warshall
// algorithm, in O(n³) time and O(n²) memory.
func Distances[W graph.Weight](g *graph.Graph[W]) [][]W {
	dist := filledMatrix(g.NumVertices(), graph.Inf[W]())
	for from, row := range dist {
		row[from] = 0
		for to, w := range g.Neighbors(from) {
			row[to] = w
		}
	}
	descent := toleranceOf(g).descent
	for via, onward := range dist {
		for _, row := range dist {
			if row[via] == graph.Inf[W]() {
				continue
			}
			for to, rest := range onward {
				through := plus(row[via], rest)
				if improves(through, row[to], descent) {
					row[to] = through
				}
			}
		}
	}
	return dist
}

// distancesFrom returns one row of [Distances] without computing the others. It
// runs the Bellman-Ford algorithm, in O(nm) time and O(n) memory.
func distancesFrom[W graph.Weight](g *graph.Graph[W], source int, descent float64) []W {
	dist := slices.Repeat([]W{graph.Inf[W]()}, g.NumVertices())
	dist[source] = 0
	for range g.NumVertices() {
		settled := true
		for from := range dist {
			for to, w := range g.Neighbors(from) {
				if through := plus(dist[from], w); improves(through, dist[to], descent) {
					dist[to] = through
					settled = false
				}
			}
		}
		if settled {
			break
		}
	}
	return dist
}

// improves reports whether a way of length found is shorter than the best so far.
// descent is that of the graph's [tolerance]. If it is not zero, a cycle of weight
// zero can come out just below zero. Such a gain is ignored, or it would grow in
// every round.
func improves[W graph.Weight](found, best W, descent float64) bool {
	const noise = 0x1p-46 // the rounding errors of 128 sums of float64
	return found < best && (descent == 0 || float64(best-found) > noise*(descent+math.Abs(float64(found))))
}

// oracle knows all that the checks need of a graph.
type oracle[W graph.Weight] struct {
	n         int
	graph     *graph.Graph[W]
	dist      [][]W
	signed    bool // whether a weight is negative
	tolerance tolerance
}

func newOracle[W graph.Weight](g *graph.Graph[W]) *oracle[W] {
	o := &oracle[W]{n: g.NumVertices(), graph: g, dist: Distances(g), tolerance: toleranceOf(g)}
	for e := range g.Edges() {
		o.signed = o.signed || e.Weight < 0
	}
	return o
}

func (o *oracle[W]) isVertex(v int) bool { return 0 <= v && v < o.n }

func (o *oracle[W]) same(a, b W) bool { return equalWithin(o.tolerance, a, b) }

// less reports whether a is below b by more than rounding can explain.
func (o *oracle[W]) less(a, b W) bool { return a < b && !o.same(a, b) }

func filledMatrix[T any](n int, value T) [][]T {
	rows := make([][]T, n)
	for i := range rows {
		rows[i] = slices.Repeat([]T{value}, n)
	}
	return rows
}

// plus adds two distances. A sum that is out of range stops at Inf or its negative.
func plus[W graph.Weight](a, b W) W {
	switch inf := graph.Inf[W](); {
	case a == inf || b == inf || a > 0 && b >= inf-a:
		return inf
	case a < 0 && b <= -inf-a:
		return -inf
	}
	return a + b
}

// tolerance is the error allowed in a distance. The zero tolerance allows none.
type tolerance struct {
	relative float64
	// descent bounds how far below zero a path can go. Sums of that size may
	// cancel, and leave their rounding errors in a small distance.
	descent float64
}

// toleranceOf allows an error only where sums of g's weights can be rounded, so
// that a cutoff is checked exactly whenever it can be.
func toleranceOf[W graph.Weight](g *graph.Graph[W]) tolerance {
	rounds, descent := false, 0.0
	for v := range g.NumVertices() {
		least := 0.0
		for _, w := range g.Neighbors(v) {
			ticks := math.Abs(float64(w)) * 1024
			rounds = rounds || ticks != math.Trunc(ticks) || ticks > 1<<32
			least = min(least, float64(w))
		}
		descent = min(descent-least, math.MaxFloat64)
	}
	if !csr.IsFloat[W]() || !rounds {
		return tolerance{}
	}
	return tolerance{relative: 1e-9, descent: descent}
}

// blurs reports whether rounding alone could decide which of a and b is less.
func (t tolerance) blurs(a, b float64) bool {
	const ofDescent = 1e-11
	return math.Abs(a-b) < t.relative*min(math.Abs(a), math.Abs(b))+ofDescent*t.descent
}

// equalWithin reports whether a and b differ by no more than t allows.
func equalWithin[W graph.Weight](t tolerance, a, b W) bool {
	return a == b || t.blurs(float64(a), float64(b))
}
