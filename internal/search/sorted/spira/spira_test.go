package spira_test

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/distenum/distenum/credit"
	"github.com/distenum/distenum/enum/enumtest"
	"github.com/distenum/distenum/graph"
	"github.com/distenum/distenum/graph/gen"
	"github.com/distenum/distenum/internal/csr"
	"github.com/distenum/distenum/internal/opaque"
	"github.com/distenum/distenum/internal/search/searchtest"
	"github.com/distenum/distenum/internal/search/sorted/spira"
	"github.com/distenum/distenum/internal/search/sorted/visited"
	_ "github.com/distenum/distenum/internal/testseed"
)

type setup struct {
	paths, strict bool
	limit         csr.Dist
	grant         int
	extra         int64
}

type searches struct {
	*spira.Search
	setup
	table *visited.Table
	meter *credit.Meter
}

func start(g *csr.Graph, c setup) searches {
	m := new(credit.Meter)
	table, queue := visited.NewTable(g, g.Clustered, m), spira.NewRadixQueue(c.paths, m)
	if c.strict {
		queue = spira.NewStrictQueue(g, m)
	}
	return searches{spira.New(g, table, c.limit, c.paths, queue, m), c, table, m}
}

// run returns the pairs of the next run of a batch.
func (s searches) run(t require.TestingT, b *visited.Batch) (pairs []csr.Pair) {
	s.Resume(b, s.extra)
	found, slack := make([]csr.Pair, 21), s.Cost(0).Slack
	for count, over := 0, false; !over; pairs = append(pairs, found[:count]...) {
		before := s.meter.Steps()
		s.meter.Grant(s.grant)
		count, over = s.Advance(found)
		if steps := s.meter.Steps() - before; steps > int64(s.grant)+slack {
			require.Failf(t, "past the slack", "%d steps", steps)
		}
	}
	return pairs
}

// drain lets the batches take turns, and returns the pairs of each.
func (s searches) drain(t require.TestingT) [][]csr.Pair {
	pairs, done := make([][]csr.Pair, s.table.Len()), make([]bool, s.table.Len())
	for slices.Contains(done, false) {
		for i := range pairs {
			if !done[i] {
				run := s.run(t, s.table.Open(i))
				require.LessOrEqual(t, int64(len(run)), max(1, s.extra, int64(len(pairs[i])/2)))
				pairs[i], done[i] = append(pairs[i], run...), s.Exhausted()
			}
		}
	}
	return pairs
}

func matchesDijkstra[W graph.Weight](t *rapid.T) {
	g, inf := enumtest.Graphs[W]().Draw(t, "graph"), graph.Inf[W]()
	limit, n := rapid.SampledFrom([]W{inf, inf, 3, 100}).Draw(t, "limit"), g.NumVertices()
	s := start(opaque.Open(g), setup{
		paths: rapid.Bool().Draw(t, "paths"), strict: rapid.Bool().Draw(t, "strict"), limit: csr.ToDist(limit),
		grant: rapid.IntRange(1, 300).Draw(t, "grant"), extra: rapid.Int64Range(0, 100).Draw(t, "extra"),
	})
	found := map[[2]int32]csr.Pair{}
	for _, pairs := range s.drain(t) {
		for i, p := range pairs {
			if _, again := found[[2]int32{p.From, p.To}]; again || i > 0 && p.Dist < pairs[i-1].Dist {
				t.Fatalf("%v is repeated or late", p)
			}
			found[[2]int32{p.From, p.To}] = p
		}
	}
	for u := range int32(n) {
		for v, d := range searchtest.Row(g, int(u)) {
			p, ok := found[[2]int32{u, int32(v)}]
			if ok != (int32(v) != u && d != inf && d <= limit) || ok && csr.FromDist[W](p.Dist) != d {
				t.Fatalf("%d→%d at %v: got %v", u, v, d, p)
			}
			hop := int32(csr.NoVertex)
			if s.paths && p.Parent == u {
				hop = p.To
			} else if s.paths {
				hop = found[[2]int32{u, p.Parent}].Hop
			}
			if ok && (p.Hop != hop || s.paths && !slices.Contains(opaque.Open(g).Neighbors(p.Parent), p.To)) {
				t.Fatalf("%v does not extend the path to its parent", p)
			}
		}
	}
	require.Zero(t, s.Candidates())
	require.LessOrEqual(t, s.meter.Steps(), (s.table.Pairs()+int64(n)+1)*(s.Cost(0).Vertex+s.OpeningSteps(true)))
}

func TestRunsOfEachBatchMatchDijkstra(t *testing.T) {
	t.Run("int64", rapid.MakeCheck(matchesDijkstra[int64]))
	t.Run("float64", rapid.MakeCheck(matchesDijkstra[float64]))
}

func TestNeedsFewerStepsThanDijkstraReadsArcs(t *testing.T) {
	const n = 200
	g := opaque.Open(gen.Weighted[int64](gen.Clique(n), 1, 1_000_000, 1))
	s := start(g, setup{limit: g.Inf, grant: credit.Slice, extra: 512})
	s.drain(t)
	assert.Equal(t, int64(n*(n-1)), s.table.Pairs())
	assert.Less(t, s.meter.Steps(), int64(n*len(g.Heads)))
}
