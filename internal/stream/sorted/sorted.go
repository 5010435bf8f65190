// Package sorted has the stages that give the pairs of all sources by distance.
//
// The searches from all sources run side by side, in batches of up to 64, and share a
// visited.Table that records which search has reached which vertex. [Levels] runs them on
// an unweighted graph, and [Merge] with weights or next hops. Either gives the finite
// distances between distinct vertices. [Unreached] then reads the pairs without a path off
// the table. [Bands] runs either of the two, and takes over from it when many pairs have been
// given: it finds the pairs up to some distance in no order, and sorts them.
//
// The delay is bounded because each pair is an output before the list of arcs at its end is
// read. The comments say that a pair "pays" for work if its grant covers that work.
package sorted

import (
	"github.com/distenum/distenum/internal/csr"
	"github.com/distenum/distenum/internal/query/scope"
	"github.com/distenum/distenum/internal/stream/output"
)

// Unbounded reports whether sorted output for s has no delay bound, because the searches
// may find any number of pairs between two outputs. Such pairs may end at no target, wait
// for a negative arc to undercut them, or be unordered pairs that a fixed owner gives to
// another search. In all other scopes, a constant share of the pairs found are outputs at
// once.
func Unbounded(s *scope.Scope) bool {
	if s.Targets.Given || s.Graph.Potential != nil {
		return true
	}
	return s.Unordered && owner(s) != output.Finder
}

// byPlace returns the filter's rule for a stage in which both searches of an unordered pair
// find the same distance. The pair goes to the search at the lower place in the list of
// targets. That search runs first, so the pair has paid before it is found again. A shard
// has only some of the searches and cannot count on that, so shards split the pairs evenly
// instead.
func byPlace(s *scope.Scope) output.Rule {
	rule := output.Rule{Withheld: output.SelfPair}
	switch {
	case s.Unordered && s.Sharded:
		rule.Owner = output.Alternating
	case s.Unordered:
		rule.Owner = output.LowerPlace
	}
	return rule
}

// verticesPerPair is the number of vertices whose lists one pair may have to pay for: the
// vertex at its end, and its source if it is the first pair from there.
const verticesPerPair = 2

// beginSteps bounds what output.Batch.Begin charges: a step for each source, and 8 to clear
// its Bloom filter.
const beginSteps = csr.BatchLen + 8
