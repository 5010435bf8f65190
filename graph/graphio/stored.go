package graphio

import (
	"errors"
	"fmt"
	"io"
	"reflect"

	"github.com/distenum/distenum/graph"
	"github.com/distenum/distenum/graph/graphio/internal/model"
	"github.com/distenum/distenum/graph/graphio/internal/weight"
	"github.com/distenum/distenum/internal/csr"
	"github.com/distenum/distenum/internal/csr/stored"
	"github.com/distenum/distenum/internal/opaque"
	"github.com/distenum/distenum/internal/table"
)

// WriteTo stores the graph of f with its names, and returns the number of bytes written.
// [Read] knows the result by its signature, and loads it in about the time of reading its
// bytes. [graph.Load] reads it too, and stops before the names. To store a hierarchy with it,
// first set Int or Float to what apsd.Prepare returns for it.
//
// It takes O(n + m) time. Beside those of w, it returns an error unless f comes from
// [Read] and has a graph with a vertex for each name.
func (f *File) WriteTo(w io.Writer) (int64, error) {
	g, kind := opaque.Open(f.Int), reflect.Int64
	if f.Float != nil {
		g, kind = opaque.Open(f.Float), reflect.Float64
	}
	if g == nil || f.names == nil || g.N != f.names.Count() {
		return 0, errors.New("graphio: the File needs a graph with one vertex for each name that was read")
	}
	return stored.Write(w, g, kind, model.EncodeNames(f.names, g.Vertices))
}

// readStored reads a stored graph whose weights are of the given kind. Without names, its
// vertices are named by their numbers.
func readStored(r io.Reader, kind reflect.Kind, cfg config) (*File, error) {
	arithmetic := csr.ArithmeticOf[int64]()
	if kind == reflect.Float64 {
		arithmetic = csr.ArithmeticOf[float64]()
	}
	var names []byte
	g, err := stored.Read(r, kind, arithmetic, &names)
	if err != nil {
		return nil, &Error{Cause: err.Error(), err: err}
	}
	if err := cfg.checkStored(g); err != nil {
		return nil, err
	}
	file := &File{Format: Stored}
	switch {
	case g.Float:
		file.Float = opaque.Wrap[float64](g)
	case cfg.FloatWeights:
		file.Float = toFloat(opaque.Wrap[int64](g))
	default:
		file.Int = opaque.Wrap[int64](g)
	}
	if names == nil {
		file.names = model.NameRange(0, g.N)
	} else {
		file.names, err = model.DecodeNames(names, g.N)
	}
	return file.ready(err)
}

// checkStored refuses the options that would have changed the stored graph g.
func (c config) checkStored(g *csr.Graph) error {
	edges := len(g.Heads)
	if g.Undirected {
		edges /= 2
	}
	countsEdges := !g.Weighted() && g.Value(g.Unit) == 1
	turns := c.Direction != nil && g.Undirected != (*c.Direction == graph.Undirected)
	switch {
	case c.format != "" && c.format != Stored:
		return &Error{Cause: fmt.Sprintf("this is a stored graph, not %s", c.format), Option: table.OptFormat}
	case turns, c.Unweighted && !countsEdges, c.ChoosesColumns(), c.NoEdge != weight.Marks{}:
		return &Error{Cause: "a stored graph has its direction and its weights already: read the file that it was made from"}
	case g.N > c.Limits.Vertices:
		return &Error{Cause: fmt.Sprintf("the graph has more than %d vertices", c.Limits.Vertices), Option: table.OptVertices}
	case edges > c.Limits.Edges:
		return &Error{Cause: fmt.Sprintf("the graph has more than %d edges", c.Limits.Edges), Option: table.OptEdges}
	}
	return nil
}
