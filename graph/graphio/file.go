package graphio

import (
	"cmp"
	"fmt"
	"sync"

	"github.com/distenum/distenum/graph"
	"github.com/distenum/distenum/graph/graphio/internal/model"
)

// File is a graph as read, with the names of its vertices. [File.Graph]
// returns it for any file. Of Int and Float, exactly one is set, and the
// weights decide which. Any number of goroutines may share a File.
type File struct {
	// Int is the graph if all weights are whole numbers, which then stay
	// exact. Without weights, every edge weighs 1.
	Int *graph.Graph[int64]
	// Float is the graph if a weight has a fraction, or with [FloatWeights].
	Float *graph.Graph[float64]
	// Format is the format that was read.
	Format Format
	// Notes says what was assumed or left out, in short phrases for people.
	// The wording may change.
	Notes []string

	names     model.Names
	converted func() *graph.Graph[float64] // Int with float weights, made once
}

// ready returns f, whose other fields are set, or else err.
func (f File) ready(err error) (*File, error) {
	if err != nil {
		return nil, err
	}
	f.converted = sync.OnceValue(func() *graph.Graph[float64] { return toFloat(f.Int) })
	return &f, nil
}

// Subgraph returns the File of [graph.Graph.Subgraph], in which vertices[i] is vertex i and
// keeps its name. Its cost and errors are those of that method.
func (f *File) Subgraph(vertices []int) (*File, error) {
	part := *f
	var err error
	if f.Int != nil {
		part.Int, err = f.Int.Subgraph(vertices)
	} else {
		part.Float, err = f.Float.Subgraph(vertices)
	}
	if err == nil {
		part.names, err = model.DecodeNames(model.EncodeNames(f.names, vertices), len(vertices))
	}
	return part.ready(err)
}

// Graph returns the graph with float64 weights, and is never nil. That is Float
// if it is set. Otherwise the first call converts Int, at the cost of
// [graph.Builder.Build], which [FloatWeights] saves. Whole distances stay exact
// up to 2⁵³. It panics only if negative weights past that are rounded so that a
// cycle becomes negative.
func (f *File) Graph() *graph.Graph[float64] {
	switch {
	case f.Float != nil:
		return f.Float
	case f.converted != nil:
		return f.converted()
	}
	return toFloat(cmp.Or(f.Int, new(graph.Graph[int64]))) // a File that Read did not make
}

func toFloat(g *graph.Graph[int64]) *graph.Graph[float64] {
	b := graph.NewBuilder[float64](g.NumVertices(), g.Direction())
	b.AllowNegative()
	b.Grow(g.NumEdges())
	for e := range g.Edges() {
		b.AddEdge(e.From, e.To, float64(e.Weight))
	}
	converted, err := b.Build()
	if err != nil {
		panic(fmt.Errorf("graphio: the weights do not survive rounding to float64: %w", err))
	}
	return converted
}

// Name returns the file's name for vertex v, in O(1) time. It panics if v is
// not a vertex.
func (f *File) Name(v int) string {
	mustBeVertex(v, f.names.Count())
	return f.names.Name(v)
}

// Vertex returns the vertex of the given name and whether there is one, in
// O(log n) time at most.
func (f *File) Vertex(name string) (int, bool) { return f.names.Vertex(name) }
