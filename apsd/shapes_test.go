package apsd_test

import (
	"runtime"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/distenum/distenum/apsd"
	"github.com/distenum/distenum/credit"
	"github.com/distenum/distenum/enum"
	"github.com/distenum/distenum/enum/enumtest"
	"github.com/distenum/distenum/graph"
	"github.com/distenum/distenum/graph/gen"
	"github.com/distenum/distenum/sssd"
)

// The tests in this file hold the promises of cost on graphs and requests of an unusual shape.

// district returns count vertices of a square of 20 × 20, whose corner is in the given row
// and column of a grid of the given side.
func district(side, corner, count int) []int {
	places := scattered(20*20, count)
	for i, p := range places {
		places[i] = (corner+p/20)*side + corner + p%20
	}
	return places
}

func TestClosestCostsNoMoreNextToLargerHubs(t *testing.T) {
	steps := func(n int, opts ...enum.Option) int64 {
		g := gen.Weighted[int64](gen.Hubs(n, 4), 1, 30, 1)
		stats := drain(t, g, append(opts, enum.Sources(scattered(2000, 200)...))...)
		return stats.Steps - credit.AllocationSteps(stats.Bytes)
	}
	for _, opts := range [][]enum.Option{
		{enum.Closest(4)}, {enum.Closest(4), enum.NextHops()}, {enum.Closest(9), enum.NoSelf(), enum.RowWise()},
		{enum.Closest(100)}, {enum.Closest(4), enum.StrictHeap()},
	} {
		assert.Less(t, steps(40_000, opts...), 2*steps(2000, opts...))
	}
}

// On a grid whose edges all lead right or down, searches from the targets run uphill and
// never reach some of the sources.
func TestClosestOfFewTargetsCostsAboutTheBetterDirection(t *testing.T) {
	const side, k = 150, 3
	downhill := fromEdges(t, side*side, graph.Directed, slices.Collect(gen.Grid(side, side).Edges()))
	for _, g := range bothWays(downhill) {
		for _, corner := range []int{10, side - 20} {
			q := enumtest.Query[int64]{Sources: district(side, corner, 300), HasClosest: true, Closest: k}
			q.Targets = append(district(side, corner, 30), scattered(side*side, 10)...)
			var forward int64
			for sources := range slices.Chunk(q.Sources, 15) { // too few to search backward
				stats := drain(t, g, enum.Sources(sources...), enum.Targets(q.Targets...), enum.Closest(k))
				forward += stats.Steps
			}
			backward := drain(t, g, enum.Targets(q.Targets...), enum.Closest(k)).Steps
			for _, q.RowWise = range []bool{false, true} {
				stats := drain(t, g, q.Options()...)
				assert.Less(t, stats.Steps-stats.Preprocessing, 3*min(forward, backward), "corner %d", corner)
				assert.LessOrEqual(t, stats.MaxDelay, stats.DelayBound)
			}
		}
	}
}

func TestTheNearestDriversCostTheBetterWayAndAPassOverTheList(t *testing.T) {
	const side, k = 100, 5
	plain := gen.Weighted[int64](gen.Grid(side, side), 1, 1000, 1)
	ready := prepared(t, plain)
	rider := side*side/2 + side/2
	for _, drivers := range []int{k, 12, 4000} {
		opts := []enum.Option{enum.Targets(scattered(side*side, drivers)...), enum.Closest(k)}
		e, err := sssd.New(ready.Reverse(), rider, opts...)
		require.NoError(t, err)
		assert.Equal(t, distances(sssd.From(plain, rider, opts...)), distances(e.All()))
		stats := e.Stats()
		assert.Less(t, stats.Steps, searchSteps(t, plain, rider)/8+3*int64(drivers), "%d drivers", drivers)
		assert.LessOrEqual(t, stats.MaxDelay, stats.DelayBound)
	}
}

// The first column of a table may come from a plain search and the last from the hierarchy,
// which adds floats in another order.
func TestARepeatedTargetHasEqualColumns(t *testing.T) {
	const side = 60
	g := prepared(t, gen.Weighted(gen.Grid(side, side), 0.1, 1.0, 1))
	for _, count := range []int{16, 40, 200} {
		sources := enum.Sources(scattered(10*side, count)...)
		table, err := apsd.Matrix(t.Context(), g, sources, enum.Targets(0, side*side/2+side/2, 0), enum.Within(8))
		require.NoError(t, err)
		for _, row := range table {
			require.Equal(t, row[0], row[2])
		}
	}
}

func liveBytes() int64 {
	var stats runtime.MemStats
	runtime.GC()
	runtime.ReadMemStats(&stats)
	return int64(stats.HeapAlloc)
}

func TestASmallCallHoldsNothingOfALargeOne(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1)) // a pool keeps what it has by processor
	runtime.GC()                                    // with that of liveBytes, it empties the pools
	before := liveBytes()
	left := 80_000
	for range apsd.Sorted(gen.Weighted[int64](gen.Grid(200, 200), 1, 1000, 1), enum.NoSelf()) {
		left--
		if left == 0 {
			break
		}
	}
	small := start(t, gen.Grid(3, 3))
	assert.Less(t, liveBytes()-before, int64(768<<10))
	small.Close()
}
