package main

import (
	"fmt"
	"math"
	"math/rand/v2"
	"path/filepath"
	"strconv"

	"github.com/distenum/distenum/graph"
	"github.com/distenum/distenum/graph/gen"
	"github.com/distenum/distenum/graph/graphio"
	"github.com/distenum/distenum/internal/bench/report"
)

const seed = 1

type network = graph.Graph[int64]

// A realGraph is a file, and a generator that can stand in for it.
type realGraph struct {
	name, file string
	options    []graphio.Option
	vertices   int
	generate   func(n int) *network
}

var (
	directed   = []graphio.Option{graphio.WithDirection(graph.Directed)}
	undirected = []graphio.Option{graphio.WithDirection(graph.Undirected)}
	numbered   = []graphio.Option{graphio.WithDirection(graph.Undirected), graphio.EndColumns("2", "3"), graphio.WeightColumn("4")}

	facebookFile = realGraph{"facebook", "facebook_combined.txt.gz", undirected, 4039, social(22)}
	condMatFile  = realGraph{"CA-CondMat", "CA-CondMat.txt.gz", undirected, 23_133, social(4)}
	wikiVoteFile = realGraph{"wiki-Vote", "wiki-Vote.txt.gz", directed, 7115, votes}
	powerFile    = realGraph{"power", "power.graph", undirected, 4941, squareGrid}
	romeFile     = realGraph{"rome99", "rome99.gr", directed, 3353, weightedGrid}
	calFile      = realGraph{"cal", "cal.cedge.gz", numbered, 21_048, weightedGrid}
	nyFile       = realGraph{"NY", "NY.gr.gz", undirected, 264_346, squareGrid}
	portoFile    = realGraph{"porto", "porto.gr.gz", directed, 66_041, oneWayStreets}
	twitterFile  = realGraph{"twitter", "twitter.txt.gz", undirected, 81_306, social(16)}
)

func social(k int) func(n int) *network {
	return func(n int) *network { return gen.PreferentialAttachment(n, k, seed) }
}

func votes(n int) *network { return gen.Random(n, 14*n, graph.Directed, seed) }

func meshOf(n int) *network { return gen.Mesh(n, seed) }

func squareGrid(n int) *network {
	side := int(math.Sqrt(float64(n)))
	return gen.Grid(side, n/side)
}

func weightedGrid(n int) *network { return gen.Weighted[int64](squareGrid(n), 1, 1000, seed) }

// oneWayStreets is a weighted grid in which a quarter of the edges go one way only.
func oneWayStreets(n int) *network {
	grid, random := weightedGrid(n), rand.New(rand.NewPCG(seed, 0))
	builder := graph.NewBuilder[int64](grid.NumVertices(), graph.Directed)
	for e := range grid.Edges() {
		lot := random.IntN(8)
		if lot != 0 {
			builder.AddEdge(e.From, e.To, e.Weight)
		}
		if lot != 1 {
			builder.AddEdge(e.To, e.From, e.Weight)
		}
	}
	streets, err := builder.Build()
	if err != nil {
		panic(err) // the edges are those of a graph
	}
	return streets
}

func generated(name string, n int, generate func(n int) *network) *subject[int64] {
	return newSubject(name, false, func() (*network, error) { return generate(n), nil })
}

// open returns a real graph, or without a folder its stand-in.
func open[W int64 | float64](b *bench, r realGraph) *subject[W] {
	return newSubject(r.name, b.folder == "", func() (*graph.Graph[W], error) {
		if b.folder == "" {
			return reweigh(r.generate(b.scaled(r.vertices)), func(w int64) W { return W(w) })
		}
		file, err := graphio.ReadFile(filepath.Join(b.folder, r.file), r.options...)
		if err != nil {
			return nil, err
		}
		if g, ok := any(file.Int).(*graph.Graph[W]); ok && g != nil {
			return g, nil
		}
		if g, ok := any(file.Graph()).(*graph.Graph[W]); ok {
			return g, nil
		}
		return nil, fmt.Errorf("%s has weights that are not whole numbers", r.file)
	})
}

// derive returns a variant of a subject's graph.
func derive[W graph.Weight](s *subject[int64], variant string, change func(*network) (*graph.Graph[W], error)) *subject[W] {
	return newSubject(s.name+", "+variant, s.standIn, func() (*graph.Graph[W], error) {
		g, err := s.load()
		if err != nil {
			return nil, err
		}
		return change(g)
	})
}

func shuffled(g *network) (*network, error) { return gen.Shuffle(g, seed), nil }

func weighted(lightest, heaviest int64) func(*network) (*network, error) {
	return func(g *network) (*network, error) { return gen.Weighted(g, lightest, heaviest, seed), nil }
}

// sevenths fill the mantissa.
func sevenths(g *network) (*graph.Graph[float64], error) {
	return reweigh(g, func(w int64) float64 { return float64(w) / 7 })
}

func reweigh[W graph.Weight](g *network, weigh func(int64) W) (*graph.Graph[W], error) {
	builder := graph.NewBuilder[W](g.NumVertices(), g.Direction())
	for e := range g.Edges() {
		builder.AddEdge(e.From, e.To, weigh(e.Weight))
	}
	return builder.Build()
}

// sized is a subject of any weight type.
type sized interface {
	label() string
	size() (vertices, edges int, err error)
}

func (s *subject[W]) size() (vertices, edges int, err error) {
	g, err := s.load()
	if err != nil {
		return 0, 0, err
	}
	return g.NumVertices(), g.NumEdges(), nil
}

func sizes(subjects ...sized) func(*bench) (*report.Table, error) {
	return func(b *bench) (*report.Table, error) {
		t := &report.Table{
			Title: "Graphs", Note: "Only rome99, porto and cal come with weights, and those of cal are floats.",
			Columns: []string{"Graph", "Vertices", "Edges"},
		}
		for _, s := range subjects {
			if !b.rows.MatchString(s.label()) {
				continue
			}
			vertices, edges, err := s.size()
			if err != nil {
				return nil, err
			}
			t.Add(s.label(), strconv.Itoa(vertices), strconv.Itoa(edges))
		}
		return t, nil
	}
}
