package sorted

import (
	"cmp"
	"math/bits"
	"slices"

	"github.com/distenum/distenum/credit"
	"github.com/distenum/distenum/internal/csr"
	"github.com/distenum/distenum/internal/query/scope"
	"github.com/distenum/distenum/internal/search/sorted/levels"
	"github.com/distenum/distenum/internal/search/sorted/visited"
	"github.com/distenum/distenum/lazymem"
)

// countdown counts the targets that each search has yet to find, and stops the search at
// the last. If all vertices are targets it is nil, and its methods do nothing.
type countdown struct {
	scope   *scope.Scope
	meter   *credit.Meter
	missing lazymem.Array[int32] // by the index of a source: the targets that it has yet to find
}

func newCountdown(s *scope.Scope, m *credit.Meter) *countdown {
	if !s.Targets.Given {
		return nil
	}
	return &countdown{s, m, lazymem.MakeArray[int32](len(s.Sources), m)}
}

// open sets the counts of a batch. It must be called before the batch finds its first pair.
func (c *countdown) open(b *visited.Batch) {
	if c == nil {
		return
	}
	for i, source := range b.Sources {
		missing := len(c.scope.Targets.List)
		if c.scope.Targets.Has(source) {
			missing--
		}
		c.add(b, i, missing)
	}
}

// countVisits counts what the searches of b have found. A visit is a vertex, with the mask
// of the lanes that have reached it.
func (c *countdown) countVisits(b *visited.Batch, visits []levels.Visit) {
	if c == nil {
		return
	}
	for _, v := range visits {
		if !c.scope.Targets.Has(v.Vertex) {
			continue
		}
		for mask := v.Mask; mask != 0; mask &= mask - 1 { // clears the lowest bit
			c.add(b, bits.TrailingZeros64(mask), -1)
		}
	}
}

// countPairs counts the pairs that the searches of b have found. The sources of a batch are
// in the order of their ranks, so a binary search finds the lane of a pair.
func (c *countdown) countPairs(b *visited.Batch, pairs []csr.Pair) {
	if c == nil {
		return
	}
	rank := c.scope.Graph.Rank
	for _, p := range pairs {
		if c.scope.Targets.Has(p.To) {
			i, _ := slices.BinarySearchFunc(b.Sources, p.From, func(u, v int32) int { return cmp.Compare(rank[u], rank[v]) })
			c.meter.Charge(bits.Len(csr.BatchLen))
			c.add(b, i, -1)
		}
	}
}

// add changes the count of a lane by targets, and stops its search if that leaves none.
func (c *countdown) add(b *visited.Batch, lane, targets int) {
	c.meter.Charge(1)
	missing := c.missing.At(b.Index*csr.BatchLen + lane)
	*missing += int32(targets)
	if *missing == 0 {
		b.Active &^= 1 << lane
	}
}
