package sssd_test

import (
	"errors"
	"iter"
	"math"
	"runtime"
	"slices"
	"strconv"
	"sync"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/distenum/distenum/enum"
	"github.com/distenum/distenum/enum/enumtest"
	"github.com/distenum/distenum/graph"
	"github.com/distenum/distenum/graph/gen"
	"github.com/distenum/distenum/internal/testseed"
	"github.com/distenum/distenum/sssd"
)

type arc[K comparable, W graph.Weight] struct {
	from, to K
	weight   W
}

// listing returns the function that lists the given arcs.
func listing[K comparable, W graph.Weight](arcs ...arc[K, W]) func(K) iter.Seq2[K, W] {
	return func(from K) iter.Seq2[K, W] {
		return func(yield func(K, W) bool) {
			for _, a := range arcs {
				if a.from == from && !yield(a.to, a.weight) {
					return
				}
			}
		}
	}
}

func distancesOf[K comparable, W graph.Weight](visits iter.Seq[sssd.Visit[K, W]]) map[K]W {
	dists := map[K]W{}
	for v := range visits {
		dists[v.To] = v.Dist
	}
	return dists
}

// lengthOf returns the sum of the weights along a path in g, from its start.
func lengthOf[W graph.Weight](t require.TestingT, g *graph.Graph[W], path []int) (length W) {
	for i, to := range path[1:] {
		weight := graph.Inf[W]()
		for head, w := range g.Neighbors(path[i]) {
			if head == to {
				weight = w
			}
		}
		require.NotEqual(t, graph.Inf[W](), weight, "no edge %d→%d", path[i], to)
		length += weight
	}
	return length
}

func exploreMatchesNearest[W graph.Weight](t *rapid.T) {
	g := enumtest.GraphsN[W](1, 40).Draw(t, "graph")
	sources := rapid.SliceOfN(rapid.IntRange(0, g.NumVertices()-1), 0, 4).Draw(t, "sources")
	want := map[int]W{}
	for triple := range sssd.Nearest(g, sources, enum.Reachable()) {
		want[triple.To] = triple.Dist
	}

	var visits []sssd.Visit[int, W]
	asked := 0
	edges := func(v int) iter.Seq2[int, W] {
		asked++
		require.Len(t, visits, asked, "one list is read after each vertex")
		require.Equal(t, visits[asked-1].To, v)
		return g.Neighbors(v)
	}
	for v := range sssd.Explore(edges, sources...) {
		visits = append(visits, v)
	}

	require.Len(t, visits, len(want))
	for i, v := range visits {
		require.Contains(t, want, v.To)
		if g.Weighted() {
			require.Equal(t, want[v.To], v.Dist)
		} else { // Nearest multiplies the one weight, which rounds otherwise than adding it
			require.InDelta(t, float64(want[v.To]), float64(v.Dist), 1e-12*float64(v.Dist))
		}
		delete(want, v.To)
		require.LessOrEqual(t, visits[max(i-1, 0)].Dist, v.Dist)
		path := v.Path()
		require.Contains(t, sources, v.From)
		require.Equal(t, [2]int{v.From, v.To}, [2]int{path[0], path[len(path)-1]})
		require.Equal(t, v.Dist, lengthOf(t, g, path))
		require.Equal(t, slices.Contains(sources, v.To), len(path) == 1)
	}
}

func TestExploreMatchesNearest(t *testing.T) {
	type seconds float64
	t.Run("int", rapid.MakeCheck(exploreMatchesNearest[int]))
	t.Run("int64", rapid.MakeCheck(exploreMatchesNearest[int64]))
	t.Run("named float64", rapid.MakeCheck(exploreMatchesNearest[seconds]))
}

