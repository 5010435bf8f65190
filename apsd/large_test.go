package apsd_test

import (
	"fmt"
	"iter"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/distenum/distenum/apsd"
	"github.com/distenum/distenum/enum"
	"github.com/distenum/distenum/enum/enumtest"
	"github.com/distenum/distenum/graph"
	"github.com/distenum/distenum/graph/gen"
	"github.com/distenum/distenum/internal/testseed"
)

func oneOf[T any](random *rand.Rand, choices ...T) T { return choices[random.IntN(len(choices))] }

// tilted returns g with arcs that gain the height that they climb. Many are then
// negative, and no cycle is.
func tilted(t require.TestingT, g *graph.Graph[int64], height int64) *graph.Graph[int64] {
	random, heights := rand.New(rand.NewPCG(1, 0)), make([]int64, g.NumVertices())
	for v := range heights {
		heights[v] = random.Int64N(height)
	}
	b := graph.NewBuilder[int64](len(heights), graph.Directed)
	b.AllowNegative()
	for u := range heights {
		for v, w := range g.Neighbors(u) {
			b.AddEdge(u, v, w+heights[v]-heights[u])
		}
	}
	g, err := b.Build()
	require.NoError(t, err)
	return g
}

func largeGraph(t *testing.T, n int, random *rand.Rand) *graph.Graph[int64] {
	seed := random.Uint64()
	g := oneOf(random,
		gen.Grid(n/20, 20), gen.Mesh(n, seed), gen.Path(n, graph.Directed), gen.PreferentialAttachment(n, 9, seed),
		gen.Random(n, n, graph.Undirected, seed), gen.Random(n, 2*n, graph.Directed, seed))
	weights := oneOf(random, [2]int64{1, 1}, [2]int64{0, 2}, [2]int64{1, 1000}, [2]int64{1, 1000}, [2]int64{1, 1 << 40})
	g = gen.Shuffle(gen.Pad(gen.Weighted(g, weights[0], weights[1], seed), random.IntN(3), 0), seed)
	if random.IntN(4) == 0 {
		g = tilted(t, g, 3*weights[1])
	}
	if random.IntN(3) == 0 {
		g = prepared(t, g)
	}
	return g
}

func largeQuery(r *reference[int64], random *rand.Rand) (q enumtest.Query[int64]) {
	n := len(r.rows)
	rarely := func() bool { return random.IntN(4) == 0 }
	subset := func() []int {
		if random.IntN(3) > 0 {
			return nil
		}
		return random.Perm(n)[:oneOf(random, 1, 5, 70, n/5, n/2)]
	}
	q.NoSelf, q.Reachable, q.RowWise, q.NextHops = rarely(), rarely(), rarely(), rarely()
	q.Sources, q.Targets = subset(), subset()
	switch {
	case rarely():
		q.HasClosest, q.Closest = true, oneOf(random, 1, 3, 40)
	case rarely() && r.graph.Direction() == graph.Undirected:
		q.Unordered, q.Targets = true, q.Sources
	}
	if rarely() {
		q.HasWithin, q.Within = true, r.row(random.IntN(n))[random.IntN(n)]
		q.HasWithin = q.Within != inf
	}
	if rarely() {
		q.Workers = 3
	} else {
		q.Sorted = !q.RowWise && rarely()
	}
	q.Shards = oneOf(random, 1, 1, 1, 3)
	return q
}

// eachShard returns what run makes of the options of each shard of q.
func eachShard[T any](q enumtest.Query[int64], run func(...enum.Option) T) (parts []T) {
	for q.Shard = range q.Shards {
		parts = append(parts, run(q.Options()...))
	}
	return parts
}

// Savings, trials of rival searches, passes and a hierarchy that a bulk call builds
// for itself show only with many batches.
func TestLargeGraphsMatchSingleSearches(t *testing.T) {
	for seed := range testseed.Pick[uint64](6, 60) {
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			random := rand.New(rand.NewPCG(seed, 0))
			g := largeGraph(t, testseed.Pick(500, oneOf(random, 500, 1000, 2500)), random)
			r := newReference(t, g)
			for range testseed.Pick(4, 8) {
				q := largeQuery(r, random)
				r.check(q, eachShard(q, func(opts ...enum.Option) iter.Seq[enum.Triple[int64]] { return boundedStream(t, g, opts...) })...)

				q.Sorted, q.NextHops, q.Unordered = false, false, false
				r.checkRows(q, eachShard(q, func(opts ...enum.Option) iter.Seq2[int, []int64] { return apsd.Rows(g, opts...) })...)

				q.RowWise = false
				r.checkRows(q, eachShard(q, func(opts ...enum.Option) iter.Seq2[int, []int64] { return matrixRows(t, g, q.Sources, opts...) })...)
			}
		})
	}
}

// boundedStream is apsd.All, which must keep its DelayBound.
func boundedStream(t *testing.T, g *graph.Graph[int64], opts ...enum.Option) iter.Seq[enum.Triple[int64]] {
	return func(yield func(enum.Triple[int64]) bool) {
		e := start(t, g, opts...)
		defer e.Close()
		e.All()(yield)
		require.LessOrEqual(t, e.Stats().MaxDelay, e.Stats().DelayBound)
	}
}

// matrixRows yields the rows of a matrix with their sources.
func matrixRows(t *testing.T, g *graph.Graph[int64], sources []int, opts ...enum.Option) iter.Seq2[int, []int64] {
	m, err := apsd.Matrix(t.Context(), g, opts...)
	require.NoError(t, err)
	return func(yield func(int, []int64) bool) {
		for v, row := range m {
			if sources != nil {
				v = sources[v]
			}
			if !yield(v, row) {
				return
			}
		}
	}
}
