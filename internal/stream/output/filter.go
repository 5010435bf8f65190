// Package output turns the pairs that searches find into the outputs of a query, and holds
// them until they are due.
//
// A [Filter] applies the options that can be decided for one pair at a time: Targets,
// Within, Reachable, NoSelf and Unordered. It also restores the true distance where
// negative weights were reduced, turns round the pairs of a backward search, and deposits
// the result in a [Bank]. A [Batch] does the same for up to 64 sources at once, and [Cell]
// for a cell of a table. [Unreached] adds the pairs that have no path, and a [Sorter] puts
// pairs in the order of their true distances.
//
// The other options apply elsewhere:
//
//   - Sources and Shard in package scope, which also turns Within into the limit of a
//     search;
//   - Closest, RowWise and Sorted in the stages, which count and order the pairs;
//   - NextHops and StrictHeap in the choice and the configuration of a search;
//   - Workers and contexts in the packages that run the searches, such as stream and bulk.
//
// The stages also use Targets and NoSelf themselves, to stop a search early or to skip
// pairs that the filter would drop.
package output

import (
	"github.com/distenum/distenum/credit"
	"github.com/distenum/distenum/internal/arena"
	"github.com/distenum/distenum/internal/csr"
	"github.com/distenum/distenum/internal/query/scope"
)

// Filter decides which pairs are outputs, and deposits those in a bank. To spare a copy, a
// search writes its pairs straight to [Bank.Room] and then calls [Filter.Commit]. The
// search charges the step of writing a pair, and the Filter charges its own work to the
// bank's meter.
type Filter struct {
	Scope *scope.Scope
	Bank  *Bank
	Meter *credit.Meter

	rule Rule

	// selective is true if f may drop even a pair of distinct vertices that is within the
	// search's limit and ends at a target. If it is false, Commit need not look at each pair.
	selective bool

	// alters is true if finish has anything to do.
	alters bool
}

// NewFilter returns a Filter that keeps the pairs of s, except for those that the rule
// leaves to another search or stage.
func NewFilter(s *scope.Scope, rule Rule, bank *Bank) *Filter {
	if s.NoSelf {
		rule.Withheld = max(rule.Withheld, SelfPair)
	}
	negative := s.Graph.Potential != nil
	return arena.Copy(bank.Meter, Filter{
		Scope: s, Bank: bank, Meter: bank.Meter, rule: rule,
		selective: rule.Owner != Finder || rule.Withheld > SelfPair || negative && s.Within,
		alters:    negative || s.Backward || s.Unordered,
	})
}

// WithholdsSelf reports whether f drops the pair of a source with itself.
func (f *Filter) WithholdsSelf() bool { return f.rule.Withheld != NoPair }

// Put filters one pair, which need not meet the conditions of [Filter.Commit]. It deposits
// the pair if it is an output, and reports whether it was.
func (f *Filter) Put(p csr.Pair) bool {
	kept := f.Keep(append(f.Bank.Room(1)[:0], p))
	f.Bank.Deposit(len(kept))
	return len(kept) > 0
}

// Commit filters and deposits the pairs that a search has written to the start of the
// bank's Room, and returns how many it kept. Each pair must be within the search's limit,
// or be at Inf in a scope that wants such pairs. If f withholds self pairs, none may be
// among them.
func (f *Filter) Commit(found []csr.Pair) int {
	if f.Scope.Targets.Given {
		f.Meter.Charge(len(found))
		found = f.Scope.Targets.Filter(found)
	}
	return f.CommitAtTargets(found)
}

// CommitAtTargets is Commit for pairs that are known to end at a target.
func (f *Filter) CommitAtTargets(found []csr.Pair) int {
	if f.selective {
		found = f.Keep(found)
	} else {
		f.finish(found)
	}
	f.Bank.Deposit(len(found))
	return len(found)
}

// Keep filters any pairs in place, and returns those that are outputs, with their true
// distance and direction. It deposits nothing.
func (f *Filter) Keep(found []csr.Pair) []csr.Pair {
	kept := found[:0]
	for i := range found {
		if f.keeps(&found[i]) {
			kept = append(kept, found[i])
		}
	}
	f.Meter.Charge(len(found))
	f.finish(kept)
	return kept
}

// finish gives pairs their true distance and their direction: from the caller's source
// after a backward search, and from the lower vertex with Unordered.
func (f *Filter) finish(pairs []csr.Pair) {
	if !f.alters {
		return
	}
	f.Meter.Charge(len(pairs))
	if g := f.Scope.Graph; g.Potential != nil {
		g.RestoreAll(pairs)
	}
	switch {
	case f.Scope.Backward:
		for i := range pairs {
			pairs[i].Turn()
		}
	case f.Scope.Unordered && f.Scope.NextHops:
		for i := range pairs {
			if p := &pairs[i]; p.From > p.To {
				p.Turn()
			}
		}
	case f.Scope.Unordered: // with no hop to turn, min and max spare a branch that is hard to predict
		for i := range pairs {
			p := &pairs[i]
			p.From, p.To = min(p.From, p.To), max(p.From, p.To)
		}
	}
}
