package gen

import (
	"fmt"
	"slices"

	"github.com/distenum/distenum/graph"
)

// CliqueWithPath returns a clique on the vertices 0 to k-1 whose last edge is
// replaced by a path through k² further vertices. The average degree is below 3,
// yet a search from vertex 0 reads Θ(k²) edges for its first k distances: no
// single-source enumeration has a delay in o(Δ). It panics if k < 3.
func CliqueWithPath(k int) *graph.Graph[int64] {
	needCount("k", k, 3)
	n := vertexCount(int64(k) * int64(k+1))
	b := graph.NewBuilder[int64](n, graph.Undirected)
	joinToLater(b, 0, k-2, k)
	for v := k; v < n; v++ {
		b.AddEdge(v-1, v, 1)
	}
	b.AddEdge(n-1, k-2, 1)
	return mustBuild(b)
}

// LoneEdge returns n vertices with a single edge, between the last two. Whoever
// looks for the closest pair of distinct vertices passes all others first.
// It panics if n < 2.
func LoneEdge(n int) *graph.Graph[int64] {
	needCount("n", n, 2)
	return Pad(Clique(2), n-2, 0)
}

// LightestLast returns g with weight 3 on every edge but the last of
// [graph.Graph.Edges], which weighs 1. The closest pair of distinct vertices is
// known only when all edges have been read.
func LightestLast[W graph.Weight](g *graph.Graph[W]) *graph.Graph[W] {
	b := graph.NewBuilder[W](g.NumVertices(), g.Direction())
	left := g.NumEdges()
	for e := range g.Edges() {
		weight := W(3)
		left--
		if left == 0 {
			weight = 1
		}
		b.AddEdge(e.From, e.To, weight)
	}
	return mustBuild(b)
}

// BooleanProduct returns a directed graph in which the distance from i to 2d + k
// is 2 if entry (i, k) of the product of the d × d matrices a and b is true, and
// infinite if not. A further 2d² isolated vertices make the average degree
// constant, so reachable pairs at a delay of that order would multiply matrices
// in O(d²) time. It panics unless a and b are square and of one size.
func BooleanProduct(a, b [][]bool) *graph.Graph[int64] {
	d := len(a)
	builder := graph.NewBuilder[int64](vertexCount(int64(d)*(2*int64(d)+3)), graph.Directed)
	for layer, matrix := range [...][][]bool{a, b} {
		if len(matrix) != d || slices.ContainsFunc(matrix, func(row []bool) bool { return len(row) != d }) {
			panic(fmt.Sprintf("gen: the matrices are not both %d × %d", d, d))
		}
		for i, row := range matrix {
			for j, set := range row {
				if set {
					builder.AddEdge(layer*d+i, (layer+1)*d+j, 1)
				}
			}
		}
	}
	return mustBuild(builder)
}

// UnreachableLast returns a path followed by one isolated vertex, n vertices in
// all. A search has to pass every vertex it reached to find the one it missed.
// It panics if n < 1.
func UnreachableLast(n int) *graph.Graph[int64] {
	needCount("n", n, 1)
	return Pad(Path(n-1, graph.Undirected), 0, 1)
}

// DecreaseHeavy returns a weighted directed graph on which Dijkstra's algorithm,
// started at vertex 0, keeps moving vertices from deep in its queue to the front.
// It has groups × (size + 16) vertices and a largest degree of size + 1.
//
// The first 16 × groups vertices form a chain, and the others are sinks. In each
// of 16 rounds the sinks are dealt into new groups of the given size, and each
// vertex of the chain gives one group keys below those of all other sinks. So 15
// of 16 edges into a sink lower a key, and a binary heap sifts about log₂ groups
// levels for each. A single group would not do: edges come lightest first, and a
// heap takes a whole new order in linear time if it comes ascending.
//
// It panics if groups or size is below 1.
func DecreaseHeavy(groups, size int) *graph.Graph[int64] {
	const rounds = 16
	needCount("groups", groups, 1)
	needCount("size", size, 1)
	b := graph.NewBuilder[int64](vertexCount(int64(groups)*(int64(size)+rounds)), graph.Directed)
	chain, rng := rounds*groups, newRand(0, idStream)
	var undealt []int
	for v := range chain {
		if v+1 < chain {
			b.AddEdge(v, v+1, 1)
		}
		// A group that stayed together would gather in one subtree of a heap,
		// and sift only within it.
		if len(undealt) == 0 {
			undealt = rng.Perm(groups * size)
		}
		// The least key that v offers lies beyond the end of the chain.
		leastKey := int64(chain) + int64(chain-v)*int64(size)
		for rank, sink := range undealt[:size] {
			b.AddEdge(v, chain+sink, leastKey+int64(rank)-int64(v))
		}
		undealt = undealt[size:]
	}
	return mustBuild(b)
}

// ChainToSinks returns a weighted directed graph on which a queue that keeps its outdated
// entries holds one for every edge. The first chain vertices form a path, and each has an edge
// to each of the sinks that follow. The later a vertex is on the path, the shorter the way to
// the sinks through it. It panics if chain or sinks is negative.
func ChainToSinks(chain, sinks int) *graph.Graph[int64] {
	needCount("chain", chain, 0)
	needCount("sinks", sinks, 0)
	b := graph.NewBuilder[int64](vertexCount(int64(chain)+int64(sinks)), graph.Directed)
	for v := range chain {
		if v+1 < chain {
			b.AddEdge(v, v+1, 1)
		}
		for sink := range sinks {
			b.AddEdge(v, chain+sink, 4*int64(chain)-2*int64(v))
		}
	}
	return mustBuild(b)
}
