package bellmanford

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/distenum/distenum/internal/testseed"
)

type arc struct {
	from, to int
	weight   int64
}

// graphOf leaves out loops and repeats, and counts weights in the given unit.
func graphOf[W Weight](n int, arcs []arc, unit W) Graph[W] {
	lists := make([][]arc, n)
	for _, a := range arcs {
		lists[a.from] = append(lists[a.from], a)
	}
	g, lastTail := Graph[W]{Offsets: []int32{0}}, slices.Repeat([]int{-1}, n)
	for _, list := range lists {
		for _, a := range list {
			if a.from != a.to && lastTail[a.to] != a.from {
				lastTail[a.to] = a.from
				g.Heads, g.Weights = append(g.Heads, int32(a.to)), append(g.Weights, W(a.weight)*unit)
			}
		}
		g.Offsets = append(g.Offsets, int32(len(g.Heads)))
	}
	return g
}

// textbook returns the potentials, or nil if there is a negative cycle.
func textbook(g Graph[int64]) []int64 {
	h := make([]int64, len(g.Offsets)-1)
	for range g.Offsets {
		before := slices.Clone(h)
		for u := range h {
			for a := g.Offsets[u]; a < g.Offsets[u+1]; a++ {
				h[g.Heads[a]] = min(h[g.Heads[a]], h[u]+g.Weights[a])
			}
		}
		if slices.Equal(before, h) {
			return h
		}
	}
	return nil
}

func TestSolveAgreesWithTheTextbook(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		random := rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 0))
		for range 20 {
			n := 1 + random.IntN(30)
			height := random.Perm(n)
			arcs := make([]arc, random.IntN(4*n))
			for i := range arcs {
				u, v := random.IntN(n), random.IntN(n)
				arcs[i] = arc{u, v, int64(height[u]-height[v]) + random.Int64N(3) - int64(random.IntN(12)/11)}
			}
			g := graphOf(n, arcs, int64(1))
			checkResult(t, g, Solve(g, -math.MaxInt64), 1, 0)
			checkResult(t, g, Solve(graphOf(n, arcs, 0.1), -math.MaxFloat64), 0.1, 1e-12)
		}
	})
}

func checkResult[W Weight](t *rapid.T, g Graph[int64], got Result[W], unit, tolerance float64) {
	if want := textbook(g); want != nil {
		require.Nil(t, got.Cycle)
		for v, h := range want {
			require.InDelta(t, float64(h)*unit, float64(got.Potentials[v]), tolerance)
		}
		return
	}
	var length int64
	for i, u := range got.Cycle {
		place := slices.Index(g.Heads[g.Offsets[u]:g.Offsets[u+1]], got.Cycle[(i+1)%len(got.Cycle)])
		require.GreaterOrEqual(t, place, 0)
		require.Equal(t, i, slices.Index(got.Cycle, u))
		length += g.Weights[int(g.Offsets[u])+place]
	}
	require.Negative(t, length)
}

// Weights of very different sizes make rounding swallow improvements.
func TestPotentialsAreFeasibleAtAnyScale(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 2000 {
		const n = 12
		height := make([]float64, n)
		for v := range height {
			height[v] = math.Ldexp(random.Float64(), 40*random.IntN(5))
		}
		arcs := make([]arc, 3*n)
		for i := range arcs {
			arcs[i] = arc{from: random.IntN(n), to: random.IntN(n)}
		}
		g := graphOf(n, arcs, 1.0)
		for u := range n {
			for a := g.Offsets[u]; a < g.Offsets[u+1]; a++ {
				g.Weights[a] = height[u] - height[g.Heads[a]]
			}
		}
		h := Solve(g, -math.MaxFloat64).Potentials
		require.NotNil(t, h, "every cycle weighs zero")
		for u := range n {
			for a := g.Offsets[u]; a < g.Offsets[u+1]; a++ {
				require.GreaterOrEqual(t, g.Weights[a]+h[u]-h[g.Heads[a]], -1e-13*slices.Max(height))
			}
		}
	}
}

func TestOrdinaryGraphsTakeFewPasses(t *testing.T) {
	side := 100
	if testseed.Long() {
		side = 400
	}
	n, random := side*side, rand.New(rand.NewPCG(1, 2))
	near := func(v int) int { return min(v+1+random.IntN(20), n-1) }
	height := random.Perm(n)
	tilted := func(u, v int) arc { return arc{u, v % n, int64(height[u]-height[v%n]) + random.Int64N(100)} }
	for name, arcsOf := range map[string]func(v int) []arc{
		"path":         func(v int) []arc { return []arc{{v, v + 1, -1}} },
		"zigzag":       func(v int) []arc { return []arc{{v, v + 1, int64(v%2*4 - 3)}} },
		"two-way path": func(v int) []arc { return []arc{{v, v + 1, int64(v%2*4 - 3)}, {v + 1, v, 3}} },
		"comb":         func(v int) []arc { return []arc{{v, v + 1, -1}, {v, max(v, n/2), -int64(v)}} },
		"mixed acyclic": func(v int) []arc {
			return []arc{{v, v + 1, random.Int64N(99) - 60}, {v, near(v), random.Int64N(99) - 60}}
		},
		"schedule with deadlines": func(v int) []arc {
			later := near(v)
			return []arc{{v, v + 1, -random.Int64N(99)}, {v, later, -random.Int64N(99)}, {later, v, 100 * int64(later-v)}}
		},
		"tilted torus": func(v int) []arc {
			return []arc{tilted(v, v+1), tilted(v+1, v), tilted(v, v+side), tilted((v+side)%n, v)}
		},
		"long cycle":  func(v int) []arc { return []arc{{v, v + 1, -1}, {n - 1, 0, int64(n - 2)}} },
		"short cycle": func(v int) []arc { return []arc{{v, v + 1, -1}, {n / 2, n/2 - 1, 0}} },
	} {
		var arcs []arc
		for v := range n - 1 {
			arcs = append(arcs, arcsOf(v)...)
		}
		shuffled := random.Perm(n)
		for order, id := range map[string]func(int) int{
			"ascending":  func(v int) int { return v },
			"descending": func(v int) int { return n - 1 - v },
			"shuffled":   func(v int) int { return shuffled[v] },
		} {
			renamed := make([]arc, len(arcs))
			for i, a := range arcs {
				renamed[i] = arc{id(a.from), id(a.to), a.weight}
			}
			g := graphOf(n, renamed, int64(1))
			result := Solve(g, -math.MaxInt64)
			assert.Equal(t, name == "long cycle" || name == "short cycle", result.Cycle != nil, name)
			assert.Less(t, result.Arcs, 60*int64(len(g.Heads)), "%s, %s", name, order)
		}
	}
}
