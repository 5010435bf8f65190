package sorted

import (
	"github.com/distenum/distenum/internal/choice"
	"github.com/distenum/distenum/internal/query/scope"
	"github.com/distenum/distenum/internal/queue/radixsort"
	"github.com/distenum/distenum/internal/stream/output"
	"github.com/distenum/distenum/internal/stream/stage"
)

// A sample is the distances from a few sources. It tells how many pairs a scope has, and where to
// cut them into bands. A wrong guess costs time or memory, within the bounds.
type sample struct {
	rows     *stage.Rows
	searched bool // whether rows is done
	found    *output.Bank
	scope    *scope.Scope
	keys     *radixsort.List[[1]uint64]
	sorting  bool

	weight   float64 // the pairs of the scope that each key stands for
	rowSteps int64   // the bound on a search from one source
}

const (
	// A sample has mostSampled sources, but no more than one in sourcesPerSampled.
	mostSampled, sourcesPerSampled = 24, 16

	// The last band starts at lastCut of the pairs, and each cut is cutRatio times as far as the
	// one before it. So no band holds over two fifths of the pairs, and three search for 1.84 times
	// as many as there are. A loop that takes a tenth of the pairs pays for the first band alone.
	lastCut, cutRatio = 0.6, 2.5
)

// sampleLen returns the number of sources in the sample of s, which may be zero. A table that
// can be held whole needs none, and bands would repeat the searches on the way to its targets.
func sampleLen(s *scope.Scope) int {
	if s.Targets.Given && choice.HoldsTable(s) {
		return 0
	}
	return min(mostSampled, len(s.Sources)/sourcesPerSampled, choice.MostCells/(len(s.Targets.List)+1))
}

// newSample returns a sample of s, whose sampleLen must be positive. It searches into found.
func newSample(s *scope.Scope, found *output.Bank) *sample {
	sources := make([]int32, sampleLen(s))
	stride := len(s.Sources) / len(sources)
	for i := range sources { // near sources lie together, so these are spread over the graph
		sources[i] = s.Sources[i*stride+stride/2]
	}
	var rule output.Rule
	if s.Unordered {
		rule.Owner = output.Alternating
	}
	row := stage.NewRow(output.NewFilter(s, rule, found), false)
	return &sample{
		rows: stage.NewRows(row, scope.Whole(sources)), found: found, scope: s,
		keys:   radixsort.NewList[[1]uint64](len(sources)*len(s.Targets.List), found.Meter),
		weight: float64(len(s.Sources)) / float64(len(sources)), rowSteps: row.Cost().Search,
	}
}

// work does a short piece of work, and reports whether the sample is complete.
func (s *sample) work() bool {
	switch {
	case s.found.Len() > 0:
		room := s.keys.Room()
		pairs := s.found.Withdraw(int64(len(room)))
		for i := range pairs {
			room[i][0] = s.scope.Graph.Key(pairs[i].Dist)
		}
		s.keys.Add(room[:len(pairs)])
		s.found.Meter.Charge(len(pairs))
	case !s.searched:
		s.searched = s.rows.Work()
	case !s.sorting:
		s.keys.Begin(0)
		s.sorting = true
	default:
		return s.keys.Work()
	}
	return false
}

// pairs estimates the pairs of the scope, or a part of them if s is not complete.
func (s *sample) pairs() int64 { return int64(float64(s.keys.Len()) * s.weight) }

// A cut is the end of a band: a key, and about how many pairs are no farther.
type cut struct {
	key   uint64
	pairs int64
}

// cuts returns the ends of the bands, the last one first. No other end lies before the given
// number of pairs. The last band has no end, so its key is only the greatest of the sample.
func (s *sample) cuts(least int64) []cut {
	if s.keys.Len() == 0 {
		return []cut{{}}
	}
	cuts := []cut{{s.keys.From(s.keys.Len() - 1)[0][0], s.pairs()}}
	for pairs := lastCut * float64(s.pairs()); pairs >= float64(least); pairs /= cutRatio {
		cuts = append(cuts, cut{s.keys.From(int(pairs / s.weight))[0][0], int64(pairs)})
	}
	return cuts
}
