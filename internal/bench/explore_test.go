package bench

import (
	"container/heap"
	"fmt"
	"iter"
	"slices"
	"testing"

	"github.com/distenum/distenum/sssd"
)

// A cell is a vertex of an endless grid.
type cell struct{ x, y int }

// endlessGrid lists the four edges of a cell. Their weights, from 1 to 1000, are a hash of
// the edge's middle.
func endlessGrid(from cell) iter.Seq2[cell, int64] {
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
	for v := range sssd.Explore(endlessGrid, cell{}) {
		found = found.with(v.Dist)
		if found.count == int64(count) {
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
// One map holds both parents and distances, and the compiler can inline endlessGrid.
func searchGridWithMap(count int) (found total) {
	best := map[cell]reachedCell{{}: {}}
	queue := &cellHeap{{}}
	for {
		u := heap.Pop(queue).(reachedCell)
		if u.dist > best[u.cell].dist {
			continue
		}
		found = found.with(u.dist)
		if found.count == int64(count) {
			return found
		}
		for v, weight := range endlessGrid(u.cell) {
			dist := u.dist + weight
			if old, ok := best[v]; !ok || dist < old.dist {
				best[v] = reachedCell{u.cell, dist}
				heap.Push(queue, reachedCell{v, dist})
			}
		}
	}
}

// BenchmarkExplore searches an endless grid with struct keys. An op is a vertex. The worst
// wait is also given as a share of the baseline's whole search.
func BenchmarkExplore(b *testing.B) {
	explore := func(cells int, waitLimit float64) {
		row(b, fmt.Sprint(cells), func(b *testing.B) {
			cells := scaled(cells)
			// A small search is repeated until it pays its share of the collector.
			calls := max(1, scaled(200_000)/cells)
			ours := repeated("Explore", calls, func() total { return exploreGrid(cells) }).per(cells)
			base := repeated("map", calls, func() total { return searchGridWithMap(cells) }).per(cells)
			measure(b, ours, base)
			speedUp(b, ours, base, 2)

			waits := timeWaits(func() iter.Seq[sssd.Visit[cell, int64]] { return sssd.Explore(endlessGrid, cell{}) }, cells)
			worst := float64(slices.Max(waits.least))
			b.ReportMetric(worst, "worst-wait-ns")
			atMost(b, 100*worst/base.nanos()/float64(cells), "worst-wait-%", waitLimit)
		})
	}
	explore(1000, noTarget)
	explore(1_000_000, 0.1)
}
