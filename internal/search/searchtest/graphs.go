package searchtest

import (
	"maps"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/distenum/distenum/enum/enumtest"
	"github.com/distenum/distenum/graph"
	"github.com/distenum/distenum/graph/gen"
	"github.com/distenum/distenum/internal/csr"
	"github.com/distenum/distenum/internal/opaque"
)

// Unweighted draws a graph whose distances count arcs. It may have more vertices
// than a page of a lazymem.Array.
func Unweighted(t *rapid.T) *csr.Graph {
	g := shape(t)
	if rapid.Bool().Draw(t, "float") {
		return Reweighted(t, g, func() float64 { return 0.25 })
	}
	unit := rapid.SampledFrom([]int64{1, 1 << 40}).Draw(t, "unit")
	return Reweighted(t, g, func() int64 { return unit })
}

// Any draws a graph with weights of any kind. They often lie too far apart for a ring of
// buckets, and the distances often come near the greatest value that a lane can hold.
func Any(t *rapid.T) *csr.Graph {
	g, random := shape(t), rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "weight seed"), 0))
	integers := func(weight func() int64) *csr.Graph { return Reweighted(t, g, weight) }
	floats := func(weight func() float64) *csr.Graph { return Reweighted(t, g, weight) }
	weighings := map[string]func() *csr.Graph{
		"ones":        func() *csr.Graph { return integers(func() int64 { return 1 }) },
		"0 to 2":      func() *csr.Graph { return integers(func() int64 { return random.Int64N(3) }) },
		"1 to 1000":   func() *csr.Graph { return integers(func() int64 { return 1 + random.Int64N(1000) }) },
		"below 2^30":  func() *csr.Graph { return integers(func() int64 { return 1 + random.Int64N(1<<30) }) },
		"powers of 2": func() *csr.Graph { return integers(func() int64 { return 1 << random.IntN(50) }) },
		"a few huge": func() *csr.Graph {
			return integers(func() int64 { return 1 + random.Int64N(9) + random.Int64N(50)/49<<45 })
		},
		"a tenth":    func() *csr.Graph { return floats(func() float64 { return 0.1 }) },
		"tenths":     func() *csr.Graph { return floats(func() float64 { return float64(random.IntN(9)) / 10 }) },
		"fractions":  func() *csr.Graph { return floats(random.Float64) },
		"magnitudes": func() *csr.Graph { return floats(func() float64 { return math.Exp(1400*random.Float64() - 740) }) },
	}
	return weighings[rapid.SampledFrom(slices.Sorted(maps.Keys(weighings))).Draw(t, "weights")]()
}

// Reweighted returns g with a new weight for each edge.
func Reweighted[W graph.Weight](t require.TestingT, g *graph.Graph[int64], weight func() W) *csr.Graph {
	b := graph.NewBuilder[W](g.NumVertices(), g.Direction())
	for e := range g.Edges() {
		b.AddEdge(e.From, e.To, weight())
	}
	weighted, err := b.Build()
	require.NoError(t, err)
	return opaque.Open(weighted)
}

// shape draws a graph of 9 to 300 vertices, in random order. Its weights are to be replaced.
func shape(t *rapid.T) *graph.Graph[int64] {
	n := rapid.SampledFrom([]int{9, 40, 70, 130, 300}).Draw(t, "n")
	return gen.Shuffle(enumtest.GraphsN[int64](n, n).Draw(t, "shape"), rapid.Uint64().Draw(t, "order"))
}
