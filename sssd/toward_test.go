package sssd_test

import (
	"iter"
	"math"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/distenum/distenum/enum/enumtest"
	"github.com/distenum/distenum/graph"
	"github.com/distenum/distenum/sssd"
)

// requireClose requires equal whole numbers, and floats that agree to twelve digits.
func requireClose[W graph.Weight](t require.TestingT, want, got W) {
	if isFloat := W(1)/2 != 0; isFloat && want != got && want != graph.Inf[W]() {
		require.InDelta(t, float64(want), float64(got), 1e-12*math.Abs(float64(want)))
	} else {
		require.Equal(t, want, got)
	}
}

func towardMatchesOracle[W graph.Weight](t *rapid.T) {
	g := enumtest.GraphsN[W](1, 30).Draw(t, "graph")
	vertex := rapid.IntRange(0, g.NumVertices()-1)
	sources, goal := rapid.SliceOfN(vertex, 1, 3).Draw(t, "sources"), vertex.Draw(t, "goal")
	dists, inf := enumtest.Distances(g), graph.Inf[W]()
	nearest := func(v int) W {
		least := inf
		for _, source := range sources {
			least = min(least, dists[source][v])
		}
		return least
	}

	consistent := rapid.Bool().Draw(t, "consistent")
	asked := map[int]W{}
	estimate := func(v int) W {
		require.NotContains(t, asked, v)
		asked[v] = dists[v][goal]
		if !consistent && rapid.Bool().Draw(t, "too low") {
			asked[v] = 0
		}
		return asked[v]
	}
	visits := slices.Collect(sssd.Toward(g.Neighbors, estimate, sources...))

	latest := map[int]W{}
	for _, v := range visits {
		path := v.Path()
		require.Equal(t, v.Dist, lengthOf(t, g, path), "a later visit leaves the path as it was")
		require.Equal(t, v.From, path[0])
		require.NotEqual(t, inf, asked[v.To])
		previous, ok := v.Previous()
		require.Equal(t, len(path) > 1, ok)
		require.True(t, !ok || previous == path[len(path)-2])

		if before, again := latest[v.To]; again {
			require.False(t, consistent, "vertex %d comes twice", v.To)
			require.Less(t, v.Dist, before)
		} else if v.To == goal {
			requireClose(t, nearest(goal), v.Dist)
		}
		latest[v.To] = v.Dist
	}
	for v, d := range latest {
		if dists[v][goal] != inf { // else the best way may have been left out
			requireClose(t, nearest(v)+asked[v], d+asked[v])
		}
	}
	_, found := latest[goal]
	require.Equal(t, nearest(goal) != inf, found)
}

func TestTowardMatchesOracle(t *testing.T) {
	t.Run("int64", rapid.MakeCheck(towardMatchesOracle[int64]))
	t.Run("float64", rapid.MakeCheck(towardMatchesOracle[float64]))
}

func TestTowardWithoutAnEstimateIsExplore(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		g := enumtest.GraphsN[int](1, 30).Draw(t, "graph")
		sources := rapid.SliceOfN(rapid.IntRange(0, g.NumVertices()-1), 0, 3).Draw(t, "sources")
		zero := func(int) int { return 0 }
		require.Equal(t, keysOf(sssd.Explore(g.Neighbors, sources...)), keysOf(sssd.Toward(g.Neighbors, zero, sources...)))
	})
}

func keysOf[K comparable, W graph.Weight](visits iter.Seq[sssd.Visit[K, W]]) (keys []K) {
	for v := range visits {
		keys = append(keys, v.To)
	}
	return keys
}

func lookUp[K comparable, W graph.Weight](estimates map[K]W) func(K) W {
	return func(key K) W { return estimates[key] }
}

func TestTowardComesBackWithAShorterWay(t *testing.T) {
	edges := listing([]arc[string, int]{{"A", "B", 3}, {"B", "C", 3}, {"C", "D", 3}, {"A", "C", 8}, {"A", "D", 10}}...)
	visits := sssd.Toward(edges, lookUp(map[string]int{"A": 9, "B": 6}), "A")
	assert.Equal(t, []string{"A", "C", "B", "C", "D"}, keysOf(visits))
	assert.Equal(t, 9, distancesOf(visits)["D"])
}

