package main

import (
	"context"
	"fmt"
	"sync"

	"github.com/distenum/distenum/apsd"
	"github.com/distenum/distenum/internal/bench/report"
)

// A routeBench is a graph with what the rows about routes need of it, made when first asked for.
type routeBench struct {
	whole    *subject[int64] // whole searches from a few sources
	prepared func() (*network, error)
	works    map[string]*routeTiming
}

type routeTiming struct {
	timing
	want total
}

func (b *bench) newRouteBench(s *subject[int64]) *routeBench {
	prepare := func() (*network, error) {
		g, err := s.load()
		if err != nil {
			return nil, err
		}
		return apsd.Prepare(context.Background(), g)
	}
	return &routeBench{s.narrowed(question{sources: b.scattered(8, 1)}), sync.OnceValues(prepare), map[string]*routeTiming{}}
}

// time returns the time of one question.
func (r *routeBench) time(b *bench, work routeWork) (float64, error) {
	load := r.whole.load
	if work.prepared {
		load = r.prepared
	}
	g, err := load()
	if err != nil {
		return 0, err
	}
	ask, check := work.setUp(g)
	key := fmt.Sprint(work.name, work.prepared)
	t := r.works[key]
	if t == nil {
		t = new(routeTiming)
		t.want, err = check()
		if err != nil {
			return 0, err
		}
		r.works[key] = t
	}
	if t.pass != b.pass {
		run := timed(func() (outcome, error) {
			found, err := ask()
			return outcome{total: found}, err
		})
		err = t.improve(b, trial{name: work.name, run: run}, t.want, 1/float64(work.count))
	}
	return t.nanos, err
}

func (r *routeBench) rowName(work routeWork) string {
	if work.prepared {
		return work.name + ", prepared: " + r.whole.label()
	}
	return work.name + ": " + r.whole.label()
}

func micros(nanos float64) string { return figure(nanos/1e3) + " µs" }

func (b *bench) routes(ny, porto, twitter *routeBench) func(*bench) (*report.Table, error) {
	singles := func(name string, prepared bool, count int, asker tripAsker) routeWork {
		count = min(count, b.scaled(count))
		return tripWork(name, prepared, count, asker, func(n int) [][2]int { return randomTrips(n, count) })
	}
	distance, path := singles("`Distance`", true, 10_000, distanceLoop), singles("`Path`", true, 10_000, pathLoop)
	tables := func(count int) int { return max(1, int(float64(count)*min(b.scale, 1))) }
	rows := []struct {
		on     *routeBench
		work   routeWork
		target float64
	}{
		{ny, distance, 2500},
		{porto, distance, 1000},
		{ny, path, 1200},
		{porto, path, 400},
		{ny, tableWork(2, 2, tables(1000)), noTarget},
		{ny, tableWork(1, 100, tables(100)), 30},
		{ny, tableWork(100, 1, tables(100)), 30},
		{ny, tableWork(10, 10, tables(200)), 120},
		{ny, tableWork(100, 100, tables(20)), 12},
		{ny, rowWork(tables(16)), 6},
		{ny, singles("`Distance`", false, 100, distanceLoop), 3},
		{twitter, singles("`Distance`", false, 2000, distanceLoop), 100},
	}
	return func(b *bench) (*report.Table, error) {
		t := &report.Table{
			Title:   "Routes and small tables",
			Note:    "The mean time of one call with random ends, beside that of one whole plain search.",
			Columns: []string{"Work", "distenum", "Plain", "Speed-up", "Target"},
		}
		for _, row := range rows {
			name := row.on.rowName(row.work)
			if !b.rows.MatchString(name) {
				continue
			}
			ours, err := row.on.time(b, row.work)
			if err != nil {
				return nil, fmt.Errorf("%s: %w", name, err)
			}
			searches, err := row.on.whole.time(b, plainSearches)
			if err != nil {
				return nil, fmt.Errorf("%s: %w", name, err)
			}
			search := searches.nanos / float64(len(row.on.whole.from))
			t.Add(name, micros(ours), micros(search), factor(search/ours), report.AtLeast(search/ours, row.target, "×"))
		}
		return t, nil
	}
}
