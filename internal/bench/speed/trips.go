package main

import (
	"context"
	"fmt"

	"github.com/distenum/distenum/apsd"
	"github.com/distenum/distenum/enum"
	"github.com/distenum/distenum/internal/bench/report"
)

// blockOfTrips has all trips between some random sources and targets.
func blockOfTrips(n, sources, targets int) (trips [][2]int) {
	ends := randomTrips(n, max(sources, targets))
	for _, from := range ends[:sources] {
		for _, to := range ends[:targets] {
			trips = append(trips, [2]int{from[0], to[1]})
		}
	}
	return trips
}

func pairsCall(g *network, trips [][2]int) (total, error) {
	dists, err := apsd.Pairs(context.Background(), g, trips)
	return sumRow(dists), err
}

// tableOfEnds picks the trips from a Matrix of their distinct ends.
func tableOfEnds(g *network, trips [][2]int) (found total, _ error) {
	var ends [2][]int
	places := [2]map[int]int{{}, {}}
	for _, trip := range trips {
		for side, v := range trip {
			if _, known := places[side][v]; !known {
				places[side][v] = len(ends[side])
				ends[side] = append(ends[side], v)
			}
		}
	}
	table, err := apsd.Matrix(context.Background(), g, enum.Sources(ends[0]...), enum.Targets(ends[1]...))
	if err != nil {
		return found, err
	}
	for _, trip := range trips {
		found = found.plus(sumRow([]int64{table[places[0][trip[0]]][places[1][trip[1]]]}))
	}
	return found, nil
}

// pairsTolerance is how far the time of Pairs may lie above that of a rival which does
// the same searches, for the noise of the clock and the sample that Pairs takes.
const pairsTolerance = 1.1

func (b *bench) tripLists(ny, porto, twitter *routeBench) func(*bench) (*report.Table, error) {
	type list struct {
		name string
		draw func(n int) [][2]int
	}
	size := func(count int) int { return min(count, b.scaled(count)) }
	random := func(count int) list {
		return list{fmt.Sprintf("%d random trips", count), func(n int) [][2]int { return randomTrips(n, size(count)) }}
	}
	block := func(sources, targets int) list {
		draw := func(n int) [][2]int { return blockOfTrips(n, size(sources), size(targets)) }
		return list{fmt.Sprintf("All of %d × %d", sources, targets), draw}
	}
	rows := []struct {
		on       *routeBench
		prepared bool
		list
	}{
		{ny, true, random(2000)},
		{ny, true, block(100, 100)},
		{ny, true, block(1, 10_000)},
		{porto, false, random(20)},
		{porto, false, random(500)},
		{porto, false, block(200, 2)},
		{twitter, false, random(500)},
		{twitter, false, block(64, 500)},
	}
	return func(b *bench) (*report.Table, error) {
		t := &report.Table{
			Title: "Lists of trips",
			Note: "Times of the whole list, by `Pairs`, by a loop over `Distance`, and by picking from a `Matrix` of its ends.\n" +
				"The ratio is that of `Pairs` to the faster of the two.",
			Columns: []string{"Work", "`Pairs`", "Loop", "Table", "Time ratio", "Target"},
		}
		for _, row := range rows {
			name := row.on.rowName(routeWork{name: row.name, prepared: row.prepared})
			if !b.rows.MatchString(name) {
				continue
			}
			var nanos [3]float64
			for i, asker := range []tripAsker{pairsCall, distanceLoop, tableOfEnds} {
				var err error
				nanos[i], err = row.on.time(b, tripWork(row.name+" by "+t.Columns[1+i], row.prepared, 1, asker, row.draw))
				if err != nil {
					return nil, fmt.Errorf("%s: %w", name, err)
				}
			}
			ratio := nanos[0] / min(nanos[1], nanos[2])
			t.Add(name, micros(nanos[0]), micros(nanos[1]), micros(nanos[2]), factor(ratio), report.AtMost(ratio, pairsTolerance, "×"))
		}
		return t, nil
	}
}
