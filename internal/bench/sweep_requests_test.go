package bench

import (
	"fmt"
	"slices"

	"github.com/distenum/distenum/graph"
)

// A call is a function of the library.
type call string

// The calls. From and Distance are made in a loop, for each source or trip.
const (
	callAll      call = "All"
	callRowWise  call = "RowWise"
	callSorted   call = "Sorted"
	callFrom     call = "From"
	callRows     call = "Rows"
	callMatrix   call = "Matrix"
	callMetrics  call = "Metrics"
	callDiameter call = "Diameter"
	callPairs    call = "Pairs"
	callDistance call = "Distance"
)

func (c call) takesTrips() bool { return c == callPairs || c == callDistance }

// A pick chooses vertices on any graph. The zero pick takes all. A smaller pick is
// part of a larger one of the same layout, so that one request can contain another.
type pick struct {
	layout layout
	count  int
}

// A layout says where the vertices of a pick lie.
type layout string

const (
	nearLayout      layout = "near"           // around one centre
	strayLayout     layout = "near + 1 stray" // and one more, at a dead end if there is one
	splitLayout     layout = "near and far"   // every other one around that centre, and the rest far from it
	scatteredLayout layout = "scattered"
	othersLayout    layout = "others" // scattered by another draw
)

func near(count int) pick      { return pick{nearLayout, count} }
func stray(count int) pick     { return pick{strayLayout, count} }
func split(count int) pick     { return pick{splitLayout, count} }
func scattered(count int) pick { return pick{scatteredLayout, count} }
func others(count int) pick    { return pick{othersLayout, count} }

func (p pick) String() string {
	if p == (pick{}) {
		return "all"
	}
	return fmt.Sprintf("%d %s", p.count, p.layout)
}

// A request is a call with its options, in terms that fit any graph.
//
// For Pairs and Distance, the sources and targets are matched one to one, and the
// shorter list is repeated. With a ball, each trip goes instead to the edge of that
// ball around its source. If they are crossed, there is a trip from each source to each target.
type request struct {
	call               call
	sources, targets   pick
	ball               int // if positive, Within the radius in which a typical vertex has that many vertices
	closest            int // if positive
	reachable, crossed bool
}

// String returns a name such as "Matrix, 8 near × 8 near, Closest(3)".
func (r request) String() string {
	if r.call.takesTrips() && r.ball > 0 {
		return fmt.Sprintf("%s, %v to ball of %d", r.call, r.sources, r.ball)
	}
	if r.call.takesTrips() && !r.crossed {
		return fmt.Sprintf("%s, %v to %v", r.call, r.sources, r.targets)
	}
	name := fmt.Sprintf("%s, %v × %v", r.call, r.sources, r.targets)
	if r.ball > 0 {
		name += fmt.Sprintf(", Within(ball of %d)", r.ball)
	}
	if r.closest > 0 {
		name += fmt.Sprintf(", Closest(%d)", r.closest)
	}
	if r.reachable {
		name += ", Reachable"
	}
	return name
}

// by returns r once for each of the calls.
func (r request) by(calls ...call) (requests []request) {
	for _, call := range calls {
		r.call = call
		requests = append(requests, r)
	}
	return requests
}

// commonRequests lists what is asked of every family.
var commonRequests = slices.Concat(
	// Whole rows.
	request{sources: scattered(1)}.by(callAll, callFrom, callRows),
	request{sources: scattered(2)}.by(callAll, callRows),
	request{sources: scattered(8)}.by(callAll, callRowWise, callRows, callMetrics),
	request{sources: scattered(4), reachable: true}.by(callSorted),
	request{sources: scattered(32)}.by(callAll, callRows),
	request{sources: near(16)}.by(callRowWise, callRows),
	request{sources: scattered(16), reachable: true}.by(callAll, callMetrics),

	// All pairs that have a path, which is affordable only if the components are small.
	request{reachable: true}.by(callAll, callRowWise, callSorted, callMetrics),
	request{}.by(callDiameter),

	// Tables.
	request{sources: near(2), targets: near(2)}.by(callAll, callMatrix),
	request{sources: near(36), targets: near(36)}.by(callAll, callMatrix),
	request{sources: stray(36), targets: near(36)}.by(callAll, callMatrix),
	request{sources: near(200), targets: near(200)}.by(callMatrix),
	request{sources: near(200), targets: near(4)}.by(callRowWise, callMatrix),
	request{sources: near(4), targets: near(200)}.by(callMatrix),
	request{sources: scattered(2), targets: others(32)}.by(callMatrix),
	request{sources: scattered(8), targets: others(8)}.by(callAll, callMatrix),
	request{sources: scattered(32), targets: others(32)}.by(callMatrix),
	request{sources: scattered(20), targets: others(2)}.by(callAll, callMatrix),
	request{sources: scattered(20), targets: others(20), reachable: true}.by(callAll, callSorted),
	request{sources: scattered(1), targets: others(20)}.by(callMatrix),

	// Cutoffs by distance.
	request{ball: 5}.by(callAll, callSorted, callMetrics),
	request{ball: 15}.by(callAll, callRowWise),
	request{sources: scattered(1), ball: 30}.by(callAll, callFrom),
	request{sources: scattered(200), ball: 30}.by(callAll, callRows),
	request{sources: scattered(32), ball: 1000}.by(callAll, callMetrics),
	request{sources: near(64), ball: 1000}.by(callAll),
	request{targets: others(50), ball: 15}.by(callAll),
	request{sources: scattered(200), targets: others(200), ball: 300}.by(callMatrix),

	// Cutoffs by count.
	request{closest: 5}.by(callAll, callMetrics),
	request{sources: scattered(200), closest: 10}.by(callAll, callSorted, callFrom),
	request{sources: scattered(200), targets: others(50), closest: 1}.by(callAll, callMatrix),
	request{targets: others(4000), closest: 4}.by(callAll),
	request{sources: stray(36), targets: near(36), closest: 3}.by(callMatrix),
	request{sources: near(300), targets: split(60), closest: 3}.by(callAll),
	request{sources: scattered(1), targets: others(20), closest: 5}.by(callFrom),
	request{sources: scattered(1), targets: others(4000), closest: 5}.by(callFrom),
	request{closest: 2}.by(callAll, callSorted),

	// trips.
	request{sources: scattered(1), targets: others(1)}.by(callPairs, callDistance),
	request{sources: scattered(16), targets: others(16)}.by(callPairs, callDistance),
	request{sources: scattered(1), targets: others(50)}.by(callPairs),
	request{sources: scattered(16), targets: others(1)}.by(callPairs),
	request{sources: scattered(500), ball: 30}.by(callPairs, callDistance),
	request{sources: near(50), targets: near(50), crossed: true}.by(callPairs),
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
