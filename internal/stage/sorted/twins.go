package sorted

import (
	"github.com/distenum/distenum/credit"
	"github.com/distenum/distenum/internal/csr"
	"github.com/distenum/distenum/internal/scope"
	"github.com/distenum/distenum/internal/search/visited"
)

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
	return &twins{scope: s, meter: m, given: visited.NewTable(s.Graph, s.Sources, m), sure: surelyWithin(s)}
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

// filter moves the pairs that their searches are to give to the front of found. It
// stops when the meter is spent, and returns the pairs that it has not looked at.
func (t *twins) filter(found []csr.Pair) (kept, rest []csr.Pair) {
	kept = found[:0]
	for ; len(found) > 0 && !t.meter.Spent(); found = found[1:] {
		t.meter.Charge(1)
		if p := &found[0]; t.mayGive(p) && t.claim(p.From, p.To) {
			kept = append(kept, *p)
		}
	}
	return kept, found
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
