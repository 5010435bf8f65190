package gonumgraph_test

import (
	"math"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"gonum.org/v1/gonum/graph/multi"
	"gonum.org/v1/gonum/graph/path"
	"gonum.org/v1/gonum/graph/simple"
	"pgregory.net/rapid"

	"github.com/distenum/distenum/apsd"
	"github.com/distenum/distenum/graph"
	"github.com/distenum/distenum/graph/gonumgraph"
	"github.com/distenum/distenum/internal/csr"
	"github.com/distenum/distenum/internal/opaque"
)

var allowNegative = gonumgraph.Converter{AllowNegative: true}

// drawSigned returns a graph with weights in quarters, and often a negative cycle.
func drawSigned(t *rapid.T) *simple.WeightedDirectedGraph {
	ids := rapid.SliceOfNDistinct(rapid.Int64Range(0, 1<<40), 1, 10, rapid.ID).Draw(t, "ids")
	ends, quarters := rapid.SampledFrom(ids), rapid.IntRange(-8, 40)
	g := simple.NewWeightedDirectedGraph(0, inf)
	fill(g, ids, rapid.SliceOfN(rapid.Custom(func(t *rapid.T) simple.WeightedEdge {
		return edge(ends.Draw(t, "from"), ends.Draw(t, "to"), float64(quarters.Draw(t, "quarters"))/4)
	}), len(ids), 3*len(ids)).Draw(t, "edges")...)
	return g
}

func TestNegativeWeightsAgreeWithGonum(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		original := drawSigned(t)
		g, nodes, err := allowNegative.Convert(original)
		johnson, ok := path.JohnsonAllPaths(original)
		if !ok {
			var e *graph.NegativeCycleError
			require.ErrorAs(t, err, &e)
			length := 0.0
			for i, v := range e.Cycle {
				w, _ := original.Weight(nodes[v].ID(), nodes[e.Cycle[(i+1)%len(e.Cycle)]].ID())
				length += w
			}
			require.Negative(t, length)
			return
		}
		require.NoError(t, err)
		for p := range apsd.All(g) {
			require.Equal(t, johnson.Weight(nodes[p.From].ID(), nodes[p.To].ID()), p.Dist, "%+v", p)
		}
		want, got := make([]float64, len(nodes)), make([]float64, len(nodes))
		for _, source := range nodes {
			tree, ok := path.BellmanFordFrom(source, original)
			require.True(t, ok)
			for v, node := range nodes {
				want[v] = min(want[v], tree.WeightTo(node.ID()))
			}
		}
		for v, h := range opaque.Open(g).Potential {
			got[v] = csr.FromDist[float64](h)
		}
		require.Equal(t, want, got)
	})
}

func TestErrorsOfNegativeWeights(t *testing.T) {
	ring := fill(simple.NewWeightedDirectedGraph(0, inf), nil, edge(10, 20, 1), edge(20, 10, -2))
	_, _, err := gonumgraph.Convert(ring)
	assert.ErrorIs(t, err, graph.ErrNegativeWeight)
	assert.ErrorContains(t, err, "Converter.AllowNegative")
	_, _, err = allowNegative.Convert(ring)
	assert.EqualError(t, err, "gonumgraph: negative cycle through the nodes 10→20→10")
	_, _, err = allowNegative.Convert(fill(multi.NewWeightedDirectedGraph(), nil, edge(7, 7, -1)))
	assert.EqualError(t, err, "gonumgraph: negative cycle through the nodes 7→7")
	_, _, err = allowNegative.Convert(fill(simple.NewWeightedDirectedGraph(0, inf), nil, edge(1, 2, math.Inf(-1))))
	assert.ErrorContains(t, err, "node 1 to node 2: its weight is -Inf")
}
