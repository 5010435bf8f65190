package race

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/distenum/distenum/credit"
	"github.com/distenum/distenum/enum"
	"github.com/distenum/distenum/graph"
	"github.com/distenum/distenum/graph/gen"
	"github.com/distenum/distenum/internal/choice"
	"github.com/distenum/distenum/internal/csr"
	"github.com/distenum/distenum/internal/opaque"
	"github.com/distenum/distenum/internal/query"
	"github.com/distenum/distenum/internal/query/scope"
	"github.com/distenum/distenum/internal/search/batch/tile"
	"github.com/distenum/distenum/internal/search/route/contraction"
)

// relabelling returns a path of three parts with k vertices each. Every vertex of the first
// part has an arc into the second, and the later the vertex, the shorter the way through
// it. The heavy third part makes the buckets of a batch so wide that each of those ways
// runs down the second part, until the batch starts again.
func relabelling(t *testing.T, k int) *graph.Graph[int64] {
	var edges []graph.Edge[int64]
	for v := range k {
		edges = append(edges,
			graph.Edge[int64]{From: v, To: v + 1, Weight: 1},
			graph.Edge[int64]{From: v, To: k + 1, Weight: int64(2*(k-v) + 1)},
			graph.Edge[int64]{From: k + v, To: k + v + 1, Weight: 1},
			graph.Edge[int64]{From: 2*k + v, To: 2*k + v + 1, Weight: 1 << 20})
	}
	g, err := graph.FromEdges(3*k+1, graph.Directed, edges)
	require.NoError(t, err)
	return g
}

// worstLane runs the first batches of g to their end, with at most width sources each. It
// returns the most steps of one of them for each source, as a multiple of the bound of a
// single search.
func worstLane(t *testing.T, g *csr.Graph, nextHops bool, width int) float64 {
	const batches = 4
	var m credit.Meter
	s := scope.New(g, query.New[enum.Option](), &m)
	s.NextHops = nextHops
	s.EagerBatches = true
	encoding, fits := tile.EncodingOf(g, g.Inf, nextHops)
	if !fits { // no batch runs on g
		return 0
	}
	single := newSampleRow(s, &m).search.Cost().Search

	score := choice.NewScore(choice.Stream, s)
	r := New(s, encoding, &score, &m)
	r.MustFinish = true
	all := slices.Collect(slices.Chunk(g.Vertices, min(width, encoding.Width(g.N))))
	var worst float64
	for _, sources := range all[:min(len(all), batches)] {
		before := m.Steps()
		r.Start(sources)
		outcome := Running
		for outcome == Running {
			m.Grant(credit.Slice)
			outcome = r.Work()
		}
		require.Equal(t, Won, outcome)
		worst = max(worst, float64(m.Steps()-before)/float64(int64(len(sources))*single))
	}
	return worst
}

func TestWorstLaneCoversEveryBatch(t *testing.T) {
	const margin = 8
	grid := gen.Shuffle(gen.Grid(25, 25), 1) // consecutive vertices lie far apart, and share little
	for name, g := range map[string]*csr.Graph{
		"tiny":            opaque.Open(gen.Path(3, graph.Undirected)),
		"path":            opaque.Open(gen.Shuffle(gen.Path(600, graph.Undirected), 1)),
		"clique and path": opaque.Open(gen.CliqueWithPath(25)),
		"grid":            opaque.Open(grid),
		"zero weights":    opaque.Open(gen.Weighted[int64](grid, 0, 1, 1)),
		"wide weights":    opaque.Open(gen.Weighted[int64](grid, 1, 1<<40, 1)),
		"floats":          opaque.Open(gen.Weighted(grid, 0.001, 7.0, 1)),
		"dense":           opaque.Open(gen.Weighted[int64](gen.Clique(150), 1, 1<<40, 1)),
		"decrease-heavy":  opaque.Open(gen.DecreaseHeavy(20, 24)),
		"relabelling":     opaque.Open(relabelling(t, 200)),
	} {
		hierarchy, err := contraction.Build(t.Context(), g.InArcs(), 1)
		require.NoError(t, err)
		var worst float64
		for _, width := range []int{3, csr.BatchLen} {
			worst = max(worst, worstLane(t, g, false, width), worstLane(t, g, true, width))
			if hierarchy != nil {
				worst = max(worst, worstLane(t, g.WithHierarchy(hierarchy), false, width))
			}
		}
		t.Logf("%s: %.2f searches for each source", name, worst)
		assert.Positive(t, worst, name)
		assert.LessOrEqual(t, worst, float64(WorstLane/margin), name)
	}
}
