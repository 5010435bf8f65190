// Package graph holds the immutable graphs whose distances distenum streams.
//
// Make one with a [Builder], [FromEdges] or [FromPairs]. Vertices are the
// integers 0 to n-1; package graphio maps names and other keys to them.
package graph

import (
	"fmt"
	"iter"
	"unsafe"

	"github.com/distenum/distenum/internal/csr"
)

// Weight is the type of edge weights and distances.
type Weight interface {
	~int | ~int64 | ~float64
}

// Inf returns the distance of an unreachable pair: +Inf for floating-point
// weights, and the largest value of the type for integers.
func Inf[W Weight]() W { return csr.Inf[W]() }

// Direction says whether an edge can be followed both ways.
type Direction int

// The two directions.
const (
	Directed Direction = iota
	Undirected
)

// String returns "directed" or "undirected".
func (d Direction) String() string {
	switch d {
	case Directed:
		return "directed"
	case Undirected:
		return "undirected"
	}
	return fmt.Sprintf("Direction(%d)", int(d))
}

// Edge is a weighted edge.
type Edge[W Weight] struct {
	From, To int
	Weight   W
}

// Graph is a graph without loops or parallel edges, held as adjacency lists in
// flat arrays. It never changes, so any number of goroutines may share it.
// The zero Graph has no vertices. The methods of a nil *Graph panic.
type Graph[W Weight] csr.Sealed

func (g *Graph[W]) arrays() *csr.Graph {
	if g == nil {
		panic(csr.ErrNilGraph)
	}
	return unseal((*csr.Sealed)(g))
}

// unseal is not generic, so that this package is compiled with Unseal inlined. Only then can
// the packages of users, which compile the generic methods, inline it too.
func unseal(s *csr.Sealed) *csr.Graph { return s.Unseal() }

// NumVertices returns the number of vertices. It takes O(1) time.
func (g *Graph[W]) NumVertices() int { return g.arrays().N }

// NumEdges returns the number of edges, counting an undirected edge once.
// It takes O(1) time.
func (g *Graph[W]) NumEdges() int {
	if g.Direction() == Undirected {
		return len(g.arrays().Heads) / 2
	}
	return len(g.arrays().Heads)
}

// Direction returns the direction that g was built with. It takes O(1) time.
func (g *Graph[W]) Direction() Direction {
	if g.arrays().Undirected {
		return Undirected
	}
	return Directed
}

// Weighted reports whether g needs the weighted algorithms. It does not if all
// its edges weigh the same positive amount. It takes O(1) time.
func (g *Graph[W]) Weighted() bool { return g.arrays().Weighted() }

// MaxDegree returns Δ, the most edges that leave one vertex. It takes O(1) time.
func (g *Graph[W]) MaxDegree() int { return g.arrays().MaxDegree }

// Degree returns the number of edges that leave v. It takes O(1) time, and
// panics if v is not a vertex.
func (g *Graph[W]) Degree(v int) int {
	a := g.arrays()
	if uint(v) >= uint(a.N) {
		panic(rangeError{v, a.N}.Error())
	}
	return int(a.Offsets[v+1] - a.Offsets[v])
}

// Weight returns the weight of the edge from one vertex to another, or [Inf] if
// there is none, as from a vertex to itself. It takes O(Degree(from)) time, and
// panics if either is not a vertex.
func (g *Graph[W]) Weight(from, to int) W {
	a := g.arrays()
	for _, v := range [...]int{from, to} {
		if uint(v) >= uint(a.N) {
			panic(rangeError{v, a.N}.Error())
		}
	}
	return csr.FromDist[W](a.OriginalWeight(int32(from), int32(to)))
}

// Neighbors yields the far end and the weight of each edge that leaves v,
// lightest first, in O(1) time each. It panics if v is not a vertex.
func (g *Graph[W]) Neighbors(v int) iter.Seq2[int, W] {
	// A range loop allocates unless this method is inlined, which leaves no room
	// for a call. Nor can callers inline the functions of csr into the loop.
	if g == nil {
		panic(csr.ErrNilGraph)
	}
	a := unseal((*csr.Sealed)(g))
	if uint(v) >= uint(a.N) {
		panic(rangeError{v, a.N})
	}
	return func(yield func(int, W) bool) {
		start, end := a.Offsets[v], a.Offsets[v+1]
		weights, raw := a.Original.Weights, a.Unit
		for i, head := range a.Original.Heads[start:end] {
			if weights != nil {
				raw = weights[int(start)+i]
			}
			w := W(int64(raw))
			if W(1)/2 != 0 {
				w = *(*W)(unsafe.Pointer(&raw))
			}
			if !yield(int(head), w) {
				return
			}
		}
	}
}

// Edges yields every edge, in O(n + m) time for all. An undirected edge comes
// once, with From < To.
func (g *Graph[W]) Edges() iter.Seq[Edge[W]] {
	a := g.arrays()
	return func(yield func(Edge[W]) bool) {
		for from := range a.N {
			for to, w := range g.Neighbors(from) {
				if (from < to || !a.Undirected) && !yield(Edge[W]{from, to, w}) {
					return
				}
			}
		}
	}
}

// Reverse returns the graph with every edge turned round, whose distances from
// a vertex are those of g to it. An undirected graph is its own reverse.
//
// The first call takes O((n + m) log n) time, and later ones O(1): each of the
// two graphs then keeps the other in memory.
func (g *Graph[W]) Reverse() *Graph[W] {
	if g == nil {
		panic(csr.ErrNilGraph)
	}
	return (*Graph[W])((*csr.Sealed)(g).Reversed())
}