func TestTowardOrdersHugeSumsAndTiesExactly(t *testing.T) {
	const huge = math.MaxInt64 - 10
	edges := listing([]arc[string, int64]{{"s", "d", huge}, {"s", "c", huge - 1}, {"s", "b", huge}, {"s", "a", 1}, {"s", "out", huge}}...)
	estimates := lookUp(map[string]int64{"a": 5, "b": huge - 1, "c": huge, "d": huge, "out": graph.Inf[int64]()})
	assert.Equal(t, []string{"s", "a", "b", "c", "d"}, keysOf(sssd.Toward(edges, estimates, "out", "s")))
}

type cell struct{ x, y int }

// openGrid is endless. A diagonal step has the given cost.
func openGrid(diagonal float64) func(cell) iter.Seq2[cell, float64] {
	return func(c cell) iter.Seq2[cell, float64] {
		return func(yield func(cell, float64) bool) {
			for _, step := range []cell{{1, 0}, {0, 1}, {-1, 0}, {0, -1}} {
				if !yield(cell{c.x + step.x, c.y + step.y}, 1) || !yield(cell{c.x + step.x - step.y, c.y + step.y + step.x}, diagonal) {
					return
				}
			}
		}
	}
}

func TestTowardWalksStraightAcrossAnOpenGrid(t *testing.T) {
	for _, goal := range []cell{{7, 3}, {700, 300}, {-999, 1000}, {123, -4567}, {6000, 5000}} {
		for _, diagonal := range []float64{graph.Inf[float64](), math.Sqrt2, 1.4} {
			estimate := func(c cell) float64 {
				dx, dy := math.Abs(float64(c.x-goal.x)), math.Abs(float64(c.y-goal.y))
				return dx + dy + min(diagonal-2, 0)*min(dx, dy)
			}
			visits := 0
			for v := range sssd.Toward(openGrid(diagonal), estimate, cell{}) {
				visits++
				if v.To == goal {
					requireClose(t, estimate(cell{}), v.Dist)
					assert.Len(t, v.Path(), visits, "to %v with diagonals of %v", goal, diagonal)
					break
				}
			}
		}
	}
}

func TestTowardNamesABadEstimate(t *testing.T) {
	edges := listing(arc[string, float64]{"a", "b", 1e308})
	for message, estimate := range map[string]float64{
		"sssd: the estimate -1 of vertex b is negative":                                           -1,
		"sssd: the estimate of vertex b is not a number":                                          math.NaN(),
		"sssd: edge a→b of weight 1e+308: the distance 1e+308 overflows with the estimate 1e+308": 1e308,
	} {
		estimates := lookUp(map[string]float64{"b": estimate})
		assert.PanicsWithError(t, message, func() { keysOf(sssd.Toward(edges, estimates, "a")) })
		e, err := sssd.NewToward(edges, estimates, "a")
		require.NoError(t, err)
		assert.Equal(t, []string{"a"}, keysOf(e.All()))
		assert.EqualError(t, e.Err(), message)
	}

	_, err := sssd.NewToward(edges, lookUp(map[string]float64{"a": -1}), "a")
	assert.ErrorIs(t, err, graph.ErrNegativeWeight)
	_, err = sssd.NewToward(edges, nil, "a")
	assert.ErrorContains(t, err, "estimates is nil")
}

func TestTowardHasTheErrorsOfExplore(t *testing.T) {
	for kind, weight := range map[error]int{graph.ErrNegativeWeight: -1, graph.ErrOverflow: math.MaxInt - 1} {
		e, err := sssd.NewToward(listing([]arc[int, int]{{0, 1, 5}, {1, 2, weight}}...), lookUp(map[int]int{1: 3}), 0)
		require.NoError(t, err)
		assert.Equal(t, []int{0, 1}, keysOf(e.All()))
		assert.ErrorIs(t, e.Err(), kind)
	}

	e, err := sssd.NewToward(binaryTree(), func(v int) int { return []int{0, 0}[v] }, 1)
	require.NoError(t, err)
	assert.Panics(t, func() { keysOf(e.All()) })
	assert.Empty(t, keysOf(e.All()))
	assert.ErrorContains(t, e.Err(), "has panicked")
}
