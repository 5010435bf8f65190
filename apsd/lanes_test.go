package apsd_test

import (
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/distenum/distenum/apsd"
	"github.com/distenum/distenum/enum"
	"github.com/distenum/distenum/enum/enumtest"
	"github.com/distenum/distenum/graph"
	"github.com/distenum/distenum/graph/gen"
	"github.com/distenum/distenum/internal/testseed"
	"github.com/distenum/distenum/sssd"
)

func vertices(n int) []int {
	list := make([]int, n)
	for v := range list {
		list[v] = v
	}
	return list
}

func fromEdges[W graph.Weight](t require.TestingT, n int, direction graph.Direction, edges []graph.Edge[W]) *graph.Graph[W] {
	g, err := graph.FromEdges(n, direction, edges)
	require.NoError(t, err)
	return g
}

// pathOf returns the edges of a path with the given weights.
func pathOf[W graph.Weight](weights ...W) (edges []graph.Edge[W]) {
	for v, w := range weights {
		edges = append(edges, graph.Edge[W]{From: v, To: v + 1, Weight: w})
	}
	return edges
}

func TestNoDistanceIsWrongAtTheEdgeOfALane(t *testing.T) {
	const n = 12
	kinds := map[string]bool{}
	for _, power := range []int{29, 30, 31, 32, 59, 60, 61, 62} { // next hops take one or two bits
		for offset := int64(-3); offset <= 1; offset++ {
			length := 1<<power + offset
			even := append(slices.Repeat([]int64{length / (n - 1)}, n-2), length/(n-1)+length%(n-1))
			lopsided := slices.Insert(slices.Repeat([]int64{1}, n-2), n/2, length-(n-2))
			graphs := []*graph.Graph[int64]{
				fromEdges(t, n, graph.Directed, pathOf(even...)),
				fromEdges(t, n, graph.Directed, pathOf(lopsided...)),
			}
			if power < 62 { // or Build refuses them, for fear of overflow
				graphs = append(graphs, fromEdges(t, n, graph.Undirected, pathOf(even...)),
					fromEdges(t, n, graph.Directed, append(pathOf(even...), graph.Edge[int64]{From: n - 1, Weight: length})))
			}
			for _, g := range graphs {
				for _, cutoff := range []int64{inf, length, length - 1} {
					// With Targets, batches wait for no savings.
					q := enumtest.Query[int64]{Targets: vertices(n), HasWithin: cutoff != inf, Within: cutoff, RowWise: offset%2 == 0}
					require.NoError(t, enumtest.CheckRows(g, q, apsd.Rows(g, append(q.Options(), eager)...)), length)
					for _, q.NextHops = range []bool{false, true} {
						e, err := apsd.New(g, append(q.Options(), eager)...)
						holds(t, g, q)(e, err)
						kinds[strings.Fields(e.Method())[0]] = true
					}
				}
			}
		}
	}
	assert.Subset(t, kinds, map[string]bool{"32-bit": true, "64-bit": true, "Dijkstra": true})
}

func TestFloatsInLanesMatchDijkstraToTheLastBit(t *testing.T) {
	n := testseed.Pick(300, 1500)
	mesh := gen.Shuffle(gen.Mesh(n, 1), 2)
	for _, g := range []*graph.Graph[float64]{
		gen.Weighted(mesh, 0.1, 7.0, 3),
		gen.Weighted(mesh, 0.1, 0.1, 3),
		stretched(t, gen.Weighted(gen.Random(n, 5*n, graph.Directed, 4), 0.0, 1.0, 5)),
	} {
		r := newReference(t, g)
		median := slices.Sorted(slices.Values(r.row(0)))[n/2]
		for _, q := range []enumtest.Query[float64]{{}, {Targets: vertices(n), HasWithin: true, Within: median, Workers: 2}} {
			e, err := apsd.New(g, append(q.Options(), eager)...)
			require.NoError(t, err)
			r.check(q, e.All())
			assert.Equal(t, g.Weighted(), strings.HasPrefix(e.Method(), "float64 lanes"), "%v: %s", q, e.Method())
			assert.NotEqual(t, "breadth-first search", e.Method(), q)
		}
	}
}

