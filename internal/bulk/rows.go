package bulk

import (
	"iter"

	"github.com/distenum/distenum/internal/csr"
	"github.com/distenum/distenum/internal/search/batch/kernel"
	"github.com/distenum/distenum/internal/search/batch/tile"
	"github.com/distenum/distenum/internal/stream/output"
)

// Rows runs the job, and yields each source of its tiles with the distances to the given
// columns. A row is valid until the next is yielded.
func (j *Job) Rows(columns []int32) iter.Seq2[int32, []csr.Dist] {
	return func(yield func(int32, []csr.Dist) bool) {
		var buffers [][]csr.Dist
		var blocks []*kernel.Line
		for t := range j.Tiles() {
			if buffers == nil {
				buffers = j.rowBuffers(len(columns))
				blocks = make([]*kernel.Line, len(columns))
			}
			findBlocks(t, columns, blocks)
			for first := 0; first < len(t.Sources); first += len(buffers) {
				rows := buffers[:min(len(buffers), len(t.Sources)-first)]
				j.transpose(t, first, columns, blocks, rows)
				for i, row := range rows {
					if j.scope.Contexts.Ended() || !yield(t.Sources[first+i], row) {
						return
					}
				}
			}
		}
	}
}

// rowBuffers returns a buffer for each lane in a cache line of a tile. Filling those rows
// together reads each cache line only once.
func (j *Job) rowBuffers(columns int) [][]csr.Dist {
	buffers := make([][]csr.Dist, min(j.encoding.Kind.LanesPerLine(), len(j.scope.Sources)))
	for i := range buffers {
		buffers[i] = make([]csr.Dist, columns)
	}
	return buffers
}

// findBlocks sets blocks[i] to the block of columns[i] in t, which holds the distances from
// all sources to that vertex.
func findBlocks(t *tile.Tile, columns []int32, blocks []*kernel.Line) {
	for i, v := range columns {
		blocks[i] = t.Find(v).Block
	}
}

// transposeLen is the number of columns that are transposed together. Their blocks fit in
// the processor's first cache.
const transposeLen = 64

// transpose writes lane first+i of the blocks to rows[i], as true distances, for each of
// the rows. It stops early if a context ends.
func (j *Job) transpose(t *tile.Tile, first int, columns []int32, blocks []*kernel.Line, rows [][]csr.Dist) {
	for at := 0; at < len(blocks) && !j.scope.Contexts.Ended(); at += transposeLen {
		t.Transpose(rows, at, first, blocks[at:min(at+transposeLen, len(blocks))])
	}
	for i, row := range rows {
		output.Cells(j.scope, t.Sources[first+i], columns, row)
	}
}
