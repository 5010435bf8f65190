package apsd

import (
	"maps"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/distenum/distenum/enum"
	"github.com/distenum/distenum/enum/enumtest"
	"github.com/distenum/distenum/graph"
	"github.com/distenum/distenum/graph/gen"
	"github.com/distenum/distenum/internal/testseed"
	"github.com/distenum/distenum/sssd"
)

// prefixQueries are the queries with a bound, and with the options that boundedQueries leaves out.
func prefixQueries(g *testGraph) []testQuery {
	queries := boundedQueries(g)
	for _, order := range []testQuery{{}, {RowWise: true}, {Sorted: true, NoSelf: true}} {
		shard, closest := order, order
		shard.Shard, shard.Shards = 1, 3
		closest.HasClosest, closest.Closest, closest.Sorted = true, 10, false
		queries = append(queries, shard, closest)
	}
	return append(queries, testQuery{Targets: []int{0, g.NumVertices() / 2}})
}

// stepsPerVertex is what a plain search takes on g, as this library counts.
func stepsPerVertex(t *testing.T, g *testGraph) int64 {
	e, err := sssd.New(g, g.NumVertices()/2)
	require.NoError(t, err)
	stats := measure(e, g.NumVertices())
	return stats.Steps / stats.Emitted
}

func TestTheFirstOutputsCostLittle(t *testing.T) {
	const (
		freeBytes, bytesPerOutput = 64 << 10, 300
		firstPagesBytes           = 32 << 10 // of the arrays that paths and the strict heap add
		freeSteps                 = 4096
		searchesPerOutput         = 12
	)
	n := testseed.Pick(20_000, 264_000)
	grid := gen.Grid(root(n), root(n))
	graphs := map[string]*testGraph{
		"grid":          grid,
		"weighted grid": gen.Weighted[int64](grid, 1, 1000, 1),
		"weighted mesh": gen.Weighted[int64](gen.Mesh(n, 1), 1, 1000, 1),
	}
	for name, g := range maps.Clone(graphs) {
		var err error
		graphs[name+", prepared"], err = Prepare(t.Context(), g)
		require.NoError(t, err)
	}
	for name, g := range graphs {
		vertexSteps := stepsPerVertex(t, g)
		for _, q := range prefixQueries(g) {
			e, err := New(g, q.Options()...)
			require.NoError(t, err)
			before := e.Stats()
			factor := int64(1)
			bytesBefore := before.Bytes
			if q.NextHops || q.StrictHeap {
				bytesBefore += firstPagesBytes
			}
			switch {
			case q.Sorted && q.StrictHeap: // its queue has all arcs of each pair
				factor = int64(g.MaxDegree())
			case q.NextHops, q.HasWithin, q.Sorted && q.Sources != nil:
				factor = 3
			}
			for k := 1; k <= testseed.Pick(n/2, 4*n); k *= 3 {
				e.Read(make([]enum.Triple[int64], k-int(e.Stats().Emitted)))
				stats := e.Stats()
				outputs := factor * stats.Emitted
				assert.LessOrEqual(t, stats.Steps-before.Steps, freeSteps+searchesPerOutput*vertexSteps*outputs, "%s: %v, k = %d", name, q, k)
				assert.LessOrEqual(t, stats.Bytes-bytesBefore, freeBytes+bytesPerOutput*outputs, "%s: %v, k = %d", name, q, k)
			}
		}
	}
}

func TestAllDoesNoSearchInTheFirstHalfOfItsSelfPairs(t *testing.T) {
	g := gen.Weighted[int64](gen.Grid(200, 200), 1, 1000, 1)
	for _, q := range []testQuery{{}, {NoSelf: true}} {
		stats := measureAsPlanned(g, q, g.NumVertices()*2/5)
		assert.Less(t, stats.Steps, 4*stats.Emitted, q)
		assert.Less(t, stats.Bytes, int64(32<<10), q)
	}
}

// Close leaves the memory of each enumerator to the next, whatever it has held.
func TestReusedMemoryChangesNeitherOrderNorSteps(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		run := func(g *testGraph, q testQuery, outputs int) ([]enum.Triple[int64], enum.Stats) {
			q.Workers = 0
			e, err := New(g, q.Options()...)
			require.NoError(t, err)
			defer e.Close()
			triples := make([]enum.Triple[int64], outputs)
			return triples[:e.Read(triples)], e.Stats()
		}
		g, other := enumtest.Graphs[int64]().Draw(t, "graph"), enumtest.Graphs[int64]().Draw(t, "other graph")
		q := enumtest.FullQueries(g).Draw(t, "query")
		want, wantStats := run(g, q, 2000)
		run(other, enumtest.FullQueries(other).Draw(t, "other query"), rapid.IntRange(0, 200).Draw(t, "outputs"))
		got, stats := run(g, q, 2000)
		require.True(t, slices.Equal(want, got))
		require.Equal(t, wantStats, stats)
	})
}

func TestNestedLoopsDoNotShareMemory(t *testing.T) {
	g := gen.Weighted[int64](gen.Random(12, 30, graph.Undirected, 1), 1, 9, 1)
	want := slices.Collect(RowWise(g))
	var outer []enum.Triple[int64]
	for p := range RowWise(g) {
		outer = append(outer, p)
		require.Equal(t, want, slices.Collect(RowWise(g)))
	}
	assert.Equal(t, want, outer)
}
