package metrics_test

import (
	"math"
	"runtime"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"gonum.org/v1/gonum/graph/network"
	"gonum.org/v1/gonum/graph/path"
	"gonum.org/v1/gonum/graph/simple"
	"pgregory.net/rapid"

	"github.com/distenum/distenum/apsd"
	"github.com/distenum/distenum/apsd/metrics"
	"github.com/distenum/distenum/enum"
	"github.com/distenum/distenum/enum/enumtest"
	"github.com/distenum/distenum/graph"
	"github.com/distenum/distenum/graph/gen"
	"github.com/distenum/distenum/internal/query"
	"github.com/distenum/distenum/internal/testseed"
	"github.com/distenum/distenum/sssd"
)

// near is require.InEpsilon that also takes zeros and infinities.
func near(t require.TestingT, want, got float64, what string) {
	if want != got && !(math.Abs(want-got) <= 1e-9*math.Abs(want) && !math.IsInf(want, 0)) {
		require.Failf(t, "wrong "+what, "got %v, want %v", got, want)
	}
}

// counted returns the distances to other vertices that q leaves of a row, ascending.
// It takes the source to be the first of its ties, and so needs positive weights if
// q has Closest but not NoSelf.
func counted[W graph.Weight](q enumtest.Query[W], source int, row []W) (list []W) {
	quota := q.Closest
	for v, d := range row {
		switch {
		case d == graph.Inf[W](), q.HasWithin && d > q.Within, q.Targets != nil && !slices.Contains(q.Targets, v):
		case v != source:
			list = append(list, d)
		case !q.NoSelf:
			quota--
		}
	}
	if slices.Sort(list); q.HasClosest {
		return list[:min(len(list), max(quota, 0))]
	}
	return list
}

// check holds a summary against the definitions of its figures.
func check[W graph.Weight](t require.TestingT, g *graph.Graph[W], q enumtest.Query[W], s *metrics.Summary[W], rowOf func(int) []W) {
	var all, eccentricities []W
	var sum, reciprocals, possible float64
	targets := slices.Compact(slices.Sorted(slices.Values(q.Targets)))
	for _, v := range s.Sources() {
		list := counted(q, v, rowOf(v))
		var farness, harmonic, closeness float64
		var eccentricity W
		for i, d := range list {
			farness, harmonic, eccentricity = farness+float64(d), harmonic+1/float64(d), d
			closeness = float64(i+1) / farness
		}
		near(t, float64(len(list)), float64(s.Reached(v)), "Reached")
		near(t, farness, s.Sum(v), "Sum")
		near(t, closeness, s.Closeness(v), "Closeness")
		near(t, float64(eccentricity), float64(s.Eccentricity(v)), "Eccentricity")
		if len(list) == 0 || list[0] >= 0 { // or the terms may cancel
			near(t, harmonic, s.Harmonic(v), "Harmonic")
		}
		all, eccentricities = append(all, list...), append(eccentricities, eccentricity)
		sum, reciprocals = sum+farness, reciprocals+s.Harmonic(v)
		others := len(targets)
		switch {
		case q.Targets == nil:
			others = g.NumVertices() - 1
		case slices.Contains(targets, v):
			others--
		}
		near(t, closeness*float64(len(list))/float64(max(others, 1)), s.ScaledCloseness(v), "ScaledCloseness")
		possible += float64(others)
	}
	require.EqualValues(t, len(all), s.Pairs())
	near(t, sum/float64(max(len(all), 1)), s.MeanDistance(), "MeanDistance")
	if g.Direction() == graph.Undirected {
		sum /= 2
	}
	near(t, sum, s.WienerIndex(), "WienerIndex")
	if len(all) == 0 {
		require.Equal(t, []float64{0, 0, 0}, []float64{float64(s.Diameter()), float64(s.Radius()), s.GlobalEfficiency()})
		return
	}
	near(t, float64(slices.Max(all)), float64(s.Diameter()), "Diameter")
	near(t, float64(slices.Min(eccentricities)), float64(s.Radius()), "Radius")
	if slices.Min(all) >= 0 {
		near(t, reciprocals/possible, s.GlobalEfficiency(), "GlobalEfficiency")
	}
}

func matchesOracle[W graph.Weight](graphs *rapid.Generator[*graph.Graph[W]], shiftCutoff W) func(*rapid.T) {
	return func(t *rapid.T) {
		g := graphs.Draw(t, "graph")
		n, dist := g.NumVertices(), enumtest.Distances(g)
		positive := !slices.ContainsFunc(slices.Collect(g.Edges()), func(e graph.Edge[W]) bool { return e.Weight <= 0 })
		if rapid.Bool().Draw(t, "prepared") {
			g = prepared(t, g)
		}
		for range 4 {
			q := enumtest.FullQueries(g).Draw(t, "query")
			q.Sorted, q.RowWise, q.NextHops, q.Unordered = false, false, false, false
			q.NoSelf, q.Within = q.NoSelf || q.HasClosest && !positive, q.Within+shiftCutoff
			if n > 16 && rapid.Bool().Draw(t, "few targets") {
				q.Targets = rapid.SliceOfN(rapid.IntRange(0, n-1), 1, n/4).Draw(t, "targets")
			}
			eager := rapid.Bool().Draw(t, "eager batches") // on so small a graph they would not pay
			s, err := metrics.Of(t.Context(), g, append(q.Options(), func(q *query.Query) { q.EagerBatches = eager })...)
			require.NoError(t, err)
			var sources []int
			for v := range apsd.Rows(g, append(q.Options(), enum.RowWise())...) {
				sources = append(sources, v)
			}
			require.Equal(t, sources, s.Sources())
			check(t, g, q, s, func(v int) []W { return dist[v] })
		}
	}
}

