package apsd

import (
	"maps"
	"math"
	"math/bits"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/distenum/distenum/credit"
	"github.com/distenum/distenum/enum"
	"github.com/distenum/distenum/enum/enumtest"
	"github.com/distenum/distenum/graph"
	"github.com/distenum/distenum/graph/gen"
	"github.com/distenum/distenum/internal/opaque"
	"github.com/distenum/distenum/internal/query"
	"github.com/distenum/distenum/internal/query/scope"
	"github.com/distenum/distenum/internal/stream"
	"github.com/distenum/distenum/internal/testseed"
)

type (
	testGraph = graph.Graph[int64]
	testQuery = enumtest.Query[int64]
)

func root(n int) int { return int(math.Sqrt(float64(n))) }

// hardInstances make a graph of about n vertices, or a complete one of 5n edges.
var hardInstances = map[string]func(n int) *testGraph{
	"clique with path": func(n int) *testGraph { return gen.CliqueWithPath(root(n)) },
	"lone edge":        gen.LoneEdge,
	"lightest last":    func(n int) *testGraph { return gen.LightestLast(gen.Grid(root(n), root(n))) },
	"matrix product": func(n int) *testGraph {
		ones := slices.Repeat([][]bool{slices.Repeat([]bool{true}, root(n/2))}, root(n/2))
		return gen.BooleanProduct(ones, ones)
	},
	"hubs":           func(n int) *testGraph { return gen.Hubs(n, 3) },
	"decrease-heavy": func(n int) *testGraph { return gen.DecreaseHeavy(n/40, 24) },
	"chain to sinks": func(n int) *testGraph { return gen.ChainToSinks(40, n) },
	"one-way grid": func(n int) *testGraph {
		return enumtest.EdgeList[int64]{N: n, Direction: graph.Directed, Edges: slices.Collect(gen.Grid(n/10, 10).Edges())}.Graph()
	},
	"complete":         func(n int) *testGraph { return gen.Clique(root(10 * n)) },
	"tiny components":  func(n int) *testGraph { return gen.TinyComponents(n/2, 2) },
	"unreachable last": gen.UnreachableLast,
}

// boundedQueries are those for which the table has a bound.
func boundedQueries(g *testGraph) (queries []testQuery) {
	few := []int{0, g.NumVertices() / 2, g.NumVertices() - 1}
	for _, order := range []testQuery{{}, {Reachable: true}, {RowWise: true}, {RowWise: true, Reachable: true}, {Sorted: true}} {
		for _, order.NoSelf = range []bool{false, true} {
			variants := slices.Repeat([]testQuery{order}, 6)
			variants[1].NextHops = true
			variants[2].StrictHeap = g.Weighted()
			variants[3].Unordered = g.Direction() == graph.Undirected && !order.RowWise
			variants[4].HasWithin, variants[4].Within = true, 2
			variants[5].Sources = few
			queries = append(queries, variants...)
		}
	}
	slices.SortFunc(queries, func(a, b testQuery) int { return strings.Compare(a.String(), b.String()) })
	return slices.CompactFunc(queries, func(a, b testQuery) bool { return a.String() == b.String() })
}

// tableDelay is D of the table in docs/bounds.md.
func tableDelay(g *testGraph, q testQuery) int64 {
	d := g.MaxDegree()
	if !q.Reachable && !q.RowWise && !q.Sorted && !q.HasWithin && q.Sources == nil {
		d = len(opaque.Open(g).Heads) / g.NumVertices()
	}
	if g.Weighted() {
		d += bits.Len(uint(g.NumVertices()))
	}
	return int64(d + 1)
}

// altered returns the enumerator of a query without Workers, whose plan alter may
// change. It runs at the grant that alter returns.
func altered(g *testGraph, q testQuery, alter func(*stream.Plan) (grant int64)) *enum.Enumerator[int64] {
	q.Workers = 0
	e, _ := stream.Pull[int64](stream.Start{Graph: opaque.Open(g), Query: eagerOnSmallGraphs(g, query.New(q.Options())), Plan: func(s *scope.Scope, m *credit.Meter) stream.Feed {
		p := feed(s, m).(*stream.Paced).Plan()
		return stream.NewPacedAt(p, alter(p))
	}}, nil)
	return e
}

// eagerOnSmallGraphs lets the graphs of property tests reach the batches.
func eagerOnSmallGraphs(g *testGraph, q *query.Query) *query.Query {
	q.EagerBatches = g.NumVertices() < 100
	return q
}

// measure runs an enumerator for at most the given number of outputs.
func measure(e *enum.Enumerator[int64], outputs int) enum.Stats {
	for buf := make([]enum.Triple[int64], 512); outputs > 0 && e.Read(buf) > 0; {
		outputs -= len(buf)
	}
	return e.Stats()
}

func measureAsPlanned(g *testGraph, q testQuery, outputs int) enum.Stats {
	return measure(altered(g, q, (*stream.Plan).Grant), outputs)
}

