package output

import "github.com/distenum/distenum/internal/csr"

// Rule names the pairs of a scope that are not for a sink to give, since another
// search or stage gives them.
type Rule struct {
	Owner    Owner
	Withheld Withheld
}

// Owner says which of its two searches gives an unordered pair. No rule needs
// two floating-point sums to be equal.
type Owner int

const (
	// Finder is for ordered pairs, and for stages that see to it themselves.
	Finder Owner = iota
	// LowerVertex suits row-wise order.
	LowerVertex
	// LowerPlace puts the search that gains a pair before the one that does not.
	LowerPlace
	// Alternating goes by the parity of the two places. Each search then owns
	// half of any run of places, and so half of the graph and of its component.
	Alternating
)

// Withheld names the pairs that a head start gives. Each value includes SelfPair.
type Withheld int

// The pairs to withhold.
const (
	NoPair      Withheld = iota
	SelfPair             // from a vertex to itself
	NearestPair          // along the lightest arc of a vertex
	EdgePair             // along any arc of an unweighted graph
)

// keeps is the one definition of the pairs that a sink gives. It takes a pair as
// its search has found it.
func (s *Filter) keeps(p *csr.Pair) bool {
	dist := p.Dist
	if g := s.Scope.Graph; g.Potential != nil {
		dist = g.Restore(p.From, p.To, dist)
	}
	switch {
	case !s.Scope.Targets.Has(p.To), !s.Scope.Wants(dist):
		return false
	case p.From == p.To:
		return s.rule.Withheld == NoPair
	}
	return (s.rule.Owner == Finder || s.owns(p.From, p.To)) && !s.inHeadStart(p)
}

func (s *Filter) owns(from, to int32) bool {
	if s.rule.Owner == LowerVertex {
		return from < to
	}
	a, b := s.Scope.Targets.Place(from), s.Scope.Targets.Place(to)
	return a < b == (s.rule.Owner == LowerPlace || (a^b)&1 == 1)
}

func (s *Filter) inHeadStart(p *csr.Pair) bool {
	g := s.Scope.Graph
	switch s.rule.Withheld {
	case EdgePair:
		return p.Dist == g.Unit
	case NearestPair:
		return p.Dist != g.Inf && (g.Nearest(p.From) == p.To || s.Scope.Unordered && g.Nearest(p.To) == p.From)
	}
	return false
}
