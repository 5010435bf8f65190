// Package reduce sums up the distances from each source to its targets, as a [Total].
// Where it can, it does so without forming pairs.
//
// It has three methods, and package choice says which sources get which:
//
//   - On an unweighted graph it first tries to count the vertices at each
//     distance, with a bit for each source (bits.go).
//   - The sources that are left go to the batch searches, whose tiles of
//     distances it adds up (tiles.go).
//   - Sources that get into no batch are searched one by one (singles.go).
//
// The totals are the same to the last bit with any number of workers. For that, no
// choice of method depends on that number, and each method adds either exactly or in a
// fixed order.
package reduce

import (
	"github.com/distenum/distenum/credit"
	"github.com/distenum/distenum/internal/choice"
	"github.com/distenum/distenum/internal/query/progress"
	"github.com/distenum/distenum/internal/query/scope"
	"github.com/distenum/distenum/internal/race"
)

// reducer fills the totals of one call.
type reducer struct {
	totals  *Totals
	tracker *progress.Tracker

	// unitsPerSearch is what one search adds to the tracker, which counts sources. It is
	// 1 unless the searches run backward, one from each target.
	unitsPerSearch float64
}

// Rows returns the totals of the sources of s. If s asks for the closest targets only,
// its searches must run forward. The tracker advances by about one for each source. If a
// context of s ends, the totals are of no use.
func Rows(s *scope.Scope, tracker *progress.Tracker) *Totals {
	r := &reducer{totals: NewTotals(s), tracker: tracker, unitsPerSearch: 1}
	if len(s.Targets.List) == 0 {
		return r.totals
	}
	if choice.TriesBits(s) && (s.EagerBatches || !race.RowsAreShort(s, choice.LeastBitsRow)) {
		sinks := s.Sinks() // they come first among the sources, and reach nothing
		r.searched(sinks)
		left := r.countBits(s, s.Sources[sinks:])
		s = s.WithSources(left)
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
