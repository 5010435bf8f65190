package astar

import (
	"context"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/distenum/distenum/graph"
	"github.com/distenum/distenum/graph/gen"
	"github.com/distenum/distenum/internal/csr"
	"github.com/distenum/distenum/internal/opaque"
	"github.com/distenum/distenum/internal/search/route/ball"
	"github.com/distenum/distenum/internal/search/route/climb"
	"github.com/distenum/distenum/internal/search/route/contraction"
)

const side = 100

type edge = graph.Edge[int64]

func prepared(t *testing.T, g *graph.Graph[int64]) *graph.Graph[int64] {
	arrays := opaque.Open(g)
	h, err := contraction.Build(context.Background(), arrays, 1)
	require.NoError(t, err)
	contraction.Tabulate(context.Background(), arrays, h)
	h.MeanClimb = climb.Measure(h)
	return opaque.Wrap[int64](arrays.WithHierarchy(h))
}

// scaled returns g with the weights of count random edges multiplied by factor.
func scaled(t *testing.T, g *graph.Graph[int64], count int, factor float64) *csr.Graph {
	edges := slices.Collect(g.Edges())
	rand.New(rand.NewPCG(1, 1)).Shuffle(len(edges), func(i, j int) { edges[i], edges[j] = edges[j], edges[i] })
	for i := range count {
		edges[i].Weight = int64(factor * float64(edges[i].Weight))
	}
	return with(t, g, edges[:count]...)
}

func with(t *testing.T, g *graph.Graph[int64], changes ...edge) *csr.Graph {
	now, err := g.With(changes...)
	require.NoError(t, err)
	return opaque.Open(now)
}

// gain returns how many times the steps of guided routes those from both ends take.
func gain(t *testing.T, g *csr.Graph) float64 {
	require.Positive(t, Budget(g))
	var route Route
	var plain ball.BothEnds
	var steps, plainSteps int64
	random := rand.New(rand.NewPCG(2, 2))
	for range 30 {
		from, to := random.Int32N(int32(g.N)), random.Int32N(int32(g.N))
		require.Equal(t, plain.Distance(g, from, to, g.Inf, ball.Unlimited), route.Distance(g, from, to, g.Inf))
		steps += route.Steps
		plainSteps += plain.Steps()
	}
	return float64(plainSteps) / float64(steps)
}

func TestAnOldHierarchyGuides(t *testing.T) {
	roads := prepared(t, gen.Weighted[int64](gen.Grid(side, side), 1, 1000, 1))

	t.Run("routes take a part of the steps", func(t *testing.T) {
		assert.Greater(t, gain(t, scaled(t, roads, 10, 5)), 10.0)
		assert.Greater(t, gain(t, scaled(t, roads, 200, 5)), 2.5)
		assert.Greater(t, gain(t, scaled(t, roads, 1, 0.5)), 2.0)
	})

	t.Run("unless too much has changed", func(t *testing.T) {
		assert.Zero(t, Budget(scaled(t, roads, side*side, 2)))
		assert.Zero(t, Budget(scaled(t, roads, 200, 0.5)))
	})

	t.Run("a target that is cut off is soon found out", func(t *testing.T) {
		inf := graph.Inf[int64]()
		g := with(t, roads, edge{From: 0, To: 1, Weight: inf}, edge{From: 0, To: side, Weight: inf})
		var route Route
		assert.Equal(t, g.Inf, route.Distance(g, side*side/2, 0, g.Inf))
		assert.LessOrEqual(t, route.guided.steps, int64(guidedTurn))
	})

	t.Run("a wall spends the budget", func(t *testing.T) {
		var wall []edge
		for v := side * side / 2; v < side*side/2+side; v++ {
			wall = append(wall, edge{From: v, To: v - side, Weight: 1e6})
		}
		assert.Greater(t, gain(t, with(t, roads, wall...)), 0.3)
	})

	t.Run("distances along a route share their searches", func(t *testing.T) {
		g := scaled(t, roads, 200, 5)
		var route Route
		var whole ball.Ball
		route.Distance(g, side*side-1, 0, g.Inf)
		whole.StartAt(g, 0)
		whole.Fill(g.Inf, ball.Unlimited)
		distances := NewDistances(g, 0)
		for _, v := range route.Path {
			for _, next := range g.Neighbors(v) {
				require.Equal(t, whole.Dist(next), distances.From(next))
			}
		}
		assert.Nil(t, distances.backward)
		for v := range int32(g.N) {
			require.Equal(t, whole.Dist(v), distances.From(v))
		}
		assert.NotNil(t, distances.backward)
	})
}

func TestPathsSearchOnlyWhatIsDue(t *testing.T) {
	grid := gen.Grid(side, side)
	for name, g := range map[string]*csr.Graph{
		"ties everywhere": opaque.Open(grid),
		"floats":          opaque.Open(gen.Weighted(grid, 0.1, 0.1, 1)),
		"weights":         opaque.Open(gen.Weighted[int64](grid, 1, 1000, 1)),
		"a dead end":      with(t, gen.Weighted[int64](grid, 1, 1000, 1), edge{From: 0, To: side, Weight: graph.Inf[int64]()}),
	} {
		p := newPaths(g, side*side-1, 0)
		var walked int64
		for range 50 {
			b, _ := p.next()
			walked += int64(5 * len(b.path)) // a step for each vertex, and for its four arcs
			p.split(*b)
			require.Less(t, p.steps, 3*walked, name)
		}
	}
}