func TestDelayFollowsTheTableOnHardInstances(t *testing.T) {
	// The smaller graph runs to its end, and the larger through its first rows.
	const small = 300
	outputs := testseed.Pick(8_000, 100_000)
	for name, instance := range hardInstances {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			pairs := [][2]*testGraph{{instance(small), instance(10 * small)}}
			if g := pairs[0]; !g[0].Weighted() {
				pairs = append(pairs, [2]*testGraph{gen.Weighted[int64](g[0], 1, 50, 1), gen.Weighted[int64](g[1], 1, 50, 1)})
			}
			for _, g := range pairs {
				larger := boundedQueries(g[1])
				for i, q := range boundedQueries(g[0]) {
					outputs := outputs
					if q.Sorted && q.StrictHeap { // by far the slowest
						outputs /= 10
					}
					before, after := measureAsPlanned(g[0], q, outputs), measureAsPlanned(g[1], larger[i], outputs)
					assert.LessOrEqual(t, before.MaxDelay, before.DelayBound, q)
					assert.LessOrEqual(t, after.MaxDelay, after.DelayBound, q)

					growth := float64(tableDelay(g[1], q)) / float64(tableDelay(g[0], q))
					assert.LessOrEqual(t, float64(after.DelayBound), 2*max(growth, 1)*float64(before.DelayBound), q)
					assert.LessOrEqual(t, float64(after.MaxDelay), max(growth, 1)*float64(before.DelayBound), q)
				}
			}
		})
	}
}

func TestPreparedGraphsKeepTheDelayOnHardInstances(t *testing.T) {
	n, swept := testseed.Pick(600, 3000), 0
	for name, instance := range hardInstances {
		g := gen.Weighted[int64](instance(n), 1, 50, 1)
		ready, err := Prepare(t.Context(), g)
		require.NoError(t, err)
		queries := testseed.Pick([]testQuery{{}, {NoSelf: true, Reachable: true}, {RowWise: true}}, boundedQueries(g))
		for _, q := range queries {
			e := altered(ready, q, (*stream.Plan).Grant)
			stats := measure(e, 150*n)
			assert.LessOrEqual(t, stats.MaxDelay, stats.DelayBound, "%s: %v", name, q)
			assert.Equal(t, measureAsPlanned(g, q, 0).DelayBound, stats.DelayBound, "%s: %v", name, q)
			if strings.HasPrefix(e.Method(), "hierarchy") {
				swept++
			}
		}
	}
	assert.Greater(t, swept, len(hardInstances)/2)
}

func TestDelayStaysFlatOnHubs(t *testing.T) {
	n, outputs := testseed.Pick(50_000, 100_000), testseed.Pick(250_000, 2_000_000)
	for _, heaviest := range []int64{1, 1000} {
		small, large := gen.Weighted(gen.Hubs(n/10, 3), 1, heaviest, 1), gen.Weighted(gen.Hubs(n, 3), 1, heaviest, 1)
		for _, q := range []testQuery{{}, {NoSelf: true}, {NoSelf: true, Unordered: true}} {
			before, after := measureAsPlanned(small, q, outputs), measureAsPlanned(large, q, outputs)
			assert.LessOrEqual(t, after.MaxDelay, after.DelayBound, q)
			assert.Less(t, float64(after.DelayBound), 1.3*float64(before.DelayBound), q)
			// The longest wait is a page that is taken somewhere within a slice, early or late.
			assert.Less(t, after.MaxDelay, before.MaxDelay+credit.Slice, q)
			assert.Less(t, after.MaxDelay, int64(large.MaxDegree()/10), q)
		}
	}
}

// The tests above could not fail if any plan kept its bound.
func TestBoundFailsWithoutItsMeans(t *testing.T) {
	// Searches from the clique read k² arcs for their first k outputs.
	k := testseed.Pick(1500, 2000)
	n := k * k / 20
	cliqueFirst, err := graph.FromEdges(n, graph.Undirected, slices.Concat(
		slices.Collect(gen.Clique(k).Edges()), slices.Collect(gen.Path(n, graph.Undirected).Edges())))
	require.NoError(t, err)
	outputs := 3 * n

	t.Run("head start", func(t *testing.T) {
		for _, q := range []testQuery{{NextHops: true}, {NoSelf: true}} {
			whole := measureAsPlanned(cliqueFirst, q, outputs)
			cut := measure(altered(cliqueFirst, q, func(p *stream.Plan) int64 { p.Stages = p.Stages[1:]; return p.Grant() }), outputs)
			assert.LessOrEqual(t, whole.MaxDelay, whole.DelayBound, q)
			assert.Greater(t, cut.MaxDelay, 10*cut.DelayBound, q)
		}
	})
	t.Run("rate", func(t *testing.T) {
		for _, q := range []testQuery{{RowWise: true}, {Reachable: true, Sources: []int{0}}, {Sorted: true, Sources: []int{0}}} {
			whole := measureAsPlanned(cliqueFirst, q, outputs)
			cut := measure(altered(cliqueFirst, q, func(*stream.Plan) int64 { return int64(cliqueFirst.MaxDegree() / 16) }), outputs)
			assert.LessOrEqual(t, whole.MaxDelay, whole.DelayBound, q)
			assert.Greater(t, cut.MaxDelay, 2*cut.DelayBound, q)
		}
	})
}

