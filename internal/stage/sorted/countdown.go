package sorted

import (
	"cmp"
	"math/bits"
	"slices"

	"github.com/distenum/distenum/credit"
	"github.com/distenum/distenum/internal/csr"
	"github.com/distenum/distenum/internal/paged"
	"github.com/distenum/distenum/internal/scope"
	"github.com/distenum/distenum/internal/search/levels"
	"github.com/distenum/distenum/internal/search/visited"
)

// countdown stops each search at the last of its targets. It is nil, and does
// nothing, if all vertices are targets.
type countdown struct {
	scope   *scope.Scope
	meter   *credit.Meter
	missing paged.Array[int32] // by source
}

func newCountdown(s *scope.Scope, m *credit.Meter) *countdown {
	if !s.Targets.Given {
		return nil
	}
	return &countdown{s, m, paged.Make[int32](len(s.Sources), m)}
}

// open comes before the first pair of a batch.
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

func (c *countdown) countVisits(b *visited.Batch, visits []levels.Visit) {
	if c == nil {
		return
	}
	for _, v := range visits {
		for mask := v.Mask; mask != 0 && c.scope.Targets.Has(v.Vertex); mask &= mask - 1 {
			c.add(b, bits.TrailingZeros64(mask), -1)
		}
	}
}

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

func (c *countdown) add(b *visited.Batch, search, targets int) {
	c.meter.Charge(1)
	missing := c.missing.At(b.Index*csr.BatchLen + search)
	if *missing += int32(targets); *missing == 0 {
		b.Active &^= 1 << search
	}
}
