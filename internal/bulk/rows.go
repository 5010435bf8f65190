package bulk

import (
	"iter"

	"github.com/distenum/distenum/internal/csr"
	"github.com/distenum/distenum/internal/kernel"
	"github.com/distenum/distenum/internal/output"
	"github.com/distenum/distenum/internal/tile"
)

// Rows yields each source with its distances to the given columns. The row is the
// caller's until the next.
func (j *Job) Rows(columns []int32) iter.Seq2[int32, []csr.Dist] {
	return func(yield func(int32, []csr.Dist) bool) {
		var buffers [][]csr.Dist
		var blocks []*kernel.Line
		for t := range j.Tiles() {
			if buffers == nil {
				buffers, blocks = j.rowBuffers(len(columns)), make([]*kernel.Line, len(columns))
			}
			find(t, columns, blocks)
			for first := 0; first < len(t.Sources); first += len(buffers) {
				rows := buffers[:min(len(buffers), len(t.Sources)-first)]
				j.transpose(t, first, columns, blocks, rows)
				for i, row := range rows {
					if j.scope.Contexts.Err() != nil || !yield(t.Sources[first+i], row) {
						return
					}
				}
			}
		}
	}
}

// rowBuffers returns as many rows as a cache line of a block has, so that it is read once.
func (j *Job) rowBuffers(columns int) [][]csr.Dist {
	buffers := make([][]csr.Dist, min(j.encoding.Kind.LanesPerLine(), len(j.scope.Sources)))
	for i := range buffers {
		buffers[i] = make([]csr.Dist, columns)
	}
	return buffers
}

// find looks up the block of each column.
func find(t *tile.Tile, columns []int32, blocks []*kernel.Line) {
	for i, v := range columns {
		blocks[i] = t.Find(v).Block
	}
}

// transposeLen is the columns that are transposed together, from the first cache.
const transposeLen = 64

// transpose writes the lanes from first on to rows, unless a context ends.
func (j *Job) transpose(t *tile.Tile, first int, columns []int32, blocks []*kernel.Line, rows [][]csr.Dist) {
	for at := 0; at < len(blocks) && j.scope.Contexts.Err() == nil; at += transposeLen {
		t.Transpose(rows, at, first, blocks[at:min(at+transposeLen, len(blocks))])
	}
	for i, row := range rows {
		output.Cells(j.scope, t.Sources[first+i], columns, row)
	}
}
