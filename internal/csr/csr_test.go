package csr

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	_ "github.com/distenum/distenum/internal/testseed"
)

func (e *Edges) add(u, v int, w Dist) {
	if u != v {
		e.Ends, e.Weights = append(e.Ends, [2]int32{int32(u), int32(v)}), append(e.Weights, w)
	}
}

func build[W Weight](t require.TestingT, n int, undirected bool, edges Edges) *Graph {
	g := new(Graph)
	require.NoError(t, g.Build(n, undirected, ArithmeticOf[W](), edges))
	return g
}

// mesh returns the edges of a square grid, one way or both.
func mesh(side int, bothWays bool, weight func() Dist) (edges Edges) {
	join := func(u, v int) {
		edges.add(u, v, weight())
		if bothWays {
			edges.add(v, u, weight())
		}
	}
	for v := range side * side {
		if v%side > 0 {
			join(v, v-1)
		}
		if v >= side {
			join(v, v-side)
		}
	}
	return edges
}

func drawEdges(t *rapid.T, weight func(u, v int) Dist) (n int, edges Edges) {
	n = rapid.IntRange(1, 12).Draw(t, "n")
	vertex := rapid.IntRange(0, n-1)
	for range rapid.IntRange(0, 3*n).Draw(t, "m") {
		u, v := vertex.Draw(t, "u"), vertex.Draw(t, "v")
		edges.add(u, v, weight(u, v))
	}
	return n, edges
}

func floydWarshall(g *Graph, lists Arcs) [][]Dist {
	d := make([][]Dist, g.N)
	for u := range d {
		d[u] = slices.Repeat([]Dist{g.Inf}, g.N)
		d[u][u] = 0
		for arc := g.Offsets[u]; arc < g.Offsets[u+1]; arc++ {
			d[u][lists.Heads[arc]] = g.Unit
			if lists.Weights != nil {
				d[u][lists.Heads[arc]] = lists.Weights[arc]
			}
		}
	}
	for k := range d {
		for u := range d {
			for v := range d {
				if via := g.Add(d[u][k], d[k][v]); d[u][k] != g.Inf && d[k][v] != g.Inf && g.Key(via) < g.Key(d[u][v]) {
					d[u][v] = via
				}
			}
		}
	}
	return d
}

func TestSignedArithmetic(t *testing.T) {
	checkSigned(t, -math.MaxInt, -2, -1, 0, 1, math.MaxInt)
	checkSigned(t, -math.MaxFloat64, -1, -5e-324, 0, 5e-324, 1, math.Inf(1))
	assert.Zero(t, ToDist(math.Copysign(0, -1)))
}

func checkSigned[W Weight](t *testing.T, ascending ...W) {
	r := ArithmeticOf[W]()
	for i, w := range ascending {
		d := ToDist(w)
		assert.Equal(t, w, FromDist[W](d))
		assert.Equal(t, d, r.FromKey(r.Key(d)))
		assert.Equal(t, ToDist(-w), r.Sub(0, d))
		assert.Equal(t, w < 0, IsNegative(d))
		if i > 0 {
			assert.Less(t, r.Key(ToDist(ascending[i-1])), r.Key(d))
		}
	}
}

func TestRestoreGivesTrueDistances(t *testing.T) {
	t.Run("integers", rapid.MakeCheck(func(t *rapid.T) { checkRestore(t, int64(1), 0) }))
	t.Run("exact floats", rapid.MakeCheck(func(t *rapid.T) { checkRestore(t, 0.25, 0) }))
	t.Run("rounded floats", rapid.MakeCheck(func(t *rapid.T) { checkRestore(t, 0.1, 1e-12) }))
}

// checkRestore hides weights of 0 to 2 units behind heights, so that many cycles weigh zero.
func checkRestore[W Weight](t *rapid.T, unit W, tolerance float64) {
	height := rapid.SliceOfN(rapid.Int64Range(-50, 50), 12, 12).Draw(t, "heights")
	n, whole := drawEdges(t, func(u, v int) Dist { return ToDist(rapid.Int64Range(0, 2).Draw(t, "w") + height[u] - height[v]) })
	scaled := Edges{Ends: whole.Ends}
	for _, w := range whole.Weights {
		scaled.Weights = append(scaled.Weights, ToDist(W(int64(w))*unit))
	}
	exact, g := build[int64](t, n, false, whole), build[W](t, n, false, scaled)
	want, r := floydWarshall(exact, exact.Original), g.Reversed()
	forward, backward := floydWarshall(g, g.Arcs()), floydWarshall(r, r.Arcs())
	for u := range int32(n) {
		for v := range int32(n) {
			for _, got := range []Dist{g.Restore(u, v, forward[u][v]), r.Restore(v, u, backward[v][u])} {
				require.NotEqual(t, Dist(signBit), got)
				require.Equal(t, want[u][v] == exact.Inf, got == g.Inf)
				if got != g.Inf {
					require.InDelta(t, float64(int64(want[u][v]))*float64(unit), float64(FromDist[W](got)), tolerance)
				}
			}
		}
	}
	require.Equal(t, slices.ContainsFunc(whole.Weights, IsNegative), g.Potential != nil)
	for _, g := range []*Graph{g, r} {
		if g.Potential == nil {
			continue
		}
		require.False(t, slices.ContainsFunc(g.Weights, IsNegative))
		require.Contains(t, g.Potential, g.LeastPotential)
		for v, h := range g.Potential {
			require.LessOrEqual(t, g.Key(g.LeastPotential), g.Key(h))
			require.True(t, slices.IsSorted(g.Weights[g.Offsets[v]:g.Offsets[v+1]]))
		}
	}
}

