package csr

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"
)

func TestClusteredHasSinksFirstAndComponentsTogether(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		random := rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 0))
		n, weights := 1+random.IntN(300), rapid.SampledFrom([]Dist{1, 2, 1000}).Draw(t, "weights")
		var edges Edges
		for range random.IntN(2 * n) {
			edges.add(random.IntN(n), random.IntN(n), 1+random.Uint64N(weights))
		}
		g := build[int64](t, n, rapid.Bool().Draw(t, "undirected"), edges)
		require.Equal(t, g.Vertices, slices.Sorted(slices.Values(g.Clustered)))
		require.False(t, slices.ContainsFunc(g.Clustered[n-len(g.Tails):], g.IsSink))
		components := disjointSets(slices.Clone(g.Vertices))
		for _, e := range edges.Ends {
			components.join(e[0], e[1])
		}
		var visited []int32
		for rank, v := range g.Clustered {
			require.EqualValues(t, rank, g.Rank[v])
			visited = append(visited, components.find(v))
		}
		if visited = slices.Compact(visited); g.Undirected {
			require.Len(t, slices.Compact(slices.Sorted(slices.Values(visited))), len(visited))
		}
	})
}

func TestClusteredGoesByWeight(t *testing.T) {
	const towns, size = 10, 32
	random := rand.New(rand.NewPCG(1, 2))
	var edges Edges // vertex v lies in town v % towns
	for v := range towns * size {
		edges.add(v, (v+towns)%(towns*size), 1+random.Uint64N(9))
		edges.add(v, random.IntN(towns*size), 1000)
	}
	g := build[int64](t, towns*size, true, edges)
	changes := 0
	for i, v := range g.Clustered[1:] {
		if v%towns != g.Clustered[i]%towns {
			changes++
		}
	}
	assert.LessOrEqual(t, changes, 2*(towns-1), "the order takes each road between towns once there and once back")
}
