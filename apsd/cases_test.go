package apsd_test

import (
	"iter"
	"maps"
	"math"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/distenum/distenum/apsd"
	"github.com/distenum/distenum/enum"
	"github.com/distenum/distenum/enum/enumtest"
	"github.com/distenum/distenum/graph"
	"github.com/distenum/distenum/graph/gen"
	"github.com/distenum/distenum/internal/testseed"
)

const inf = math.MaxInt64

// matrix builds a directed graph from {from, to, weight} and returns its distances.
func matrix(t *testing.T, n int, edges ...[3]int64) [][]int64 {
	b := graph.NewBuilder[int64](n, graph.Directed)
	for _, e := range edges {
		b.AddEdge(int(e[0]), int(e[1]), e[2])
	}
	g, err := b.Build()
	require.NoError(t, err)
	rows := make([][]int64, n)
	for triple := range apsd.All(g) {
		if rows[triple.From] == nil {
			rows[triple.From] = make([]int64, n)
		}
		rows[triple.From][triple.To] = triple.Dist
	}
	return rows
}

func TestEdgesThatOthersMisread(t *testing.T) {
	assert.Equal(t, [][]int64{{0, 0}, {inf, 0}}, matrix(t, 2, [3]int64{0, 1, 0}), "zero weight")
	assert.Equal(t, [][]int64{{0, 1}, {inf, 0}}, matrix(t, 2, [3]int64{0, 1, 1}, [3]int64{0, 1, 5}), "light, then heavy")
	assert.Equal(t, [][]int64{{0, 1}, {inf, 0}}, matrix(t, 2, [3]int64{0, 1, 5}, [3]int64{0, 1, 1}), "heavy, then light")
	assert.Equal(t, [][]int64{{0}}, matrix(t, 1, [3]int64{0, 0, 5}), "loop")

	triangles := matrix(t, 6,
		[3]int64{0, 1, 1}, [3]int64{1, 2, 1}, [3]int64{2, 0, 1}, [3]int64{2, 3, inf},
		[3]int64{3, 4, 1}, [3]int64{4, 5, 1}, [3]int64{5, 3, 1})
	assert.Equal(t, []int64{0, 1, 2, inf, inf, inf}, triangles[0], "infinite weight")
}

func distances[W graph.Weight](triples iter.Seq[enum.Triple[W]]) (list []W) {
	for t := range triples {
		list = append(list, t.Dist)
	}
	return list
}

func TestSortedPutsInfinityLast(t *testing.T) {
	assert.Equal(t, []int64{1, 1, 1, 2, 2, 3, inf, inf, inf, inf, inf, inf},
		distances(apsd.Sorted(gen.Path(4, graph.Directed), enum.NoSelf())))
}

func TestListsAreSets(t *testing.T) {
	g := gen.Path(3, graph.Undirected)
	assert.Equal(t, []int64{0, 1, 2}, distances(apsd.RowWise(g, enum.Sources(0, 0))))
	assert.Equal(t, []int64{0, 2}, distances(apsd.RowWise(g, enum.Sources(0), enum.Targets(2), enum.Targets(0, 2))))
	assert.Empty(t, distances(apsd.All(g, enum.Sources())))
	assert.Empty(t, distances(apsd.Sorted(g, enum.Targets())))

	list := []int{2}
	option := enum.Sources(list...)
	list[0] = 7
	assert.Equal(t, []int64{0, 1, 2}, distances(apsd.RowWise(g, option)), "the option has its own copy")
}

func TestWithinTakesAnyKindOfNumber(t *testing.T) {
	whole := gen.Path(4, graph.Directed)
	halves := gen.Weighted(whole, 0.5, 0.5, 1)
	first := enum.Sources(0)
	assert.Equal(t, []int64{0, 1, 2}, distances(apsd.RowWise(whole, first, enum.Within(2.9))))
	assert.Equal(t, []int64{0, 1}, distances(apsd.RowWise(whole, first, enum.Within(1), enum.Within(2))))
	assert.Equal(t, []int64{0, 1, 2, 3}, distances(apsd.RowWise(whole, first, enum.Within(1e300))))
	assert.Equal(t, []int64{0}, distances(apsd.RowWise(whole, enum.Sources(3), enum.Within(math.Inf(1)))))
	assert.Equal(t, []float64{0, 0.5, 1}, distances(apsd.RowWise(halves, first, enum.Within(1))))
	assert.Equal(t, []float64{0}, distances(apsd.RowWise(halves, first, enum.Within(math.Copysign(0, -1)))))
}

