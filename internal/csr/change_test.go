package csr

import (
	"cmp"
	"maps"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"
)

// arcWeights is the model of a graph. It has both arcs of an undirected edge.
type arcWeights map[[2]int32]Dist

func (m arcWeights) build(t require.TestingT, n int, undirected bool) *Graph {
	var edges Edges
	for ends, w := range m {
		edges.add(int(ends[0]), int(ends[1]), w)
	}
	return build[int64](t, n, undirected, edges)
}

func TestWithKeepsEveryPartTrue(t *testing.T) {
	inf := ArithmeticOf[int64]().Inf
	rapid.Check(t, func(t *rapid.T) {
		random := rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 0))
		n, undirected := 2+random.Int32N(24), random.IntN(2) == 0
		weights := rapid.SampledFrom([][]Dist{{1}, {1, 1, 1, 1, 1, 1, 1, 2}, {0, 1, 2, 3}, {5, 70_000, 1 << 40}}).Draw(t, "weights")
		model := arcWeights{}
		set := func(u, v int32, w Dist) Arc {
			model[[2]int32{u, v}] = w
			if undirected {
				model[[2]int32{v, u}] = w
			}
			maps.DeleteFunc(model, func(_ [2]int32, w Dist) bool { return w == inf })
			return Arc{u, v, w}
		}
		setAny := func() Arc {
			u := random.Int32N(n)
			return set(u, (u+1+random.Int32N(n-1))%n, weights[random.IntN(len(weights))])
		}
		for range random.Int32N(2 * n) {
			setAny()
		}
		exact := model.build(t, int(n), undirected).WithHierarchy(new(Hierarchy))
		g := exact
		for range 12 {
			var edges []Arc
			for range 1 + random.IntN(3) {
				switch u := random.Int32N(n); {
				case g.IsSink(u) || random.IntN(4) == 0:
					edges = append(edges, setAny())
				case random.IntN(3) == 0:
					edges = append(edges, set(u, g.Nearest(u), exact.OriginalWeight(u, g.Nearest(u))))
				default:
					edges = append(edges, set(u, g.Nearest(u), inf))
				}
			}
			hadReverse := g.hasReverse()
			var err error
			g, err = g.With(edges)
			require.NoError(t, err)
			require.True(t, g.hasReverse() || !hadReverse)
			fresh := model.build(t, int(n), undirected)
			requireLike(t, fresh, g)
			requireGuide(t, exact, g)
			if g.hasReverse() || random.IntN(6) == 0 {
				requireLike(t, fresh.Reversed(), g.Reversed())
				requireGuide(t, exact.Reversed(), g.Reversed())
				require.Equal(t, g.buildReverse().Orders, g.Reversed().Orders, "patched or built, the order is the same")
			}
		}
	})
}

// requireLike holds each part of g to its promise, given a graph that Build made of the same edges.
func requireLike(t *rapid.T, fresh, g *Graph) {
	require.Equal(t, fresh.Original, g.Original)
	require.Equal(t, fresh.Arcs(), g.Arcs())
	require.True(t, g.Weighted() || g.Unit == fresh.Unit)
	require.GreaterOrEqual(t, cap(g.Heads), len(g.Heads)+HeadPadding)
	require.Equal(t, fresh.MaxDegree, g.MaxDegree)
	require.Equal(t, fresh.Absorbs, g.Absorbs)
	require.Equal(t, fresh.FarthestNeighbor, g.FarthestNeighbor)
	distances := slices.DeleteFunc(slices.Concat(floydWarshall(g, g.Arcs())...), func(d Dist) bool { return d == g.Inf })
	require.LessOrEqual(t, slices.Max(distances), g.DistanceBound)

	require.Equal(t, fresh.Tails, g.Tails)
	require.Equal(t, g.Vertices, slices.Sorted(slices.Values(g.Clustered)))
	require.GreaterOrEqual(t, cap(g.Clustered), g.N+BatchLen)
	require.False(t, slices.ContainsFunc(g.Clustered[g.N-len(g.Tails):], g.IsSink))
	require.Equal(t, inverse(g.Clustered), g.Rank)
	require.Equal(t, g.OrderByLightest(g.Clustered), g.ByLightest)
	if g.Undirected {
		components := WeakComponents(g)
		runs := slices.CompactFunc(slices.Clone(g.Clustered), func(u, v int32) bool { return components.Of[u] == components.Of[v] })
		require.Len(t, runs, components.Len())
	}
}

func requireGuide(t *rapid.T, exact, g *Graph) {
	var changed int
	var lighter []Arc
	for _, u := range g.Vertices {
		for _, v := range g.Vertices {
			order := cmp.Compare(g.OriginalWeight(u, v), exact.OriginalWeight(u, v))
			changed += order * order
			if order < 0 {
				lighter = append(lighter, Arc{u, v, g.OriginalWeight(u, v)})
			}
		}
	}
	if changed == 0 {
		require.Same(t, exact, g)
		return
	}
	require.Nil(t, g.Hierarchy)
	require.Same(t, exact, g.Guide.Exact)
	require.Equal(t, changed, g.Guide.Changed)
	require.ElementsMatch(t, lighter, g.Guide.Lighter)
}
