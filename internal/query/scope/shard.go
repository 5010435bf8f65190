package scope

import (
	"math/bits"

	"github.com/distenum/distenum/credit"
	"github.com/distenum/distenum/internal/csr"
	"github.com/distenum/distenum/internal/query"
)

// shardOf returns the sources that fall to a shard. Whole batches of consecutive sources
// are dealt to the shards in turn. That keeps near sources together, and gives each shard a
// sample of every region, cheap or dear. The sources that are too few for another full
// round are split evenly.
func shardOf(sources []int32, shard query.Shard, m *credit.Meter) []int32 {
	rounds := len(sources) / csr.BatchLen / shard.Of
	undealt := sources[rounds*shard.Of*csr.BatchLen:]
	extra := undealt[fraction(len(undealt), shard.Index, shard.Of):fraction(len(undealt), shard.Index+1, shard.Of)]

	part := make([]int32, 0, rounds*csr.BatchLen+len(extra))
	m.Allocated(4 * cap(part))
	for round := range rounds {
		part = append(part, sources[(round*shard.Of+shard.Index)*csr.BatchLen:][:csr.BatchLen]...)
	}
	return append(part, extra...)
}

// fraction returns n × i / k for i ≤ k. The product has 128 bits, so it cannot overflow.
func fraction(n, i, k int) int {
	high, low := bits.Mul64(uint64(n), uint64(i))
	quotient, _ := bits.Div64(high, low, uint64(k))
	return int(quotient)
}
