package enumtest

import (
	"math"
	"math/rand/v2"

	"pgregory.net/rapid"

	"github.com/distenum/distenum/graph"
	"github.com/distenum/distenum/internal/csr"
)

// SignedGraphs generates the graphs of [SignedEdgeLists], ready built.
func SignedGraphs[W graph.Weight]() *rapid.Generator[*graph.Graph[W]] {
	return rapid.Map(SignedEdgeLists[W](), EdgeList[W].Graph)
}

// SignedGraphsN generates the graphs of [SignedEdgeListsN], ready built.
func SignedGraphsN[W graph.Weight](least, most int) *rapid.Generator[*graph.Graph[W]] {
	return rapid.Map(SignedEdgeListsN[W](least, most), EdgeList[W].Graph)
}

// SignedEdgeLists generates directed graphs without a negative cycle, most of
// which have negative weights. They are those of [EdgeLists], with a height for
// each vertex: an edge gains the height that it climbs. Many cycles then weigh zero.
func SignedEdgeLists[W graph.Weight]() *rapid.Generator[EdgeList[W]] {
	return withHeights(EdgeLists[W]())
}

// SignedEdgeListsN is [SignedEdgeLists] for graphs of least to most vertices, both
// included. It panics like [EdgeListsN].
func SignedEdgeListsN[W graph.Weight](least, most int) *rapid.Generator[EdgeList[W]] {
	return withHeights(EdgeListsN[W](least, most))
}

func withHeights[W graph.Weight](lists *rapid.Generator[EdgeList[W]]) *rapid.Generator[EdgeList[W]] {
	spans := []int64{3, 20, 1000, 1 << 18}
	if float64(graph.Inf[W]()) > math.MaxInt32 {
		spans = append(spans, 1<<36)
	}
	return rapid.Custom(func(t *rapid.T) EdgeList[W] {
		plain := lists.Draw(t, "graph")
		span := rapid.SampledFrom(spans).Draw(t, "span")
		mostlyLevel := rarely.Draw(t, "mostly level")
		rng := rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 0))
		divisor := W(1)
		if csr.IsFloat[W]() && rapid.Bool().Draw(t, "tenths") {
			divisor = 10
		}
		heights := make([]int64, plain.N)
		for v := range heights {
			if !mostlyLevel || rng.IntN(4) == 0 {
				heights[v] = rng.Int64N(span)
			}
		}
		list := EdgeList[W]{N: plain.N, Direction: graph.Directed}
		add := func(from, to int, w W) {
			list.Edges = append(list.Edges, graph.Edge[W]{From: from, To: to, Weight: w + W(heights[to]-heights[from])/divisor})
		}
		for _, e := range plain.Edges {
			add(e.From, e.To, e.Weight)
			if plain.Direction == graph.Undirected {
				add(e.To, e.From, e.Weight)
			}
		}
		return list
	})
}
