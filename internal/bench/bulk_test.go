package bench

import (
	"slices"
	"testing"
	"time"

	"github.com/distenum/distenum/apsd"
	"github.com/distenum/distenum/apsd/metrics"
	"github.com/distenum/distenum/enum"
	"github.com/distenum/distenum/graph"
)

// BenchmarkBulk times whole tables and metrics. NY has 1,024 random sources, and its table as
// many targets. Unless the graph is called prepared, the time includes any preparing.
func BenchmarkBulk(b *testing.B) {
	nyRows := weightedNY.narrowed(scope{sources: drawnAtRandom(1024, 1)})
	nyTable := weightedNY.table(1024, 1024)
	compare(b, "Matrix", nyTable, matrix, plain, speedUp, 8)
	compare(b, "Matrix,prepared", nyTable, prepared(matrix), plain, speedUp, 300)
	compare(b, "Rows,prepared", nyRows, prepared(rows), plain, speedUp, 25)
	compare(b, "All,prepared", nyRows, prepared(all), plain, speedUp, 15)
	compare(b, "Metrics,prepared", nyRows, prepared(summary), plain, speedUp, 40)
	compare(b, "Metrics", facebook, summary, plain, speedUp, 60)
	compare(b, "Metrics", condMat, summary, plain, speedUp, 40)
	compare(b, "Metrics", weightedMesh, summary, plain, speedUp, 20)
}

func rows(j job[int64]) *trial {
	return j.whole("Rows", func() total { return sumRows(j.g, j.options...) })
}

func matrix(j job[int64]) *trial {
	return j.whole("Matrix", func() total { return sumTable(must(apsd.Matrix(ctx, j.g, j.options...))) })
}

func summary(j job[int64]) *trial {
	return j.whole("Metrics", func() (found total) {
		figures := must(metrics.Of(ctx, j.g, j.options...))
		for _, v := range j.from {
			const self = 1
			found = found.plus(totalOf(int64(self+figures.Reached(v)), int64(figures.Sum(v))))
		}
		return found
	})
}

// BenchmarkMetrics gives Diameter and Radius in plain searches. Where bounds do not help, and
// for the variants of metrics.Of, the baseline is metrics.Of.
func BenchmarkMetrics(b *testing.B) {
	limits := []float64{30, 30, 50, 300}
	for i, w := range []workload[int64]{condMat, ny, porto, twitter} {
		compare(b, "Diameter", w, diameter, oneSearch, cost, limits[i])
		compare(b, "Radius", w, radius, oneSearch, cost, noTarget)
	}
	cycle := generated("ring", 6000, ring)
	compare(b, "Diameter", cycle, diameter, summary, cost, 1.3)
	compare(b, "Radius", cycle, radius, summary, cost, 1.3)
	compare(b, "Diameter", derived(cycle, "1..1000", weighted), diameter, summary, cost, 1.3)
	compare(b, "Diameter,negative", weightedMesh, onHills(2000, diameter), onHills(2000, summary), cost, 1.3)
	for _, w := range []workload[int64]{facebook, condMat, weightedMesh} {
		compare(b, "Workers", w, with(enum.Workers(2), summary), summary, speedUp, 1.6)
	}
}

func diameter(j job[int64]) *trial {
	return extreme(j.g, "Diameter", func() (int, int64) {
		farthest := must(metrics.Diameter(ctx, j.g))
		return farthest.From, farthest.Dist
	})
}

func radius(j job[int64]) *trial {
	return extreme(j.g, "Radius", func() (int, int64) {
		centre, radius, err := metrics.Radius(ctx, j.g)
		return centre, must(radius, err)
	})
}

// extreme times a call that returns a vertex and its eccentricity. All pairs would take too
// long as a reference, so it checks only that the vertex has it.
func extreme(g *network, name string, find func() (vertex int, eccentricity int64)) *trial {
	vertex, _ := find()
	want := must(metrics.Of(ctx, g, enum.Sources(vertex))).Eccentricity(vertex)
	return timed(name, func() total {
		_, eccentricity := find()
		return totalOf(1, eccentricity)
	}).expecting(totalOf(1, want))
}

// mostGrowth is how much more a vertex may cost at ten times the size, for the whole to count as linear.
const mostGrowth = 2

// BenchmarkPrepare sets Prepare beside one plain search, and beside Prepare on a tenth of the
// graph. An op is a vertex. Its bytes are all that it allocates.
func BenchmarkPrepare(b *testing.B) {
	for _, w := range []workload[int64]{
		weightedNY, derived(generated("mesh", 100_000, mesh), "1..1000", weighted), generated("grid,1..1000", 100_000, weightedGrid),
	} {
		row(b, w.name, func(b *testing.B) {
			whole, wholeBytes := preparing("Prepare", w.graph())
			part, partBytes := preparing("tenth", tenth(w))
			search := oneSearch(w.job()).per(w.graph().NumVertices())
			measure(b, whole, part, search)
			cost(b, whole, search, noTarget)
			cost(b, whole, part, mostGrowth)
			b.ReportMetric(wholeBytes, "B/vertex")
			atMost(b, wholeBytes/partBytes, "memory/tenth", mostGrowth)
		})
	}
}

// preparing times Prepare alone, and then checks its result on some trips.
func preparing(name string, g *network) (t *trial, bytesPerVertex float64) {
	n, result := g.NumVertices(), g
	prepare := func() { result = must(apsd.Prepare(ctx, g)) }
	trips := randomTrips(n, checkedSearches)
	t = checkedAfter(name, prepare, func() total { return sumDistances(result, trips) })
	return t.expecting(sumDistances(g, trips)).per(n), allocated(prepare) / float64(n)
}

// checkedAfter times work that finds no distances. They come from check, off the clock.
func checkedAfter(name string, work func(), check func() total) *trial {
	t := timed(name, func() total {
		work()
		return total{}
	})
	return newTrial(name, func() (total, time.Duration) {
		_, took := t.run()
		return check(), took
	})
}

// tenth returns the tenth of a graph that is nearest to its middle vertex, in the same order.
func tenth(w workload[int64]) *network {
	g := w.graph()
	n := g.NumVertices()
	var kept []int
	for _, v := range w.searcher().nearest(n/2, n/10) {
		kept = append(kept, int(v.Vertex))
	}
	slices.Sort(kept)
	builder := graph.NewBuilder[int64](len(kept), g.Direction())
	for from, u := range kept {
		for v, weight := range g.Neighbors(u) {
			if to, isKept := slices.BinarySearch(kept, v); isKept {
				builder.AddEdge(from, to, weight)
			}
		}
	}
	return must(builder.Build())
}
