package sssd_test

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/distenum/distenum/enum/enumtest"
	"github.com/distenum/distenum/graph"
	"github.com/distenum/distenum/graph/gen"
	"github.com/distenum/distenum/sssd"
)

// anyGraph draws a graph of any kind, which may be prepared and reversed.
func anyGraph[W graph.Weight](t *rapid.T, most int) *graph.Graph[W] {
	g := rapid.OneOf(enumtest.GraphsN[W](1, most), enumtest.SignedGraphsN[W](1, most)).Draw(t, "graph")
	if rapid.Bool().Draw(t, "prepared") {
		g = withHierarchy(t, g)
	}
	if rapid.Bool().Draw(t, "reversed") {
		g = g.Reverse()
	}
	return g
}

// requireSameLength requires equal whole numbers, and floats that differ only by rounding.
// With negative weights, that goes by the lightest of them too.
func requireSameLength[W graph.Weight](t require.TestingT, g *graph.Graph[W], want, got W) {
	if isFloat := W(1)/2 != 0; !isFloat || want == got || want == graph.Inf[W]() {
		require.Equal(t, want, got)
		return
	}
	var negative float64
	for e := range g.Edges() {
		negative += min(float64(e.Weight), 0)
	}
	require.InDelta(t, float64(want), float64(got), 1e-12*(math.Abs(float64(want))-negative))
}

// simplePaths adds to found each path to the target that begins with the given one.
func simplePaths[W graph.Weight](g *graph.Graph[W], path []int, length W, target int, found map[string]W) {
	last := path[len(path)-1]
	if last == target {
		found[fmt.Sprint(path)] = length
		return
	}
	for next, weight := range g.Neighbors(last) {
		if !slices.Contains(path, next) {
			simplePaths(g, append(path, next), length+weight, target, found)
		}
	}
}

func pathsAreAllSimplePaths[W graph.Weight](t *rapid.T) {
	g := anyGraph[W](t, 8)
	vertex := rapid.IntRange(0, g.NumVertices()-1)
	for range 3 {
		from, to := vertex.Draw(t, "from"), vertex.Draw(t, "to")
		want := map[string]W{}
		simplePaths(g, []int{from}, 0, to, want)
		var lengths []W
		for path, d := range sssd.Paths(g, from, to) {
			length, ok := want[fmt.Sprint(path)]
			require.True(t, ok, "%v is no simple path, or comes twice", path)
			requireSameLength(t, g, length, d)
			delete(want, fmt.Sprint(path))
			lengths = append(lengths, d)
			clear(path) // the caller owns it
		}
		require.Empty(t, want)
		require.True(t, slices.IsSorted(lengths), "%v", lengths)
	}
}

func TestPathsAreAllSimplePaths(t *testing.T) {
	t.Run("int", rapid.MakeCheck(pathsAreAllSimplePaths[int]))
	t.Run("float64", rapid.MakeCheck(pathsAreAllSimplePaths[float64]))
}

// requireDistancesTo asks for the vertices in the given order, and holds the answers against
// a stream on plain, which has the same edges as g.
func requireDistancesTo[W graph.Weight](t require.TestingT, g, plain *graph.Graph[W], target int, order []int) {
	want := make([]W, g.NumVertices())
	for triple := range sssd.From(plain.Reverse(), target) {
		want[triple.To] = triple.Dist
	}
	distance := sssd.DistanceTo(g, target)
	for _, v := range order {
		requireSameLength(t, g, want[v], distance(v))
	}
}

func distanceToMatchesFrom[W graph.Weight](t *rapid.T) {
	g := anyGraph[W](t, 130)
	vertex := rapid.IntRange(0, g.NumVertices()-1)
	requireDistancesTo(t, g, g, vertex.Draw(t, "target"), rapid.SliceOfN(vertex, 20, 20).Draw(t, "order"))
}

func TestDistanceToMatchesFrom(t *testing.T) {
	t.Run("int", rapid.MakeCheck(distanceToMatchesFrom[int]))
	t.Run("float64", rapid.MakeCheck(distanceToMatchesFrom[float64]))
}

func TestDistanceToCrossesACore(t *testing.T) {
	g := withTails(t, 300)
	requireDistancesTo(t, withHierarchy(t, g), g, 3000, []int{5, 3599, 2700, 3300, 0, 1234})
}

func TestDistanceToAndPathsPanicOnBadVertices(t *testing.T) {
	g := gen.Clique(3)
	assert.PanicsWithError(t, "sssd: target 3 is out of range for 3 vertices", func() { sssd.DistanceTo(g, 3) })
	assert.PanicsWithError(t, "sssd: source -1 is out of range for 3 vertices", func() { sssd.DistanceTo(g, 0)(-1) })
	assert.PanicsWithError(t, "sssd: source 3 is out of range for 3 vertices", func() { sssd.Paths(g, 3, 0) })
	assert.Panics(t, func() { sssd.DistanceTo[int](nil, 0) })
}
