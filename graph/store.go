package graph

import (
	"io"
	"reflect"

	"github.com/distenum/distenum/internal/csr"
	"github.com/distenum/distenum/internal/csr/stored"
)

// WriteTo writes g for [Load], with its hierarchy if it is prepared, and returns
// the number of bytes written. The bytes are the same on every machine, and every
// later release reads them; docs/graphs.md has the format. It takes O(n + m) time
// and needs no buffer. Its only errors are those of w.
//
// The guide of a graph from [Graph.With] is left out: it loads as unprepared.
func (g *Graph[W]) WriteTo(w io.Writer) (int64, error) {
	if g.NumVertices() == 0 { // the zero Graph lacks even its empty lists
		g, _ = FromEdges[W](0, g.Direction(), nil)
	}
	return stored.Write(w, g.arrays(), reflect.TypeFor[W]().Kind(), nil)
}

// Load reads a graph that [Graph.WriteTo] has written with the same underlying
// type of weights. It gives the same edges, paths, order and shards as that graph.
// Load reads exactly the bytes that were written, so other data can follow. It
// takes about the time of reading them, and O(m + n log n) at worst.
//
// It returns an error if the input is cut off, which wraps [io.ErrUnexpectedEOF],
// and if it is damaged, of a later version or of another weight type. A forged file
// can give wrong distances, but makes no call panic or hang.
func Load[W Weight](r io.Reader) (*Graph[W], error) {
	arrays, err := stored.Read(r, reflect.TypeFor[W]().Kind(), csr.ArithmeticOf[W](), nil)
	if err != nil {
		return nil, publicError(err)
	}
	return (*Graph[W])(csr.Seal(arrays)), nil
}
