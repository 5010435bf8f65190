package main

import (
	"io"
	"math"
	"slices"

	"github.com/parquet-go/parquet-go"

	"github.com/distenum/distenum/enum"
	"github.com/distenum/distenum/examples/internal/results"
	"github.com/distenum/distenum/graph"
)

const parquetFormat results.Format = "parquet"

// rowsPerGroup bounds the memory of a writer, which holds one row group.
const rowsPerGroup = 1 << 22

func newParquetWriter[Row any](out io.Writer) *parquet.GenericWriter[Row] {
	return parquet.NewGenericWriter[Row](out, parquet.Compression(&parquet.Snappy), parquet.MaxRowsPerRowGroup(rowsPerGroup))
}

type pairRow[D float64 | *int64] struct {
	From     string `parquet:"from,dict"`
	To       string `parquet:"to,plain"` // too many names in a row group for a dictionary to pay
	Distance D      `parquet:"distance"`
}

// parquetPairs is a pairWriter whose distances are of type D.
type parquetPairs[W graph.Weight, D float64 | *int64] struct {
	file     *parquet.GenericWriter[pairRow[D]]
	name     func(v int) string
	names    []string // each made when first needed
	distance func(W) D
	rows     []pairRow[D]
}

// newParquetPairs writes distances as doubles, with infinity for no path. Whole
// distances that a double might round are 64-bit integers, with null for no path.
func newParquetPairs[W graph.Weight](out io.Writer, g *graph.Graph[W], name func(v int) string) pairWriter[W] {
	inf := graph.Inf[W]()
	if fitsDouble(g) {
		return parquetPairsOf(out, g, name, func(d W) float64 {
			if d == inf {
				return math.Inf(1)
			}
			return float64(d)
		})
	}
	return parquetPairsOf(out, g, name, func(d W) *int64 {
		if d == inf {
			return nil
		}
		return new(int64(d))
	})
}

// fitsDouble reports whether a double holds any distance of g exactly.
func fitsDouble[W graph.Weight](g *graph.Graph[W]) bool {
	if !results.IsWhole[W]() {
		return true
	}
	total := 0.0
	for edge := range g.Edges() {
		total += math.Abs(float64(edge.Weight))
	}
	return total < 1<<53
}

func parquetPairsOf[W graph.Weight, D float64 | *int64](out io.Writer, g *graph.Graph[W], name func(v int) string, distance func(W) D) pairWriter[W] {
	return &parquetPairs[W, D]{file: newParquetWriter[pairRow[D]](out), name: name, names: make([]string, g.NumVertices()), distance: distance}
}

func (w *parquetPairs[W, D]) Write(batch []enum.Triple[W]) error {
	w.rows = w.rows[:0]
	for _, t := range batch {
		w.rows = append(w.rows, pairRow[D]{w.nameOf(t.From), w.nameOf(t.To), w.distance(t.Dist)})
	}
	_, err := w.file.Write(w.rows)
	return err
}

func (w *parquetPairs[W, D]) nameOf(v int) string {
	if w.names[v] == "" {
		w.names[v] = w.name(v)
	}
	return w.names[v]
}

func (w *parquetPairs[W, D]) Flush() error { return w.file.Close() }

type metricsRow[W graph.Weight] struct {
	Vertex       string  `parquet:"vertex"`
	Reached      int64   `parquet:"reached"`
	Sum          float64 `parquet:"sum"`
	Closeness    float64 `parquet:"closeness"`
	Harmonic     float64 `parquet:"harmonic"`
	Eccentricity W       `parquet:"eccentricity"`
}

func writeParquetMetrics[W graph.Weight](out io.Writer, name func(v int) string, all []results.VertexMetrics[W]) error {
	file := newParquetWriter[metricsRow[W]](out)
	for batch := range slices.Chunk(all, batchSize) {
		rows := make([]metricsRow[W], len(batch))
		for i, m := range batch {
			rows[i] = metricsRow[W]{name(m.Vertex), int64(m.Reached), m.Sum, m.Closeness, m.Harmonic, m.Eccentricity}
		}
		if _, err := file.Write(rows); err != nil {
			return err
		}
	}
	return file.Close()
}
