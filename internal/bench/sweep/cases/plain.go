package cases

import (
	"cmp"
	"iter"
	"slices"

	"github.com/distenum/distenum/enum"
	"github.com/distenum/distenum/graph"
	"github.com/distenum/distenum/internal/bench/plain"
)

// Plain implements [Subject]. It gives its answer the form that the library's has,
// such as rows with a cell for every target, and sums it by the same loop.
func (w *Network[W]) Plain(q *Question) (total Total, steps int64) {
	before := w.finder.Steps
	switch q.Request.Call {
	case All, RowWise, From:
		total = sumTriples(w.plainTriples(q))
	case Sorted:
		total = sumTriples(w.plainSorted(q))
	case Rows:
		for row := range w.plainRows(q) {
			total = total.plus(sumRow(row))
		}
	case Matrix:
		table := make([][]W, 0, len(w.orAll(q.Sources)))
		for row := range w.plainRows(q) {
			table = append(table, slices.Clone(row))
		}
		total = sumTable(table)
	case Metrics:
		for _, f := range w.plainFigures(q) {
			total = total.plus(f.Total)
		}
	case Diameter:
		total = w.plainDiameter(q)
	case Pairs, Distance:
		total = sumRow(w.plainTrips(q.Trips))
	}
	return total, w.finder.Steps - before
}

// Estimate implements [Subject].
func (w *Network[W]) Estimate(q *Question) int64 {
	if q.Request.Call.takesTrips() {
		_, steps := w.Plain(q)
		return steps
	}
	few, sources := *q, int64(len(w.orAll(q.Sources)))
	few.Request.Call = Diameter // it does nothing but search
	few.Sources = q.Sources[:min(len(q.Sources), samples)]
	if q.Sources == nil {
		few.Sources = w.sample()
	}
	_, steps := w.Plain(&few)
	work := steps * sources / int64(max(len(few.Sources), 1))

	if q.Request.Call == Rows || q.Request.Call == Matrix || q.wantsUnreachable() {
		work += sources * int64(len(w.orAll(q.Targets)))
	}
	return work
}

// searches yields each source with the targets that it finds, nearest first.
func (w *Network[W]) searches(q *Question) iter.Seq2[int, []plain.Visit[W]] {
	return func(yield func(int, []plain.Visit[W]) bool) {
		radius, count := graph.Inf[W](), q.count()
		if q.hasRadius() {
			radius = W(q.Radius)
		}
		w.finder.Aim(q.Targets)
		for _, from := range w.orAll(q.Sources) {
			if !yield(from, w.finder.Find(from, radius, count)) {
				return
			}
		}
	}
}

func (w *Network[W]) plainTriples(q *Question) iter.Seq[enum.Triple[W]] {
	return func(yield func(enum.Triple[W]) bool) {
		targets, inf := w.orAll(q.Targets), graph.Inf[W]()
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
				if !w.finder.Reached(to) && !yield(enum.Triple[W]{From: from, To: to, Dist: inf, NextHop: -1}) {
					return
				}
			}
		}
	}
}

// plainSorted leaves out the pairs that have no path, so it is for requests that do.
func (w *Network[W]) plainSorted(q *Question) iter.Seq[enum.Triple[W]] {
	return func(yield func(enum.Triple[W]) bool) {
		w.pairs = w.pairs[:0]
		for from, found := range w.searches(q) {
			for _, v := range found {
				w.pairs = append(w.pairs, plain.Pair[W]{Dist: v.Dist, From: int32(from), To: v.Vertex})
			}
		}
		slices.SortFunc(w.pairs, func(a, b plain.Pair[W]) int { return cmp.Compare(a.Dist, b.Dist) })
		for _, p := range w.pairs {
			if !yield(enum.Triple[W]{From: int(p.From), To: int(p.To), Dist: p.Dist, NextHop: -1}) {
				return
			}
		}
	}
}

// plainRows yields one slice again and again, with a cell for each target.
func (w *Network[W]) plainRows(q *Question) iter.Seq[[]W] {
	return func(yield func([]W) bool) {
		targets, inf := w.orAll(q.Targets), graph.Inf[W]()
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

func (w *Network[W]) numberColumns(targets []int) {
	for column, v := range targets {
		w.columns[v] = int32(column)
	}
}

// figures is what metrics.Of finds for a source.
type figures[W graph.Weight] struct {
	Total
	harmonic     float64
	eccentricity W
}

func (w *Network[W]) plainFigures(q *Question) []figures[W] {
	all := make([]figures[W], 0, len(w.orAll(q.Sources)))
	for from, found := range w.searches(q) {
		var f figures[W]
		for _, v := range found {
			if int(v.Vertex) != from {
				f.Pairs++
				f.Sum += float64(v.Dist)
				f.harmonic += 1 / float64(v.Dist)
				f.eccentricity = v.Dist
			}
		}
		all = append(all, f)
	}
	return all
}

func (w *Network[W]) plainDiameter(q *Question) Total {
	var diameter W
	for _, found := range w.searches(q) {
		if len(found) > 0 {
			diameter = max(diameter, found[len(found)-1].Dist)
		}
	}
	return Total{1, float64(diameter)}
}

// plainTrips makes one search for each run of trips with the same start. The trips of
// a run must have distinct ends.
func (w *Network[W]) plainTrips(trips [][2]int) []W {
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
		w.finder.Aim(run)
		for _, v := range w.finder.Find(from, inf, len(run)) {
			dists[first+int(w.columns[v.Vertex])] = v.Dist
		}
		first = next
	}
	return dists
}
