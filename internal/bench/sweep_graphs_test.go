package bench

import (
	"slices"

	"github.com/distenum/distenum/graph"
)

// A group is a graph, and what the sweep asks of it.
type group struct {
	name     string
	open     func() subject
	requests []request
	chosen   bool // the requests are for this graph, so none is left out as too dear
}

// A weighting gives weights to a graph.
type weighting struct {
	name  string
	apply func(*network) subject
}

func weights[W graph.Weight](name string, lightest, heaviest W) weighting {
	return weighting{name, func(g *network) subject { return newBed(between(lightest, heaviest)(g)) }}
}

// groups returns every family with and without weights, and then the requests on which a
// method was once badly chosen, each at the size that showed it. sized scales the graphs.
func groups(sized func(n int) int) (all []group) {
	unweighted := weighting{"unweighted", func(g *network) subject { return newBed(g) }}
	whole := weights[int64]("1..1000", 1, 1000)
	add := func(f family, chosen []request, weightings ...weighting) {
		for _, w := range weightings {
			open := func() subject { return w.apply(f.generate(sized(f.vertices))) }
			g := group{f.name + "," + w.name, open, commonRequests, false}
			if chosen != nil {
				g = group{"case," + g.name, open, chosen, true}
			}
			all = append(all, g)
		}
	}
	for _, f := range families {
		add(f, nil, unweighted, whole)
	}
	// Floats and wide weights take other kernels and queues, whatever the shape.
	add(family{"country roads", 10_000, countryRoads}, nil, weights("float", 0.001, 1.0))
	add(family{"grid", 10_000, grid}, nil, weights[int64]("wide", 0, 1<<30))

	reachable := request{reachable: true}.by(callAll, callMetrics)
	smallBalls := slices.Concat(request{ball: 4}.by(callAll, callRowWise, callMetrics), request{ball: 16}.by(callAll, callMetrics))
	district := slices.Concat(
		request{sources: near(36), targets: near(36)}.by(callAll, callMatrix),
		request{sources: stray(36), targets: near(36)}.by(callAll, callMatrix),
		request{sources: stray(36), targets: near(36), closest: 30}.by(callAll, callMatrix),
		request{sources: stray(36), closest: 300}.by(callAll, callMetrics),
		request{sources: near(300), targets: split(60), closest: 3}.by(callAll, callMatrix),
		request{sources: near(300), targets: split(600), closest: 3}.by(callAll, callMatrix))
	nearTrips := request{sources: near(sized(300)), targets: near(sized(300)), crossed: true}.by(callPairs)
	drivers := slices.Concat(
		request{sources: scattered(1), targets: others(20)}.by(callMatrix),
		request{sources: scattered(1), targets: others(20), closest: 5}.by(callFrom),
		request{sources: scattered(1), targets: others(20_000), closest: 5}.by(callFrom))
	tables := slices.Concat(
		request{sources: scattered(64), targets: others(64)}.by(callMatrix),
		request{sources: scattered(1000), targets: others(1000)}.by(callMatrix))

	add(family{"paths of ten", 100_000, separatePaths}, reachable, whole)
	add(family{"tiny components", 100_000, separateCliques}, reachable, unweighted)
	add(family{"one-way district", 380 * 380, oneWayStreets}, district, whole, unweighted)
	add(family{"rows of a path", 65_536, line}, request{sources: scattered(32)}.by(callRows), whole)
	add(family{"closest on a path", 50_000, line}, request{targets: others(sized(50_000) / 5), closest: 20}.by(callAll, callMetrics), whole)
	add(family{"small balls in a tree", 50_000, binaryTree}, smallBalls, whole, unweighted)
	add(family{"small balls in a ring", 50_000, ring}, smallBalls, whole, unweighted)
	add(family{"equal floats", 10_000, grid}, request{sources: near(256)}.by(callAll, callRowWise, callRows), weights("0.1", 0.1, 0.1))
	add(family{"near trips on a grid", 40_000, grid}, nearTrips, unweighted)
	return append(all,
		group{"case,near trips,NY", func() subject { return newBed(ny.graph()) }, nearTrips, true},
		group{"case,drivers,NY,1..1000", func() subject { return newBed(weightedNY.graph()) }, drivers, true},
		group{"case,tables,cal", func() subject { return newBed(cal.graph()) }, tables, true})
}
