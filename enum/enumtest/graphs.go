package enumtest

import (
	"fmt"
	"math"
	"math/bits"
	"math/rand/v2"

	"pgregory.net/rapid"

	"github.com/distenum/distenum/graph"
	"github.com/distenum/distenum/graph/gen"
	"github.com/distenum/distenum/internal/csr"
)

// EdgeList is a graph as its author wrote it down, loops and parallel edges
// included. When a test fails, rapid logs it as Go source.
type EdgeList[W graph.Weight] struct {
	N         int
	Direction graph.Direction
	Edges     []graph.Edge[W]
}

// Graph builds the graph, with negative weights allowed. It panics where
// [graph.Builder.Build] returns an error, which no generated list makes it do.
func (l EdgeList[W]) Graph() *graph.Graph[W] {
	b := graph.NewBuilder[W](l.N, l.Direction)
	b.AllowNegative()
	for _, e := range l.Edges {
		b.AddEdge(e.From, e.To, e.Weight)
	}
	g, err := b.Build()
	if err != nil {
		panic("enumtest: " + err.Error())
	}
	return g
}

// Graphs generates the graphs of [EdgeLists], ready built.
func Graphs[W graph.Weight]() *rapid.Generator[*graph.Graph[W]] {
	return rapid.Map(EdgeLists[W](), EdgeList[W].Graph)
}

// GraphsN generates the graphs of [EdgeListsN], ready built.
func GraphsN[W graph.Weight](least, most int) *rapid.Generator[*graph.Graph[W]] {
	return rapid.Map(EdgeListsN[W](least, most), EdgeList[W].Graph)
}

// EdgeLists generates directed and undirected graphs, from empty to complete,
// with loops, parallel edges, sinks and separate components. Their weights are
// all 1, all the same, often tied, often zero, or spread over many magnitudes;
// floating-point ones may be fractions that get rounded. None is negative.
//
// Most have at most 12 vertices. The others have up to 134, many of them close
// to 64 or 128, where searches that share a machine word spill into the next.
// They shrink towards few vertices, few edges and weight 1.
func EdgeLists[W graph.Weight]() *rapid.Generator[EdgeList[W]] {
	return edgeLists[W](vertexCounts, usualMost)
}

// EdgeListsN is [EdgeLists] for graphs of least to most vertices, both included.
// They shrink towards least. Past 180 vertices none is complete: the densest have
// about 33,000 edges, or three for each vertex if that is more.
//
// It panics unless 0 ≤ least ≤ most ≤ 1,000,000.
func EdgeListsN[W graph.Weight](least, most int) *rapid.Generator[EdgeList[W]] {
	if least < 0 || least > most || most > mostVertices {
		panic(fmt.Sprintf("enumtest: need 0 ≤ least ≤ most ≤ %d vertices, not %d to %d", mostVertices, least, most))
	}
	return edgeLists[W](rapid.IntRange(least, most), most)
}

// edgeLists draws the number of vertices from counts, which never exceeds most.
func edgeLists[W graph.Weight](counts *rapid.Generator[int], most int) *rapid.Generator[EdgeList[W]] {
	return rapid.Custom(func(t *rapid.T) EdgeList[W] {
		// No draw depends on an earlier one, so each can shrink on its own.
		list := EdgeList[W]{
			N:         counts.Draw(t, "n"),
			Direction: directions.Draw(t, "direction"),
		}
		weigh := drawWeigher[W](t, most)
		skeleton := rapid.SampledFrom(skeletons).Draw(t, "skeleton")
		seed := rapid.Uint64().Draw(t, "seed")
		extras := rapid.SliceOf(looseEdges(most)).Draw(t, "edges")
		if list.N == 0 {
			return list
		}
		rng := rand.New(rand.NewPCG(seed, 0))
		shape := skeleton(list.N, list.Direction, seed)
		for e := range shape.Edges() {
			grade := rng.Int64N(grades)
			if shape.Weighted() {
				grade = e.Weight % grades
			}
			list.Edges = append(list.Edges, graph.Edge[W]{From: e.From, To: e.To, Weight: weigh(grade)})
		}
		for _, e := range extras {
			list.Edges = append(list.Edges, graph.Edge[W]{From: e.From % list.N, To: e.To % list.N, Weight: weigh(e.Weight)})
		}
		return list
	})
}

