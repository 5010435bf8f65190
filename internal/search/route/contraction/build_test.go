package contraction

import (
	"context"
	"math"
	"math/rand/v2"
	"runtime"
	"slices"
	"sync/atomic"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/distenum/distenum/enum/enumtest"
	"github.com/distenum/distenum/graph"
	"github.com/distenum/distenum/graph/gen"
	"github.com/distenum/distenum/internal/csr"
	"github.com/distenum/distenum/internal/opaque"
	"github.com/distenum/distenum/internal/search/searchtest"
	_ "github.com/distenum/distenum/internal/testseed"
)

type network = graph.Graph[int64]

func weighted(g *network) *network { return gen.Weighted[int64](g, 1, 1000, 1) }

// streets returns a weighted grid in which a fifth of the arcs are missing.
func streets(side int) *network {
	rng := rand.New(rand.NewPCG(1, 1))
	var edges []graph.Edge[int64]
	for e := range gen.Grid(side, side).Edges() {
		for _, ends := range [][2]int{{e.From, e.To}, {e.To, e.From}} {
			if rng.IntN(5) > 0 {
				edges = append(edges, graph.Edge[int64]{From: ends[0], To: ends[1], Weight: rng.Int64N(100)})
			}
		}
	}
	return must(graph.FromEdges(side*side, graph.Directed, edges))
}

