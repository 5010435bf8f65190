package contraction

import (
	"context"
	"math"

	"github.com/distenum/distenum/internal/csr"
	"github.com/distenum/distenum/internal/search/route/climb"
)

const (
	// tableBytes is the memory of the table for each vertex of the graph, a little less
	// than the other arrays of a road graph's hierarchy take. That is 9n cells of 4
	// bytes, which cover 3√n of n vertices.
	tableBytes = 36

	// tableSteps is the most steps that filling the table may take for each vertex and
	// arc of the graph. It keeps the table to a small part of the build if the top is dense.
	tableSteps = 64

	// An arc of the core is read through a queue, and costs coreArcSteps times as much
	// as another.
	coreArcSteps = 4
)

// tableSize returns the most positions that the table of g may cover.
func tableSize(g *csr.Graph) int {
	cells := min(float64(g.N)*tableBytes/float64(csr.CellBytes(g)), csr.MaxSize)
	return min(int(math.Sqrt(cells)), g.N)
}

// Tabulate gives h, a hierarchy of g that nobody uses yet, a Table and a MeanClimb.
// The table stays empty if it cannot cover the core. If ctx ends, h is of no use.
func Tabulate(ctx context.Context, g *csr.Graph, h *csr.Hierarchy) {
	if ctx.Err() != nil { // then h may be incomplete
		return
	}
	size := tableSize(g)
	for size > 0 && fillSteps(h, size) > tableSteps*int64(g.N+len(g.Heads)) {
		size--
	}
	if size >= h.Core {
		h.Table = csr.MakeTable(g, size)
		fill(ctx, h)
	}
	h.MeanClimb = climb.Measure(h)
}

// fillSteps returns about the steps of fill for a table of the given size. Each arc
// of the top serves half of the cells in a row or a column.
func fillSteps(h *csr.Hierarchy, size int) int64 {
	arcs := (int64(h.Up.Offsets[size]) + int64(h.Down.Offsets[size])) / 2
	return int64(size)*arcs + coreArcSteps*int64(h.Core)*int64(h.Up.Offsets[h.Core])
}

// fill computes the rows of the table, from position 0 on. A shortest path from p to a
// lower position begins with an arc of Up, to a position whose row is known. If p is in
// the core, the core is searched instead. A shortest path to a higher position ends with
// an arc of Down, so one sweep completes the row.
func fill(ctx context.Context, h *csr.Hierarchy) {
	var search climb.Sweep
	row := make([]csr.Dist, h.Table.Size)
	for p := int32(0); int(p) < len(row) && ctx.Err() == nil; p++ {
		for q := range row {
			row[q] = h.Inf
		}
		row[p] = 0
		if int(p) < h.Core {
			search.CrossCore(h, row)
		} else {
			heads, weights := h.Up.Of(p)
			for i, head := range heads {
				h.Table.Lower(row[:p], csr.Label{Dist: weights[i], Position: head})
			}
		}
		climb.Descend(h, row, max(int(p)+1, h.Core))
		h.Table.SetRow(p, row)
	}
}
