package sorted

import (
	"slices"

	"github.com/distenum/distenum/credit"
	"github.com/distenum/distenum/internal/arena"
	"github.com/distenum/distenum/internal/csr"
	"github.com/distenum/distenum/internal/query/scope"
	"github.com/distenum/distenum/internal/search/sorted/visited"
	"github.com/distenum/distenum/internal/stream/output"
)

// owner returns which search gives an unordered pair in a [Merge]. Wherever it can, it
// leaves the pair to the first search that finds it, which [twins] keeps track of. Shards
// cannot know what the others have found, so they need a fixed owner.
func owner(s *scope.Scope) output.Owner {
	g := s.Graph
	switch {
	case !s.Unordered:
		return output.Finder
	case s.NextHops && g.Float && g.Absorbs:
		// The two ends may round to different paths, whose hops could form a circle.
		return output.LowerVertex
	case !s.Sharded:
		return output.Finder
	case surelyWithin(s) != g.Inf:
		// Near a float cutoff, the sum from the lower vertex decides whether a pair is within.
		return output.LowerVertex
	}
	return output.Alternating
}

// twins gives an unordered pair to the first of its two searches to find it, so a pair has
// always paid before it is found again. It remembers each pair from its first find to its
// second. That needs no order of ties, and no two floating-point sums to be equal.
type twins struct {
	scope *scope.Scope
	meter *credit.Meter
	owed  int64 // the pairs that were given, and not yet found again

	// Most pairs are found again soon, so a small hash table holds nearly all that are
	// owed. A pair whose bucket is full is spilled to a table that can hold any number.
	recent  [1 << recentBits]recentBucket
	spill   *visited.Table // marks the higher end as visited by the search from the lower
	spilled int64          // how many of the owed pairs are in spill

	// Above sure, rounding may put the sum from one end within the cutoff and the
	// other beyond it. The sum from the lower vertex decides.
	sure csr.Dist
}

// recentBits gives the hash table 128 buckets, which take 4 KiB.
const recentBits = 7

// recentBucket holds up to four pairs. A pair is the places of its ends in the list of
// targets: the lower in the high 32 bits, and the higher in the low 32. The two differ, so
// zero can mark a free slot.
type recentBucket [4]uint64

func newTwins(s *scope.Scope, m *credit.Meter) *twins {
	t := arena.New[twins](m)
	t.scope, t.meter = s, m
	t.spill = visited.NewTable(s.Graph, s.Sources, m)
	t.sure = surelyWithin(s)
	if doubtSpreads(s) { // the bound on the delay comes first, so either sum may admit a pair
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
	return csr.ToDist(g.Value(cutoff) * (1 - roundingMargin(g)))
}

// doubtSpreads reports whether some edge is so light that a pair above surelyWithin can be
// extended by it and still be within the cutoff. Such pairs may give no output, so a search
// could then find any number of them in a row.
func doubtSpreads(s *scope.Scope) bool {
	g, sure := s.Graph, surelyWithin(s)
	if sure == g.Inf || len(g.ByLightest) == 0 {
		return false
	}
	lightest := g.Lightest(g.Clustered[g.ByLightest[0]])
	return g.Add(sure, lightest) <= s.GreatestLimit()
}

// twinsAtOnce is the most pairs to filter at a time, since each may take memory.
const twinsAtOnce = 8

// keepFirst keeps, in place, the pairs that are found for the first time and may be given.
// A nil t keeps all.
func (t *twins) keepFirst(found []csr.Pair) []csr.Pair {
	if t == nil {
		return found
	}
	t.meter.Charge(len(found))
	kept := found[:0]
	for i := range found {
		p := &found[i]
		if !t.mayGive(p) {
			continue
		}
		first := t.claim(p.From, p.To)
		if first {
			kept = append(kept, *p)
		}
	}
	return kept
}

// mayGive reports whether the search that found p may give it. Above sure, that is for the
// search from the lower vertex. The first pair of every search is allowed too, since it has
// to pay for its source. It is a single edge, and so is within the cutoff from the other
// end as well.
func (t *twins) mayGive(p *csr.Pair) bool {
	return p.Dist <= t.sure || p.From < p.To || p.To == t.scope.Graph.Nearest(p.From)
}

// claim reports whether the pair of u and v is found for the first time, and notes it if so.
func (t *twins) claim(u, v int32) bool {
	targets := &t.scope.Targets
	a, b := targets.Place(u), targets.Place(v)
	if b < 0 {
		return false
	}
	low, high := min(a, b), max(a, b)
	key := uint64(low)<<32 | uint64(high)
	// Fibonacci hashing: the product with 2⁶⁴/φ spreads near keys over its leading bits, and
	// those pick the bucket.
	const goldenRatio = 0x9e3779b97f4a7c15
	slots := t.recent[key*goldenRatio>>(64-recentBits)][:]
	if i := slices.Index(slots, key); i >= 0 {
		slots[i] = 0
		t.owed--
		return false
	}
	batch, lane := int(low/csr.BatchLen), uint64(1)<<(low%csr.BatchLen) // of the search from the lower place
	if t.spilled > 0 {
		if b := t.spill.Find(batch); b != nil && b.Mask(targets.List[high])&lane != 0 {
			t.spilled--
			t.owed--
			return false
		}
	}
	if i := slices.Index(slots, 0); i >= 0 {
		slots[i] = key
	} else {
		t.spill.Open(batch).Mark(targets.List[high], lane)
		t.spilled++
	}
	t.owed++
	return true
}
