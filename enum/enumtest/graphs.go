package enumtest

import (
	"math"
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

// EdgeLists generates directed and undirected graphs, from empty to complete,
// with loops, parallel edges, sinks and separate components. Their weights are
// all 1, all the same, often tied, often zero, or spread over many magnitudes;
// floating-point ones may be fractions that get rounded. None is negative.
//
// Most have at most 12 vertices. The others have up to 134, many of them close
// to 64 or 128, where searches that share a machine word spill into the next.
// They shrink towards few vertices, few edges and weight 1.
func EdgeLists[W graph.Weight]() *rapid.Generator[EdgeList[W]] {
	return rapid.Custom(func(t *rapid.T) EdgeList[W] {
		// No draw depends on an earlier one, so each can shrink on its own.
		list := EdgeList[W]{
			N:         vertexCounts.Draw(t, "n"),
			Direction: directions.Draw(t, "direction"),
		}
		weigh := drawWeigher[W](t)
		skeleton := rapid.SampledFrom(skeletons).Draw(t, "skeleton")
		seed := rapid.Uint64().Draw(t, "seed")
		extras := rapid.SliceOf(looseEdges).Draw(t, "edges")
		if list.N == 0 {
			return list
		}
		rng := rand.New(rand.NewPCG(seed, 0))
		for e := range skeleton(list.N, list.Direction, seed).Edges() {
			list.Edges = append(list.Edges, graph.Edge[W]{From: e.From, To: e.To, Weight: weigh(rng.Int64N(grades))})
		}
		for _, e := range extras {
			list.Edges = append(list.Edges, graph.Edge[W]{From: e.From % list.N, To: e.To % list.N, Weight: weigh(e.Weight)})
		}
		return list
	})
}

// grades is the number of different weights that a graph can have.
const grades = 1000

var (
	directions = rapid.SampledFrom([]graph.Direction{graph.Directed, graph.Undirected})

	// A single draw would give 0 and 1 too often, as rapid favours small numbers.
	vertexCounts = rapid.Custom(func(t *rapid.T) int {
		bases := []int{0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 12, 30, 64 - 6, 64 - 6, 128 - 6}
		spread := rapid.IntRange(0, 6)
		return rapid.SampledFrom(bases).Draw(t, "base") + spread.Draw(t, "more") + spread.Draw(t, "more")
	})

	// looseEdges are not yet fitted to a graph, and have a grade for a weight.
	looseEdges = rapid.Custom(func(t *rapid.T) graph.Edge[int64] {
		ends := rapid.IntRange(0, 255)
		return graph.Edge[int64]{
			From:   ends.Draw(t, "from"),
			To:     ends.Draw(t, "to"),
			Weight: rapid.Int64Range(0, grades-1).Draw(t, "grade"),
		}
	})
)

// A skeleton gives a graph a shape that edges drawn one by one would rarely form.
type skeleton func(n int, direction graph.Direction, seed uint64) *graph.Graph[int64]

var skeletons = []skeleton{
	randomSkeleton(func(int) int { return 0 }),
	func(n int, d graph.Direction, _ uint64) *graph.Graph[int64] { return gen.Path(n, d) },
	randomSkeleton(func(n int) int { return n }),
	randomSkeleton(func(n int) int { return 3 * n }),
	func(n int, _ graph.Direction, seed uint64) *graph.Graph[int64] { return gen.Shuffle(gen.Star(n), seed) },
	func(n int, _ graph.Direction, _ uint64) *graph.Graph[int64] { return gen.TinyComponents(n/3, 3) },
	randomSkeleton(func(n int) int { return n * n / 4 }),
	randomSkeleton(func(n int) int { return n * n }),
}

// randomSkeleton has edges(n) edges, or as many as fit.
func randomSkeleton(edges func(n int) int) skeleton {
	return func(n int, direction graph.Direction, seed uint64) *graph.Graph[int64] {
		most := n * (n - 1)
		if direction == graph.Undirected {
			most /= 2
		}
		return gen.Random(n, min(edges(n), most), direction, seed)
	}
}

// drawWeigher returns a function from grades to weights.
func drawWeigher[W graph.Weight](t *rapid.T) func(grade int64) W {
	magnitudes := int64(40)
	if float64(graph.Inf[W]()) == math.MaxInt32 {
		magnitudes = 20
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
