package main

import (
	"io"

	"github.com/distenum/distenum/apsd"
	"github.com/distenum/distenum/enum"
	"github.com/distenum/distenum/examples/internal/results"
	"github.com/distenum/distenum/graph"
)

const batchSize = 2048

// A pairWriter writes a file of pairs. Flush comes once, at the end.
type pairWriter[W graph.Weight] interface {
	Write(batch []enum.Triple[W]) error
	Flush() error
}

// writePairs returns the number of pairs that it has written.
func writePairs[W graph.Weight](out io.Writer, format results.Format, g *graph.Graph[W], name func(v int) string, opts []enum.Option) (int64, error) {
	var w pairWriter[W]
	if format == parquetFormat {
		w = newParquetPairs(out, g, name)
	} else {
		w = results.NewPairWriter[W](out, results.Layout{Format: format, Vertices: g.NumVertices(), Name: name})
	}
	pairs, err := drain(g, opts, w.Write)
	if err != nil {
		return pairs, err
	}
	return pairs, w.Flush()
}

// drain hands all pairs of a query to take, and returns their number.
func drain[W graph.Weight](g *graph.Graph[W], opts []enum.Option, take func([]enum.Triple[W]) error) (int64, error) {
	e, err := apsd.New(g, opts...)
	if err != nil {
		return 0, err
	}
	defer e.Close()
	batch := make([]enum.Triple[W], batchSize)
	for n := e.Read(batch); n > 0; n = e.Read(batch) {
		if err := take(batch[:n]); err != nil {
			return 0, err
		}
	}
	return e.Stats().Emitted, e.Err()
}
