package main

import (
	"container/heap"
	"fmt"
	"iter"
	"math"
	"runtime"
	"slices"
	"time"

	"github.com/distenum/distenum/internal/bench/report"
	"github.com/distenum/distenum/sssd"
)

// A cell is a vertex of an endless grid.
type cell struct{ x, y int }

// steps lists the four edges of a cell. Their weights, from 1 to 1000, are a hash of
// the edge's middle.
func steps(from cell) iter.Seq2[cell, int64] {
	return func(yield func(cell, int64) bool) {
		for _, step := range [...]cell{{1, 0}, {0, 1}, {-1, 0}, {0, -1}} {
			to := cell{from.x + step.x, from.y + step.y}
			const odd = 0x9E3779B97F4A7C15
			hash := (uint64(from.x+to.x)<<32 + uint64(from.y+to.y)) * odd
			hash = (hash ^ hash>>32) * odd
			if !yield(to, 1+int64(hash>>32%1000)) {
				return
			}
		}
	}
}

// exploreGrid sums the distances of the count > 0 cells nearest to the origin.
func exploreGrid(count int) (found total) {
	for v := range sssd.Explore(steps, cell{}) {
		found = found.plus(single(v.Dist))
		if found.pairs == int64(count) {
			break
		}
	}
	return found
}

// A reachedCell is a cell with a distance: itself in the heap, and its parent in the map.
type reachedCell struct {
	cell cell
	dist int64
}

type cellHeap []reachedCell

func (h cellHeap) Len() int           { return len(h) }
func (h cellHeap) Less(i, j int) bool { return h[i].dist < h[j].dist }
func (h cellHeap) Swap(i, j int)      { h[i], h[j] = h[j], h[i] }
func (h *cellHeap) Push(item any)     { *h = append(*h, item.(reachedCell)) }

func (h *cellHeap) Pop() any {
	last := (*h)[len(*h)-1]
	*h = (*h)[:len(*h)-1]
	return last
}

// searchGridWithMap is exploreGrid as a user would write it without the library.
// One map holds both parents and distances, and the compiler can inline steps.
func searchGridWithMap(count int) (found total) {
	best := map[cell]reachedCell{{}: {}}
	queue := &cellHeap{{}}
	for {
		u := heap.Pop(queue).(reachedCell)
		if u.dist > best[u.cell].dist {
			continue
		}
		found = found.plus(single(u.dist))
		if found.pairs == int64(count) {
			return found
		}
		for v, weight := range steps(u.cell) {
			dist := u.dist + weight
			if old, ok := best[v]; !ok || dist < old.dist {
				best[v] = reachedCell{u.cell, dist}
				heap.Push(queue, reachedCell{v, dist})
			}
		}
	}
}

// worstWaitOnGrid returns the longest wait for one of count cells. Each wait is the
// least of three runs, since noise strikes anywhere but a stall at the same position.
func worstWaitOnGrid(count int) time.Duration {
	least := slices.Repeat([]time.Duration{math.MaxInt64}, count)
	for range 3 {
		runtime.GC()
		position, before := 0, time.Now()
		for range sssd.Explore(steps, cell{}) {
			now := time.Now()
			least[position] = min(least[position], now.Sub(before))
			before = now
			position++
			if position == count {
				break
			}
		}
	}
	return slices.Max(least)
}

// An exploration is a row of the table: a search of the given number of cells.
type exploration struct {
	cells      int
	waitTarget float64 // in percent of the search with a map
	ours, base timing
	worstWait  time.Duration
}

// leastCellsTimed is the work of one timed run, so that a small search is repeated
// until it pays its share of the collector.
const leastCellsTimed = 200_000

func (e *exploration) measure(b *bench, cells int) error {
	repeats := max(1, b.scaled(leastCellsTimed)/cells)
	repeating := func(name string, search func(int) total) trial {
		return trial{name: name, run: counting(func() (found total) {
			for range repeats {
				found = search(cells)
			}
			return found
		})}
	}
	want, scale := searchGridWithMap(cells), 1/float64(repeats)
	if err := e.ours.improve(b, repeating("Explore", exploreGrid), want, scale); err != nil {
		return err
	}
	if wait := worstWaitOnGrid(cells); e.worstWait == 0 || wait < e.worstWait {
		e.worstWait = wait
	}
	return e.base.improve(b, repeating("map and heap", searchGridWithMap), want, scale)
}

func exploring() func(*bench) (*report.Table, error) {
	// A thousandth of the small search is the time of one vertex, so it has no target for the wait.
	rows := []*exploration{{cells: 1000}, {cells: 1_000_000, waitTarget: 0.1}}
	return func(b *bench) (*report.Table, error) {
		t := &report.Table{
			Title: "A graph that was never built",
			Note: "Nanoseconds a vertex, on an endless grid with struct keys and weights 1..1000. The baseline is a map with\n" +
				"`container/heap` that also keeps parents. The worst wait is the least of three runs at each output, and its share\n" +
				"is that of the baseline's whole search.",
			Columns: []string{"Work", "`Explore`", "Map and heap", "Speed-up", "Target", "Worst wait", "Share", "Target"},
		}
		for _, row := range rows {
			cells := b.scaled(row.cells)
			name := fmt.Sprintf("%d vertices", cells)
			if !b.rows.MatchString(name) {
				continue
			}
			if err := row.measure(b, cells); err != nil {
				return nil, fmt.Errorf("%s: %w", name, err)
			}
			speedUp, wait := row.base.nanos/row.ours.nanos, float64(row.worstWait)
			share := 100 * wait / row.base.nanos
			t.Add(name, figure(row.ours.nanos/float64(cells)), figure(row.base.nanos/float64(cells)),
				factor(speedUp), report.AtLeast(speedUp, 2, "×"),
				figure(wait/1e3)+" µs", fmt.Sprintf("%.3f%%", share), report.AtMost(share, row.waitTarget, "%"))
		}
		return t, nil
	}
}