func TestDistanceBoundHolds(t *testing.T) {
	t.Run("integers", rapid.MakeCheck(func(t *rapid.T) { checkBound[int64](t, 0, 1, 70_000, 100_000, 1<<30, 1<<58) }))
	t.Run("floats", rapid.MakeCheck(func(t *rapid.T) { checkBound(t, 0, 1e-17, 0.1, 0.2, 0.7, 1e9, 1e300) }))
}

func checkBound[W Weight](t *rapid.T, weights ...W) {
	some := rapid.SampledFrom(rapid.SliceOfN(rapid.SampledFrom(weights), 1, 5).Draw(t, "weights"))
	n, edges := drawEdges(t, func(_, _ int) Dist { return ToDist(some.Draw(t, "w")) })
	g := build[W](t, n, rapid.Bool().Draw(t, "undirected"), edges)
	for _, g := range []*Graph{g, g.Reversed()} {
		for _, d := range slices.Concat(floydWarshall(g, g.Original)...) {
			require.True(t, d == g.Inf || d <= g.DistanceBound, "%d is above %d", d, g.DistanceBound)
		}
	}
}

func TestDistanceBoundIsTightDespiteAHugeWeight(t *testing.T) {
	const side, heaviest = 60, 1000
	random := rand.New(rand.NewPCG(1, 2))
	for _, undirected := range []bool{false, true} {
		edges := mesh(side, !undirected, func() Dist { return 1 + random.Uint64N(heaviest) })
		edges.add(side+1, side*side-1, 1<<50)
		edges.add(side*side-1, side+1, 1<<50)
		assert.Less(t, build[int64](t, side*side, undirected, edges).DistanceBound, Dist(4*side*heaviest))
	}
}

func TestAbsorbs(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for weight, want := range map[float64]bool{0: true, 3e-16: true, 1e-14: true, 1e-6: false} {
		edges := mesh(30, true, func() Dist { return ToDist(0.1 + random.Float64()) })
		edges.Weights[77] = ToDist(weight)
		assert.Equal(t, want, build[float64](t, 900, false, edges).Absorbs, weight)
	}
	for weight, want := range map[Dist]bool{0: true, 1: false} {
		edges := Edges{Ends: [][2]int32{{0, 1}, {1, 2}}, Weights: []Dist{weight, 1 << 60}}
		assert.Equal(t, want, build[int64](t, 3, true, edges).Absorbs, weight)
	}
	assert.False(t, build[float64](t, 3, true, Edges{}).Absorbs)
}

func TestWithHierarchyLeavesTheGraphAlone(t *testing.T) {
	h := &Hierarchy{Up: Arcs{Heads: []int32{1}}, Down: Arcs{Heads: []int32{0}}}
	g := build[int](t, 2, false, Edges{Ends: [][2]int32{{0, 1}}, Unit: 1})
	prepared := g.WithHierarchy(h)
	assert.Same(t, h, prepared.Hierarchy)
	assert.Equal(t, h.Reversed(), prepared.Reversed().Hierarchy)
	assert.Equal(t, []int32{0}, prepared.Reversed().Neighbors(1))
	assert.Same(t, prepared, prepared.Reversed().Reversed())
	assert.Nil(t, g.Hierarchy)
	assert.Nil(t, g.Reversed().Hierarchy)
	assert.Same(t, g, g.Reversed().Reversed())
}

func TestGridsGrowSlowlyAndTreesDoNot(t *testing.T) {
	one := func() Dist { return 1 }
	assert.True(t, build[int64](t, 100*100, true, mesh(100, false, one)).GrowsSlowly)

	var tree Edges
	for v := range 10_000 {
		tree.add(v, v/2, 1)
	}
	assert.False(t, build[int64](t, 10_000, true, tree).GrowsSlowly)
}
