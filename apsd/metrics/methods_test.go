package metrics_test

import (
	"fmt"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/distenum/distenum/apsd/metrics"
	"github.com/distenum/distenum/enum"
	"github.com/distenum/distenum/enum/enumtest"
	"github.com/distenum/distenum/graph"
	"github.com/distenum/distenum/graph/gen"
	"github.com/distenum/distenum/internal/testseed"
)

func scattered(n, count int) []int { return rand.New(rand.NewPCG(1, 0)).Perm(n)[:count] }

// rebuilt returns a directed graph with the arcs of some graphs side by side, and with
// the given weights.
func rebuilt[W graph.Weight](weigh func(u, v int) W, graphs ...*graph.Graph[int64]) *graph.Graph[W] {
	n := 0
	for _, g := range graphs {
		n += g.NumVertices()
	}
	builder := graph.NewBuilder[W](n, graph.Directed)
	builder.AllowNegative()
	first := 0
	for _, g := range graphs {
		for u := range g.NumVertices() {
			for v := range g.Neighbors(u) {
				builder.AddEdge(first+u, first+v, weigh(u, v))
			}
		}
		first += g.NumVertices()
	}
	g, err := builder.Build()
	if err != nil {
		panic(err)
	}
	return g
}

func one(int, int) int64 { return 1 }

func TestBitCountsMatchSingleSearches(t *testing.T) {
	n := testseed.Pick(600, 3000)
	for _, g := range []*graph.Graph[int64]{
		gen.Pad(gen.PreferentialAttachment(n, 4, 1), 3, 3),
		gen.Random(n, 2*n, graph.Directed, 1),
		rebuilt(one, gen.Star(n), gen.Path(n, graph.Directed)), // the path's batches give up
	} {
		rows := make([][]int64, g.NumVertices())
		for v := range rows {
			rows[v] = searched(g)(v)
		}
		for _, q := range []enumtest.Query[int64]{{Workers: 2}, {Targets: scattered(n, n/10)}, {Sources: scattered(n, 70), HasWithin: true, Within: 2}} {
			s, err := metrics.Of(t.Context(), g, q.Options()...)
			require.NoError(t, err)
			check(t, g, q, s, func(v int) []int64 { return rows[v] })
		}
	}
}

func sameBitsWithAnyWorkers[W graph.Weight](t *testing.T, name string, g *graph.Graph[W]) {
	n := g.NumVertices()
	for i, opt := range []enum.Option{
		enum.NoSelf(), enum.Sources(scattered(n, 70)...), enum.Targets(scattered(n, 70)...), enum.Targets(5, 6),
		enum.Within(20), enum.Closest(9),
	} {
		alone, err := metrics.Of(t.Context(), g, opt)
		require.NoError(t, err)
		for _, workers := range testseed.Pick([]int{3}, []int{2, 3, 8, 100}) {
			shared, err := metrics.Of(t.Context(), g, opt, enum.Workers(workers))
			require.NoError(t, err)
			figures := func(s *metrics.Summary[W], v int) [3]float64 {
				return [...]float64{s.Sum(v), s.Harmonic(v), float64(s.Eccentricity(v))}
			}
			for _, v := range alone.Sources() {
				if figures(alone, v) != figures(shared, v) {
					require.Equal(t, figures(alone, v), figures(shared, v), fmt.Sprint(name, ", option ", i, ", workers ", workers))
				}
			}
		}
	}
}

func TestWorkersDoNotChangeTheBits(t *testing.T) {
	n := testseed.Pick(600, 4000)
	mesh := gen.Mesh(n, 1)
	sameBitsWithAnyWorkers(t, "small world", gen.PreferentialAttachment(n, 2, 1))
	sameBitsWithAnyWorkers(t, "star and path", rebuilt(one, gen.Star(n), gen.Path(n, graph.Undirected)))
	sameBitsWithAnyWorkers(t, "narrow", gen.Weighted[int64](mesh, 1, 9, 1))
	sameBitsWithAnyWorkers(t, "narrow, prepared", prepared(t, gen.Weighted[int64](mesh, 1, 9, 1)))
	sameBitsWithAnyWorkers(t, "wide", gen.Weighted[int64](mesh, 1, 1<<50, 1))
	sameBitsWithAnyWorkers(t, "floats", gen.Weighted(mesh, 0.5, 9.0, 1))
	sameBitsWithAnyWorkers(t, "floats, prepared", prepared(t, gen.Weighted(mesh, 0.5, 9.0, 1)))
	sameBitsWithAnyWorkers(t, "negative", rebuilt(func(u, v int) float64 { return 1.1 + float64(u%7-v%7) }, mesh))
}

func TestSmallComponentsBesideAHierarchy(t *testing.T) {
	g := prepared(t, rebuilt(func(u, v int) int64 { return int64(1 + (u+v)%5) }, gen.Grid(10, 10), gen.TinyComponents(150, 3)))
	s, err := metrics.Of(t.Context(), g)
	require.NoError(t, err)
	check(t, g, enumtest.Query[int64]{}, s, searched(g))
}
