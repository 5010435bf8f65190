// Package reduce sums up the distances from the sources to their targets: as a [Total] for
// each source, or as one [Histogram]. Where it can, it does so without forming pairs.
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
	"github.com/distenum/distenum/internal/csr"
	"github.com/distenum/distenum/internal/query/progress"
	"github.com/distenum/distenum/internal/query/scope"
	"github.com/distenum/distenum/internal/race"
	"github.com/distenum/distenum/internal/search/batch/tile"
)

// A Result takes the distances from each of the three methods. Several goroutines may add
// to it at once, if they add for different sources.
type Result interface {
	// AddRun adds the pairs of distinct vertices in a run, whose distances are finite.
	AddRun(run []csr.Pair)

	// addTile adds the pairs that s wants of a tile.
	addTile(s *scope.Scope, t *tile.Tile)

	// forLevels returns add, which takes the counts of a batch level by level, and keep,
	// without which they are dropped.
	forLevels(sources []int32) (add func(counts []uint32, dist csr.Dist), keep func())
}

// reducer fills the result of one call.
type reducer struct {
	result  Result
	tracker *progress.Tracker

	// unitsPerSearch is what one search adds to the tracker, which counts sources. It is
	// 1 unless the searches run backward, one from each target.
	unitsPerSearch float64
}

// Rows adds the pairs of s to result. If s asks for the closest targets only,
// its searches must run forward. The tracker advances by about one for each source. If a
// context of s ends, the result is of no use.
func Rows(s *scope.Scope, result Result, tracker *progress.Tracker) {
	r := &reducer{result: result, tracker: tracker, unitsPerSearch: 1}
	if len(s.Targets.List) == 0 {
		return
	}
	if choice.TriesBits(s) && (s.EagerBatches || !race.RowsAreShort(s, choice.LeastBitsRow)) {
		sinks := s.Sinks() // they come first among the sources, and reach nothing
		r.searched(sinks)
		left := r.countBits(s, s.Sources[sinks:])
		s = s.WithSources(left)
	}
	if len(s.Sources) == 0 || s.Contexts.Ended() {
		return
	}
	method := choice.For(choice.Sums, s)
	if method.Backward {
		r.unitsPerSearch = float64(len(s.Sources)) / float64(len(s.Targets.List))
		s = s.Reversed(new(credit.Meter))
	}
	left := r.addTiles(s, method)
	r.searchSingly(s.WithSources(left))
}

// searched reports that count more searches are done.
func (r *reducer) searched(count int) {
	r.tracker.Advance(int64(float64(count) * r.unitsPerSearch))
}
