// Package searchtest checks a search.Single against the Floyd-Warshall algorithm,
// and against its own Cost and Debt.
package searchtest

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/distenum/distenum/credit"
	"github.com/distenum/distenum/enum/enumtest"
	"github.com/distenum/distenum/graph"
	"github.com/distenum/distenum/internal/csr"
	"github.com/distenum/distenum/internal/opaque"
	"github.com/distenum/distenum/internal/search"
	_ "github.com/distenum/distenum/internal/testseed" // the same cases on every run
)

// Search is a search.Single that keeps its paths.
type Search interface {
	search.Single
	PathTo(v int) ([]int, error)
}

// Check runs a few searches on g, with a random Config, seeds, limits and grants.
// Some are abandoned halfway, which the next must not notice.
func Check[W graph.Weight, S Search](t *rapid.T, g *graph.Graph[W], newSearch func(*csr.Graph, search.Config, *credit.Meter) S) {
	arrays, n := opaque.Open(g), g.NumVertices()
	if n == 0 {
		return
	}
	c := search.Config{
		Paths:     rapid.Bool().Draw(t, "paths"),
		Merged:    rapid.Bool().Draw(t, "merged"),
		Ascending: rapid.Bool().Draw(t, "ascending") && !arrays.Absorbs,
	}
	var m credit.Meter
	s, dist := newSearch(arrays, c, &m), enumtest.Distances(g)
	rng := rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 0))
	for range 4 {
		seeds := rng.Perm(n)
		if seeds = seeds[:1+rng.IntN(min(n, 5))]; !c.Merged {
			seeds = seeds[:1]
		}
		limit := graph.Inf[W]()
		if rng.IntN(2) == 0 {
			limit = dist[seeds[0]][rng.IntN(n)]
		}
		if rng.IntN(2) == 0 {
			s.Start(arrays.Inf)
			s.Seed(rng.Int32N(int32(n)))
			m.Grant(1 + rng.IntN(500))
			s.Advance(make([]csr.Pair, 1+rng.IntN(n)))
		}
		r := run[W]{arrays, c, dist, seeds, limit, Drain(t, s, &m, csr.ToDist(limit), seeds, rng)}
		r.checkDistances(t)
		r.checkReached(t, s)
		r.checkPaths(t, s)
	}
}

// Drain runs a whole search on random small grants, checks its steps against its
// Cost and its Debt, and returns its pairs.
func Drain(t require.TestingT, s search.Finder, m *credit.Meter, limit csr.Dist, seeds []int, rng *rand.Rand) (pairs []csr.Pair) {
	cost, start := s.Cost(), m.Steps()
	s.Start(limit)
	for _, v := range seeds {
		s.Seed(int32(v))
	}
	// The balance is what the vertices so far have paid, less the steps so far.
	// It must never fall by more than the Debt at any earlier time.
	balance := func() int64 { return int64(len(seeds)+len(pairs))*cost.Vertex - (m.Steps() - start) }
	floor, found := int64(0), make([]csr.Pair, 256)
	for exhausted := false; !exhausted; {
		floor = max(floor, balance()-s.Debt()-cost.Vertex)
		grant, before, count := 1+rng.IntN(1<<rng.IntN(11)), m.Steps(), 0
		m.Grant(grant)
		count, exhausted = s.Advance(found[:1+rng.IntN(1<<rng.IntN(9))])
		pairs = append(pairs, found[:count]...)
		if steps := m.Steps() - before; steps < int64(count) || steps > int64(grant)+cost.Slack-credit.Slice {
			require.Failf(t, "a call is out of bounds", "%d steps for %d pairs on a grant of %d", steps, count, grant)
		}
		if balance()+cost.Slack < floor {
			require.Failf(t, "Cost.Vertex or Debt is too low", "balance %d, floor %d", balance(), floor)
		}
	}
	require.LessOrEqual(t, m.Steps()-start, cost.Search+cost.Slack)
	return pairs
}

