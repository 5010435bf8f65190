package bulk

import (
	"iter"

	"github.com/distenum/distenum/internal/csr"
	"github.com/distenum/distenum/internal/kernel"
	"github.com/distenum/distenum/internal/sink"
	"github.com/distenum/distenum/internal/tile"
)

// Rows yields each source with its distances to the given columns. The row is the
// caller's until the next.
func (j *Job) Rows(columns []int32) iter.Seq2[int32, []csr.Dist] {
	return func(yield func(int32, []csr.Dist) bool) {
		// A cache line of each block is read once, for all the rows that it has.
		buffers := make([][]csr.Dist, min(j.encoding.Kind.LanesPerLine(), len(j.scope.Sources)))
		for i := range buffers {
			buffers[i] = make([]csr.Dist, len(columns))
		}
		for t := range j.Tiles() {
			for first := 0; first < len(t.Sources); first += len(buffers) {
				rows := buffers[:min(len(buffers), len(t.Sources)-first)]
				j.transpose(t, first, columns, rows)
				for i, row := range rows {
					if j.scope.Contexts.Err() != nil || !yield(t.Sources[first+i], row) {
						return
					}
				}
			}
		}
	}
}

// transposeLen is the columns that are transposed together, from the first cache.
const transposeLen = 64

// transpose writes the lanes from first on to rows, unless a context ends.
func (j *Job) transpose(t *tile.Tile, first int, columns []int32, rows [][]csr.Dist) {
	var blocks [transposeLen]*kernel.Line
	for at := 0; at < len(columns) && j.scope.Contexts.Err() == nil; at += transposeLen {
		run := columns[at:min(at+transposeLen, len(columns))]
		for i, v := range run {
			blocks[i] = t.Find(v).Block
		}
		t.Transpose(rows, at, first, blocks[:len(run)])
	}
	for i, row := range rows {
		sink.Cells(j.scope, t.Sources[first+i], columns, row)
	}
}
