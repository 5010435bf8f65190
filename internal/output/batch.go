package output

import (
	"math/bits"
	"slices"

	"github.com/distenum/distenum/internal/arena"
	"github.com/distenum/distenum/internal/csr"
	"github.com/distenum/distenum/internal/kernel"
)

// Batch takes the pairs of up to 64 sources, a target at a time. It applies the
// sink's rule to a whole mask of sources at once, and asks about single pairs
// only where the target is or may be special to one of them.
type Batch struct {
	*Filter
	sources []int32

	places  [csr.BatchLen]int32 // of the sources, if the owner goes by place
	odd     uint64              // the sources at an odd place
	special [64]uint64          // a Bloom filter of the sources and, if withheld, their nearest vertices
}

// NewBatch returns a Batch without sources.
func (s *Filter) NewBatch() *Batch {
	b := arena.New[Batch](s.Meter)
	b.Filter = s
	return b
}

// Begin turns to new sources, in a step for each. If the owner goes by place,
// they must be in the order of their places.
func (b *Batch) Begin(sources []int32) {
	b.sources, b.odd, b.special = sources, 0, [64]uint64{}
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

// All returns the mask of all sources.
func (b *Batch) All() uint64 { return 1<<len(b.sources) - 1 }

func (b *Batch) mark(v int32)        { b.special[v>>6&63] |= 1 << (v & 63) }
func (b *Batch) marked(v int32) bool { return b.special[v>>6&63]>>(v&63)&1 != 0 }

// Owned returns the sources in mask that may keep their pair with a vertex.
func (b *Batch) Owned(mask uint64, to int32) uint64 {
	if !b.Scope.Targets.Has(to) {
		return 0
	}
	if b.rule.Owner < LowerPlace {
		return mask
	}
	place, places := b.Scope.Targets.Place(to), b.places[:len(b.sources)]
	below, isSource := 0, false
	if place > places[len(places)-1] {
		below = len(places)
	} else if place >= places[0] {
		below, isSource = slices.BinarySearch(places, place)
	}
	owned := uint64(1)<<below - 1
	if b.rule.Owner == Alternating {
		owned = ^(owned ^ b.odd ^ -uint64(place&1))
	}
	if isSource {
		owned |= 1 << below
	}
	return mask & owned
}

// CommitTo takes pairs that end at one vertex, from sources that Owned has left.
// They are at the start of the bank's Room, and within the scope's limit or else
// wanted at Inf.
func (b *Batch) CommitTo(to int32, found []csr.Pair) {
	if b.needsLook(to) {
		found = b.Keep(found)
	} else {
		b.finish(found)
	}
	b.Bank.Deposit(len(found))
}

func (b *Batch) needsLook(to int32) bool {
	g := b.Scope.Graph
	switch {
	case b.rule.Owner == LowerVertex, b.rule.Withheld == EdgePair, b.Scope.Within && g.Potential != nil:
		return true
	case b.rule.Withheld == NearestPair && b.Scope.Unordered && !g.IsSink(to) && b.marked(g.Nearest(to)):
		return true
	}
	return b.rule.Withheld != NoPair && b.marked(to)
}

// PutMask takes the pairs from the sources in mask to a vertex, all at one
// distance. It charges a step, and one for each pair.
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