// Near reports whether two distances differ by no more than rounding.
func Near[W graph.Weight](a, b W) bool {
	return a == b || csr.IsFloat[W]() && math.Abs(float64(a-b)) < 1e-9*float64(min(a, b))
}

// run is a finished search.
type run[W graph.Weight] struct {
	graph  *csr.Graph
	config search.Config
	dist   [][]W
	seeds  []int
	limit  W
	pairs  []csr.Pair
}

func (r run[W]) checkDistances(t *rapid.T) {
	reported := map[int]W{}
	for i, p := range r.pairs {
		d := csr.FromDist[W](p.Dist)
		require.NotContains(t, reported, int(p.To))
		require.Contains(t, r.seeds, int(p.From))
		require.True(t, Near(d, r.dist[p.From][p.To]) && d <= r.limit, "%+v", p)
		reported[int(p.To)] = d
		if i > 0 {
			last := r.pairs[i-1]
			require.True(t, last.Dist < p.Dist || last.Dist == p.Dist && (!r.config.Ascending || last.To < p.To), "%+v after %+v", p, last)
		}
	}
	for v := range r.graph.N {
		want := graph.Inf[W]()
		for _, seed := range r.seeds {
			want = min(want, r.dist[seed][v])
		}
		switch got, ok := reported[v]; {
		case slices.Contains(r.seeds, v):
			require.False(t, ok, "seed %d is reported", v)
		case ok:
			require.True(t, Near(got, want), "vertex %d is at %v, not %v", v, want, got)
		case want != graph.Inf[W]():
			require.True(t, want > r.limit || csr.IsFloat[W]() && Near(want, r.limit), "vertex %d is missing", v)
		}
	}
}

func (r run[W]) checkReached(t *rapid.T, s Search) {
	want, got := make([]uint64, r.graph.N), slices.Repeat([]uint64{math.MaxUint64}, r.graph.N)
	for _, v := range r.seeds {
		want[v] = 1
	}
	for _, p := range r.pairs {
		want[p.To] = 1
	}
	s.Reached(r.graph.Vertices, got)
	require.Equal(t, want, got)
}

func (r run[W]) checkPaths(t *rapid.T, s Search) {
	if !r.config.Paths {
		for _, p := range r.pairs {
			require.Equal(t, csr.PairOf(p.From, p.To, p.Dist), p)
		}
		return
	}
	paths, dists := make([][]int, r.graph.N), make([]csr.Dist, r.graph.N)
	for _, v := range r.seeds {
		paths[v] = []int{v}
	}
	for _, p := range r.pairs {
		require.NotNil(t, paths[p.Parent], "the parent comes first")
		paths[p.To], dists[p.To] = append(slices.Clone(paths[p.Parent]), int(p.To)), p.Dist
		require.Equal(t, []int{int(p.From), int(p.Hop)}, paths[p.To][:2])
		i := slices.Index(r.graph.Neighbors(p.Parent), p.To)
		require.GreaterOrEqual(t, i, 0)
		require.Equal(t, p.Dist, r.graph.Add(dists[p.Parent], r.graph.Weight(r.graph.Offsets[p.Parent]+int32(i))))
	}
	for v, want := range paths {
		got, err := s.PathTo(v)
		if require.Equal(t, want, got); want == nil {
			require.EqualError(t, err, "the search has not reached it")
			continue
		}
		for arc := r.graph.Offsets[v]; arc < r.graph.Offsets[v+1]; arc++ {
			head := r.graph.Heads[arc]
			if r.graph.Add(dists[v], r.graph.Weight(arc)) == dists[head] && len(paths[head]) > len(want)+1 {
				t.Fatalf("the path to %d has fewer hops through %d", head, v)
			}
		}
	}
	_, err := s.PathTo(r.graph.N)
	require.EqualError(t, err, "the vertex is out of range")
}