func TestExploreMatchesFromOnLargeGraphs(t *testing.T) {
	n := testseed.Pick(20_000, 1_000_000)
	for name, g := range map[string]*graph.Graph[int64]{
		"wide frontier": gen.Weighted[int64](gen.Random(n, 3*n, graph.Directed, 1), 0, 1000, 1),
		"lowered keys":  gen.DecreaseHeavy(8, 600),
	} {
		got := distancesOf(sssd.Explore(g.Neighbors, 0))
		want := map[int]int64{}
		for triple := range sssd.From(g, 0, enum.Reachable()) {
			want[triple.To] = triple.Dist
		}
		assert.Equal(t, want, got, name)
	}
}

// An adversary plays the graph of Theorem 2: a clique of the vertices below k, with
// one edge replaced by a path through k² more. That edge is between the two clique
// vertices whose lists are asked for last, and the path is laid as it is walked.
type adversary struct {
	k      int
	lists  map[int][]int // those that are fixed
	unused []int         // the vertices of the path that no list has yet
	behind map[int]int   // the neighbour that each of the others was first listed by
	tips   []int         // the ends of the path's two halves, whose lists are open
	reads  int
}

func (a *adversary) edges(v int) iter.Seq2[int, int] {
	var list []int
	if v < a.k {
		list = a.cliqueList(v)
	} else {
		list = []int{a.behind[v], a.extend(v)}
	}
	a.lists[v] = list
	return func(yield func(int, int) bool) {
		for _, to := range list {
			a.reads++
			if !yield(to, 1) {
				return
			}
		}
	}
}

func (a *adversary) cliqueList(v int) (list []int) {
	if len(a.lists) == a.k-2 {
		for u := range a.k {
			if a.lists[u] == nil {
				a.tips = append(a.tips, u)
			}
		}
	}
	isTip := slices.Contains(a.tips, v)
	for u := range a.k {
		cut := isTip && (a.lists[u] == nil || !slices.Contains(a.lists[u], v))
		if u != v && !cut {
			list = append(list, u)
		}
	}
	if isTip {
		list = append(list, a.extend(v))
	}
	return list
}

// extend returns the vertex after the tip v: a new one, or at last the other tip.
func (a *adversary) extend(v int) int {
	side := slices.Index(a.tips, v)
	if len(a.unused) == 0 {
		return a.tips[1-side]
	}
	next := a.unused[0]
	a.unused = a.unused[1:]
	a.tips[side], a.behind[next] = next, v
	return next
}

func TestExploreAgainstTheAdversaryOfTheorem2(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		k := rapid.IntRange(3, 10).Draw(t, "k")
		n := k + k*k
		a := &adversary{k: k, lists: map[int][]int{}, behind: map[int]int{}}
		for v := k; v < n; v++ {
			a.unused = append(a.unused, v)
		}
		a.unused = rapid.Permutation(a.unused).Draw(t, "path")
		source := rapid.IntRange(0, k-1).Draw(t, "source")

		var visits []sssd.Visit[int, int]
		longestWait, before := 0, 0
		for v := range sssd.Explore(a.edges, source) {
			if v.To >= k {
				require.GreaterOrEqual(t, a.reads, (k-1)*(k-1), "no distance on the path can be known sooner")
			}
			longestWait, before = max(longestWait, a.reads-before), a.reads
			visits = append(visits, v)
		}
		require.Equal(t, k-1, longestWait, "the delay is Δ, as the lower bound demands")

		builder := graph.NewBuilder[int](n, graph.Directed)
		for from, list := range a.lists {
			for _, to := range list {
				require.Contains(t, a.lists[to], from, "the adversary is consistent")
				builder.AddEdge(from, to, 1)
			}
		}
		g, err := builder.Build()
		require.NoError(t, err)
		require.Len(t, visits, n)
		require.Equal(t, distancesOf(slices.Values(visits)), hopsFrom(g, source))
	})
}

func hopsFrom(g *graph.Graph[int], source int) map[int]int {
	hops := map[int]int{}
	for triple := range sssd.From(g, source) {
		hops[triple.To] = triple.Dist
	}
	return hops
}

