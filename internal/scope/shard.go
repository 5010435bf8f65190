package scope

import (
	"math/bits"

	"github.com/distenum/distenum/credit"
	"github.com/distenum/distenum/internal/csr"
	"github.com/distenum/distenum/internal/query"
)

// shardOf returns a shard's part of the sources. Whole clusters are dealt in
// turn, which keeps near sources together and gives each shard a sample of every
// region, cheap or dear. What is too little for another round is split evenly.
func shardOf(sources []int32, shard query.Shard, m *credit.Meter) []int32 {
	rounds := len(sources) / csr.BatchLen / shard.Of
	rest := sources[rounds*shard.Of*csr.BatchLen:]
	rest = rest[fraction(len(rest), shard.Index, shard.Of):fraction(len(rest), shard.Index+1, shard.Of)]

	part := make([]int32, 0, rounds*csr.BatchLen+len(rest))
	m.Allocated(4 * cap(part))
	for round := range rounds {
		part = append(part, sources[(round*shard.Of+shard.Index)*csr.BatchLen:][:csr.BatchLen]...)
	}
	return append(part, rest...)
}

// fraction returns n × i / k for i ≤ k, without overflow.
func fraction(n, i, k int) int {
	high, low := bits.Mul64(uint64(n), uint64(i))
	quotient, _ := bits.Div64(high, low, uint64(k))
	return int(quotient)
}
