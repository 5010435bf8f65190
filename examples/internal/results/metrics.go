package results

import (
	"bufio"
	"fmt"
	"io"
	"math"

	"github.com/distenum/distenum/apsd/metrics"
	"github.com/distenum/distenum/graph"
)

// VertexMetrics are the figures of one source.
type VertexMetrics[W graph.Weight] struct {
	Vertex, Reached          int
	Sum, Closeness, Harmonic float64
	Eccentricity             W
}

// MetricsOf returns the figures of the sources that s covers, in ascending order.
func MetricsOf[W graph.Weight](s *metrics.Summary[W]) []VertexMetrics[W] {
	sources := s.Sources()
	rows := make([]VertexMetrics[W], len(sources))
	for i, v := range sources {
		rows[i] = VertexMetrics[W]{v, s.Reached(v), s.Sum(v), s.Closeness(v), s.Harmonic(v), s.Eccentricity(v)}
	}
	return rows
}

// A Column is a further figure of each vertex.
type Column struct {
	Name  string
	Value func(v int) float64
}

// WriteMetrics writes a line for each vertex, with more columns after the usual ones.
func WriteMetrics[W graph.Weight](out io.Writer, format Format, name func(v int) string, rows []VertexMetrics[W], more ...Column) error {
	columns := []string{"vertex", "reached", "sum", "closeness", "harmonic", "eccentricity"}
	usual := len(columns)
	for _, c := range more {
		columns = append(columns, c.Name)
	}
	d := format.dialect(columns...)
	w := bufio.NewWriterSize(out, fullBuffer)
	w.WriteString(d.header)
	for _, m := range rows {
		line := append(append(w.AvailableBuffer(), d.before[0]...), d.quote(name(m.Vertex))...)
		line = appendWhole(append(line, d.before[1]...), int64(m.Reached))
		line = appendFigure(append(line, d.before[2]...), m.Sum, format)
		line = appendFigure(append(line, d.before[3]...), m.Closeness, format)
		line = appendFigure(append(line, d.before[4]...), m.Harmonic, format)
		line = appendFigure(append(line, d.before[5]...), m.Eccentricity, format)
		for i, c := range more {
			line = appendFigure(append(line, d.before[usual+i]...), c.Value(m.Vertex), format)
		}
		w.Write(append(line, d.end...)) // Flush has any error
	}
	if err := w.Flush(); err != nil {
		return fmt.Errorf("cannot write the metrics: %w", err)
	}
	return nil
}

// appendFigure also takes what a division by zero leaves.
func appendFigure[W graph.Weight](buf []byte, figure W, format Format) []byte {
	switch x := float64(figure); {
	case IsWhole[W]():
		return appendWhole(buf, int64(figure))
	case math.Abs(x) <= math.MaxFloat64:
		return appendReal(buf, x)
	case format == JSONL:
		return append(buf, "null"...)
	case x > 0:
		return append(buf, "inf"...)
	case x < 0:
		return append(buf, "-inf"...)
	}
	return append(buf, "nan"...)
}