func TestExploreTakesOddEdges(t *testing.T) {
	inf := graph.Inf[float64]()
	edges := listing([]arc[string, float64]{
		{"a", "a", 0}, {"a", "b", 5}, {"a", "b", 2}, {"a", "b", 3}, {"a", "closed", inf},
		{"b", "c", 0}, {"c", "b", 0}, {"c", "d", math.Copysign(0, -1)},
	}...)
	assert.Equal(t, map[string]float64{"a": 0, "b": 2, "c": 2, "d": 2}, distancesOf(sssd.Explore(edges, "a")))

	const huge = math.MaxInt - 1
	there := listing([]arc[int, int]{{0, 1, huge}, {1, 0, huge}, {1, 2, graph.Inf[int]()}}...)
	assert.Equal(t, map[int]int{0: 0, 1: huge}, distancesOf(sssd.Explore(there, 0)), "the way back overflows, but is no shortest path")

	nothing := func(int) iter.Seq2[int, int] { return nil }
	assert.Equal(t, map[int]int{7: 0}, distancesOf(sssd.Explore(nothing, 7)))
}

func TestExploreComparesKeysAsAMapDoes(t *testing.T) {
	mixed := listing([]arc[any, int]{{nil, 1, 1}, {1, int64(1), 1}, {int64(1), "1", 1}, {"1", nil, 1}, {"1", 1, 1}}...)
	assert.Equal(t, map[any]int{nil: 0, 1: 1, int64(1): 2, "1": 3}, distancesOf(sssd.Explore(mixed, []any{nil}...)))

	zeros := listing(arc[float64, int]{0, math.Copysign(0, -1), 1})
	assert.Len(t, slices.Collect(sssd.Explore(zeros, 0)), 1)

	unhashable := listing(arc[any, int]{1, []int{}, 1})
	assert.Panics(t, func() { distancesOf(sssd.Explore(unhashable, 1)) })
}

func TestExploreYieldsItsSourcesFirstAndStartsAfresh(t *testing.T) {
	edges := listing([]arc[int, int]{{5, 9, 0}, {5, 3, 0}}...)
	sources := []int{5, 3, 5, 4}
	visits := sssd.Explore(edges, sources...)
	clear(sources)
	for range 2 {
		var paths [][]int
		for v := range visits {
			paths = append(paths, v.Path())
		}
		assert.Equal(t, [][]int{{5}, {3}, {4}, {5, 9}}, paths)
	}
	assert.Empty(t, slices.Collect(sssd.Explore(edges)))
	assert.Nil(t, sssd.Visit[int, int]{}.Path())
}

// refusal checks that both forms stop with the given message, and returns the error.
func refusal[K comparable, W graph.Weight](t *testing.T, message string, arcs ...arc[K, W]) error {
	t.Helper()
	edges, source := listing(arcs...), arcs[0].from
	assert.PanicsWithError(t, message, func() { distancesOf(sssd.Explore(edges, source)) })

	e, err := sssd.NewExplorer(edges, source)
	require.NoError(t, err)
	assert.Len(t, slices.Collect(e.All()), len(arcs), "the vertices before the edge are out")
	_, ok := e.Next()
	assert.False(t, ok)
	e.Close()
	assert.EqualError(t, e.Err(), message)
	return e.Err()
}

func TestExploreNamesABadEdge(t *testing.T) {
	type named = arc[string, float64]
	type whole = arc[int, int64]
	assert.ErrorIs(t, refusal(t, "sssd: edge 1→0 of weight -1: the weight is negative", whole{0, 1, 5}, whole{1, 0, -1}), graph.ErrNegativeWeight)
	assert.ErrorIs(t, refusal(t, "sssd: edge a→a of weight -Inf: the weight is negative", named{"a", "a", math.Inf(-1)}), graph.ErrNegativeWeight)
	refusal(t, "sssd: edge a→b of weight NaN: the weight is not a number", named{"a", "b", math.NaN()})
	refusal(t, "sssd: edge 1→NaN of weight 2: its end is not equal to itself, as it holds a NaN", arc[float64, int]{1, math.NaN(), 2})

	for _, weight := range []int64{1, 2} { // the sum is Inf, or wraps around
		message := "sssd: edge 1→2 of weight " + strconv.FormatInt(weight, 10) + ": the distance overflows, as it is 9223372036854775806 before the edge"
		assert.ErrorIs(t, refusal(t, message, whole{0, 1, math.MaxInt64 - 1}, whole{1, 2, weight}), graph.ErrOverflow)
	}
	refusal(t, "sssd: edge b→c of weight 1e+308: the distance overflows, as it is 1e+308 before the edge", named{"a", "b", 1e308}, named{"b", "c", 1e308})
}

