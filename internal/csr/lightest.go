package csr

import (
	"cmp"
	"math/bits"
	"slices"
	"sort"
)

// OrderByLightest returns the indices of the sources that have an arc: by the weight
// of their lightest, and then by index. The sinks must come first in sources.
//
// It spreads the sources over buckets by the leading bits of that weight, and then
// sorts each bucket. That is linear on most weights, and O(k log k) for k sources.
func (g *Graph) OrderByLightest(sources []int32) []int32 {
	sinks := sort.Search(len(sources), func(i int) bool { return !g.IsSink(sources[i]) })
	if !g.Weighted() || sinks == len(sources) {
		return g.Vertices[sinks:len(sources)]
	}
	weights := make([]Dist, len(sources))
	for i := sinks; i < len(sources); i++ {
		weights[i] = g.Lightest(sources[i])
	}
	least, greatest := slices.Min(weights[sinks:]), slices.Max(weights[sinks:])

	// Dropping shift bits leaves no more buckets than sources.
	shift := max(0, bits.Len64(greatest-least)-bits.Len(uint(len(sources)-sinks))+1)
	bucketOf := func(i int) Dist { return (weights[i] - least) >> shift }

	// The entry of a bucket is at first its size, then its start, and at last its end.
	buckets := make([]int32, (greatest-least)>>shift+1)
	for i := sinks; i < len(sources); i++ {
		buckets[bucketOf(i)]++
	}
	var start int32
	for b, size := range buckets {
		buckets[b] = start
		start += size
	}
	order := make([]int32, len(sources)-sinks)
	for i := sinks; i < len(sources); i++ {
		next := &buckets[bucketOf(i)]
		order[*next] = int32(i)
		*next++
	}
	if shift == 0 { // each bucket has a single weight
		return order
	}
	byWeight := func(i, j int32) int { return cmp.Or(cmp.Compare(weights[i], weights[j]), cmp.Compare(i, j)) }
	start = 0
	for _, end := range buckets {
		slices.SortFunc(order[start:end], byWeight)
		start = end
	}
	return order
}
