package main

import (
	"context"
	"fmt"
	"math/rand/v2"

	"github.com/distenum/distenum/apsd"
	"github.com/distenum/distenum/enum"
	"github.com/distenum/distenum/graph"
	"github.com/distenum/distenum/internal/bench/plain"
	"github.com/distenum/distenum/sssd"
)

// checkedTrips is how many trips of a list are held against plain searches.
const checkedTrips = 16

// A routeWork is many small questions on a graph.
type routeWork struct {
	name     string
	prepared bool
	count    int // of questions

	// setUp draws the questions. It returns a function that asks them all, and one that
	// finds the right total.
	setUp func(g *network) (ask func() (total, error), check func() (total, error))
}

// randomTrips draws each end anew, so that no trip finds the last one's memory in the cache.
func randomTrips(n, count int) [][2]int {
	random, trips := rand.New(rand.NewPCG(seed, 3)), make([][2]int, count)
	for i := range trips {
		trips[i] = [2]int{random.IntN(n), random.IntN(n)}
	}
	return trips
}

// plainRowOf returns the distance from source to each vertex.
func plainRowOf(searcher *plain.Searcher[int64], source int, row []int64) []int64 {
	for v := range row {
		row[v] = graph.Inf[int64]()
	}
	for _, v := range searcher.Search(source, graph.Inf[int64]()) {
		row[v.Vertex] = v.Dist
	}
	return row
}

// checkTrips returns the total of some trips by Distance, after it has held a sample
// of them against plain searches. Those would take too long for all.
func checkTrips(g *network, trips [][2]int) (total, error) {
	searcher, row := plain.NewSearcher(g), make([]int64, g.NumVertices())
	for _, i := range spread(plain.EveryNth(len(trips), 1), checkedTrips) {
		from, to := trips[i][0], trips[i][1]
		if got, want := sssd.Distance(g, from, to), plainRowOf(searcher, from, row)[to]; got != want {
			return total{}, fmt.Errorf("from %d to %d the distance is %d, but a plain search finds %d", from, to, got, want)
		}
	}
	return distanceLoop(g, trips)
}

// A tripAsker finds the total of a list of trips.
type tripAsker func(g *network, trips [][2]int) (total, error)

func distanceLoop(g *network, trips [][2]int) (found total, _ error) {
	for _, trip := range trips {
		found = found.plus(sumRow([]int64{sssd.Distance(g, trip[0], trip[1])}))
	}
	return found, nil
}

func pathLoop(g *network, trips [][2]int) (found total, _ error) {
	for _, trip := range trips {
		if path, d := sssd.Path(g, trip[0], trip[1]); path != nil {
			found = found.plus(single(d))
		}
	}
	return found, nil
}

// tripWork asks for the trips that draw makes, and counts as that many questions.
func tripWork(name string, prepared bool, count int, asker tripAsker, draw func(n int) [][2]int) routeWork {
	return routeWork{name, prepared, count, func(g *network) (ask, check func() (total, error)) {
		trips := draw(g.NumVertices())
		return func() (total, error) { return asker(g, trips) }, func() (total, error) { return checkTrips(g, trips) }
	}}
}

// tableWork asks for count tables on a prepared graph, each with other random ends.
func tableWork(sources, targets, count int) routeWork {
	name := fmt.Sprintf("`Matrix` of %d × %d", sources, targets)
	return routeWork{name, true, count, func(g *network) (ask, check func() (total, error)) {
		random := rand.New(rand.NewPCG(seed, 4))
		draw := func(count int) []int {
			vertices := make([]int, count)
			for i := range vertices {
				vertices[i] = random.IntN(g.NumVertices())
			}
			return vertices
		}
		var options [][]enum.Option
		var trips [][2]int
		for range count {
			from, to := draw(sources), draw(targets)
			options = append(options, []enum.Option{enum.Sources(from...), enum.Targets(to...)})
			for _, u := range from {
				for _, v := range to {
					trips = append(trips, [2]int{u, v})
				}
			}
		}
		ask = func() (found total, _ error) {
			for _, ends := range options {
				table, err := apsd.Matrix(context.Background(), g, ends...)
				if err != nil {
					return found, err
				}
				for _, row := range table {
					found = found.plus(sumRow(row))
				}
			}
			return found, nil
		}
		return ask, func() (total, error) { return checkTrips(g, trips) }
	}}
}

// rowWork asks for count whole rows on a prepared graph, each in a call of its own.
func rowWork(count int) routeWork {
	return routeWork{"One whole row", true, count, func(g *network) (ask, check func() (total, error)) {
		trips := randomTrips(g.NumVertices(), count)
		ask = func() (found total, _ error) {
			for _, trip := range trips {
				for _, row := range apsd.Rows(g, enum.Sources(trip[0])) {
					found = found.plus(sumRow(row))
				}
			}
			return found, nil
		}
		check = func() (found total, _ error) {
			searcher := plain.NewSearcher(g)
			for _, trip := range trips {
				found = found.plus(sumVisits(searcher.Search(trip[0], graph.Inf[int64]())))
			}
			return found, nil
		}
		return ask, check
	}}
}
