package apsd

import (
	"fmt"
	"iter"
	"slices"
	"unsafe"

	"github.com/distenum/distenum/credit"
	"github.com/distenum/distenum/enum"
	"github.com/distenum/distenum/graph"
	"github.com/distenum/distenum/internal/bulk"
	"github.com/distenum/distenum/internal/csr"
	"github.com/distenum/distenum/internal/opaque"
	"github.com/distenum/distenum/internal/pull"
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
	if small, ok := bulk.SmallRows(s, columns); ok {
		return small
	}
	if job, ok := bulk.NewJob(s); ok {
		return job.Rows(columns.List)
	}
	return streamedRows(s, q, columns)
}

func tableRows(s *scope.Scope, q *query.Query, columns bulk.Columns) iter.Seq2[int32, []csr.Dist] {
	return func(yield func(int32, []csr.Dist) bool) {
		table := tableOf(s, q, columns)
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
		source := finitePairs(s.Graph, q, true)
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

// finitePairs returns the stream of the cells that are not Inf.
func finitePairs(g *csr.Graph, q *query.Query, rowWise bool) pull.Source {
	finite := *q
	finite.Reachable, finite.RowWise = true, rowWise
	return stream.Start{Graph: g, Query: &finite, Plan: feed}.Open()
}