const (
	// grades is the number of different weights that a graph can have.
	grades = 1000

	// usualMost is above every number that vertexCounts draws.
	usualMost = 255

	// A path of mostVertices edges that weigh up to grades still fits 32 bits.
	mostVertices = 1_000_000

	// denseEdges keeps a large graph quick to draw.
	denseEdges = 1 << 15
)

var (
	directions = rapid.SampledFrom([]graph.Direction{graph.Directed, graph.Undirected})

	// A single draw would give 0 and 1 too often, as rapid favours small numbers.
	vertexCounts = rapid.Custom(func(t *rapid.T) int {
		bases := []int{0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 12, 30, 64 - 6, 64 - 6, 128 - 6}
		spread := rapid.IntRange(0, 6)
		return rapid.SampledFrom(bases).Draw(t, "base") + spread.Draw(t, "more") + spread.Draw(t, "more")
	})
)

// looseEdges generates edges between the vertices up to last. They are not yet
// fitted to a graph, and have a grade for a weight.
func looseEdges(last int) *rapid.Generator[graph.Edge[int64]] {
	return rapid.Custom(func(t *rapid.T) graph.Edge[int64] {
		ends := rapid.IntRange(0, last)
		return graph.Edge[int64]{
			From:   ends.Draw(t, "from"),
			To:     ends.Draw(t, "to"),
			Weight: rapid.Int64Range(0, grades-1).Draw(t, "grade"),
		}
	})
}

// A skeleton gives a graph a shape that edges drawn one by one would rarely form. If it
// has weights, they are the grades.
type skeleton func(n int, direction graph.Direction, seed uint64) *graph.Graph[int64]

var skeletons = []skeleton{
	randomSkeleton(func(int64) int64 { return 0 }),
	func(n int, d graph.Direction, _ uint64) *graph.Graph[int64] { return gen.Path(n, d) },
	randomSkeleton(func(n int64) int64 { return n }),
	randomSkeleton(func(n int64) int64 { return 3 * n }),
	func(n int, _ graph.Direction, seed uint64) *graph.Graph[int64] { return gen.Shuffle(gen.Star(n), seed) },
	func(n int, _ graph.Direction, _ uint64) *graph.Graph[int64] { return gen.TinyComponents(n/3, 3) },
	func(n int, _ graph.Direction, _ uint64) *graph.Graph[int64] { return gen.Hubs(n, min(n, 2)) },
	func(n int, _ graph.Direction, _ uint64) *graph.Graph[int64] { return gen.Grid(n/4, 4) }, // if directed, all edges lead right or down
	func(n int, _ graph.Direction, _ uint64) *graph.Graph[int64] {
		return gen.ChainToSinks(min(n/3, max(denseEdges/n, 2)), n-n/3)
	},
	randomSkeleton(func(n int64) int64 { return n * n / 4 }),
	randomSkeleton(func(n int64) int64 { return n * n }),
}

// randomSkeleton has edges(n) edges, or as many as fit and are quick to draw.
func randomSkeleton(edges func(n int64) int64) skeleton {
	return func(vertices int, direction graph.Direction, seed uint64) *graph.Graph[int64] {
		n := int64(vertices)
		most := n * (n - 1)
		if direction == graph.Undirected {
			most /= 2
		}
		return gen.Random(vertices, int(min(edges(n), most, max(denseEdges, 3*n))), direction, seed)
	}
}

// drawWeigher returns a function from grades to weights, under which no path in a
// graph of up to most vertices overflows.
func drawWeigher[W graph.Weight](t *rapid.T, most int) func(grade int64) W {
	magnitudes := int64(40)
	if float64(graph.Inf[W]()) == math.MaxInt32 {
		magnitudes = int64(min(20, 30-bits.Len(uint(most))))
	}
	scale := rapid.SampledFrom([]func(int64) int64{
		func(int64) int64 { return 1 },
		func(grade int64) int64 { return 1 + grade%4 },
		func(grade int64) int64 { return 1 + grade },
		func(grade int64) int64 { return [...]int64{1, 0, 0, 2}[grade%4] },
		func(int64) int64 { return 3 },
		func(grade int64) int64 { return 1 << (grade % magnitudes) },
		func(int64) int64 { return 0 },
	}).Draw(t, "weights")
	divisor := W(1)
	if csr.IsFloat[W]() && rapid.Bool().Draw(t, "tenths") {
		divisor = 10
	}
	return func(grade int64) W { return W(scale(grade)) / divisor }
}
