package gonumgraph_test

import (
	"errors"
	"math"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	gonum "gonum.org/v1/gonum/graph"
	"gonum.org/v1/gonum/graph/iterator"
	"gonum.org/v1/gonum/graph/multi"
	"gonum.org/v1/gonum/graph/path"
	"gonum.org/v1/gonum/graph/simple"
	"pgregory.net/rapid"

	_ "github.com/distenum/distenum/internal/testseed"

	"github.com/distenum/distenum/apsd"
	"github.com/distenum/distenum/graph"
	"github.com/distenum/distenum/graph/gonumgraph"
)

var inf = math.Inf(1)

func edge(from, to int64, weight float64) simple.WeightedEdge {
	return simple.WeightedEdge{F: simple.Node(from), T: simple.Node(to), W: weight}
}

// fill adds the nodes and edges to any of gonum's mutable graphs.
func fill(g gonum.Graph, ids []int64, edges ...simple.WeightedEdge) gonum.Graph {
	for _, id := range ids {
		g.(gonum.NodeAdder).AddNode(simple.Node(id))
	}
	for _, e := range edges {
		switch g := g.(type) {
		case gonum.WeightedLineAdder:
			g.SetWeightedLine(g.NewWeightedLine(e.F, e.T, e.W))
		case gonum.LineAdder:
			g.SetLine(g.NewLine(e.F, e.T))
		case gonum.WeightedEdgeAdder:
			if e.F != e.T {
				g.SetWeightedEdge(e)
			}
		case gonum.EdgeAdder:
			if e.F != e.T {
				g.SetEdge(e)
			}
		}
	}
	return g
}

func TestDistancesAreGonums(t *testing.T) {
	for name, kind := range map[string]struct {
		empty     func() gonum.Graph
		direction graph.Direction
	}{
		"directed":                  {func() gonum.Graph { return simple.NewDirectedGraph() }, graph.Directed},
		"undirected":                {func() gonum.Graph { return simple.NewUndirectedGraph() }, graph.Undirected},
		"weighted directed":         {func() gonum.Graph { return simple.NewWeightedDirectedGraph(0, inf) }, graph.Directed},
		"weighted undirected":       {func() gonum.Graph { return simple.NewWeightedUndirectedGraph(0, inf) }, graph.Undirected},
		"multi directed":            {func() gonum.Graph { return multi.NewDirectedGraph() }, graph.Directed},
		"multi undirected":          {func() gonum.Graph { return multi.NewUndirectedGraph() }, graph.Undirected},
		"multi weighted directed":   {func() gonum.Graph { return multi.NewWeightedDirectedGraph() }, graph.Directed},
		"multi weighted undirected": {func() gonum.Graph { return multi.NewWeightedUndirectedGraph() }, graph.Undirected},
	} {
		t.Run(name, rapid.MakeCheck(func(t *rapid.T) {
			ids := rapid.SliceOfNDistinct(rapid.Int64Range(-1<<40, 1<<40), 1, 10, rapid.ID).Draw(t, "ids")
			ends, quarters := rapid.SampledFrom(ids), rapid.IntRange(0, 40)
			edges := rapid.SliceOf(rapid.Custom(func(t *rapid.T) simple.WeightedEdge {
				return edge(ends.Draw(t, "from"), ends.Draw(t, "to"), float64(quarters.Draw(t, "quarters"))/4)
			})).Draw(t, "edges")
			original := fill(kind.empty(), ids, edges...)

			g, nodes, err := gonumgraph.Convert(original)
			require.NoError(t, err)
			require.Equal(t, kind.direction, g.Direction())
			require.Equal(t, len(ids), g.NumVertices())
			for v, id := range slices.Sorted(slices.Values(ids)) {
				require.Equal(t, id, nodes[v].ID())
			}
			want := path.DijkstraAllPaths(original)
			for got := range apsd.All(g) {
				require.Equal(t, want.Weight(nodes[got.From].ID(), nodes[got.To].ID()), got.Dist, "%+v", got)
			}
		}))
	}
}

func TestVertex(t *testing.T) {
	_, nodes, err := gonumgraph.Convert(fill(simple.NewDirectedGraph(), []int64{70, -3, 9}))
	require.NoError(t, err)
	for id, want := range map[int64]int{-3: 0, 9: 1, 70: 2, 8: -1, 71: -1} {
		v, found := nodes.Vertex(id)
		assert.Equal(t, want, v)
		assert.Equal(t, want >= 0, found)
	}
}

func TestConvertFunc(t *testing.T) {
	original := fill(simple.NewWeightedUndirectedGraph(0, inf), nil, edge(10, 20, 4), edge(20, 30, 0))
	g, _, err := gonumgraph.ConvertFunc(original, func(e gonum.Edge) (float64, error) {
		return 1 / e.(gonum.WeightedEdge).Weight(), nil
	})
	require.NoError(t, err)
	assert.Equal(t, []graph.Edge[float64]{{From: 0, To: 1, Weight: 0.25}}, slices.Collect(g.Edges()))

	refusal := errors.New("no length")
	_, _, err = gonumgraph.ConvertFunc(original, func(gonum.Edge) (float64, error) { return 0, refusal })
	assert.ErrorIs(t, err, refusal)
	assert.EqualError(t, err, "gonumgraph: edge from node 10 to node 20: no length")
}

// onlyFirstNode and noWeights are graphs that contradict themselves.
type (
	onlyFirstNode struct{ gonum.Graph }
	noWeights     struct{ gonum.Graph }
)

func (onlyFirstNode) Nodes() gonum.Nodes {
	return iterator.NewOrderedNodes([]gonum.Node{simple.Node(10)})
}

func (noWeights) Weight(_, _ int64) (float64, bool) { return 0, false }

func TestErrorsNameTheNodes(t *testing.T) {
	line := func(w float64) gonum.Graph {
		return fill(simple.NewWeightedDirectedGraph(0, inf), nil, edge(10, 20, w), edge(20, 30, w))
	}
	for message, g := range map[string]gonum.Graph{
		"the graph is nil":                                        nil,
		"gonumgraph: the graph is nil":                            (*simple.DirectedGraph)(nil),
		"node 10 to node 20: its weight is -1":                    line(-1),
		"node 10 to node 20: its weight is NaN":                   line(math.NaN()),
		"node 10 to node 20: the graph does not list its far end": onlyFirstNode{line(1)},
		"node 10 to node 20: the graph has no weight for it":      noWeights{line(1)},
		graph.ErrOverflow.Error():                                 line(math.MaxFloat64),
	} {
		_, _, err := gonumgraph.Convert(g)
		assert.ErrorContains(t, err, message)
	}
}
