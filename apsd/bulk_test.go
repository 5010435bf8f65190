package apsd_test

import (
	"context"
	"iter"
	"maps"
	"math/rand/v2"
	"runtime"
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
)

func bulkQuery[W graph.Weight](t *rapid.T, g *graph.Graph[W]) enumtest.Query[W] {
	q := anyQuery(t, g)
	q.Sorted, q.NextHops, q.Unordered = false, false, false
	return q
}

// scribbled overwrites each row after it has been read, as a caller may.
func scribbled[W graph.Weight](rows iter.Seq2[int, []W]) iter.Seq2[int, []W] {
	return func(yield func(int, []W) bool) {
		for source, row := range rows {
			if !yield(source, row) {
				return
			}
			clear(row)
		}
	}
}

func rowsMatchOracle[W graph.Weight](t *rapid.T) {
	g := anyGraph[W](t)
	for range 3 {
		q := bulkQuery(t, g)
		require.NoError(t, enumtest.CheckRows(g, q, scribbled(apsd.Rows(g, optionsOf(t, q)...))))

		q.RowWise = false
		matrix, err := apsd.Matrix(context.Background(), g, optionsOf(t, q)...)
		require.NoError(t, err)
		rows := map[int][]W{}
		for i, row := range matrix {
			if q.Sources != nil {
				i = q.Sources[i]
			}
			if before, repeated := rows[i]; repeated {
				require.Equal(t, before, row)
			} else if row != nil {
				rows[i] = row
			}
		}
		require.NoError(t, enumtest.CheckRows(g, q, maps.All(rows)))
	}
}

func TestRowsAndMatrixMatchOracle(t *testing.T) {
	t.Run("int", rapid.MakeCheck(rowsMatchOracle[int]))
	t.Run("float64", rapid.MakeCheck(rowsMatchOracle[float64]))
}

// Only a job of many batches is sampled, prepares by itself, and keeps workers busy.
func TestLargeBulkJobsMatchSingleSearches(t *testing.T) {
	g := gen.Weighted[int64](gen.Shuffle(gen.Grid(40, 45), 1), 1, 1000, 2)
	sample := map[int][]int64{}
	for source, row := range apsd.Rows(g, enum.StrictHeap(), enum.Shard(3, 40)) {
		sample[source] = slices.Clone(row)
	}
	require.Len(t, sample, g.NumVertices()/40)
	for _, opts := range [][]enum.Option{nil, {enum.Workers(3)}, {enum.RowWise()}, {enum.RowWise(), enum.Workers(3)}} {
		var order []int
		for source, row := range apsd.Rows(g, opts...) {
			if order = append(order, source); sample[source] != nil {
				require.Equal(t, sample[source], row)
			}
		}
		if len(opts) == 2 {
			assert.True(t, slices.IsSorted(order))
		}
		assert.Len(t, slices.Compact(slices.Sorted(slices.Values(order))), g.NumVertices())
		assert.Len(t, order, g.NumVertices())
	}
}

// Each shape takes another way: meetings, sweeps, batches or a plain search that wins its race.
func TestTablesOfEveryShapeOnAHierarchy(t *testing.T) {
	grid := gen.Shuffle(gen.Grid(30, 30), 1)
	t.Run("weighted", func(t *testing.T) { requireSameTables(t, gen.Weighted[int64](grid, 1, 1000, 2)) })
	t.Run("unweighted", func(t *testing.T) {
		requireSameTables(t, gen.Weighted[int64](gen.Path(900, graph.Directed), 30, 30, 2))
	})
}

