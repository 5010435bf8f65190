package bench

import (
	"cmp"
	"fmt"
	"slices"
	"testing"

	"github.com/distenum/distenum/apsd"
	"github.com/distenum/distenum/enum"
	"github.com/distenum/distenum/graph"
)

// A pair is a triple packed for sorting.
type pair[W graph.Weight] struct {
	Dist     W
	From, To int32
}

func sortPairs[W graph.Weight](pairs []pair[W]) {
	slices.SortFunc(pairs, func(a, b pair[W]) int { return cmp.Compare(a.Dist, b.Dist) })
}

// sorting sorts the pairs that collect appends, and sums the first count. It is given room
// for twice as many, or for all, beforehand.
func sorting[W graph.Weight](name string, count, all int64, collect func([]pair[W]) []pair[W]) *trial {
	room := make([]pair[W], min(2*count, all))
	clear(room) // page faults must not count
	return timed(name, func() total {
		pairs := collect(room[:0])
		sortPairs(pairs)
		pairs = pairs[:min(int64(len(pairs)), count)]
		var sum W
		for _, p := range pairs {
			sum += p.Dist
		}
		return totalOf(int64(len(pairs)), sum)
	})
}

// A selection is an option of Sorted, in a form that plain searches can follow too.
type selection struct {
	options           []enum.Option
	noSelf, unordered bool
	within            bool // the median distance from vertex 0
	first             int  // stop after so many pairs; plain is told the last distance
}

// BenchmarkSorted sets apsd.Sorted beside plain searches and a sort. Its bytes are the
// peak of the live heap.
func BenchmarkSorted(b *testing.B) {
	sortedRow(b, "Drained", facebook, selection{}, 3, 8)
	sortedRow(b, "Drained", rome, selection{}, 3.5, 8)
	sortedRow(b, "Drained", weightedPower, selection{}, 3.5, 8)
	sortedRow(b, "Drained", weightedFacebook, selection{}, 5, 8)
	sortedRow(b, "Drained", weightedMesh, selection{}, 5, 8)
	sortedRow(b, "Drained", widePower, selection{}, 2.5, 14)
	sortedRow(b, "Drained", floatRome, selection{}, 2.5, 14)
	sortedRow(b, "NoSelf", rome, selection{options: []enum.Option{enum.NoSelf()}, noSelf: true}, 3.5, 8)
	sortedRow(b, "Reachable", rome, selection{options: []enum.Option{enum.Reachable()}}, 3.5, 8)
	sortedRow(b, "Within", rome, selection{within: true}, 3.5, noTarget)
	sortedRow(b, "Unordered", weightedPower, selection{options: []enum.Option{enum.Unordered()}, unordered: true}, 3.5, noTarget)

	closest := selection{options: []enum.Option{enum.NoSelf()}, noSelf: true, first: scaled(3_000_000)}
	sortedRow(b, "First3M", ny, closest, noTarget, noTarget)
	sortedRow(b, "First3M", derived(ny, "100..3100", between[int64](100, 3100)), closest, 0.4, noTarget)
}

func sortedRow[W graph.Weight](b *testing.B, work string, w workload[W], s selection, target, bytesLimit float64) {
	row(b, work+"/"+w.name, func(b *testing.B) {
		g, searcher, radius := w.graph(), w.searcher(), graph.Inf[W]()
		if s.within {
			radius = rimOf(searcher.nearest(0, g.NumVertices()/2)).Dist
			s.options = []enum.Option{enum.Within(radius)}
		}
		stream := apsd.Sorted(g, s.options...)
		allPairs := int64(g.NumVertices()) * int64(g.NumVertices())
		count := allPairs
		if s.first > 0 {
			stream, count = take(stream, s.first), int64(s.first)
			for t := range stream {
				radius = t.Dist
			}
		}
		ours := timed("Sorted", func() total { return sumTriples(stream) })
		base := sorting("plain", count, allPairs, func(pairs []pair[W]) []pair[W] {
			for from := range int32(g.NumVertices()) {
				for _, v := range searcher.search(int(from), radius) {
					if !(s.noSelf && v.Vertex == from || s.unordered && v.Vertex < from) {
						pairs = append(pairs, pair[W]{v.Dist, from, v.Vertex})
					}
				}
			}
			return pairs
		})
		measure(b, ours, base)
		speedUp(b, ours, base, target)
		pairs := ours.want.count
		b.ReportMetric(ours.nanos()/float64(pairs), "ns/pair")
		atMost(b, peakBytes(stream, pairs)/float64(pairs), "B/pair", bytesLimit)
	})
}

// BenchmarkSortedPart sets a part of the sorted pairs beside all of them, and a narrower
// request beside the same in no order and a sort.
func BenchmarkSortedPart(b *testing.B) {
	for _, parts := range []int{10, 4, 2} {
		prefix := func(j job[int64]) *trial { return first(len(j.from)*len(j.to)/parts, []enum.Option{enum.Sorted()})(j) }
		for _, w := range []workload[int64]{rome, weightedFacebook} {
			compare(b, fmt.Sprint("OneIn", parts), w, prefix, with(enum.Sorted(), all), cost, 1)
		}
	}
	sorted := with(enum.Sorted(), passed)
	largeMesh := derived(generated("mesh", 30_000, mesh), "1..1000", weighted)
	works := []string{"60x60", "Closest2"}
	for i, w := range []workload[int64]{largeMesh.table(60, 60), largeMesh.narrowed(scope{closest: 2})} {
		compare(b, works[i], w, sorted, allAndSort, cost, 2)
		compare(b, works[i]+",prepared", w, prepared(sorted), prepared(allAndSort), cost, 2)
	}
	compare(b, "Negative", rome, onHills(10_000, sorted), onHills(10_000, allAndSort), cost, 2)
}

func allAndSort(j job[int64]) *trial {
	count := j.answer(j.from).count
	return sorting("All+sort", count, count, func(pairs []pair[int64]) []pair[int64] {
		for t := range apsd.All(j.g, j.options...) {
			if t.Reachable() {
				pairs = append(pairs, pair[int64]{t.Dist, int32(t.From), int32(t.To)})
			}
		}
		return pairs
	})
}
