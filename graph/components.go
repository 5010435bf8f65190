package graph

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/distenum/distenum/internal/csr"
)

// Components returns the strong components: the groups of vertices that all reach each
// other. On an undirected graph those are the connected components. Each is ascending.
// The largest comes first, and those of one size are in the order of their least vertices.
//
// It takes O(n + m) time, and O(k log k) to sort k components.
func (g *Graph[W]) Components() [][]int {
	parts := csr.StrongComponents(g.arrays())
	components := make([][]int, parts.Len())
	room := make([]int, g.NumVertices())
	for c := range components {
		members := parts.Members(int32(c))
		for i, v := range members {
			room[i] = int(v)
		}
		components[c] = slices.Clip(room[:len(members)])
		room = room[len(members):]
	}
	slices.SortFunc(components, func(a, b []int) int {
		return cmp.Or(cmp.Compare(len(b), len(a)), cmp.Compare(a[0], b[0]))
	})
	return components
}

// Subgraph returns the graph of the edges among the given vertices, in which vertices[i]
// is vertex i. It is not prepared, even if g is. A vertex that is repeated or out of range
// is an error.
//
// It takes the time of [Builder.Build] for the edges that leave those vertices, however
// large g is.
func (g *Graph[W]) Subgraph(vertices []int) (*Graph[W], error) {
	n := g.NumVertices()
	places := make(map[int]int, min(len(vertices), n))
	for i, v := range vertices {
		if v < 0 || v >= n {
			return nil, rangeError{v, n}
		}
		if first, repeated := places[v]; repeated {
			return nil, fmt.Errorf("graph: vertex %d is repeated in the list for a subgraph, at %d and %d", v, first, i)
		}
		places[v] = i
	}
	b := NewBuilder[W](len(vertices), g.Direction())
	b.AllowNegative()
	for from, v := range vertices {
		for head, w := range g.Neighbors(v) {
			if to, kept := places[head]; kept && (from < to || g.Direction() == Directed) {
				b.AddEdge(from, to, w)
			}
		}
	}
	return b.Build()
}
