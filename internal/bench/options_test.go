package bench

import (
	"fmt"
	"testing"

	"github.com/distenum/distenum/apsd"
	"github.com/distenum/distenum/enum"
	"github.com/distenum/distenum/graph"
	"github.com/distenum/distenum/graph/gen"
	"github.com/distenum/distenum/sssd"
)

// BenchmarkOptions times the orders and options. Plain keeps no next hops, and for Closest
// it stops at the tenth vertex.
func BenchmarkOptions(b *testing.B) {
	rowWise, nextHops := with(enum.RowWise(), all), with(enum.NextHops(), all)
	compare(b, "RowWise", rome, rowWise, plain, speedUp, 2)
	compare(b, "RowWise", facebook, rowWise, plain, speedUp, 3)
	compare(b, "RowWise", power, rowWise, plain, speedUp, 0.8)
	compare(b, "NextHops", rome, nextHops, plain, speedUp, 2)
	compare(b, "NextHops", facebook, nextHops, plain, speedUp, 2)
	for _, w := range []workload[int64]{ny, weightedNY} {
		compare(b, "From", w.narrowed(scope{sources: drawnAtRandom(16, 1)}), fromEachSource, plain, speedUp, 1)
		compare(b, "Closest10", w.narrowed(scope{closest: 10}), all, plain, speedUp, 1)
	}
	compare(b, "256x512", weightedMesh.table(256, 512), all, plain, speedUp, 2)
	compare(b, "OneTarget", weightedNY.narrowed(scope{targets: drawnAtRandom(1, 2)}), all, oneSearch, speedUp, 0.3)
	compare(b, "Closest3of50", weightedNY.narrowed(scope{targets: drawnAtRandom(50, 2), closest: 3}), all, oneSearch, cost, 4.5)

	// A plain search would read a hub's whole list, so the baseline is the library on small hubs.
	row(b, "Closest4/hubs,1..1000", func(b *testing.B) {
		onHubs := func(name string, n int) *trial {
			g := weighted(hubs(scaled(n)))
			sources := enum.Sources(drawnAtRandom(2000, 1)(g.NumVertices())...)
			return timed(name, func() total { return sumAll(g, sources, enum.Closest(4)) })
		}
		large, small := onHubs("large", 300_000), onHubs("small", 10_000).apart()
		measure(b, large, small)
		cost(b, large, small, 3)
	})
}

func fromEachSource(j job[int64]) *trial {
	options := j.options[1:] // without Sources
	return j.whole("From", func() (found total) {
		for _, source := range j.from {
			for t := range sssd.From(j.g, source, options...) {
				if t.Reachable() {
					found = found.with(t.Dist)
				}
			}
		}
		return found
	})
}

// BenchmarkFirst times a range loop that stops after k outputs, the call included. Plain
// searches from the vertices 0, 1 and so on, and stops after k vertices in all.
func BenchmarkFirst(b *testing.B) {
	stream := func(name string, weightedLimit, unweightedLimit float64, options ...enum.Option) {
		for _, k := range []int{1000, 30_000, 1_000_000} {
			work, ours, base := fmt.Sprintf("%s,k=%d", name, k), first(scaled(k), options), plainFirst(scaled(k))
			compare(b, work, weightedNY, ours, base, cost, weightedLimit)
			compare(b, work, ny, ours, base, cost, unweightedLimit)
		}
	}
	stream("All", 3, 3)
	stream("NoSelf", 3, 3, enum.NoSelf())
	stream("Reachable", 3, 3, enum.Reachable())
	stream("RowWise", 3, 3, enum.RowWise())
	stream("Sorted", 15, 3, enum.Sorted(), enum.NoSelf())
	stream("Sorted,Unordered", 30, 6, enum.Sorted(), enum.NoSelf(), enum.Unordered())
}

// first times k outputs. The pull form, which reuses no memory here, says what they must be.
func first(k int, options []enum.Option) way[int64] {
	return func(j job[int64]) *trial {
		want := sumTriples(take(must(apsd.New(j.g, options...)).All(), k))
		return timed("first", func() total { return sumFirst(j.g, options, k) }).expecting(want)
	}
}

//go:noinline
func sumFirst(g *network, options []enum.Option, k int) (found total) {
	for t := range apsd.All(g, options...) {
		if t.Reachable() {
			found = found.with(t.Dist)
		}
		k--
		if k == 0 {
			break
		}
	}
	return found
}

func plainFirst(k int) way[int64] {
	return func(j job[int64]) *trial {
		searcher := j.searcher()
		return timed("plain", func() (found total) {
			for source := 0; source < len(j.from) && found.count < int64(k); source++ {
				found = found.plus(sumVisits(searcher.nearest(source, k-int(found.count))))
			}
			return found
		}).apart()
	}
}

// BenchmarkSmall asks tiny questions again and again. An op is a call. Plain keeps its
// arrays from call to call.
func BenchmarkSmall(b *testing.B) {
	const calls = 10_000
	tenNearest := func(j job[int64]) *trial { return fromEachSource(j).per(len(j.from)) }
	plainCall := func(j job[int64]) *trial { return plain(j).per(len(j.from)) }
	compare(b, "Closest10", weightedNY.narrowed(scope{sources: drawnAtRandom(calls, 1), closest: 10}), tenNearest, plainCall, cost, 2.5)

	ours := func(j job[int64]) *trial { return repeated("All", scaled(calls), func() total { return sumAll(j.g) }) }
	base := func(j job[int64]) *trial {
		return repeated("plain", scaled(calls), func() total { return j.plainRows(j.from) })
	}
	tiny := newWorkload("ten", func() *network { return gen.Random(10, 20, graph.Undirected, seed) })
	compare(b, "All", tiny, ours, base, cost, 5)
	compare(b, "All", derived(tiny, "1..1000", weighted), ours, base, cost, 5)
}