func TestNewExplorerRefusesBadArguments(t *testing.T) {
	_, err := sssd.NewExplorer[int, int](nil, 0)
	assert.ErrorContains(t, err, "is nil")
	assert.PanicsWithError(t, err.Error(), func() { distancesOf(sssd.Explore[int, int](nil, 0)) })

	_, err = sssd.NewExplorer(listing[[1]float64, int](), [1]float64{math.NaN()})
	assert.ErrorContains(t, err, "source [NaN] is not equal to itself")
}

func TestAPanicInTheEdgesPassesThroughAndStopsTheExplorer(t *testing.T) {
	broken := errors.New("broken")
	edges := func(int) iter.Seq2[int, int] {
		return func(yield func(int, int) bool) {
			yield(1, 5)
			panic(broken)
		}
	}
	assert.PanicsWithValue(t, broken, func() { distancesOf(sssd.Explore(edges, 0)) })

	e, err := sssd.NewExplorer(edges, 0)
	require.NoError(t, err)
	assert.PanicsWithValue(t, broken, func() { distancesOf(e.All()) })
	_, ok := e.Next()
	assert.False(t, ok, "half a list could give a wrong distance")
	assert.ErrorContains(t, e.Err(), "has panicked")
}

// binaryTree is endless. Its lists allocate nothing, as they share one variable.
func binaryTree() func(int) iter.Seq2[int, int] {
	var parent int
	list := func(yield func(int, int) bool) { _ = yield(2*parent, 2) && yield(2*parent+1, 3) }
	return func(v int) iter.Seq2[int, int] {
		parent = v
		return list
	}
}

func TestExplorerGoesOnAfterABreakAndStopsAtClose(t *testing.T) {
	e, err := sssd.NewExplorer(binaryTree(), 1)
	require.NoError(t, err)
	for v := range e.All() {
		if v.To == 2 {
			break
		}
	}
	v, ok := e.Next()
	require.True(t, ok)
	for range e.All() {
		e.Close()
	}
	_, ok = e.Next()
	assert.False(t, ok)
	assert.NoError(t, e.Err())
	assert.Equal(t, []int{1, 3}, v.Path())
}

func TestExploreTakesMemoryInSmallPieces(t *testing.T) {
	const stretch = 1000 // vertices between two readings
	e, err := sssd.NewExplorer(binaryTree(), 1)
	require.NoError(t, err)
	var before, after runtime.MemStats
	for range 150 {
		runtime.ReadMemStats(&before)
		for range stretch {
			e.Next()
		}
		runtime.ReadMemStats(&after)
		require.Less(t, after.TotalAlloc-before.TotalAlloc, uint64(256*stretch), "nothing doubles")
		require.Less(t, after.Mallocs-before.Mallocs, uint64(stretch/5), "nothing is allocated for each vertex")
	}
}

// The race detector makes the most of this test.
func TestWorkersMayReadPathsDuringTheSearch(t *testing.T) {
	var workers sync.WaitGroup
	count := 0
	for v := range sssd.Explore(binaryTree(), 1) {
		if count%500 == 0 {
			workers.Add(1)
			go func() {
				defer workers.Done()
				assert.Len(t, v.Path(), len(strconv.FormatInt(int64(v.To), 2)))
			}()
		}
		count++
		if count == 20_000 {
			break
		}
	}
	workers.Wait()
}
