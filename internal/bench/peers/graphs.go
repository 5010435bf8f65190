package main

import (
	"fmt"
	"math"
	"math/rand/v2"
	"path/filepath"

	"github.com/distenum/distenum/graph"
	"github.com/distenum/distenum/graph/gen"
	"github.com/distenum/distenum/graph/graphio"
)

const seed = 1

type network = graph.Graph[int64]

// An input is a real graph, and a generator that can stand in for it.
type input struct {
	name, file string
	direction  graph.Direction
	vertices   int // of the stand-in
	generate   func(n int) *network
	reweigh    bool // whether the edges get random weights from 1 to 1000
}

var (
	weightedNY = input{"NY, weights 1..1000", "NY.gr.gz", graph.Undirected, 40_000, streets(graph.Undirected), true}
	porto      = input{"porto", "porto.gr.gz", graph.Directed, 20_000, oneWayStreets, false}
	ny         = input{"NY", "NY.gr.gz", graph.Undirected, 40_000, streets(graph.Undirected), false}
	facebook   = input{"facebook", "facebook_combined.txt.gz", graph.Undirected, 4000, social(22), false}
	condMat    = input{"CA-CondMat", "CA-CondMat.txt.gz", graph.Undirected, 10_000, social(4), false}
	twitter    = input{"twitter", "twitter.txt.gz", graph.Undirected, 10_000, social(16), false}
)

// streets generates a grid without three in ten of its edges, which leaves the
// degrees of a road network. If it is directed, one street in ten is one-way.
func streets(direction graph.Direction) func(n int) *network {
	return func(n int) *network {
		side := int(math.Sqrt(float64(n)))
		random := rand.New(rand.NewPCG(seed, 0))
		builder := graph.NewBuilder[int64](side*side, direction)
		for e := range gen.Grid(side, side).Edges() {
			if random.IntN(10) < 3 {
				continue
			}
			builder.AddEdge(e.From, e.To, 1)
			if direction == graph.Directed && random.IntN(10) > 0 {
				builder.AddEdge(e.To, e.From, 1)
			}
		}
		g, _ := builder.Build() // The edges of a grid are valid.
		return g
	}
}

func weighted(g *network) *network { return gen.Weighted[int64](g, 1, 1000, seed) }

func oneWayStreets(n int) *network { return weighted(streets(graph.Directed)(n)) }

func social(edgesPerVertex int) func(n int) *network {
	return func(n int) *network { return gen.PreferentialAttachment(n, edgesPerVertex, seed) }
}

// open returns the real graph, or without a folder its stand-in, and what to call it.
func (b bench) open(in input) (g *network, name string, err error) {
	const fewestVertices = 100 // enough for each generator
	name = in.name
	if b.folder == "" {
		g = in.generate(max(int(b.scale*float64(in.vertices)), fewestVertices))
		name = fmt.Sprintf("%d generated vertices for %s", g.NumVertices(), in.name)
	} else {
		file, err := graphio.ReadFile(filepath.Join(b.folder, in.file), graphio.WithDirection(in.direction))
		if err != nil {
			return nil, "", err
		}
		if file.Int == nil {
			return nil, "", fmt.Errorf("%s has weights that are not whole numbers", in.file)
		}
		g = file.Int
	}
	if in.reweigh {
		g = weighted(g)
	}
	return g, name, nil
}
