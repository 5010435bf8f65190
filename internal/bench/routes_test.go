package bench

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/distenum/distenum/apsd"
	"github.com/distenum/distenum/enum"
	"github.com/distenum/distenum/graph"
	"github.com/distenum/distenum/sssd"
)

// randomTrips draws each end anew, so that no trip finds the last one's memory in the cache.
func randomTrips(n, count int) [][2]int {
	random, trips := rand.New(rand.NewPCG(seed, 3)), make([][2]int, portion(count, 4))
	for i := range trips {
		trips[i] = [2]int{random.IntN(n), random.IntN(n)}
	}
	return trips
}

// crossed returns the trips from each source to each target.
func crossed(sources, targets []int) (trips [][2]int) {
	for _, from := range sources {
		for _, to := range targets {
			trips = append(trips, [2]int{from, to})
		}
	}
	return trips
}

// answerTrips returns the total of some trips by Distance, after it has held a sample of
// them against plain searches. Those would take too long for all.
func answerTrips(j job[int64], trips [][2]int) total {
	for _, trip := range spread(trips, checkedSearches) {
		row, want := j.searcher().search(trip[0], graph.Inf[int64]()), graph.Inf[int64]()
		if i := slices.IndexFunc(row, func(v visit[int64]) bool { return int(v.Vertex) == trip[1] }); i >= 0 {
			want = row[i].Dist
		}
		if got := sssd.Distance(j.g, trip[0], trip[1]); got != want {
			panic(fmt.Sprintf("the trip %v takes %d, but a plain search finds %d", trip, got, want))
		}
	}
	return sumDistances(j.g, trips)
}

// BenchmarkRoutes sets one call with random ends beside one whole plain search.
func BenchmarkRoutes(b *testing.B) {
	route := func(work string, w workload[int64], ours way[int64], target float64) {
		compare(b, work, w, ours, oneSearch, speedUp, target)
	}
	route("Distance,prepared", weightedNY, prepared(eachTrip(10_000, sumDistances)), 2500)
	route("Distance,prepared", porto, prepared(eachTrip(10_000, sumDistances)), 1000)
	route("Path,prepared", weightedNY, prepared(eachTrip(10_000, sumPaths)), 1200)
	route("Path,prepared", porto, prepared(eachTrip(10_000, sumPaths)), 400)
	route("2x2,prepared", weightedNY, prepared(tables(2, 2, 1000)), noTarget)
	route("10x10,prepared", weightedNY, prepared(tables(10, 10, 200)), 120)
	route("1x100,prepared", weightedNY, prepared(tables(1, 100, 100)), 30)
	route("100x1,prepared", weightedNY, prepared(tables(100, 1, 100)), 30)
	route("100x100,prepared", weightedNY, prepared(tables(100, 100, 20)), 12)
	route("Row,prepared", weightedNY.narrowed(scope{sources: drawnAtRandom(16, 1)}), prepared(eachRow), 6)
	route("Distance", weightedNY, eachTrip(100, sumDistances), 3)
	route("Distance", twitter, eachTrip(2000, sumDistances), 100)
}

func eachTrip(count int, ask func(*network, [][2]int) total) way[int64] {
	return func(j job[int64]) *trial {
		trips := randomTrips(j.g.NumVertices(), count)
		return timed("trips", func() total { return ask(j.g, trips) }).expecting(answerTrips(j, trips)).per(len(trips))
	}
}

func sumPaths(g *network, trips [][2]int) (found total) {
	for _, trip := range trips {
		if path, d := sssd.Path(g, trip[0], trip[1]); path != nil {
			found = found.with(d)
		}
	}
	return found
}

// tables asks for count tables, each with other random ends.
func tables(sources, targets, count int) way[int64] {
	return func(j job[int64]) *trial {
		random := rand.New(rand.NewPCG(seed, 4))
		draw := func(count int) (ends []int) {
			for range portion(count, 4) {
				ends = append(ends, random.IntN(j.g.NumVertices()))
			}
			return ends
		}
		var requests [][]enum.Option
		var trips [][2]int
		for range portion(count, 1) {
			from, to := draw(sources), draw(targets)
			requests = append(requests, []enum.Option{enum.Sources(from...), enum.Targets(to...)})
			trips = append(trips, crossed(from, to)...)
		}
		return timed("Matrix", func() (found total) {
			for _, ends := range requests {
				found = found.plus(sumTable(must(apsd.Matrix(ctx, j.g, ends...))))
			}
			return found
		}).expecting(answerTrips(j, trips)).per(len(requests))
	}
}

// eachRow asks for each whole row in a call of its own.
func eachRow(j job[int64]) *trial {
	return j.whole("Rows", func() (found total) {
		for _, source := range j.from {
			found = found.plus(sumRows(j.g, enum.Sources(source)))
		}
		return found
	}).per(len(j.from))
}

// BenchmarkTrips sets Pairs beside a loop over Distance, or beside a Matrix of the same cells.
// The limits leave room for noise, and for sorting the trips by their ends.
func BenchmarkTrips(b *testing.B) {
	compare(b, "2000,prepared", weightedNY, prepared(eachTrip(2000, sumPairs)), prepared(eachTrip(2000, sumDistances)), cost, 1.1)
	compare(b, "20", porto, eachTrip(20, sumPairs), eachTrip(20, sumDistances), cost, 1.1)
	compare(b, "500", porto, eachTrip(500, sumPairs), eachTrip(500, sumDistances), cost, 1.1)
	compare(b, "500", twitter, eachTrip(500, sumPairs), eachTrip(500, sumDistances), cost, 1.1)
	pairs := func(j job[int64]) *trial {
		trips := crossed(j.from, j.to)
		return j.whole("Pairs", func() total { return sumPairs(j.g, trips) })
	}
	compare(b, "100x100,prepared", weightedNY.table(100, 100), prepared(pairs), prepared(matrix), cost, 1.5)
	compare(b, "1x10000,prepared", weightedNY.table(1, 10_000), prepared(pairs), prepared(matrix), cost, 1.5)
	compare(b, "200x2", porto.table(200, 2), pairs, matrix, cost, 1.5)
	compare(b, "64x500", twitter.table(64, 500), pairs, matrix, cost, 1.5)
}

// routes times Distance. An op is a trip.
func routes(name string, g *network, trips [][2]int) *trial {
	return timed(name, func() total { return sumDistances(g, trips) }).per(len(trips))
}
