package output

import "github.com/distenum/distenum/internal/csr"

// Rule names the pairs that a [Filter] must drop although its scope wants them, because
// another search or stage gives them. The zero Rule drops none.
type Rule struct {
	Owner    Owner
	Withheld Withheld
}

// Owner says which search gives an unordered pair {u, v}, which the searches from u and
// from v both find. No Owner compares the two distances, since floating-point sums from the
// two ends may differ.
//
// LowerPlace and Alternating go by place, which is the index of a vertex in the scope's
// list of targets. They must stay the last two values.
type Owner int

const (
	// Finder leaves a pair to whichever search finds it. It is for ordered pairs, and for
	// stages that remove the second find themselves.
	Finder Owner = iota
	// LowerVertex picks the search from the lower vertex. The pair then lies in the row of
	// its From, as row-wise order needs.
	LowerVertex
	// LowerPlace picks the search from the lower place. Where searches run in the order of
	// their places, a pair is then an output before it is found again.
	LowerPlace
	// Alternating picks the lower place if one place is odd and the other even, and else
	// the higher. A search then owns every second place, both below and above its own. So
	// each row keeps half of its outputs to pay for its search, whereas under the other
	// owners the last rows have almost none. That holds within a component too, since its
	// places are consecutive.
	Alternating
)

// Withheld names the pairs that a search must not give, because NoSelf excludes them or a
// head start gives them. A head start is the cheap outputs that a plan gives before its
// first search. Each value but NoPair includes SelfPair.
type Withheld int

// The pairs to withhold.
const (
	NoPair      Withheld = iota
	SelfPair             // from a vertex to itself
	NearestPair          // along the lightest arc of a vertex
	EdgePair             // along any arc of an unweighted graph
)

// keeps reports whether p is an output. It defines what f gives: the shortcuts of Commit
// and of Batch must agree with it. The pair must be as its search has found it, with a
// reduced distance and not yet turned round.
func (f *Filter) keeps(p *csr.Pair) bool {
	dist := p.Dist
	if g := f.Scope.Graph; g.Potential != nil {
		dist = g.Restore(p.From, p.To, dist)
	}
	switch {
	case !f.Scope.Targets.Has(p.To), !f.Scope.Wants(dist):
		return false
	case p.From == p.To:
		return f.rule.Withheld == NoPair
	}
	return (f.rule.Owner == Finder || f.owns(p.From, p.To)) && !f.inHeadStart(p)
}

// owns reports whether the search from the vertex from gives the unordered pair of two
// distinct vertices. The owner must not be Finder.
func (f *Filter) owns(from, to int32) bool {
	if f.rule.Owner == LowerVertex {
		return from < to
	}
	a, b := f.Scope.Targets.Place(from), f.Scope.Targets.Place(to)
	fromIsLower := a < b
	// The low bit of a^b is set if one place is odd and the other even. It is the same from
	// both ends, so exactly one of the two searches owns the pair.
	lowerOwns := f.rule.Owner == LowerPlace || (a^b)&1 == 1
	return fromIsLower == lowerOwns
}

// inHeadStart reports whether the head start gives p, a pair of distinct vertices. An
// unordered pair may lie along the lightest arc of either end.
func (f *Filter) inHeadStart(p *csr.Pair) bool {
	g := f.Scope.Graph
	switch f.rule.Withheld {
	case EdgePair:
		return p.Dist == g.Unit
	case NearestPair:
		return p.Dist != g.Inf && (g.Nearest(p.From) == p.To || f.Scope.Unordered && g.Nearest(p.To) == p.From)
	}
	return false
}
