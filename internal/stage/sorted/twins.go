package sorted

import (
	"github.com/distenum/distenum/credit"
	"github.com/distenum/distenum/internal/csr"
	"github.com/distenum/distenum/internal/scope"
	"github.com/distenum/distenum/internal/search/visited"
	"github.com/distenum/distenum/internal/sink"
)

// owner leaves an unordered pair to its first finder wherever it can.
func owner(s *scope.Scope) sink.Owner {
	g := s.Graph
	switch {
	case !s.Unordered:
		return sink.Finder
	case s.NextHops && g.Float && g.Absorbs:
		// The two ends may round to different paths, whose hops could form a circle.
		return sink.LowerVertex
	case !s.Sharded:
		return sink.Finder
	case surelyWithin(s) != g.Inf:
		return sink.LowerVertex
	}
	return sink.Alternating
}

// twins gives an unordered pair to the first of its two searches to find it, so a
// pair has always paid before it is found again. That needs no order of ties, and
// no two floating-point sums to be equal.
type twins struct {
	scope *scope.Scope
	meter *credit.Meter
	given *visited.Table // by the end at the lower place
	owed  int64          // the pairs that were given, and not yet found again

	// Above sure, rounding may put the sum from one end within the cutoff and the
	// other beyond it. The sum from the lower vertex decides.
	sure csr.Dist
}

func newTwins(s *scope.Scope, m *credit.Meter) *twins {
	t := &twins{scope: s, meter: m, given: visited.NewTable(s.Graph, s.Sources, m), sure: surelyWithin(s)}
	if doubtSpreads(s) { // the delay comes first: either sum will do
		t.sure = s.Graph.Inf
	}
	return t
}

// surelyWithin returns a distance up to which a pair is within the cutoff from
// both ends, if it is from one. It is Inf if that holds for every pair.
func surelyWithin(s *scope.Scope) csr.Dist {
	g, cutoff := s.Graph, s.GreatestLimit()
	if !s.Unordered || !g.Float || !g.Weighted() || cutoff >= g.DistanceBound {
		return g.Inf
	}
	// Each of the two sums of fewer than n weights is off by at most n·2⁻⁵³ of itself.
	return csr.ToDist(g.Value(cutoff) * (1 - float64(g.N)*0x1p-51))
}

// doubtSpreads reports whether an edge is so light that a pair above surelyWithin
// may lead to another, and so to any number without an output.
func doubtSpreads(s *scope.Scope) bool {
	g, sure := s.Graph, surelyWithin(s)
	return sure != g.Inf && len(g.Openings) > 0 && g.Add(sure, g.Openings[0].Dist) <= s.GreatestLimit()
}

// twinsAtOnce is the most pairs to filter at a time, since each may take memory.
const twinsAtOnce = 8

// filter keeps, in place, the pairs that their searches are to give. A nil t keeps all.
func (t *twins) filter(found []csr.Pair) []csr.Pair {
	if t == nil {
		return found
	}
	t.meter.Charge(len(found))
	kept := found[:0]
	for i := range found {
		if p := &found[i]; t.mayGive(p) && t.claim(p.From, p.To) {
			kept = append(kept, *p)
		}
	}
	return kept
}

// mayGive allows the first pair of every search, which has to pay for its source.
// That is a single edge, and so no longer from the other end.
func (t *twins) mayGive(p *csr.Pair) bool {
	return p.Dist <= t.sure || p.From < p.To || p.To == t.scope.Graph.Nearest(p.From)
}

func (t *twins) claim(u, v int32) bool {
	place, other := t.scope.Targets.Place(u), t.scope.Targets.Place(v)
	if other < 0 {
		return false
	}
	if other < place {
		place, v = other, u
	}
	if t.given.Open(int(place/visited.BatchLen)).Mark(v, 1<<(place%visited.BatchLen)) == 0 {
		t.owed--
		return false
	}
	t.owed++
	return true
}
