package apsd_test

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/distenum/distenum/apsd"
	"github.com/distenum/distenum/enum"
	"github.com/distenum/distenum/graph"
	"github.com/distenum/distenum/internal/testseed"
)

func TestAnIntegerCutoffOnFloatsRoundsDown(t *testing.T) {
	for cutoff, below := range map[int64]float64{
		1<<53 + 3: 1<<53 + 2, 1<<53 + 2: 1<<53 + 2, 1<<53 + 1: 1 << 53, 1<<60 - 1: 1<<60 - 128, math.MaxInt64 - 1: 1<<63 - 1024,
	} {
		g := fromEdges(t, 3, graph.Directed, []graph.Edge[float64]{{To: 1, Weight: below}, {To: 2, Weight: math.Nextafter(below, math.Inf(1))}})
		for _, order := range []enum.Option{enum.Reachable(), enum.RowWise(), enum.Sorted()} {
			assert.Equal(t, []float64{below}, distances(apsd.NoSelf(g, order, enum.Within(cutoff))), cutoff)
		}
	}
}

// randomFloats returns a small undirected graph with some of the given weights.
func randomFloats(t *testing.T, random *rand.Rand, n, edges int, weights ...float64) *graph.Graph[float64] {
	list := make([]graph.Edge[float64], edges)
	for i := range list {
		list[i] = graph.Edge[float64]{From: random.IntN(n), To: random.IntN(n), Weight: oneOf(random, weights...)}
	}
	return fromEdges(t, n, graph.Undirected, list)
}

// requireAllPaths follows the next hops of every pair that comes.
func requireAllPaths(t *testing.T, g *graph.Graph[float64], opts ...enum.Option) {
	triples := slices.Collect(apsd.Reachable(g, append(opts, enum.NextHops())...))
	paths := enum.CollectPaths(g, slices.Values(triples))
	for _, p := range triples {
		if _, err := paths.Between(p.From, p.To); err != nil {
			require.NoError(t, err, "%v", slices.Collect(g.Edges()))
		}
	}
}

func TestOptionsAgreeOnThePairsAtAFloatCutoff(t *testing.T) {
	graphs := []*graph.Graph[float64]{
		fromEdges(t, 4, graph.Undirected, pathOf(0.1, 0.2, 0.3)),
		fromEdges(t, 4, graph.Undirected, pathOf(0.3, 0.2, 0.1)),
		fromEdges(t, 9, graph.Undirected, pathOf(slices.Repeat([]float64{0.1}, 8)...)),
	}
	random := rand.New(rand.NewPCG(1, 2))
	for range testseed.Pick(8, 300) {
		graphs = append(graphs, randomFloats(t, random, 14, 18, 0.1, 0.2, 0.3))
	}
	for _, g := range graphs {
		r := newReference(t, g)
		for q := range switchings(g) {
			q.HasWithin, q.Within = true, 0.6
			all := apsd.All(g, q.Options()...)
			if q.NextHops {
				requireAllPaths(t, g, q.Options()...)
			}
			want := map[[2]int]bool{}
			for from := range g.NumVertices() {
				for to, d := range r.row(from) {
					if d <= q.Within && (from != to || !q.NoSelf) && (from <= to || !q.Unordered) {
						want[[2]int{from, to}] = true
					}
				}
			}
			got := map[[2]int]bool{}
			for p := range all {
				got[[2]int{p.From, p.To}] = true
			}
			require.Equal(t, want, got, q)
		}
	}
}

// 0.1 + 0.2 is not 0.3, so searches from the two ends of a pair pick different paths.
func TestNextHopsArriveDespiteRounding(t *testing.T) {
	ring := []int{10, 9, 11, 0, 8, 4, 1, 7, 5, 3, 2, 6}
	edges := pathOf(3e-16, .3, .9, .8, .9, .7, 3e-16, .7, .8, .9, .3, .9)
	for i := range edges {
		edges[i].From, edges[i].To = ring[i], ring[(i+1)%len(ring)]
	}
	graphs := []*graph.Graph[float64]{fromEdges(t, len(ring), graph.Undirected, edges)}
	random := rand.New(rand.NewPCG(1, 2))
	for range testseed.Pick(300, 10_000) {
		graphs = append(graphs,
			randomFloats(t, random, 7, 10, 0, 0.1, 0.2, 0.3, 0.7),
			randomFloats(t, random, 12, 15, 3e-16, 1e-17, 0.3, 0.7, 0.8, 0.9))
	}
	for _, g := range graphs {
		for _, order := range []enum.Option{enum.NoSelf(), enum.RowWise(), enum.Sorted()} {
			requireAllPaths(t, g, order, enum.Unordered())
		}
	}
}