func TestPreprocessingIsConstant(t *testing.T) {
	for _, instance := range hardInstances {
		g := instance(testseed.Pick(40_000, 50_000))
		for _, q := range boundedQueries(g) {
			if !q.HasWithin || !q.NoSelf {
				assert.Less(t, measureAsPlanned(g, q, 0).Preprocessing, int64(1<<15), q)
			}
		}
	}
}

func TestStagesResumeAfterAnyStep(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		g := enumtest.Graphs[int64]().Draw(t, "graph")
		for range testseed.Pick(2, 4) {
			q, grant := enumtest.FullQueries(g).Draw(t, "query"), rapid.Int64Range(1, 20).Draw(t, "grant")
			e := altered(g, q, func(*stream.Plan) int64 { return grant })
			require.NoError(t, enumtest.Check(g, q, e.All()))
		}
	})
}

// Joined hard parts and shuffled ids reach the changes between regimes.
func TestDelayHoldsOnMixedGraphs(t *testing.T) {
	names := slices.Sorted(maps.Keys(hardInstances))
	rapid.Check(t, func(t *rapid.T) {
		var edges []graph.Edge[int64]
		n := 0
		for _, name := range rapid.SliceOfN(rapid.SampledFrom(names), 1, 3).Draw(t, "parts") {
			part := hardInstances[name](rapid.SampledFrom([]int{50, 400, testseed.Pick(1000, 3000)}).Draw(t, "size"))
			if n > 0 && rapid.Bool().Draw(t, "joined") {
				edges = append(edges, graph.Edge[int64]{From: n - 1, To: n, Weight: 1})
			}
			for e := range part.Edges() {
				edges = append(edges, graph.Edge[int64]{From: n + e.From, To: n + e.To, Weight: e.Weight})
			}
			n += part.NumVertices()
		}
		g, err := graph.FromEdges(n, rapid.SampledFrom([]graph.Direction{graph.Undirected, graph.Directed}).Draw(t, "direction"), edges)
		require.NoError(t, err)
		g = gen.Weighted(g, 1, rapid.SampledFrom([]int64{1, 2, 1 << 30}).Draw(t, "heaviest"), 1)
		if rapid.Bool().Draw(t, "shuffled") {
			g = gen.Shuffle(g, 1)
		}
		if rapid.Bool().Draw(t, "prepared") {
			g, err = Prepare(t.Context(), g)
			require.NoError(t, err)
		}
		q := enumtest.FullQueries(g).Draw(t, "query")
		if rapid.Bool().Draw(t, "whole") {
			q.Sources, q.Targets = nil, nil
		}
		stats := measureAsPlanned(g, q, testseed.Pick(30_000, 100_000))
		require.LessOrEqual(t, stats.MaxDelay, stats.DelayBound)
	})
}

// tableMemory is the bound of docs/bounds.md in bytes, for a stream that has given some outputs.
func tableMemory(g *testGraph, q testQuery, outputs int64) int64 {
	const start = 200 << 10
	n := int64(g.NumVertices())
	switch {
	case q.Sorted && q.StrictHeap:
		return start + 300*int64(g.MaxDegree())*outputs
	case q.Sorted && q.Unordered: // each pair is found twice
		return start + 2*900*outputs
	case q.Sorted:
		return start + 900*outputs
	case q.NextHops:
		return start + 2*600*n
	case q.RowWise:
		return start + 650*n
	}
	return start + 600*n
}

func TestMemoryFollowsTheTableOnHardInstances(t *testing.T) {
	const n = 1500
	instances := maps.Clone(hardInstances)
	instances["long chain to sinks"] = func(n int) *testGraph { return gen.ChainToSinks(n/6, n-n/6) }
	for name, instance := range instances {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			graphs := []*testGraph{instance(n)}
			if !graphs[0].Weighted() {
				graphs = append(graphs, gen.Weighted[int64](graphs[0], 1, 1000, 1))
			}
			for _, g := range graphs {
				for _, q := range testseed.Pick([]testQuery{{Reachable: true}, {RowWise: true}, {Sorted: true}}, boundedQueries(g)) {
					outputs := 100 * n // enough for a whole batch
					if q.Sorted {
						outputs = 3 * n
					}
					stats := measureAsPlanned(g, q, outputs)
					assert.LessOrEqual(t, stats.Bytes, tableMemory(g, q, stats.Emitted), "%v, weighted: %v", q, g.Weighted())
				}
			}
		})
	}
}
