// Package sorted has the stages that give the pairs of all sources by distance.
//
// [Levels] or [Merge] gives the finite distances between distinct vertices, from
// searches that run side by side and share a visited.Table. [Unreached] then reads
// the pairs without a path off that table. With negative weights, [Reorder] takes
// the place of Merge.
package sorted

import (
	"github.com/distenum/distenum/internal/csr"
	"github.com/distenum/distenum/internal/output"
	"github.com/distenum/distenum/internal/scope"
)

// Unbounded reports whether the searches may find any number of pairs before the next
// output. Otherwise their pairs are outputs, but for a constant factor, and can be given
// as soon as all searches have got that far.
func Unbounded(s *scope.Scope) bool {
	if s.Targets.Given || s.Graph.Potential != nil {
		return true
	}
	return s.Unordered && owner(s) != output.Finder
}

// byPlace returns the rule for stages whose two searches of a pair agree on its
// distance. The lower place comes first, so a pair has paid before it is found
// again. Shards cannot count on that, and share the pairs evenly instead.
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

// verticesPerPair is the vertices whose lists a pair pays for: the one at its end, and
// its source if it is the first pair from there.
const verticesPerPair = 2

// beginSteps bounds the steps of turning a output.Batch to other sources.
const beginSteps = csr.BatchLen + 8
