package apsd_test

import (
	"cmp"
	"math"
	"math/rand/v2"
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

// The tests in this file hold sorted output across its change of method.

// bandedGraph draws a graph that is large enough for bands. Few distinct weights give ties at
// every distance, and tenths give floats whose sums from the two ends differ.
func bandedGraph[W graph.Weight](t *rapid.T) *graph.Graph[W] {
	n, seed := rapid.IntRange(70, 110).Draw(t, "n"), rapid.Uint64().Draw(t, "seed")
	shapes := []*graph.Graph[int64]{
		gen.Mesh(n, seed), gen.Grid(n/7, 7), gen.Random(n, 3*n, graph.Directed, seed),
		gen.Random(n, n, graph.Undirected, seed), gen.Random(2*n, 5*n/2, graph.Directed, seed), // many pairs have no path
	}
	shape := shapes[rapid.IntRange(0, len(shapes)-1).Draw(t, "shape")]
	weights := rapid.SampledFrom([][2]int64{{1, 3}, {0, 1}, {0, 4}, {1, 1000}, {1, math.MaxInt64 >> 10}, {1, 1}}).Draw(t, "weights")
	shift := make([]int64, shape.NumVertices())
	if shape.Direction() == graph.Directed && rapid.IntRange(0, 2).Draw(t, "negative") == 0 {
		random := rand.New(rand.NewPCG(seed, 0))
		for v := range shift {
			shift[v] = random.Int64N(weights[1] + 1)
		}
	}
	b := graph.NewBuilder[W](shape.NumVertices(), shape.Direction())
	b.AllowNegative()
	unit := cmp.Or(W(1)/10, 1) // a tenth, or 1 for integers
	if slices.Max(shift) > 0 {
		unit = 1 // rounding must not make a cycle negative
		weights[0] = max(weights[0], weights[1]>>20)
	}
	for e := range gen.Weighted(shape, weights[0], weights[1], seed).Edges() {
		b.AddEdge(e.From, e.To, W(e.Weight+shift[e.From]-shift[e.To])*unit)
	}
	g, err := b.Build()
	require.NoError(t, err)
	if rapid.IntRange(0, 3).Draw(t, "prepared") == 0 {
		return prepared(t, g)
	}
	return g
}

func bandsMatchOracle[W graph.Weight](t *testing.T) {
	runs, changed := 0, 0
	rapid.Check(t, func(t *rapid.T) {
		g := bandedGraph[W](t)
		on := func(option string) bool { return rapid.IntRange(0, 2).Draw(t, option) == 0 }
		q := enumtest.Query[W]{Sorted: true, NoSelf: on("no self"), Reachable: on("reachable"), NextHops: on("hops")}
		q.Unordered = g.Direction() == graph.Undirected && on("unordered")
		if row := enumtest.Distances(g)[0]; on("within") {
			q.HasWithin, q.Within = true, slices.Max(slices.DeleteFunc(row, func(d W) bool { return d == graph.Inf[W]() }))
		}
		some := rapid.Permutation(vertices(g.NumVertices())).Draw(t, "vertices")
		switch rapid.IntRange(0, 7).Draw(t, "ends") {
		case 5:
			q.Sources, q.Targets = some[:40], some[:40]
		case 6:
			q.Sources, q.Unordered = some[:60], false
		case 7: // few enough to be searched backward
			q.Targets, q.Unordered = some[:17], false
		}
		e, err := apsd.New(g, append(q.Options(), eager)...)
		require.NoError(t, err)
		defer e.Close()
		require.NoError(t, enumtest.Check(g, q, e.All()), q)
		require.LessOrEqual(t, e.Stats().MaxDelay, e.Stats().DelayBound, q)
		runs++
		if e.Method() == "bands" {
			changed++
		}
	})
	assert.Greater(t, changed, runs/3, "of %d", runs)
}

func TestSortedMatchesOracleAcrossTheChangeOfMethod(t *testing.T) {
	t.Run("int64", bandsMatchOracle[int64])
	t.Run("float64", bandsMatchOracle[float64])
}

// stepsAt drains e, and returns its steps after each of the given numbers of outputs.
func stepsAt(e *enum.Enumerator[int64], outputs ...int) (steps []int64) {
	for _, count := range outputs {
		skip(e, count-int(e.Stats().Emitted))
		steps = append(steps, e.Stats().Steps)
	}
	skip(e, math.MaxInt)
	return steps
}

func TestDrainedSortedTakesFewStepsAndBytes(t *testing.T) {
	const n = 2000
	for heaviest, pairBytes := range map[int64]int64{1000: 8, 1 << 40: 14} {
		g := gen.Weighted(gen.Mesh(n, 1), 1, heaviest, 1)
		var e *enum.Enumerator[int64]
		var steps []int64
		bytes := allocated(func() {
			e = start(t, g, enum.Sorted())
			steps = stepsAt(e, n*n/10, n*n/2)
		})
		stats := e.Stats()
		assert.Equal(t, int64(n*n), stats.Emitted)
		assert.LessOrEqual(t, stats.MaxDelay, stats.DelayBound)
		assert.LessOrEqual(t, bytes, pairBytes*n*n)
		assert.InEpsilon(t, bytes, stats.Bytes, 0.15, "Stats counts what is allocated")
		assert.Less(t, stats.Steps, 2*(pairBytes+2)*n*n)
		assert.Less(t, steps[0], stats.Steps/4, "the first tenth does not pay for the rest")
		assert.Less(t, steps[1], stats.Steps*2/3)
	}
}

func TestSortedChangesItsMethodWithinALargeTie(t *testing.T) {
	n := testseed.Pick(700, 2000)
	g := gen.Weighted[int64](gen.Mesh(n, 1), 0, 3, 1)
	for _, q := range []enumtest.Query[int64]{{Sorted: true}, {Sorted: true, Unordered: true, NoSelf: true}} {
		e := start(t, g, q.Options()...)
		require.NoError(t, enumtest.Check(g, q, e.All()))
		assert.LessOrEqual(t, e.Stats().MaxDelay, e.Stats().DelayBound)
		assert.Less(t, e.Stats().Bytes, 14*e.Stats().Emitted)
	}
}

// The sample misleads where rows differ, and ties leave bands empty or make them huge.
func TestSortedKeepsItsBoundAcrossTheChangeOfMethod(t *testing.T) {
	n := testseed.Pick(400, 1500)
	for name, shape := range map[string]*graph.Graph[int64]{
		"path":             gen.Path(n, graph.Directed),
		"hubs":             gen.Hubs(n, 3),
		"clique with path": gen.CliqueWithPath(20),
		"dense":            gen.Random(n, 20*n, graph.Directed, 1),
		"islands":          gen.Pad(gen.Mesh(n, 1), n/2, n/2),
	} {
		for _, heaviest := range []int64{2, 1 << 50} {
			e := start(t, gen.Weighted(shape, 1, heaviest, 1), enum.Sorted(), enum.NoSelf())
			skip(e, math.MaxInt)
			size, stats := int64(shape.NumVertices()), e.Stats()
			assert.Equal(t, size*(size-1), stats.Emitted, name)
			assert.LessOrEqual(t, stats.MaxDelay, stats.DelayBound, name)
			if heaviest > 2 {
				assert.Equal(t, "bands", e.Method(), name)
			}
		}
	}
}

func TestSortingAddsLittleToATableOrTheClosest(t *testing.T) {
	const n, sortSteps = 3000, 30
	g := gen.Weighted[int64](gen.Mesh(n, 1), 1, 1000, 1)
	some := rand.New(rand.NewPCG(1, 0)).Perm(n)
	sources, targets := enum.Sources(some[:60]...), enum.Targets(some[60:120]...)
	for _, g := range []*graph.Graph[int64]{g, prepared(t, g), gen.Mesh(n, 1)} {
		for _, opts := range [][]enum.Option{{sources, targets}, {sources, targets, enum.Closest(2)}, {enum.Closest(2)}} {
			unsorted, sorted := drain(t, g, opts...), drain(t, g, append(opts, enum.Sorted())...)
			assert.Equal(t, unsorted.Emitted, sorted.Emitted)
			assert.Less(t, sorted.Steps, unsorted.Steps*3/2+sortSteps*sorted.Emitted)
		}
	}
}

func TestTheClosestPairOfTwoSetsDoesNotWaitForTheirTable(t *testing.T) {
	const n = 20_000
	some := rand.New(rand.NewPCG(1, 0)).Perm(n)
	e := start(t, gen.Weighted[int64](gen.Mesh(n, 1), 1, 1000, 1), enum.Sorted(), enum.Sources(some[:300]...), enum.Targets(some[300:600]...))
	_, ok := e.Next()
	require.True(t, ok)
	assert.Less(t, e.Stats().Steps, int64(10*n))
}
