package apsd_test

import (
	"iter"
	"math"
	"runtime"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/distenum/distenum/apsd"
	"github.com/distenum/distenum/enum"
	"github.com/distenum/distenum/graph"
	"github.com/distenum/distenum/graph/gen"
	"github.com/distenum/distenum/internal/testseed"
	"github.com/distenum/distenum/sssd"
)

// allocated returns the bytes that f takes from the runtime, freed or not.
func allocated(f func()) int64 {
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	f()
	runtime.ReadMemStats(&after)
	return int64(after.TotalAlloc - before.TotalAlloc)
}

func start(t *testing.T, g *graph.Graph[int64], opts ...enum.Option) *enum.Enumerator[int64] {
	e, err := apsd.New(g, opts...)
	require.NoError(t, err)
	t.Cleanup(e.Close)
	return e
}

// skip passes over the given number of triples, or all that are left.
func skip(e *enum.Enumerator[int64], count int) {
	var buf [256]enum.Triple[int64]
	for count > 0 && e.Read(buf[:min(count, len(buf))]) > 0 {
		count -= len(buf)
	}
}

func bothWays(g *graph.Graph[int64]) []*graph.Graph[int64] {
	return []*graph.Graph[int64]{g, gen.Weighted[int64](g, 1, 1000, 1)}
}

func TestFirstOutputsOfAHugeGraphAllocateLittle(t *testing.T) {
	type form = func(*graph.Graph[int64], ...enum.Option) iter.Seq[enum.Triple[int64]]
	side := testseed.Pick(400, 2000)
	forms := map[string]form{
		"All": apsd.All[int64], "NoSelf": apsd.NoSelf[int64], "RowWise": apsd.RowWise[int64],
		"Reachable": apsd.Reachable[int64], "Sorted": apsd.Sorted[int64],
		"From": func(g *graph.Graph[int64], opts ...enum.Option) iter.Seq[enum.Triple[int64]] {
			return sssd.From(g, side*side/2+side/2, opts...)
		},
	}
	for _, g := range bothWays(gen.Grid(side, side)) {
		for name, sequence := range forms {
			for _, opts := range [][]enum.Option{nil, {enum.NextHops()}, {enum.Reachable()}} {
				count := 0
				bytes := allocated(func() {
					for range sequence(g, opts...) {
						if count++; count == 10 {
							break
						}
					}
				})
				assert.Equal(t, 10, count)
				assert.LessOrEqual(t, bytes, int64(512<<10), "%s, weighted: %v", name, g.Weighted())
			}
		}
	}
}

func TestAllHoldsLinearMemoryAndThenStopsAllocating(t *testing.T) {
	const n = 2000
	for name, g := range map[string]*graph.Graph[int64]{
		"mesh":  gen.Shuffle(gen.Mesh(n, 1), 2),
		"path":  gen.Path(n, graph.Directed),
		"hubs":  gen.Hubs(n, 3),
		"dense": gen.Random(n, 40*n, graph.Directed, 3),
	} {
		for _, g := range bothWays(g) {
			var e *enum.Enumerator[int64]
			early := allocated(func() { e = start(t, g); skip(e, n*n/2) })
			late := allocated(func() { skip(e, n*n/2) })
			assert.Equal(t, int64(n*n), e.Stats().Emitted)
			assert.LessOrEqual(t, early+late, int64(600*n), "%s, weighted: %v", name, g.Weighted())
			assert.Less(t, late, int64(n*n/2/50), "%s: two million outputs take at most a few pages", name)
			assert.InEpsilon(t, early+late, e.Stats().Bytes, 0.15, "%s: Stats counts what is allocated", name)
		}
	}
}

func TestUnorderedHoldsLinearMemory(t *testing.T) {
	n := testseed.Pick(1500, 3000)
	g := gen.Mesh(n, 1)
	for _, opt := range []enum.Option{enum.NoSelf(), enum.Reachable(), enum.RowWise(), enum.NextHops()} {
		e := start(t, g, enum.Unordered(), opt)
		skip(e, n*n)
		assert.LessOrEqual(t, e.Stats().Bytes, int64(600*n))
	}
}

