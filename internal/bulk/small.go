package bulk

import (
	"iter"
	"math"
	"slices"

	"github.com/distenum/distenum/internal/csr"
	"github.com/distenum/distenum/internal/query"
	"github.com/distenum/distenum/internal/scope"
	"github.com/distenum/distenum/internal/sink"
)

// smallTable is a table on a hierarchy that has too few sources or targets for
// batches. It is found a line at a time. A line is a row or, if the table is turned,
// a column, which is a row of the reverse graph.
type smallTable struct {
	scope   *scope.Scope
	turned  bool
	origins []int32 // one for each line
	ends    []int32 // one for each cell of a line
	workers int

	hierarchy *csr.Hierarchy // in the direction of the lines
	method    method
	cost      float64 // for each worker
}

// smallTableOf plans a table with the options of s. It reports false if the graph has
// no hierarchy, or if batches or an option are better served otherwise.
func smallTableOf(s *scope.Scope, sources, targets []int32, turned bool, workers int) (*smallTable, bool) {
	g := s.Graph
	if g.Hierarchy == nil || s.Closest != query.Unlimited || s.StrictHeap && g.Weighted() {
		return nil, false
	}
	t := planTable(s, sources, targets, turned, workers)
	return t, t.method != byBatches
}

// planTable is smallTableOf for a graph that has a hierarchy. Its method may be byBatches.
func planTable(s *scope.Scope, sources, targets []int32, turned bool, workers int) *smallTable {
	t := &smallTable{scope: s, turned: turned, origins: sources, ends: targets, workers: workers, hierarchy: s.Graph.Hierarchy}
	if turned {
		t.origins, t.ends = targets, sources
		t.hierarchy = t.hierarchy.Reversed()
	}
	t.method, t.cost = chooseMethod(t.hierarchy, len(t.origins), len(t.ends), workers, s.Workers)
	return t
}

// SmallRows returns the rows of s by ascending source, each the caller's until the
// next. It reports false unless they are best found one by one on a hierarchy.
func SmallRows(s *scope.Scope, columns Columns) (iter.Seq2[int32, []csr.Dist], bool) {
	t, ok := smallTableOf(s, s.Sources, columns.List, false, 1)
	if !ok {
		return nil, false
	}
	t.origins = slices.Sorted(slices.Values(s.Sources))
	return func(yield func(int32, []csr.Dist) bool) {
		t.each(func(i int, row []csr.Dist) bool {
			finishRow(s, t.origins[i], columns.List, row)
			return yield(t.origins[i], row)
		})
	}, true
}

// finishRow turns a row of reduced distances into the cells that s asks for.
func finishRow(s *scope.Scope, source int32, targets []int32, row []csr.Dist) {
	if !s.Within {
		sink.Cells(s, source, targets, row)
		return
	}
	for i, v := range targets {
		row[i] = sink.Cell(s, source, v, row[i])
	}
}

// each calls visit with the index and the reduced distances of every line, until it
// returns false or a context ends. With one worker the lines come in order, on the
// calling goroutine. A cell beyond the cutoff may hold its distance or Inf.
func (t *smallTable) each(visit func(i int, line []csr.Dist) bool) {
	first := make([]csr.Dist, len(t.ends))
	done, ok := t.race(first, visit)
	if !ok {
		return
	}
	share(t.scope.Contexts, t.workers, len(t.origins)-done, func(worker int, tasks iter.Seq[int]) {
		line := first
		if worker > 0 {
			line = make([]csr.Dist, len(t.ends))
		}
		sc := borrowScratch()
		defer sc.release()
		if t.method == byMeetings && !t.fillBuckets(sc) {
			return
		}
		for i := range tasks {
			t.search(sc, t.origins[done+i], line)
			if !visit(done+i, line) {
				return
			}
		}
	})
}

// race finds the first lines by plain searches, for as long as those end sooner than
// the hierarchy would: if the ends are near, the cutoff is low or the component is
// small. It returns their number, and false if visit has.
func (t *smallTable) race(line []csr.Dist, visit func(i int, line []csr.Dist) bool) (int, bool) {
	g := t.scope.Graph
	if t.turned {
		if !g.Undirected && !t.scope.Within {
			return 0, true // the chance is not worth reversing the graph
		}
		g = g.Reversed()
	}
	sc := borrowScratch()
	defer sc.release()
	steps := t.cost / plainUnits(g)
	perLine, budget := steps/float64(len(t.origins)), steps/raceDivisor
	if perLine >= sizeOf(g) {
		budget = math.Inf(1)
	}
	for i, origin := range t.origins {
		sc.ball.StartAt(g, origin)
		for j, end := range t.ends {
			if !sc.reach(t.scope, end, budget) {
				return i, true
			}
			line[j] = min(sc.ball.Dist(end), g.Inf)
		}
		if t.scope.Contexts.Err() != nil || !visit(i, line) {
			return i, false
		}
		budget += perLine - float64(sc.ball.Steps)
	}
	return len(t.origins), true
}

// fillBuckets reports false if a context has ended.
func (t *smallTable) fillBuckets(sc *scratch) bool {
	sc.meetings.Start(t.hierarchy)
	for _, v := range t.ends {
		if t.scope.Contexts.Err() != nil {
			return false
		}
		sc.meetings.AddTarget(v)
	}
	return true
}

// search fills the line of an origin from the hierarchy.
func (t *smallTable) search(sc *scratch, origin int32, line []csr.Dist) {
	if t.method == byMeetings {
		sc.meetings.Row(origin, line)
	} else {
		dist, position := sc.sweeps.Row(t.hierarchy, origin), t.hierarchy.Position
		for i, v := range t.ends {
			line[i] = dist[position[v]]
		}
	}
	if g := t.scope.Graph; !g.Weighted() {
		for i, d := range line {
			line[i] = g.FromHierarchy(d)
		}
	}
}
