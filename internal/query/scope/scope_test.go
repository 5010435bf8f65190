package scope_test

import (
	"math"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/distenum/distenum/credit"
	"github.com/distenum/distenum/enum"
	"github.com/distenum/distenum/graph"
	"github.com/distenum/distenum/graph/gen"
	"github.com/distenum/distenum/internal/csr"
	"github.com/distenum/distenum/internal/opaque"
	"github.com/distenum/distenum/internal/query"
	"github.com/distenum/distenum/internal/query/scope"
	_ "github.com/distenum/distenum/internal/testseed"
)

func sourcesOf(g *csr.Graph, opts ...enum.Option) []int32 {
	return scope.New(g, query.New(opts), new(credit.Meter)).Sources
}

func TestShardsSplitTheSourcesEvenly(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		n, shards := rapid.IntRange(0, 1000).Draw(t, "n"), rapid.IntRange(1, 20).Draw(t, "shards")
		g := opaque.Open(gen.Shuffle(gen.Path(n, graph.Directed), 1))
		var all []int32
		for i := range shards {
			part := sourcesOf(g, enum.Shard(i, shards))
			require.Contains(t, []int{n / shards, n/shards + 1}, len(part))
			require.True(t, slices.IsSortedFunc(part, func(u, v int32) int { return int(g.Rank[u] - g.Rank[v]) }), "in clustered order")
			require.True(t, slices.Equal(part, sourcesOf(g, enum.Shard(i, shards), enum.Targets(), enum.RowWise())), "whatever else is asked")
			all = append(all, part...)
		}
		slices.Sort(all)
		require.True(t, slices.Equal(g.Vertices, all))
	})
}

func TestShardsKeepClustersWhole(t *testing.T) {
	const shards = 3
	g := opaque.Open(gen.Grid(4*shards, csr.BatchLen))
	for i := range shards {
		for cluster := range slices.Chunk(sourcesOf(g, enum.Shard(i, shards)), csr.BatchLen) {
			first := g.Rank[cluster[0]]
			assert.Zero(t, first%csr.BatchLen)
			assert.Equal(t, g.Clustered[first:][:csr.BatchLen], cluster)
		}
	}
}

func TestAnyNumberOfShardsIsAllowed(t *testing.T) {
	g := opaque.Open(gen.Star(100))
	assert.Empty(t, sourcesOf(g, enum.Shard(0, math.MaxInt)))
	assert.Len(t, sourcesOf(g, enum.Shard(math.MaxInt-1, math.MaxInt)), 1)
}

func TestSharesHoldEverySourceOnce(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		sources := make([]int32, rapid.IntRange(1, 500).Draw(t, "sources"))
		for i := range sources {
			sources[i] = int32(i)
		}
		workers, most := rapid.IntRange(1, 600).Draw(t, "workers"), rapid.IntRange(1, 70).Draw(t, "most")
		drain := func(share *scope.Share) (taken []int32) {
			for run := share.Take(most); len(run) > 0; run = share.Take(most) {
				require.LessOrEqual(t, len(run), most)
				taken = append(taken, run...)
			}
			return taken
		}
		shares := scope.Deal(sources, workers, rapid.IntRange(1, 64).Draw(t, "batch"))
		require.LessOrEqual(t, len(shares), workers)
		var all []int32
		for _, share := range shares {
			taken := drain(&share)
			require.NotEmpty(t, taken, "no worker is idle")
			require.True(t, slices.IsSorted(taken))
			share.Rewind()
			require.Equal(t, taken, drain(&share))
			all = append(all, taken...)
		}
		slices.Sort(all)
		require.Equal(t, sources, all)
	})
}
