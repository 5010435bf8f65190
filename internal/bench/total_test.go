package bench

import (
	"iter"
	"math"

	"github.com/distenum/distenum/apsd"
	"github.com/distenum/distenum/enum"
	"github.com/distenum/distenum/graph"
	"github.com/distenum/distenum/sssd"
)

type triples = iter.Seq[enum.Triple[int64]]

// A total counts the finite distances of an answer, and sums them.
type total struct {
	count   int64
	exact   int64   // of whole numbers, or of the bits of floats
	rounded float64 // of floats whose last bits depend on the order of adding
}

func isFloat[W graph.Weight]() bool { return W(1)/2 != 0 }

// bits returns a distance in a form whose sum depends on its last bit, and not on the order.
func bits[W graph.Weight](dist W) int64 {
	if isFloat[W]() {
		return int64(math.Float64bits(float64(dist)))
	}
	return int64(dist)
}

func totalOf[W graph.Weight](count int64, sum W) total {
	if isFloat[W]() {
		return total{count: count, rounded: float64(sum)}
	}
	return total{count: count, exact: int64(sum)}
}

func (t total) with(dist int64) total { return total{t.count + 1, t.exact + dist, t.rounded} }

func (t total) plus(other total) total {
	return total{t.count + other.count, t.exact + other.exact, t.rounded + other.rounded}
}

func (t total) agrees(other total) bool {
	return t.count == other.count && t.exact == other.exact && math.Abs(t.rounded-other.rounded) <= 1e-10*math.Abs(t.rounded)
}

// sumAll has the call in the loop's own header, where the compiler can inline the body.
// That is how most users write it.
//
//go:noinline
func sumAll[W graph.Weight](g *graph.Graph[W], options ...enum.Option) total {
	var count, sum int64
	for t := range apsd.All(g, options...) {
		if t.Reachable() {
			count++
			sum += bits(t.Dist)
		}
	}
	return totalOf(count, sum)
}

// sumTriples is the loop over any iterator. It is not inlined, so that the library and a
// baseline both pay one call for each triple.
//
//go:noinline
func sumTriples[W graph.Weight](triples iter.Seq[enum.Triple[W]]) total {
	var count int64
	var sum W
	inf := graph.Inf[W]()
	for t := range triples {
		if t.Dist != inf {
			count++
			sum += t.Dist
		}
	}
	return totalOf(count, sum)
}

func sumVisits[W graph.Weight](visits []visit[W]) total {
	var sum int64
	for _, v := range visits {
		sum += bits(v.Dist)
	}
	return totalOf(int64(len(visits)), sum)
}

func sumRow[W graph.Weight](row []W) total {
	var count int64
	var sum W
	inf := graph.Inf[W]()
	for _, dist := range row {
		if dist != inf {
			count++
			sum += dist
		}
	}
	return totalOf(count, sum)
}

func sumTable[W graph.Weight](table [][]W) (found total) {
	for _, row := range table {
		found = found.plus(sumRow(row))
	}
	return found
}

func sumRows[W graph.Weight](g *graph.Graph[W], options ...enum.Option) (found total) {
	for _, row := range apsd.Rows(g, options...) {
		found = found.plus(sumRow(row))
	}
	return found
}

func sumPairs[W graph.Weight](g *graph.Graph[W], trips [][2]int) total {
	return sumRow(must(apsd.Pairs(ctx, g, trips)))
}

func sumDistances[W graph.Weight](g *graph.Graph[W], trips [][2]int) total {
	dists := make([]W, len(trips))
	for i, trip := range trips {
		dists[i] = sssd.Distance(g, trip[0], trip[1])
	}
	return sumRow(dists)
}

// take yields the first k > 0 items of seq.
func take[T any](seq iter.Seq[T], k int) iter.Seq[T] {
	return func(yield func(T) bool) {
		left := k
		for item := range seq {
			left--
			if !yield(item) || left == 0 {
				return
			}
		}
	}
}
