package searchtest

import (
	"math"
	"math/rand/v2"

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

// Single is a search.Single that keeps its paths.
type Single interface {
	search.Single
	PathTo(v int) ([]int, error)
}

// SingleMaker is the New function of a package that implements search.Single.
type SingleMaker[S Single] func(*csr.Graph, search.Config, *credit.Meter) S

// CheckSingle runs a few searches on g, with a random Config, sources, limits and grants.
// Some are abandoned halfway, which the next must not notice.
func CheckSingle[W graph.Weight, S Single](t *rapid.T, g *graph.Graph[W], newSearch SingleMaker[S]) {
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
		sources := rng.Perm(n)[:1+rng.IntN(min(n, 5))]
		if !c.Merged {
			sources = sources[:1]
		}
		limit := graph.Inf[W]()
		if rng.IntN(2) == 0 {
			limit = dist[sources[0]][rng.IntN(n)]
		}
		if rng.IntN(2) == 0 {
			s.Start(arrays.Inf)
			s.Seed(rng.Int32N(int32(n)))
			m.Grant(1 + rng.IntN(500))
			s.Advance(make([]csr.Pair, 1+rng.IntN(n)))
		}
		pairs := Drain(t, s, &m, csr.ToDist(limit), sources, rng)
		run[W]{arrays, c, dist, sources, limit, pairs}.check(t, s)
	}
}

// Drain runs a whole search on random small grants, checks its steps against its
// Cost and its Debt, and returns its pairs.
func Drain(t require.TestingT, s search.Finder, m *credit.Meter, limit csr.Dist, sources []int, rng *rand.Rand) (pairs []csr.Pair) {
	cost, start := s.Cost(), m.Steps()
	s.Start(limit)
	for _, v := range sources {
		s.Seed(int32(v))
	}
	// Each vertex reported pays cost.Vertex steps, and the balance is those payments less
	// the steps taken. The Debt at any moment promises how far the balance may yet fall,
	// and floor is the highest of those promises.
	balance := func() int64 { return int64(len(sources)+len(pairs))*cost.Vertex - (m.Steps() - start) }
	floor, found := int64(0), make([]csr.Pair, 256)
	for exhausted := false; !exhausted; {
		floor = max(floor, balance()-s.Debt()-cost.Vertex)
		grant, before := 1+rng.IntN(1<<rng.IntN(11)), m.Steps()
		m.Grant(grant)
		var count int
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
