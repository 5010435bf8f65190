// Package sink is the one place where distances become outputs.
//
// A search finds pairs without regard to options. A [Filter] drops those that the
// scope does not want, undoes the reduction of negative weights, turns pairs
// round where need be, and puts the rest in a [Bank].
package output

import (
	"github.com/distenum/distenum/credit"
	"github.com/distenum/distenum/internal/arena"
	"github.com/distenum/distenum/internal/csr"
	"github.com/distenum/distenum/internal/scope"
)

// Filter filters pairs into a bank. It charges the bank's meter, except for the
// step of writing a pair to a Room, which is the writer's.
type Filter struct {
	Scope *scope.Scope
	Bank  *Bank
	Meter *credit.Meter

	rule      Rule
	selective bool // whether it may drop a pair of distinct vertices that is within the limit and at a target
	alters    bool // whether finish has anything to do
}

// NewFilter returns a Filter for the pairs of s that the rule leaves.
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

// WithholdsSelf reports whether s drops the pair of a source with itself.
func (s *Filter) WithholdsSelf() bool { return s.rule.Withheld != NoPair }

// Put takes any pair, and reports whether it was kept.
func (s *Filter) Put(p csr.Pair) bool {
	kept := s.Keep(append(s.Bank.Room(1)[:0], p))
	s.Bank.Deposit(len(kept))
	return len(kept) > 0
}

// Commit takes the pairs that a search has written to the start of the bank's
// Room, and returns how many were kept. They must be within the scope's limit, or else
// be wanted at Inf. They must join distinct vertices if s withholds self pairs.
func (s *Filter) Commit(found []csr.Pair) int {
	if s.Scope.Targets.Given {
		s.Meter.Charge(len(found))
		found = s.Scope.Targets.Filter(found)
	}
	return s.CommitAtTargets(found)
}

// CommitAtTargets is Commit for pairs that are known to end at a target.
func (s *Filter) CommitAtTargets(found []csr.Pair) int {
	if s.selective {
		found = s.Keep(found)
	} else {
		s.finish(found)
	}
	s.Bank.Deposit(len(found))
	return len(found)
}

// Keep turns any pairs into outputs in place, and deposits nothing.
func (s *Filter) Keep(found []csr.Pair) []csr.Pair {
	kept := found[:0]
	for i := range found {
		if s.keeps(&found[i]) {
			kept = append(kept, found[i])
		}
	}
	s.Meter.Charge(len(found))
	s.finish(kept)
	return kept
}

// finish gives pairs their true distance and their direction.
func (s *Filter) finish(pairs []csr.Pair) {
	if !s.alters {
		return
	}
	s.Meter.Charge(len(pairs))
	if g := s.Scope.Graph; g.Potential != nil {
		g.RestoreAll(pairs)
	}
	switch {
	case s.Scope.Backward:
		for i := range pairs {
			pairs[i].Turn()
		}
	case s.Scope.Unordered && s.Scope.NextHops:
		for i := range pairs {
			if p := &pairs[i]; p.From > p.To {
				p.Turn()
			}
		}
	case s.Scope.Unordered: // without a branch, which could not be predicted
		for i := range pairs {
			p := &pairs[i]
			p.From, p.To = min(p.From, p.To), max(p.From, p.To)
		}
	}
}