func requireSameTables(t *testing.T, plain *graph.Graph[int64]) {
	n := plain.NumVertices()
	ready, vertices := prepared(t, plain), rand.New(rand.NewPCG(1, 1)).Perm(n)
	for _, shape := range [][2]int{{1, 1}, {2, 2}, {1, 40}, {40, 1}, {30, 30}, {2, n}, {n, 2}, {70, n}} {
		ends := []enum.Option{enum.Sources(vertices[:shape[0]]...), enum.Targets(vertices[n-shape[1]:]...)}
		for _, option := range []enum.Option{enum.Workers(2), enum.Within(900), enum.Within(5000), enum.NoSelf()} {
			opts := append(ends, option)
			want, err := apsd.Matrix(t.Context(), plain, opts...)
			require.NoError(t, err)
			got, err := apsd.Matrix(t.Context(), ready, opts...)
			require.NoError(t, err)
			require.True(t, slices.EqualFunc(want, got, slices.Equal), "Matrix of %v", shape)
			rows := 0
			for source, row := range apsd.Rows(ready, opts...) {
				require.True(t, slices.Equal(want[slices.Index(vertices, source)], row), "Rows of %v", shape)
				rows++
			}
			require.Equal(t, shape[0], rows)
			for range apsd.Rows(ready, opts...) {
				break // Go panics if another row comes
			}
		}
	}
}

func TestMatrixReturnsBeforeItAllocatesIfTheContextHasEnded(t *testing.T) {
	g := gen.LoneEdge(12_000)
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	_, err := apsd.Matrix(ctx, g)
	runtime.ReadMemStats(&after)
	assert.ErrorIs(t, err, context.Canceled)
	assert.Less(t, after.TotalAlloc-before.TotalAlloc, uint64(1<<16))
}

func TestMatrixKeepsTheOrderGiven(t *testing.T) {
	m, err := apsd.Matrix(t.Context(), gen.Path(4, graph.Directed), enum.Sources(2, 0, 2), enum.Targets(3, 1, 3))
	require.NoError(t, err)
	assert.Equal(t, [][]int64{{1, inf, 1}, {3, 1, 3}, {1, inf, 1}}, m)
	m[0][0] = 7
	assert.Equal(t, int64(1), m[2][0], "a repeated row has its own memory")
}

func TestBulkMisuseIsNamed(t *testing.T) {
	g := gen.Clique(3)
	for want, opt := range map[string]enum.Option{
		"option Sorted is for streams":    enum.Sorted(),
		"option NextHops is for streams":  enum.NextHops(),
		"option Unordered is for streams": enum.Unordered(),
		"target 3 is out of range":        enum.Targets(3),
	} {
		_, err := apsd.Matrix(t.Context(), g, opt)
		assert.ErrorContains(t, err, want)
		assert.Panics(t, func() { apsd.Rows(g, opt) })
		_, err = apsd.Prepare(t.Context(), g, opt)
		assert.Error(t, err)
	}
	_, err := apsd.Matrix(t.Context(), g, enum.RowWise())
	assert.ErrorContains(t, err, "option RowWise")
	_, err = apsd.Matrix(t.Context(), gen.LoneEdge(24_000))
	assert.ErrorContains(t, err, "use Rows")
	_, err = apsd.Matrix[int](t.Context(), nil)
	assert.ErrorContains(t, err, "the graph is nil")
	_, err = apsd.Prepare[int](t.Context(), nil)
	assert.ErrorContains(t, err, "the graph is nil")
}

func TestPrepareGivesTheSameGraph(t *testing.T) {
	g := gen.Weighted[int64](gen.Mesh(2000, 1), 1, 1000, 2)
	ready := prepared(t, g)
	assert.NotSame(t, g, ready)
	assert.Same(t, ready, prepared(t, ready))
	assert.Equal(t, slices.Collect(g.Edges()), slices.Collect(ready.Edges()))

	for graph, want := range map[*graph.Graph[int64]]string{g: "32-bit lanes", ready: "hierarchy sweeps"} {
		e := start(t, graph)
		skip(e, 1_000_000)
		assert.Regexp(t, "^"+want, e.Method())
		assert.LessOrEqual(t, e.Stats().MaxDelay, e.Stats().DelayBound)
	}
	clique := gen.Clique(200)
	assert.Same(t, clique, prepared(t, clique), "contraction does not pay")
}
