package sssd_test

import (
	"context"
	"maps"
	"math"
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

func drawGraph[W graph.Weight](t *rapid.T) (*graph.Graph[W], *rapid.Generator[int]) {
	g := rapid.OneOf(enumtest.Graphs[W](), enumtest.SignedGraphs[W]()).Filter(func(g *graph.Graph[W]) bool { return g.NumVertices() > 0 }).Draw(t, "graph")
	return g, rapid.IntRange(0, g.NumVertices()-1)
}

func matchesOracle[W graph.Weight](t *rapid.T) {
	g, vertex := drawGraph[W](t)
	for range testseed.Pick(2, 4) {
		q := enumtest.FullSingleSourceQueries(g).Draw(t, "query")
		source, sources := vertex.Draw(t, "source"), rapid.SliceOf(vertex).Draw(t, "sources")

		e, err := sssd.New(g, source, q.Options()...)
		require.NoError(t, err)
		require.NoError(t, enumtest.CheckFrom(g, source, q, e.All()))
		require.LessOrEqual(t, e.Stats().MaxDelay, e.Stats().DelayBound)

		e, err = sssd.NewNearest(g, sources, q.Options()...)
		require.NoError(t, err)
		require.NoError(t, enumtest.CheckNearest(g, sources, q, e.All()))
		require.LessOrEqual(t, e.Stats().MaxDelay, e.Stats().DelayBound)
	}
}

func TestAnyQueryMatchesOracle(t *testing.T) {
	t.Run("int", rapid.MakeCheck(matchesOracle[int]))
	t.Run("float64", rapid.MakeCheck(matchesOracle[float64]))
}

func TestPathToEveryVertexEmitted(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		g, vertex := drawGraph[int64](t)
		e, err := sssd.NewNearest(g, rapid.SliceOfN(vertex, 1, 3).Draw(t, "sources"), enum.NextHops())
		require.NoError(t, err)
		for triple := range e.All() {
			path, err := e.PathTo(triple.To)
			if !triple.Reachable() {
				require.ErrorContains(t, err, "has not reached")
				continue
			}
			require.NoError(t, err)
			require.Equal(t, [2]int{triple.From, triple.To}, [2]int{path[0], path[len(path)-1]})
			require.Equal(t, triple.NextHop, append(path, -1)[1])
			var length int64
			for i := range path[1:] {
				w, ok := maps.Collect(g.Neighbors(path[i]))[path[i+1]]
				require.True(t, ok)
				length += w
			}
			require.Equal(t, triple.Dist, length)
		}
	})
}

func TestPathToSaysWhyItFails(t *testing.T) {
	g := gen.Path(3, graph.Directed)
	e, err := sssd.New(g, 0)
	require.NoError(t, err)
	_, err = e.PathTo(0)
	assert.ErrorContains(t, err, "single-source enumerator with NextHops")

	e, err = sssd.New(g, 0, enum.NextHops())
	require.NoError(t, err)
	_, err = e.PathTo(3)
	assert.ErrorContains(t, err, "out of range")
	e.Close()
	_, err = e.PathTo(0)
	assert.ErrorContains(t, err, "closed")
}

func TestMisuseIsNamed(t *testing.T) {
	g := gen.Clique(3)
	for want, opt := range map[string]enum.Option{
		"option Sources":   enum.Sources(1),
		"option Unordered": enum.Unordered(),
		"option Workers":   enum.Workers(2),
		"option Shard":     enum.Shard(0, 2),
		"target 3":         enum.Targets(3),
	} {
		_, err := sssd.New(g, 0, opt)
		assert.ErrorContains(t, err, want)
	}
	const message = "sssd: source 7 is out of range for 3 vertices"
	_, err := sssd.New(g, 7)
	assert.EqualError(t, err, message)
	assert.PanicsWithError(t, message, func() { sssd.From(g, 7) })
	assert.PanicsWithError(t, message, func() { sssd.Nearest(g, []int{0, 7}) })
	_, err = sssd.New[int](nil, 0)
	require.ErrorContains(t, err, "sssd: the graph is nil")
	assert.PanicsWithError(t, err.Error(), func() { sssd.From[int](nil, 0) })
}

func drained(t *testing.T, g *graph.Graph[int64], sources []int, opts ...enum.Option) enum.Stats {
	e, err := sssd.NewNearest(g, sources, opts...)
	if len(sources) == 1 {
		e, err = sssd.New(g, sources[0], opts...)
	}
	require.NoError(t, err)
	require.NotEmpty(t, slices.Collect(e.All()))
	return e.Stats()
}

func TestDelayHoldsOnHardInstances(t *testing.T) {
	for _, n := range testseed.Pick([]int{3_000}, []int{5_000, 50_000}) {
		for name, g := range map[string]*graph.Graph[int64]{
			"clique with path": gen.CliqueWithPath(int(math.Sqrt(float64(n)))),
			"hubs":             gen.Hubs(n, 3),
			"decrease-heavy":   gen.DecreaseHeavy(n/40, 24),
			"unreachable last": gen.UnreachableLast(n),
			"random":           gen.Random(n, 4*n, graph.Directed, 1),
		} {
			for _, g := range []*graph.Graph[int64]{g, gen.Weighted[int64](g, 1, 1<<30, 1)} {
				for _, opt := range []enum.Option{enum.Sorted(), enum.NoSelf(), enum.Reachable(), enum.StrictHeap(), enum.NextHops()} {
					for _, sources := range [][]int{{0}, {0, 1, n / 2}} {
						stats := drained(t, g, sources, opt)
						assert.LessOrEqual(t, stats.MaxDelay, stats.DelayBound, name)
					}
				}
			}
		}
	}
}

// No enumerator does better than Ω(Δ) here, so a lower figure would mean work
// that goes uncharged.
func TestDelayMeetsTheLowerBound(t *testing.T) {
	k := testseed.Pick(800, 1500)
	e, err := sssd.New(gen.CliqueWithPath(k), 0)
	require.NoError(t, err)
	e.Read(make([]enum.Triple[int64], 2*k))
	assert.Greater(t, e.Stats().MaxDelay, int64(k/2))
	assert.LessOrEqual(t, e.Stats().MaxDelay, e.Stats().DelayBound)
}

func TestContextEndsASearchWhileNoPairComes(t *testing.T) {
	const n = 20_000
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	e, err := sssd.New(gen.Path(n, graph.Directed), 0, enum.Targets(0, n-1), enum.Context(ctx))
	require.NoError(t, err)
	_, ok := e.Next()
	require.True(t, ok)
	cancel()
	_, ok = e.Next()
	assert.False(t, ok)
	assert.ErrorIs(t, e.Err(), context.Canceled)
	assert.Less(t, e.Stats().Steps, int64(n))
}

func TestNoSelfLeavesOutASourceThatIsNearerToAnother(t *testing.T) {
	b := graph.NewBuilder[int64](3, graph.Directed)
	b.AllowNegative()
	b.AddEdge(0, 1, -1)
	b.AddEdge(1, 2, 5)
	g, err := b.Build()
	require.NoError(t, err)
	want := []enum.Triple[int64]{{From: 0, To: 2, Dist: 4, NextHop: -1}}
	assert.Equal(t, want, slices.Collect(sssd.Nearest(g, []int{0, 1}, enum.NoSelf())))
	assert.Equal(t, want, slices.Collect(sssd.Nearest(g, []int{0, 1}, enum.NoSelf(), enum.Closest(1))))
}
