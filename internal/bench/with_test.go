package bench

import (
	"math/rand/v2"
	"testing"

	"github.com/distenum/distenum/graph"
)

// BenchmarkWith changes a prepared graph. It sets With and a first short route beside Build,
// and later routes beside those from both ends on a fresh graph.
func BenchmarkWith(b *testing.B) {
	rise := func(e *graph.Edge[int64], random *rand.Rand) int64 { return e.Weight + 1 + random.Int64N(2*e.Weight+1) }
	riseOrClose := func(e *graph.Edge[int64], random *rand.Rand) int64 {
		if random.IntN(5) == 0 {
			return graph.Inf[int64]()
		}
		return rise(e, random)
	}
	ten, onePercent, every := func(int) int { return 10 }, func(m int) int { return m / 100 }, func(m int) int { return m }
	for _, w := range []workload[int64]{porto, weightedNY} {
		// Half of the changes are new roads to a vertex nearby, in half of the time.
		fallOrAdd := func(e *graph.Edge[int64], random *rand.Rand) int64 {
			if random.IntN(2) == 0 {
				return e.Weight / 2
			}
			rim := rimOf(w.searcher().nearest(e.From, 30))
			e.To = int(rim.Vertex)
			return rim.Dist / 2
		}
		changeRow(b, "First,10", w, ten, riseOrClose, firstRoute, 15)
		changeRow(b, "First,1%", w, onePercent, riseOrClose, firstRoute, 5)
		changeRow(b, "Route,10_risen", w, ten, riseOrClose, laterRoutes, 80)
		changeRow(b, "Route,1%_risen", w, onePercent, riseOrClose, laterRoutes, 8)
		changeRow(b, "Route,10_fallen", w, ten, fallOrAdd, laterRoutes, 10)
		changeRow(b, "Route,all_risen", w, every, rise, laterRoutes, 0.7)
	}
}

// An aftermath sets up both trials, from the two ways to the changed graph.
type aftermath func(w workload[int64], patch, build func() *network) (ours, base *trial)

func changeRow(b *testing.B, work string, w workload[int64], count func(edges int) int, weigh change, setUp aftermath, target float64) {
	row(b, work+"/"+w.name, func(b *testing.B) {
		g := w.prepared()
		changes, build := changed(g, count(g.NumEdges()), weigh)
		ours, base := setUp(w, func() *network { return must(g.With(changes...)) }, build)
		measure(b, ours, base)
		speedUp(b, ours, base, target)
	})
}

func firstRoute(w workload[int64], patch, build func() *network) (ours, base *trial) {
	from := w.graph().NumVertices() / 2
	trip := [][2]int{{from, int(rimOf(w.searcher().nearest(from, 100)).Vertex)}}
	var fresh *network
	return timed("With", func() total { return sumDistances(patch(), trip) }),
		checkedAfter("Build", func() { fresh = build() }, func() total { return sumDistances(fresh, trip) })
}

func laterRoutes(w workload[int64], patch, build func() *network) (ours, base *trial) {
	trips := randomTrips(w.graph().NumVertices(), 50)
	return routes("guided", patch(), trips), routes("both-ends", build(), trips)
}
