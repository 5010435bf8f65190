package choice

import (
	"github.com/distenum/distenum/internal/query"
	"github.com/distenum/distenum/internal/scope"
	"github.com/distenum/distenum/internal/search/bitcount"
	"github.com/distenum/distenum/internal/tile"
)

// LeastBitsRow is the cost of a row up to which single searches beat counting bits
// (sweep: metrics.Of within a ball of 5).
const LeastBitsRow Cost = 400

// TriesBits reports whether counting bits gets a chance at the sources of s, for Sums
// (bench: metrics on facebook and on prepared NY; sweep: metrics.Of).
func TriesBits(s *scope.Scope) bool {
	const (
		// Up to one tile of sources shares its work as well in that, in less memory.
		leastSources = 65

		// Sweeps over a hierarchy are so fast that a batch that gives up is a small loss
		// only beside several others.
		leastPreparedSources = 4 * bitcount.Width

		// A pair that is found backward from its target and added alone costs about as
		// much as this many that are counted as bits.
		sourcesPerTarget = 12

		// Bits take memory for every vertex, and tiles only for those they reach. If a
		// cutoff or targets may keep the searches small, one vertex in this many must be
		// a source to pay for that.
		verticesPerSource = 16
	)
	g := s.Graph
	sources := len(s.Sources)
	switch {
	case g.Weighted(), s.Closest != query.Unlimited, sources < leastSources, g.Hierarchy != nil && sources < leastPreparedSources:
		return false
	case s.Within || s.Targets.Given:
		return sources/sourcesPerTarget <= len(s.Targets.List) && sources >= g.N/verticesPerSource
	}
	return true
}

// BitsPay reports whether a batch of s that has found the given number of pairs should
// go on.
func BitsPay(s *scope.Scope, level *bitcount.Level, pairs int64) bool {
	const (
		// A visit takes about as many instructions as this many pairs of sweeps, which are
		// the fastest tiles. Small worlds reach 100 pairs a visit, large road maps 8.
		pairsPerVisit = 14

		// Searches share little at first, also in a small world. So each vertex may have
		// this many visits that no pairs pay for, which is the loss on a long thin graph.
		freeVisits = 3
	)
	n, vertices := float64(s.Graph.N), float64(level.Vertices)
	// A tile has a cell for each vertex that a search passes, whether a target or not.
	cells := float64(pairs) * n / float64(len(s.Targets.List))
	// To give up late would waste the most, so a batch that has come far gets up to twice
	// as many visits.
	paid := cells * (n + vertices) / (n * pairsPerVisit)
	return float64(level.Visits-freeVisits*level.Vertices) <= paid
}

// BitsHaveLost reports whether the rest of all batches should not even try, after
// some have got through and some have given up.
func BitsHaveLost(through, givenUp, all int) bool {
	// The first batches may be untypical, so one in this many may fail unanswered.
	const batchesPerFailure = 16
	return givenUp > through+all/batchesPerFailure
}

// TileWorkers returns the workers that add up the tiles of s: no more than get a full batch
// each. More would make the batches narrower, and what is chosen for them could change.
func TileWorkers(s *scope.Scope) int {
	encoding, _ := tile.EncodingOf(s.Graph, s.GreatestLimit(), false)
	return max(1, min(s.Workers, len(s.Sources)/encoding.Width(s.Graph.N)))
}
