package output

import (
	"math/bits"
	"slices"

	"github.com/distenum/distenum/internal/arena"
	"github.com/distenum/distenum/internal/csr"
	"github.com/distenum/distenum/internal/search/batch/kernel"
)

// Batch is a [Filter] for the pairs of up to 64 sources, which it takes one target at a
// time. A set of those sources is a mask, in which bit i stands for source i.
//
// It decides who owns an unordered pair for a whole mask at once. Withheld pairs are rare,
// so it looks at single pairs only if the target may be special: one of the sources, or the
// nearest vertex of one.
type Batch struct {
	*Filter
	sources []int32

	// These are set only if the owner goes by place, which is the index among the targets.
	places [csr.BatchLen]int32 // of the sources, ascending
	odd    uint64              // the mask of the sources at an odd place

	// special is a Bloom filter of the sources and, under NearestPair, of their nearest
	// vertices. It has 4,096 bits, and its one hash function is the low 12 bits of a vertex.
	// It never misses a marked vertex. At most 128 bits are set, so it mistakes about one in
	// 32 other vertices for a marked one, which costs only a needless look at their pairs.
	special [64]uint64
}

// NewBatch returns a Batch without sources.
func (f *Filter) NewBatch() *Batch {
	b := arena.New[Batch](f.Meter)
	b.Filter = f
	return b
}

// Begin replaces the sources of b. It charges a step for each, and 8 for the cache lines of
// the Bloom filter. If the owner goes by place, the sources must be in the order of their
// places.
func (b *Batch) Begin(sources []int32) {
	b.sources = sources
	b.odd = 0
	b.special = [64]uint64{}
	b.Meter.Charge(len(sources) + len(b.special)/8)
	g := b.Scope.Graph
	for i, v := range sources {
		b.mark(v)
		if b.rule.Withheld == NearestPair && !g.IsSink(v) {
			b.mark(g.Nearest(v))
		}
		if b.rule.Owner >= LowerPlace {
			b.places[i] = b.Scope.Targets.Place(v)
			b.odd |= uint64(b.places[i]&1) << i
		}
	}
}

// All returns the mask of all sources. With 64 of them the shift gives 0, and the
// subtraction wraps round to all ones.
func (b *Batch) All() uint64 { return 1<<len(b.sources) - 1 }

// mark adds v to the Bloom filter. Bits 6 to 11 of v pick the word, and bits 0 to 5 the bit.
func (b *Batch) mark(v int32) { b.special[v>>6&63] |= 1 << (v & 63) }

// marked reports whether v may be in the Bloom filter.
func (b *Batch) marked(v int32) bool { return b.special[v>>6&63]>>(v&63)&1 != 0 }

// Owned returns the sources in mask that own their pair with the vertex to, or none if that
// is no target. It is [Filter.owns] for a whole mask, for the owners that go by place. For
// the other owners it returns all of mask, and leaves the decision to [Batch.CommitTo].
func (b *Batch) Owned(mask uint64, to int32) uint64 {
	if !b.Scope.Targets.Has(to) {
		return 0
	}
	if b.rule.Owner < LowerPlace {
		return mask
	}
	place, places := b.Scope.Targets.Place(to), b.places[:len(b.sources)]
	// The places ascend, so the sources at a lower place than the target are the first ones.
	var below int     // their number
	var isSource bool // whether the target is the source that follows them
	if place > places[len(places)-1] {
		below = len(places)
	} else if place >= places[0] {
		below, isSource = slices.BinarySearch(places, place)
	}
	owned := uint64(1)<<below - 1 // under LowerPlace, just those sources own their pair
	if b.rule.Owner == Alternating {
		// Negating the target's parity bit gives all ones for an odd place, and else zero.
		otherParity := b.odd ^ -uint64(place&1)
		// A source owns its pair if it is lower and of the other parity, or is neither.
		owned = ^(owned ^ otherParity)
	}
	if isSource { // a self pair has only one search
		owned |= 1 << below
	}
	return mask & owned
}

// CommitTo is [Filter.Commit] for pairs that all end at the vertex to, and whose sources
// [Batch.Owned] has returned. Unlike Commit, it accepts a self pair that is withheld.
func (b *Batch) CommitTo(to int32, found []csr.Pair) {
	if b.needsLook(to) {
		found = b.Keep(found)
	} else {
		b.finish(found)
	}
	b.Bank.Deposit(len(found))
}

// needsLook reports whether the filter may drop a pair that ends at the vertex to, although
// Owned has passed its source.
func (b *Batch) needsLook(to int32) bool {
	g := b.Scope.Graph
	switch {
	case b.rule.Owner == LowerVertex, b.rule.Withheld == EdgePair, b.Scope.Within && g.Potential != nil:
		return true // these depend on each pair's source or distance
	case b.rule.Withheld == NearestPair && b.Scope.Unordered && !g.IsSink(to) && b.marked(g.Nearest(to)):
		return true // the head start may have given the pair from the target's end
	}
	return b.rule.Withheld != NoPair && b.marked(to)
}

// PutMask filters and deposits the pairs from the sources in mask to the vertex to, which
// all have the distance dist. It charges one step, and one for each pair that is owned.
func (b *Batch) PutMask(mask uint64, to int32, dist csr.Dist) {
	mask = b.Owned(mask, to)
	count := bits.OnesCount64(mask)
	b.Meter.Charge(1 + count)
	if count == 0 {
		return
	}
	found := b.Bank.Room(count)[:count]
	kernel.Fan(found, mask, b.sources, to, dist)
	b.CommitTo(to, found)
}
