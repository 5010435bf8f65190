package choice

import (
	"github.com/distenum/distenum/internal/query"
	"github.com/distenum/distenum/internal/query/scope"
	"github.com/distenum/distenum/internal/search/batch/bitcount"
	"github.com/distenum/distenum/internal/search/batch/tile"
)

// LeastBitsRow is the cost of a row up to which single searches beat counting bits
// (sweep: metrics.Of within a ball of 5).
const LeastBitsRow Cost = 400

// TriesBits reports whether package bitcount gets a chance at the sources of s, for Sums. It
// counts the pairs at each distance as bits, and stores no distance (bench: metrics on facebook
// and on prepared NY; sweep: metrics.Of).
func TriesBits(s *scope.Scope) bool {
	const (
		// Up to one tile of sources shares its work as well in that, in less memory.
		leastSources = 65

		// Sweeps over a hierarchy are so fast that a batch that gives up is a small loss
		// only beside several others.
		leastPreparedSources = 4 * bitcount.Width

		// A pair that is found backward from its target and added alone costs about as
		// much as sourcesPerTarget pairs that are counted as bits.
		sourcesPerTarget = 12

		// Bits take memory for every vertex, and tiles only for those they reach. If a
		// cutoff or targets may keep the searches small, one in verticesPerSource must be
		// a source to pay for that.
		verticesPerSource = 16
	)
	g := s.Graph
	sources := len(s.Sources)
	switch {
	case g.Weighted(), s.Closest != query.Unlimited:
		return false
	case sources < leastSources, g.Hierarchy != nil && sources < leastPreparedSources:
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
		// A visit passes the new bits of one vertex along its arcs. It costs about as much as
		// pairsPerVisit pairs on a hierarchy, which is the fastest way that stores distances.
		// Small worlds reach 100 pairs a visit, large road maps 8.
		pairsPerVisit = 14

		// Searches share little at first, also in a small world. So each vertex may have
		// freeVisits visits that no pairs pay for, which is the loss on a long thin graph.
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

// BitsHaveLost reports whether the batches that are left should not even try to count bits.
// Of all batches, through have finished that way, and givenUp have not.
func BitsHaveLost(through, givenUp, all int) bool {
	// The first batches may be untypical, so one in batchesPerFailure may fail at no cost.
	const batchesPerFailure = 16
	return givenUp > through+all/batchesPerFailure
}

// TileWorkers returns the workers that add up the tiles of s: no more than get a full batch
// each. More would make the batches narrower, and what is chosen for them could change.
func TileWorkers(s *scope.Scope) int {
	encoding, _ := tile.EncodingOf(s.Graph, s.GreatestLimit(), false)
	return max(1, min(s.Workers, len(s.Sources)/encoding.Width(s.Graph.N)))
}
