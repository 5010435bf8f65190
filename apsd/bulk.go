package apsd

import (
	"context"
	"errors"
	"fmt"
	"iter"
	"math"
	"slices"
	"unsafe"

	"github.com/distenum/distenum/credit"
	"github.com/distenum/distenum/enum"
	"github.com/distenum/distenum/graph"
	"github.com/distenum/distenum/internal/bulk"
	"github.com/distenum/distenum/internal/csr"
	"github.com/distenum/distenum/internal/opaque"
	"github.com/distenum/distenum/internal/query"
	"github.com/distenum/distenum/internal/scope"
	"github.com/distenum/distenum/internal/stream"
)

// Rows yields each source once, with its distances: row[v] is that to v or, with
// [enum.Targets], row[i] is that to the i-th target as given. The row is the
// caller's, to read or overwrite, until the next. Sources come in any order, or
// ascending with [enum.RowWise].
//
// A cell is [graph.Inf] if there is no path, or if an option leaves the pair out:
// [enum.Within], [enum.Closest] or [enum.NoSelf]. If an [enum.Context] ends, so does
// the loop; ask the context afterwards.
//
// Rows takes O(n) memory for each worker, and a hierarchy if it finds that one
// pays; see [Prepare]. It panics with the errors of [New], and on [enum.Sorted],
// [enum.NextHops] and [enum.Unordered], which a row cannot express.
func Rows[W graph.Weight](g *graph.Graph[W], opts ...enum.Option) iter.Seq2[int, []W] {
	arrays, q := opaque.Open(g), query.New(opts)
	if err := q.CheckBulk(arrays, "a row"); err != nil {
		panic(fmt.Errorf("apsd: %w", err))
	}
	return func(yield func(int, []W) bool) {
		for source, row := range rows(arrays, q) {
			if !yield(int(source), asWeights[W](row)) {
				return
			}
		}
	}
}

// maxMatrixCells makes 4 GiB, or 1 GiB where addresses have 32 bits.
const maxMatrixCells = min(1<<29, math.MaxInt/16+1)

// Matrix returns the table of distances from [enum.Sources] to [enum.Targets].
// Rows and columns are in the order of those lists as given, repeats included, or
// else by vertex. The cells are those of [Rows]. With [enum.Shard], the rows of
// other shards are nil.
//
// It returns an error where Rows panics, and the error of ctx if that ends first. It
// refuses [enum.RowWise], since the order is fixed, and a table of more than 2²⁹
// cells, which is 4 GiB or 23,170 vertices squared; on 32-bit systems, of 2²⁷.
func Matrix[W graph.Weight](ctx context.Context, g *graph.Graph[W], opts ...enum.Option) ([][]W, error) {
	arrays, q := opaque.Open(g), query.New(append(slices.Clip(opts), enum.Context(ctx)))
	if err := q.CheckBulk(arrays, "a matrix"); err != nil {
		return nil, fmt.Errorf("apsd: %w", err)
	}
	if q.RowWise {
		return nil, errors.New("apsd: option RowWise is for streams and Rows: a matrix is in the order of Sources and Targets")
	}
	s := scope.New(arrays, q, new(credit.Meter))
	columns, sources := bulk.ColumnsOf(s, q.Targets), q.Sources.Vertices
	height := len(s.Sources)
	if q.Sources.Given {
		height += len(sources) - len(q.Sources.Distinct())
	} else {
		sources = make([]int, arrays.N)
		for v := range sources {
			sources[v] = v
		}
	}
	if int64(height)*int64(len(columns.List)) > maxMatrixCells {
		return nil, fmt.Errorf("apsd: a matrix of %d × %d is above the limit of %d cells; use Rows, which holds a few rows at a time",
			height, len(columns.List), maxMatrixCells)
	}
	table, err := tableOf(s, q, columns)
	if err != nil {
		return nil, err
	}
	return arrange[W](table, sources), nil
}

// arrange returns the rows of the sources. A repeated one gets a copy.
func arrange[W graph.Weight](table *bulk.Table, sources []int) [][]W {
	matrix, first := make([][]W, len(sources)), make(map[int]int, len(sources))
	for i, v := range sources {
		if before, repeated := first[v]; repeated {
			matrix[i] = slices.Clone(matrix[before])
		} else {
			matrix[i], first[v] = asWeights[W](table.Row(int32(v))), i
		}
	}
	return matrix
}

// asWeights returns the memory of a row as weights, which have the same bits
// unless they are narrower.
func asWeights[W graph.Weight](row []csr.Dist) []W {
	weights := unsafe.Slice((*W)(unsafe.Pointer(unsafe.SliceData(row))), len(row))
	if unsafe.Sizeof(W(0)) < unsafe.Sizeof(csr.Dist(0)) {
		for i, d := range row {
			weights[i] = csr.FromDist[W](d)
		}
	}
	return weights
}

// tableOf fills a table from batches if it can, and else from a stream.
func tableOf(s *scope.Scope, q *query.Query, columns bulk.Columns) (*bulk.Table, error) {
	table := bulk.NewTable(s, columns)
	if batched, err := table.Search(); batched {
		return table, err
	}
	finite := *q
	finite.Reachable, finite.RowWise = true, false
	source := stream.Starter(s.Graph, &finite, feed)()
	table.Collect(source.Next)
	return table, source.Status().Err
}

// With few targets, Rows holds the table of backward searches, if it has at most
// so many cells, or so many for each vertex.
const heldCells, heldCellsPerVertex = 1 << 22, 64

func rows(g *csr.Graph, q *query.Query) iter.Seq2[int32, []csr.Dist] {
	s := scope.New(g, q, new(credit.Meter))
	columns := bulk.ColumnsOf(s, q.Targets)
	cells := int64(len(s.Sources)) * int64(len(columns.List))
	if s.HasFewTargets() && cells <= min(max(heldCells, heldCellsPerVertex*int64(g.N)), maxMatrixCells) {
		return tableRows(s, q, columns)
	}
	if job, ok := bulk.NewJob(s); ok {
		return job.Rows(columns.List)
	}
	return streamedRows(s, q, columns)
}

func tableRows(s *scope.Scope, q *query.Query, columns bulk.Columns) iter.Seq2[int32, []csr.Dist] {
	return func(yield func(int32, []csr.Dist) bool) {
		table, _ := tableOf(s, q, columns) // its error is that of a context
		for _, v := range slices.Sorted(slices.Values(s.Sources)) {
			if s.Contexts.Err() != nil || !yield(v, table.Row(v)) {
				return
			}
		}
	}
}

// streamedRows is for searches that run one by one.
func streamedRows(s *scope.Scope, q *query.Query, columns bulk.Columns) iter.Seq2[int32, []csr.Dist] {
	return func(yield func(int32, []csr.Dist) bool) {
		finite := *q
		finite.Reachable, finite.RowWise = true, true
		source := stream.Starter(s.Graph, &finite, feed)()
		defer source.Rest()
		row, run := make([]csr.Dist, len(columns.List)), source.Next()
		for _, v := range slices.Sorted(slices.Values(s.Sources)) {
			bulk.Fill(row, s.Graph.Inf)
			for len(run) > 0 && run[0].From == v {
				if columns.Put(row, &run[0]); len(run) > 1 {
					run = run[1:]
				} else {
					run = source.Next()
				}
			}
			if columns.Repeat(row); s.Contexts.Err() != nil || !yield(v, row) {
				return
			}
		}
	}
}
