package reduce

import (
	"iter"
	"slices"

	"github.com/distenum/distenum/internal/bulk"
	"github.com/distenum/distenum/internal/csr"
	"github.com/distenum/distenum/internal/query/scope"
	"github.com/distenum/distenum/internal/stream/stage"
)

// searchSingly searches from the sources of s one by one.
func (r *reducer) searchSingly(s *scope.Scope) {
	if s.Backward {
		r.searchBackward(s)
		return
	}
	// A search may be tiny, so workers would contend if they took the sources one at a
	// time. They take chunks, of which mostChunks are enough to share the work evenly.
	const mostChunks = 256
	chunks := slices.Collect(slices.Chunk(s.Sources, 1+len(s.Sources)/mostChunks))
	bulk.Share(s.Contexts, s.Workers, len(chunks), func(tasks iter.Seq[int]) {
		rows := stage.NewUnboundedRows(s)
		r.tracker.SetMethod(rows.Name())
		for i := range tasks {
			for run := range rows.Pairs(chunks[i]) {
				r.result.AddRun(run)
			}
			r.searched(len(chunks[i]))
		}
	})
}

// searchBackward is searchSingly for searches that run from the caller's targets. Each
// of them adds to all totals, and must do so in a fixed order. So they run in rounds of
// one search for each worker. The first search of a round adds its pairs at once, and
// the others keep theirs until the round is over.
func (r *reducer) searchBackward(s *scope.Scope) {
	if len(s.Sources) == 0 {
		return
	}
	searches := make([]*stage.UnboundedRows, min(s.Workers, len(s.Sources)))
	for i := range searches {
		searches[i] = stage.NewUnboundedRows(s)
	}
	r.tracker.SetMethod(searches[0].Name())
	kept := make([][]csr.Pair, len(searches))
	for round := range slices.Chunk(s.Sources, len(searches)) {
		bulk.Share(s.Contexts, len(round), len(round), func(tasks iter.Seq[int]) {
			for i := range tasks {
				for run := range searches[i].Pairs(round[i : i+1]) {
					if i == 0 {
						r.result.AddRun(run)
					} else {
						kept[i] = append(kept[i], run...)
					}
				}
			}
		})
		for i, row := range kept {
			r.result.AddRun(row)
			kept[i] = row[:0]
		}
		r.searched(len(round))
	}
}

// Farthest returns a target at the greatest distance from source, among the other
// vertices that s pairs it with, or csr.NoVertex if there is none. It takes one search.
func Farthest(s *scope.Scope, source int32) int32 {
	farthest, greatest := int32(csr.NoVertex), uint64(0)
	for run := range stage.NewUnboundedRows(s).Pairs([]int32{source}) {
		for _, p := range run {
			if key := s.Graph.Key(p.Dist); p.To != source && key >= greatest {
				farthest, greatest = p.To, key
			}
		}
	}
	return farthest
}
