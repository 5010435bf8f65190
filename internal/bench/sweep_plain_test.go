package bench

import (
	"iter"
	"slices"

	"github.com/distenum/distenum/enum"
	"github.com/distenum/distenum/graph"
)

// plain answers by a loop of searches that stop early. It gives its answer the form that the
// library's has, such as rows with a cell for every target, and sums it by the same loop.
func (w *bed[W]) plain(q *question) (found total, steps int64) {
	before := w.finder.steps
	switch q.request.call {
	case callAll, callRowWise, callFrom:
		found = sumTriples(w.plainTriples(q))
	case callSorted:
		found = sumTriples(w.plainSorted(q))
	case callRows:
		for row := range w.plainRows(q) {
			found = found.plus(sumRow(row))
		}
	case callMatrix:
		table := make([][]W, 0, len(w.orAll(q.sources)))
		for row := range w.plainRows(q) {
			table = append(table, slices.Clone(row))
		}
		found = sumTable(table)
	case callMetrics:
		for _, f := range w.plainFigures(q) {
			found = found.plus(f.total)
		}
	case callDiameter:
		found = w.plainDiameter(q)
	case callPairs, callDistance:
		found = sumRow(w.plainTrips(q.trips))
	}
	return found, w.finder.steps - before
}

// estimate returns about how many steps and outputs plain takes, from a few of its searches.
func (w *bed[W]) estimate(q *question) int64 {
	if q.request.call.takesTrips() {
		_, steps := w.plain(q)
		return steps
	}
	few, sources := *q, int64(len(w.orAll(q.sources)))
	few.request.call = callDiameter // it does nothing but search
	few.sources = w.sample()
	if q.sources != nil {
		few.sources = q.sources[:min(len(q.sources), len(few.sources))]
	}
	_, steps := w.plain(&few)
	work := steps * sources / int64(max(len(few.sources), 1))

	if q.request.call == callRows || q.request.call == callMatrix || q.wantsUnreachable() {
		work += sources * int64(len(w.orAll(q.targets)))
	}
	return work
}

// searches yields each source with the targets that it finds, nearest first.
func (w *bed[W]) searches(q *question) iter.Seq2[int, []visit[W]] {
	return func(yield func(int, []visit[W]) bool) {
		radius, count := graph.Inf[W](), q.count()
		if q.hasRadius() {
			radius = W(q.radius)
		}
		w.finder.aim(q.targets)
		for _, from := range w.orAll(q.sources) {
			if !yield(from, w.finder.find(from, radius, count)) {
				return
			}
		}
	}
}

func (w *bed[W]) plainTriples(q *question) iter.Seq[enum.Triple[W]] {
	return func(yield func(enum.Triple[W]) bool) {
		targets, inf := w.orAll(q.targets), graph.Inf[W]()
		for from, found := range w.searches(q) {
			for _, v := range found {
				if !yield(enum.Triple[W]{From: from, To: int(v.Vertex), Dist: v.Dist, NextHop: -1}) {
					return
				}
			}
			if len(found) == len(targets) || !q.wantsUnreachable() {
				continue
			}
			for _, to := range targets {
				if !w.finder.reached(to) && !yield(enum.Triple[W]{From: from, To: to, Dist: inf, NextHop: -1}) {
					return
				}
			}
		}
	}
}

// plainSorted leaves out the pairs that have no path, so it is for requests that do.
func (w *bed[W]) plainSorted(q *question) iter.Seq[enum.Triple[W]] {
	return func(yield func(enum.Triple[W]) bool) {
		w.pairs = w.pairs[:0]
		for from, found := range w.searches(q) {
			for _, v := range found {
				w.pairs = append(w.pairs, pair[W]{Dist: v.Dist, From: int32(from), To: v.Vertex})
			}
		}
		sortPairs(w.pairs)
		for _, p := range w.pairs {
			if !yield(enum.Triple[W]{From: int(p.From), To: int(p.To), Dist: p.Dist, NextHop: -1}) {
				return
			}
		}
	}
}

// plainRows yields one slice again and again, with a cell for each target.
func (w *bed[W]) plainRows(q *question) iter.Seq[[]W] {
	return func(yield func([]W) bool) {
		targets, inf := w.orAll(q.targets), graph.Inf[W]()
		w.numberColumns(targets)
		row, columns := w.row[:len(targets)], w.columns
		for _, found := range w.searches(q) {
			for _, v := range found {
				row[columns[v.Vertex]] = v.Dist
			}
			more := yield(row)
			for _, v := range found {
				row[columns[v.Vertex]] = inf
			}
			if !more {
				return
			}
		}
	}
}

func (w *bed[W]) numberColumns(targets []int) {
	for column, v := range targets {
		w.columns[v] = int32(column)
	}
}

// figures is what metrics.Of finds for a source.
type figures[W graph.Weight] struct {
	total
	harmonic     float64
	eccentricity W
}

func (w *bed[W]) plainFigures(q *question) []figures[W] {
	all := make([]figures[W], 0, len(w.orAll(q.sources)))
	for from, found := range w.searches(q) {
		var f figures[W]
		for _, v := range found {
			if int(v.Vertex) != from {
				f.count++
				f.rounded += float64(v.Dist)
				f.harmonic += 1 / float64(v.Dist)
				f.eccentricity = v.Dist
			}
		}
		all = append(all, f)
	}
	return all
}

func (w *bed[W]) plainDiameter(q *question) total {
	var diameter W
	for _, found := range w.searches(q) {
		if len(found) > 0 {
			diameter = max(diameter, rimOf(found).Dist)
		}
	}
	return totalOf(1, diameter)
}

// plainTrips makes one search for each run of trips with the same start. The trips of
// a run must have distinct ends.
func (w *bed[W]) plainTrips(trips [][2]int) []W {
	inf := graph.Inf[W]()
	dists, ends := slices.Repeat([]W{inf}, len(trips)), make([]int, len(trips))
	for first := 0; first < len(trips); {
		from, next := trips[first][0], first
		for next < len(trips) && trips[next][0] == from {
			ends[next] = trips[next][1]
			next++
		}
		run := ends[first:next]
		w.numberColumns(run)
		w.finder.aim(run)
		for _, v := range w.finder.find(from, inf, len(run)) {
			dists[first+int(w.columns[v.Vertex])] = v.Dist
		}
		first = next
	}
	return dists
}