// drain returns the figures of a whole enumeration, which must keep its bound.
func drain(t *testing.T, g *graph.Graph[int64], opts ...enum.Option) enum.Stats {
	e := start(t, g, opts...)
	skip(e, math.MaxInt)
	assert.LessOrEqual(t, e.Stats().MaxDelay, e.Stats().DelayBound)
	return e.Stats()
}

func searchSteps(t *testing.T, g *graph.Graph[int64], source int) int64 {
	e, err := sssd.New(g, source)
	require.NoError(t, err)
	skip(e, math.MaxInt)
	return e.Stats().Steps
}

// relabelling returns a chain whose vertices all have an arc to the start of a tail.
// The later the vertex, the shorter the way through it. Heavy arcs elsewhere make the
// buckets so wide that each of those ways would run down the tail.
func relabelling(t *testing.T, n int) *graph.Graph[int64] {
	k := n / 3
	edges := pathOf(slices.Concat(slices.Repeat([]int64{1}, 2*k), slices.Repeat([]int64{1 << 20}, k-1))...)
	for v := range k {
		edges = append(edges, graph.Edge[int64]{From: v, To: k + 1, Weight: int64(2*(k-v) + 1)})
	}
	return fromEdges(t, n, graph.Directed, edges)
}

func TestLanesStayCheapOnAwkwardWeights(t *testing.T) {
	n := testseed.Pick(450, 1800)
	grid := gen.Grid(n/15, 15)
	outlier := slices.Collect(gen.Weighted[int64](grid, 1, 9, 1).Edges())
	outlier[n/2].Weight = 1 << 55
	for name, g := range map[string]*graph.Graph[int64]{
		"all zero":        gen.Weighted[int64](grid, 0, 0, 1),
		"half zero":       gen.Weighted[int64](grid, 0, 1, 1),
		"one huge weight": fromEdges(t, n, graph.Undirected, outlier),
		"a huge bridge":   fromEdges(t, n+1, graph.Undirected, append(outlier[n/2+1:], graph.Edge[int64]{From: n - 1, To: n, Weight: 1 << 55})),
		"decrease-heavy":  gen.DecreaseHeavy(n/40, 24),
		"relabelling":     relabelling(t, n),
	} {
		var oneByOne int64
		for v := range g.NumVertices() {
			oneByOne += searchSteps(t, g, v)
		}
		newReference(t, g).check(enumtest.Query[int64]{}, boundedStream(t, g))
		for _, opt := range []enum.Option{enum.NoSelf(), enum.RowWise(), enum.NextHops(), enum.Targets(vertices(g.NumVertices())...)} {
			assert.Less(t, drain(t, g, opt).Steps, 2*oneByOne, name)
		}
	}
}

func TestWorstWaitIsAHundredthOfASearch(t *testing.T) {
	for _, g := range bothWays(gen.Grid(450, 450)) {
		e := start(t, g)
		skip(e, testseed.Pick(3, 150)*g.NumVertices())
		assert.Less(t, e.Stats().Preprocessing+e.Stats().MaxDelay, searchSteps(t, g, 0)/100)
	}
}

// The rows of sinks cost nothing, and come first. They must not make batches look dear.
func TestSinksDoNotKeepBatchesFromRunning(t *testing.T) {
	const n, sinks, degree = 1500, 300, 20
	random := rand.New(rand.NewPCG(1, 2))
	b := graph.NewBuilder[int64](n, graph.Directed)
	for u := sinks; u < n; u++ {
		for range degree {
			b.AddEdge(u, random.IntN(n), 1+random.Int64N(1000))
		}
	}
	g, err := b.Build()
	require.NoError(t, err)
	e := start(t, g)
	skip(e, math.MaxInt)
	assert.Contains(t, e.Method(), "lanes")
}
