package graph

import (
	"fmt"
	"strings"
)

// String returns a line such as "undirected weighted graph of 4 vertices and 5 edges".
// It takes O(1) time.
func (g *Graph[W]) String() string {
	kind := "unweighted"
	if g.Weighted() {
		kind = "weighted"
	}
	return fmt.Sprintf("%v %s graph of %s and %s", g.Direction(), kind,
		counted(g.NumVertices(), "vertex", "vertices"), counted(g.NumEdges(), "edge", "edges"))
}

func counted(count int, one, many string) string {
	if count == 1 {
		return "1 " + one
	}
	return fmt.Sprint(count, " ", many)
}

// GoString returns a Go expression that builds g, and has the results of [Builder.Build].
// The verb %#v prints it, and so does a property test that fails. For a graph of more than
// 1,000 edges it returns [Graph.String] instead.
func (g *Graph[W]) GoString() string {
	const mostEdges = 1000
	if g.NumEdges() > mostEdges {
		return g.String()
	}
	direction := "graph.Directed"
	if g.Direction() == Undirected {
		direction = "graph.Undirected"
	}
	var edges []string
	for e := range g.Edges() {
		edges = append(edges, fmt.Sprintf("{From: %d, To: %d, Weight: %#v}", e.From, e.To, e.Weight))
	}
	list := fmt.Sprintf("[]graph.Edge[%T]{%s}", W(0), strings.Join(edges, ", "))
	if g.arrays().Potential == nil {
		return fmt.Sprintf("graph.FromEdges(%d, %s, %s)", g.NumVertices(), direction, list)
	}
	return fmt.Sprintf(negativeSource, W(0), g.NumVertices(), direction, list)
}

// negativeSource builds a graph with negative weights, which FromEdges refuses.
const negativeSource = `func() (*graph.Graph[%[1]T], error) {
	b := graph.NewBuilder[%[1]T](%[2]d, %[3]s)
	b.AllowNegative()
	for _, e := range %[4]s {
		b.AddEdge(e.From, e.To, e.Weight)
	}
	return b.Build()
}()`