func TestSortedMemoryFollowsTheOutput(t *testing.T) {
	side, pairs := testseed.Pick(120, 300), testseed.Pick(160_000, 1_000_000)
	for _, g := range bothWays(gen.Shuffle(gen.Grid(side, side), 1)) {
		assert.LessOrEqual(t, allocated(func() { skip(start(t, g, enum.Sorted(), enum.NoSelf()), pairs) }), int64(128*pairs))
	}
	const n = 2000
	g := gen.PreferentialAttachment(n, 3, 1)
	assert.LessOrEqual(t, allocated(func() { skip(start(t, g, enum.Sorted()), n*n) }), int64(2*n*n))
}

func TestWithinFollowsTheBalls(t *testing.T) {
	steps := func(g *graph.Graph[int64], opts ...enum.Option) int64 {
		e := start(t, g, opts...)
		skip(e, math.MaxInt)
		return e.Stats().Steps
	}
	side := testseed.Pick(190, 1000)
	small, large := gen.Grid(side*316/1000, side*316/1000), gen.Grid(side, side)
	assert.LessOrEqual(t, steps(large, enum.Within(3)), 12*steps(small, enum.Within(3)))
	assert.LessOrEqual(t, steps(large, enum.Within(3), enum.RowWise()), 12*steps(small, enum.Within(3), enum.RowWise()))
	small, large = gen.Weighted[int64](small, 1, 3, 1), gen.Weighted[int64](large, 1, 3, 1)
	assert.LessOrEqual(t, steps(large, enum.Within(3)), 12*steps(small, enum.Within(3)))
}

func TestSearchesStopAtTheirTargets(t *testing.T) {
	for _, g := range bothWays(gen.Grid(400, 400)) {
		for _, order := range []enum.Option{enum.NoSelf(), enum.RowWise(), enum.Sorted()} {
			e := start(t, g, order, enum.Sources(0, 1), enum.Targets(402, 403))
			skip(e, math.MaxInt)
			assert.Equal(t, int64(4), e.Stats().Emitted)
			assert.Less(t, e.Stats().Steps, int64(g.NumVertices()/10))
		}
	}
}

func TestSortedToFewTargetsHoldsLinearMemory(t *testing.T) {
	const n = 16_000
	for _, g := range append(bothWays(gen.Grid(n/100, 100)), bothWays(gen.Random(n, 3*n, graph.Directed, 1))...) {
		for _, opts := range [][]enum.Option{
			{enum.Targets(0)}, {enum.Targets(0, 1, n/2), enum.NextHops()}, {enum.Targets(0), enum.Shard(1, 3)}, {enum.Targets(0, 9), enum.Closest(1)},
		} {
			assert.Less(t, drain(t, g, append(opts, enum.Sorted())...).Bytes, int64(600*n))
		}
	}
}

func TestUnorderedAddsLittleToWithin(t *testing.T) {
	n := testseed.Pick(100_000, 1_000_000)
	path := gen.Path(n, graph.Undirected)
	for _, g := range []*graph.Graph[int64]{path, gen.Weighted[int64](path, 1, 3, 1)} {
		for _, opt := range []enum.Option{enum.Reachable(), enum.NoSelf(), enum.RowWise()} {
			stats := drain(t, g, opt, enum.Within(3), enum.Unordered())
			assert.Less(t, stats.Preprocessing, int64(1<<12))
			assert.Less(t, stats.Bytes, int64(512<<10))
		}
	}
}

func TestRowsHoldLinearMemory(t *testing.T) {
	n := testseed.Pick(3000, 12_000)
	for _, g := range bothWays(gen.Grid(n/50, 50)) {
		for _, opt := range []enum.Option{enum.NoSelf(), enum.RowWise(), enum.Targets(vertices(n / 2)...), enum.Closest(5)} {
			rows := 0
			bytes := allocated(func() {
				for range apsd.Rows(g, opt) {
					rows++
				}
			})
			assert.Equal(t, n, rows)
			assert.Less(t, bytes, int64(2500*n), "a hierarchy included")
		}
	}
}

// Many arcs fill the queue of single searches, and give lanes lists to prune.
func TestDenseGraphsKeepTheMemoryOfTheDocs(t *testing.T) {
	const n = 6000
	g := gen.Weighted[int64](gen.Random(n, 40*n, graph.Undirected, 1), 1, 1000, 1)
	for bytesPerVertex, order := range map[int64]enum.Option{600: enum.NoSelf(), 650: enum.RowWise()} {
		e := start(t, g, order)
		skip(e, testseed.Pick(200, n)*n)
		assert.LessOrEqual(t, e.Stats().Bytes, bytesPerVertex*n+200<<10)
	}
}
