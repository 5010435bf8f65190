// Package reduce sums up the row of each source, without forming pairs where it can.
//
// It has three methods, and package choice says which sources get which. On an unweighted
// graph it counts bits (bits.go). What is left goes to the batch searches, whose tiles
// it adds up (tiles.go), or else to single searches (singles.go).
//
// The totals have the same bits with any number of workers. So no choice of method
// depends on that number, and each method adds either exactly or in a fixed order.
package reduce

import (
	"github.com/distenum/distenum/credit"
	"github.com/distenum/distenum/internal/choice"
	"github.com/distenum/distenum/internal/progress"
	"github.com/distenum/distenum/internal/race"
	"github.com/distenum/distenum/internal/scope"
)

// reducer fills the totals of one call.
type reducer struct {
	totals  *Totals
	tracker *progress.Tracker

	// A search is worth this many of the tracker's units.
	unitsPerSearch float64
}

// Rows returns the totals of the sources of s.
// With Closest, its searches must run forward. The tracker advances by about one for each source.
// If a context ends, the totals are of no use.
func Rows(s *scope.Scope, tracker *progress.Tracker) *Totals {
	r := &reducer{totals: NewTotals(s), tracker: tracker, unitsPerSearch: 1}
	if len(s.Targets.List) == 0 {
		return r.totals
	}
	if choice.TriesBits(s) && (s.EagerBatches || !race.RowsAreShort(s, choice.LeastBitsRow)) {
		sinks := s.Sinks() // they reach nothing
		r.searched(sinks)
		s = s.WithSources(r.countBits(s, s.Sources[sinks:]))
	}
	if len(s.Sources) == 0 || s.Contexts.Err() != nil {
		return r.totals
	}
	method := choice.For(choice.Sums, s)
	if method.Backward {
		r.unitsPerSearch = float64(len(s.Sources)) / float64(len(s.Targets.List))
		s = s.Reversed(new(credit.Meter))
	}
	left := r.addTiles(s, method)
	r.searchSingly(s.WithSources(left))
	return r.totals
}

// searched reports that count more searches are done.
func (r *reducer) searched(count int) {
	r.tracker.Advance(int64(float64(count) * r.unitsPerSearch))
}

// stopper returns a function that reports whether a context of s has ended.
func stopper(s *scope.Scope) func() bool {
	return func() bool { return s.Contexts.Err() != nil }
}
