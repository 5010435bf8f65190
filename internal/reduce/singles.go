package reduce

import (
	"iter"
	"slices"

	"github.com/distenum/distenum/internal/csr"
	"github.com/distenum/distenum/internal/scope"
	"github.com/distenum/distenum/internal/search/whole"
	"github.com/distenum/distenum/internal/sink"
)

// searchSingly searches from the sources of s one by one.
func (r *reducer) searchSingly(s *scope.Scope) {
	searches := make([]*whole.Search, min(s.Workers, len(s.Sources)))
	for i := range searches {
		searches[i] = whole.New(s.Graph, s.StrictHeap, stopper(s))
		r.tracker.SetMethod(searches[i].Name)
	}
	if s.Backward {
		r.searchBackward(s, searches)
		return
	}
	// Workers would contend for single sources, whose searches may be tiny. This many
	// hands are still enough to keep them level.
	const mostHands = 256
	hands := slices.Collect(slices.Chunk(s.Sources, 1+len(s.Sources)/mostHands))
	share(s.Workers, len(hands), func(worker, i int) bool {
		for _, source := range hands[i] {
			var total Total
			for _, d := range wantedRow(s, searches[worker], source) {
				total.Add(s.Graph.Arithmetic, d)
			}
			r.totals[source] = total
		}
		r.searched(len(hands[i]))
		return s.Contexts.Err() == nil
	})
}

// searchBackward goes in rounds of one search for each worker. Every search adds to
// all totals, so the first of a round does that at once, and the others keep their
// rows until it is their turn.
func (r *reducer) searchBackward(s *scope.Scope, searches []*whole.Search) {
	type cell struct {
		vertex int32
		dist   csr.Dist
	}
	kept := make([][]cell, len(searches))
	for round := range slices.Chunk(s.Sources, max(len(searches), 1)) {
		share(len(round), len(round), func(_, i int) bool {
			row := kept[i][:0]
			for v, d := range wantedRow(s, searches[i], round[i]) {
				if i == 0 {
					r.totals[v].Add(s.Graph.Arithmetic, d)
				} else {
					row = append(row, cell{v, d})
				}
			}
			kept[i] = row
			return true
		})
		if s.Contexts.Err() != nil {
			return
		}
		for _, row := range kept[:len(round)] {
			for _, c := range row {
				r.totals[c.vertex].Add(s.Graph.Arithmetic, c.dist)
			}
		}
		r.searched(len(round))
	}
}

// wantedRow yields the other targets that count for a source, with their true distances.
func wantedRow(s *scope.Scope, search *whole.Search, source int32) iter.Seq2[int32, csr.Dist] {
	return func(yield func(int32, csr.Dist) bool) {
		missing := OtherTargets(&s.Targets, source)
		if missing == 0 {
			return
		}
		for run := range search.From(source, s.Limit(source)) {
			for i := range run {
				v, d := run[i].To, run[i].Dist
				if !s.Targets.Has(v) {
					continue
				}
				missing--
				if s.Graph.Potential != nil {
					d = sink.Cell(s, source, v, d)
				}
				if d != s.Graph.Inf && !yield(v, d) {
					return
				}
			}
			if missing == 0 {
				return
			}
		}
	}
}

// Farthest returns a target at the greatest distance from source among those that
// count, or csr.NoVertex if there is none. It takes one search.
func Farthest(s *scope.Scope, source int32) int32 {
	farthest, greatest := int32(csr.NoVertex), uint64(0)
	for v, d := range wantedRow(s, whole.New(s.Graph, s.StrictHeap, stopper(s)), source) {
		if key := s.Graph.Key(d); key >= greatest {
			farthest, greatest = v, key
		}
	}
	return farthest
}