func TestAnyQueryMatchesOracle(t *testing.T) {
	t.Run("int", rapid.MakeCheck(matchesOracle(enumtest.Graphs[int](), 0)))
	t.Run("negative", rapid.MakeCheck(matchesOracle(enumtest.SignedGraphs[int64](), 0)))
	// The weights are tenths, and rounding would decide on a pair right on the cutoff.
	t.Run("float64", rapid.MakeCheck(matchesOracle(enumtest.Graphs[float64](), 0.05)))
}

func searched[W graph.Weight](g *graph.Graph[W]) func(int) []W {
	return func(source int) []W {
		row := make([]W, g.NumVertices())
		for p := range sssd.From(g, source) {
			row[p.To] = p.Dist
		}
		return row
	}
}

func TestSumsDoNotOverflow(t *testing.T) {
	line := gen.Path(40, graph.Undirected)
	for _, heaviest := range []int64{1 << 25, 1 << 55, 1 << 57} { // in 32-bit lanes, 64-bit lanes, and none
		for _, lightest := range []int64{heaviest, heaviest - 9} {
			g := gen.Weighted(line, lightest, heaviest, 1)
			for _, q := range []enumtest.Query[int64]{{}, {Targets: []int{0, 1, 2, 38, 39}}, {StrictHeap: true}} {
				s, err := metrics.Of(t.Context(), g, q.Options()...)
				require.NoError(t, err)
				check(t, g, q, s, searched(g))
				assert.Greater(t, s.WienerIndex(), 256*float64(heaviest))
			}
		}
	}
}

func TestWorkersOnManyBatchesMatchSingleSearches(t *testing.T) {
	n := testseed.Pick(400, 3000)
	mesh := gen.Shuffle(gen.Mesh(n, 1), 2)
	var everyFifth []int
	for v := 0; v < n; v += 5 {
		everyFifth = append(everyFifth, v)
	}
	for _, g := range []*graph.Graph[int64]{mesh, gen.Weighted[int64](mesh, 0, 1000, 3), gen.Weighted[int64](mesh, 1, 1<<40, 3)} {
		for _, q := range []enumtest.Query[int64]{{Workers: 3}, {Workers: 3, Targets: everyFifth}} {
			s, err := metrics.Of(t.Context(), g, q.Options()...)
			require.NoError(t, err)
			require.Len(t, s.Sources(), n)
			check(t, g, q, s, searched(g))
		}
	}
}

// gonum goes by the distances to a vertex, and its closeness is one over their sum.
func TestMatchesGonum(t *testing.T) {
	const n = 90
	for _, g := range []*graph.Graph[float64]{
		gen.Weighted(gen.PreferentialAttachment(n, 2, 1), 1.0, 1.0, 1),
		gen.Weighted(gen.Random(n, n, graph.Undirected, 2), 0.5, 9.0, 2),
		gen.Weighted(gen.Random(n, 2*n, graph.Directed, 3), 0.5, 9.0, 3),
	} {
		theirs := simple.NewWeightedDirectedGraph(0, math.Inf(1))
		for v := range n {
			theirs.AddNode(simple.Node(v))
		}
		for u := range n {
			for v, w := range g.Neighbors(u) {
				theirs.SetWeightedEdge(simple.WeightedEdge{F: simple.Node(u), T: simple.Node(v), W: w})
			}
		}
		paths := path.DijkstraAllPaths(theirs)
		farness, closeness := network.Farness(theirs, paths), network.Closeness(theirs, paths)
		harmonic, eccentricity := network.Harmonic(theirs, paths), network.Eccentricity(theirs, paths)

		s, err := metrics.Of(t.Context(), g.Reverse())
		require.NoError(t, err)
		for v := range n {
			near(t, farness[int64(v)], s.Sum(v), "Sum")
			near(t, harmonic[int64(v)], s.Harmonic(v), "Harmonic")
			near(t, eccentricity[int64(v)], s.Eccentricity(v), "Eccentricity")
			if s.Reached(v) > 0 {
				near(t, closeness[int64(v)]*float64(s.Reached(v)), s.Closeness(v), "Closeness")
			}
		}
	}
}

func TestHoldsLinearMemory(t *testing.T) {
	n := testseed.Pick(3000, 20_000)
	grid := gen.Grid(n/50, 50)
	for _, g := range []*graph.Graph[int64]{grid, gen.Weighted[int64](grid, 1, 1000, 1)} {
		for _, opt := range []enum.Option{enum.NoSelf(), enum.Closest(20), enum.Targets(0, 1, 2, 3)} {
			var before, after runtime.MemStats
			runtime.ReadMemStats(&before)
			_, err := metrics.Of(t.Context(), g, opt)
			runtime.ReadMemStats(&after)
			require.NoError(t, err)
			assert.Less(t, after.TotalAlloc-before.TotalAlloc, uint64(2500*n), "a hierarchy included")
		}
	}
}

func TestMisuseIsNamed(t *testing.T) {
	g := gen.Clique(3)
	for want, opt := range map[string]enum.Option{
		"option Sorted": enum.Sorted(), "option RowWise": enum.RowWise(), "option NextHops": enum.NextHops(),
		"option Unordered": enum.Unordered(), "source 3 is out of range": enum.Sources(3),
	} {
		_, err := metrics.Of(t.Context(), g, opt)
		assert.ErrorContains(t, err, "metrics: "+want)
	}
	_, err := metrics.Of[int](t.Context(), nil)
	assert.ErrorContains(t, err, "the graph is nil")

	s, err := metrics.Of(t.Context(), g, enum.Sources(1))
	require.NoError(t, err)
	assert.PanicsWithValue(t, "metrics: vertex 0 is not a source of this summary", func() { s.Closeness(0) })
	assert.Panics(t, func() { s.Sum(3) })
}