func TestMisuseIsNamed(t *testing.T) {
	directed, undirected := gen.Path(3, graph.Directed), gen.Path(3, graph.Undirected)
	for _, c := range []struct {
		g    *graph.Graph[int64]
		opts []enum.Option
		want string
	}{
		{nil, nil, "the graph is nil"},
		{directed, []enum.Option{nil}, "an option is nil"},
		{directed, []enum.Option{enum.Sources(7)}, "source 7 is out of range for 3 vertices"},
		{directed, []enum.Option{enum.Targets(0, -1)}, "target -1 is out of range"},
		{directed, []enum.Option{enum.Within(-1)}, "zero or more, not -1"},
		{directed, []enum.Option{enum.Within(math.NaN())}, "not NaN"},
		{directed, []enum.Option{enum.Workers(0)}, "at least one worker"},
		{directed, []enum.Option{enum.Workers(2), enum.Sorted()}, "Sorted and Workers"},
		{directed, []enum.Option{enum.Unordered()}, "needs an undirected graph"},
		{undirected, []enum.Option{enum.Unordered(), enum.Sources(1)}, "the same set"},
	} {
		_, err := apsd.New(c.g, c.opts...)
		require.ErrorContains(t, err, c.want)
		assert.PanicsWithError(t, err.Error(), func() { apsd.All(c.g, c.opts...) })
	}
}

func TestCountsPassTwoToThe31(t *testing.T) {
	if !testseed.Long() {
		t.Skip("takes many seconds: set DISTENUM_LONG=1")
	}
	const n = 50_000
	e, err := apsd.New(gen.LoneEdge(n), enum.NoSelf())
	require.NoError(t, err)
	for buf := make([]enum.Triple[int64], 512); e.Read(buf) > 0; {
	}
	stats := e.Stats()
	assert.Equal(t, int64(n*(n-1)), stats.Emitted)
	assert.Greater(t, stats.Steps, stats.Emitted)
	assert.LessOrEqual(t, stats.MaxDelay, stats.DelayBound)
}

func TestCloseStopsTheEnumerator(t *testing.T) {
	e, err := apsd.New(gen.Grid(9, 9))
	require.NoError(t, err)
	for range e.All() {
		if e.Stats().Emitted == 100 {
			e.Close()
		}
	}
	e.Close()
	_, ok := e.Next()
	assert.False(t, ok)
	assert.Equal(t, int64(100), e.Stats().Emitted)
	assert.Zero(t, e.Stats().Bytes)
}

func TestPathsFollowNextHops(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		g := enumtest.Graphs[int64]().Filter(func(g *graph.Graph[int64]) bool { return g.NumVertices() < 40 }).Draw(t, "graph")
		q := enumtest.Query[int64]{NextHops: true, Sorted: rapid.Bool().Draw(t, "sorted"), NoSelf: rapid.Bool().Draw(t, "no self")}
		q.Unordered = g.Direction() == graph.Undirected && rapid.Bool().Draw(t, "unordered")
		paths := enum.CollectPaths(g, apsd.All(g, q.Options()...))
		for from, row := range enumtest.Distances(g) {
			for to, want := range row {
				path, err := paths.Between(from, to)
				if want == inf {
					require.ErrorContains(t, err, "no path")
					continue
				}
				require.NoError(t, err)
				require.Equal(t, [2]int{from, to}, [2]int{path[0], path[len(path)-1]})
				for i := range path[1:] {
					w, ok := maps.Collect(g.Neighbors(path[i]))[path[i+1]]
					require.True(t, ok)
					want -= w
				}
				require.Zero(t, want)
			}
		}
	})
}

func TestPathsRefuseBadInput(t *testing.T) {
	g := gen.Clique(3)
	circle := []enum.Triple[int64]{{From: 0, To: 2, NextHop: 1}, {From: 1, To: 2, NextHop: 0}}
	paths := enum.CollectPaths(g, slices.Values(circle))
	_, err := paths.Between(0, 2)
	assert.ErrorContains(t, err, "circle")
	_, err = paths.Between(3, 3)
	assert.ErrorContains(t, err, "out of range")
}
