package scope

import (
	"math/bits"
	"slices"

	"github.com/distenum/distenum/credit"
	"github.com/distenum/distenum/internal/arena"
	"github.com/distenum/distenum/internal/csr"
	"github.com/distenum/distenum/lazymem"
)

// Targets is the set of vertices at which the wanted pairs end.
type Targets struct {
	// List has the targets in the graph's clustered order. The index of a target in List is
	// called its place.
	List []int32
	// Given is false if the set is all vertices.
	Given bool

	rank   []int32               // by vertex: its place, unless Given
	places *lazymem.Array[int32] // by vertex, if Given: its place plus one, or 0 if it is no target
}

func allTargets(g *csr.Graph) Targets { return Targets{List: g.Clustered, rank: g.Rank} }

// someTargets returns the Targets of a list of distinct vertices in clustered order.
func someTargets(g *csr.Graph, list []int32, m *credit.Meter) Targets {
	places := arena.Copy(m, lazymem.MakeArray[int32](g.N, m))
	for place, v := range list {
		*places.At(int(v)) = int32(place + 1)
	}
	return Targets{List: list, Given: true, places: places}
}

// Has reports whether v is a target.
func (t *Targets) Has(v int32) bool { return !t.Given || t.places.Get(int(v)) != 0 }

// Filter keeps, in place, the pairs that end at a target. The targets must be Given.
func (t *Targets) Filter(pairs []csr.Pair) []csr.Pair {
	kept := 0
	for i := range pairs {
		if t.places.Get(int(pairs[i].To)) != 0 {
			pairs[kept] = pairs[i]
			kept++
		}
	}
	return pairs[:kept]
}

// Place returns the index of v in List, or -1 if v is no target.
func (t *Targets) Place(v int32) int32 {
	if t.Given {
		return t.places.Get(int(v)) - 1
	}
	return t.rank[v]
}

// clustered returns the distinct vertices in the order of g.Clustered.
func clustered[V int | int32](g *csr.Graph, vertices []V, m *credit.Meter) []int32 {
	list := arena.Slice[int32](m, len(vertices))
	if len(list) == 1 { // spares a small query two reads that would miss the cache
		list[0] = int32(vertices[0])
		return list
	}
	for i, v := range vertices {
		list[i] = g.Rank[v]
	}
	slices.Sort(list)
	ChargeSort(len(list), m)
	list = slices.Compact(list)
	for i, rank := range list {
		list[i] = g.Clustered[rank]
	}
	return list
}

// ChargeSort charges m for sorting count items: a step for each item in each of about log₂
// count + 1 rounds. It charges round by round, since the product could overflow an int of
// 32 bits.
func ChargeSort(count int, m *credit.Meter) {
	for range bits.Len(uint(count)) + 1 {
		m.Charge(count)
	}
}