// withDepot returns g with one more vertex, far from all others and joined to each.
func withDepot(g *network) *network {
	n, edges := g.NumVertices(), slices.Collect(g.Edges())
	for v := range n {
		edges = append(edges, graph.Edge[int64]{From: n, To: v, Weight: int64(2000 + v%7)})
	}
	return must(graph.FromEdges(n+1, g.Direction(), edges))
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// afterRounds returns the hierarchy that some rounds make, whether it pays or not.
func afterRounds(g *csr.Graph, rounds int) *csr.Hierarchy {
	b := newBuilder(context.Background(), g, 1, 0)
	b.budget, b.shortcuts = math.MaxInt64, make([]csr.Shortcut, 1)
	o := b.load()
	b.prune(o)
	for next := new(overlay); rounds > 0 && b.contract(o, next); rounds-- {
		o, next = next, o
	}
	return b.assemble(o)
}

// requireAllDistances holds h and its reverse against the oracle.
func requireAllDistances[W graph.Weight](t require.TestingT, g *graph.Graph[W], h *csr.Hierarchy) {
	requireWellFormed(t, opaque.Open(g), h)
	same := func(a, b W) bool {
		return a == b || csr.IsFloat[W]() && math.Abs(float64(a-b)) < 1e-12*float64(min(a, b))
	}
	want := enumtest.Distances(g)
	for u := range want {
		from, to := row[W](h, u), row[W](h.Reversed(), u)
		for v := range want {
			if !same(want[u][v], from[v]) || !same(want[v][u], to[v]) {
				require.Failf(t, "wrong distance", "%d to %d and back: want %v and %v, got %v and %v",
					u, v, want[u][v], want[v][u], from[v], to[v])
			}
		}
	}
}

// requireSomeRows holds h against plain searches, on a graph too large for the oracle.
func requireSomeRows(t *testing.T, g *network, h *csr.Hierarchy) {
	requireWellFormed(t, opaque.Open(g), h)
	for source, n := 0, g.NumVertices(); source < n; source += n/5 + 1 {
		want := searchtest.Row(g, source)
		require.True(t, slices.Equal(want, row[int64](h, source)), "the row of %d", source)
	}
}

func keepsDistances[W graph.Weight](t *rapid.T) {
	g := enumtest.Graphs[W]().Draw(t, "graph")
	rounds := rapid.SampledFrom([]int{math.MaxInt, 0, 1, 2, 5}).Draw(t, "rounds")
	requireAllDistances(t, g, afterRounds(opaque.Open(g), rounds))
	if h := must(Build(context.Background(), opaque.Open(g), 1)); h != nil {
		requireAllDistances(t, g, h)
	}
}

func TestEveryRoundKeepsTheDistances(t *testing.T) {
	t.Run("int64", rapid.MakeCheck(keepsDistances[int64]))
	t.Run("float64", rapid.MakeCheck(keepsDistances[float64]))
}

// extremeWeights draws graphs with the given weights, which must ascend. They are
// put in afterwards, since no graph can be built in which a path might reach Inf.
func extremeWeights[W graph.Weight](weights ...W) func(*rapid.T) {
	return func(t *rapid.T) {
		const n = 8
		direction := rapid.SampledFrom([]graph.Direction{graph.Directed, graph.Undirected}).Draw(t, "direction")
		vertex, grade := rapid.IntRange(0, n-1), rapid.IntRange(0, len(weights)-1)
		b := graph.NewBuilder[W](n, direction)
		for range 14 {
			b.AddEdge(vertex.Draw(t, "from"), vertex.Draw(t, "to"), W(grade.Draw(t, "grade")))
		}
		g := must(b.Build())
		arrays := opaque.Open(g)
		for i, grade := range arrays.Weights {
			arrays.Weights[i] = csr.ToDist(weights[int(csr.FromDist[W](grade))])
		}
		requireAllDistances(t, g, afterRounds(arrays, math.MaxInt))
	}
}

func TestExtremeWeights(t *testing.T) {
	t.Run("int64", rapid.MakeCheck(extremeWeights[int64](0, 1, math.MaxInt64/4, math.MaxInt64/2, math.MaxInt64-9)))
	t.Run("float64", rapid.MakeCheck(extremeWeights(0, 5e-324, 1e-20, 1, math.MaxFloat64*0.3, math.MaxFloat64*0.8)))
}

func TestGraphsWithSmallSeparatorsLeaveASmallCore(t *testing.T) {
	for name, c := range map[string]struct {
		g             *network
		arcsPerVertex int
	}{
		"path":          {gen.Path(3000, graph.Directed), 2},
		"star":          {weighted(gen.Star(3000)), 1},
		"hubs":          {gen.Hubs(3000, 3), 3},
		"grid":          {gen.Grid(50, 50), 6},
		"weighted grid": {weighted(gen.Grid(50, 50)), 5},
		"streets":       {streets(50), 5},
		"mesh":          {gen.Mesh(2000, 1), 9},
		"weighted mesh": {gen.Shuffle(weighted(gen.Mesh(2000, 1)), 1), 5},
		"depot":         {withDepot(weighted(gen.Grid(50, 50))), 6},
	} {
		t.Run(name, func(t *testing.T) {
			h := must(Build(t.Context(), opaque.Open(c.g), 1))
			require.NotNil(t, h)
			assert.Less(t, h.Core, 10)
			assert.LessOrEqual(t, len(h.Down.Heads), c.arcsPerVertex*c.g.NumVertices())
			requireSomeRows(t, c.g, h)
		})
	}
}

func TestADensePartStaysInTheCore(t *testing.T) {
	const tangle = 1000
	edges := slices.Collect(gen.Random(tangle, 5*tangle, graph.Undirected, 1).Edges())
	for v := tangle; v < 20*tangle; v++ {
		edges = append(edges, graph.Edge[int64]{From: v, To: v - tangle, Weight: 2})
	}
	g := must(graph.FromEdges(20*tangle, graph.Undirected, edges))
	h := must(Build(t.Context(), opaque.Open(g), 1))
	require.NotNil(t, h)
	assert.InDelta(t, tangle, h.Core, tangle/2)
	assert.Less(t, int(h.Up.Offsets[h.Core]), 12*tangle, "the rounds that made it denser are undone")
	requireSomeRows(t, g, h)
}

func TestGivesUpEarly(t *testing.T) {
	for name, g := range map[string]*network{
		"empty":           new(network),
		"clique":          gen.Clique(300),
		"random":          gen.Random(5000, 20000, graph.Undirected, 1),
		"weighted random": weighted(gen.Random(5000, 20000, graph.Directed, 1)),
		"social":          weighted(gen.PreferentialAttachment(5000, 4, 1)),
	} {
		b := newBuilder(t.Context(), opaque.Open(g), 1, math.MaxInt64)
		assert.Nil(t, b.build(), name)
		assert.LessOrEqual(t, b.spent.Load(), 30*b.size(), name)
	}
}

func TestWorkGrowsLinearly(t *testing.T) {
	workPerArc := func(g *network) float64 {
		b := newBuilder(t.Context(), opaque.Open(g), 1, math.MaxInt64)
		require.NotNil(t, b.build())
		return float64(b.spent.Load()) / float64(b.size())
	}
	assert.Less(t, workPerArc(weighted(gen.Mesh(20000, 1))), 1.3*workPerArc(weighted(gen.Mesh(2000, 1))))
}

func TestBudget(t *testing.T) {
	g := streets(50)
	full := newBuilder(t.Context(), opaque.Open(g), 1, math.MaxInt64)
	require.NotNil(t, full.build())
	cost := full.spent.Load()

	for _, budget := range []int64{math.MinInt64, 0, cost / 10} {
		b := newBuilder(t.Context(), opaque.Open(g), 1, budget)
		assert.Nil(t, b.build())
		assert.Zero(t, b.spent.Load(), "a hopeless budget is not touched")
	}
	core := g.NumVertices()
	for _, percent := range []int64{65, 80, 95, 120} {
		budget := cost * percent / 100
		b := newBuilder(t.Context(), opaque.Open(g), 1, budget)
		h := b.build()
		require.NotNil(t, h, "%d%%", percent)
		assert.Less(t, b.spent.Load(), budget*11/10)
		assert.Less(t, h.Core, core)
		requireSomeRows(t, g, h)
		core = h.Core
	}
	assert.Zero(t, core)
}

func TestWorkersMakeTheSameHierarchy(t *testing.T) {
	for _, g := range []*csr.Graph{opaque.Open(streets(60)), opaque.Open(gen.Weighted(gen.Mesh(3000, 1), 0.1, 1, 1))} {
		for _, budget := range []int64{math.MaxInt64, 500 * int64(g.N+len(g.Heads)), 300 * int64(g.N+len(g.Heads))} {
			want := must(BuildWithin(t.Context(), g, 1, budget))
			for _, workers := range []int{0, 2, 7} {
				assert.Equal(t, want, must(BuildWithin(t.Context(), g, workers, budget)))
			}
		}
	}
}

// watched is a context that calls look whenever it is asked for its error.
type watched struct {
	context.Context
	look func()
}

func (w watched) Err() error {
	w.look()
	return w.Context.Err()
}

func TestOneWorkerStartsNoGoroutine(t *testing.T) {
	extraGoroutines := func(workers int) bool {
		var seen atomic.Bool
		before := runtime.NumGoroutine()
		ctx := watched{t.Context(), func() { seen.CompareAndSwap(false, runtime.NumGoroutine() > before) }}
		require.NotNil(t, must(Build(ctx, opaque.Open(streets(40)), workers)))
		return seen.Load()
	}
	assert.False(t, extraGoroutines(1))
	assert.True(t, extraGoroutines(4))
}

func TestCancellationAtAnyPoint(t *testing.T) {
	for _, g := range []*network{streets(25), weighted(gen.Clique(30)), weighted(gen.Grid(12, 12))} {
		for _, workers := range []int{1, 3} {
			for last, cancelled := int64(1), true; cancelled; last += 1 + last/30 {
				var looks atomic.Int64
				ctx, cancel := context.WithCancel(t.Context())
				h, err := Build(watched{ctx, func() {
					if looks.Add(1) >= last {
						cancel()
					}
				}}, opaque.Open(g), workers)
				if cancelled = ctx.Err() != nil; cancelled {
					require.ErrorIs(t, err, context.Canceled)
					require.Nil(t, h)
					require.Less(t, looks.Load(), last+30, "each pass that is left looks once")
				} else {
					require.NoError(t, err)
				}
				cancel()
			}
		}
	}
}
