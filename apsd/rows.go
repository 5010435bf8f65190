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
	"github.com/distenum/distenum/internal/choice"
	"github.com/distenum/distenum/internal/csr"
	"github.com/distenum/distenum/internal/opaque"
	"github.com/distenum/distenum/internal/query"
	"github.com/distenum/distenum/internal/query/scope"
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
	if err := q.Check(query.Rows, arrays); err != nil {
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

// rows is the part of Rows that does not depend on the type of the weights.
func rows(g *csr.Graph, q *query.Query) iter.Seq2[int32, []csr.Dist] {
	s := scope.New(g, q, new(credit.Meter))
	columns := bulk.ColumnsOf(s, q.Targets)
	method := choice.For(choice.Rows, s)
	switch {
	case method.Backward && choice.HoldsTable(s):
		return tableRows(s, method, columns)
	case s.Closest != query.Unlimited:
		return singleRows(s, method, columns)
	case method.FindsLines():
		return bulk.LineRows(s, method, columns)
	}
	return func(yield func(int32, []csr.Dist) bool) {
		job := bulk.NewJob(s, method)
		for source, row := range job.Rows(columns.List) {
			if !yield(source, row) {
				return
			}
		}
		singleRows(job.Left(), method, columns)(yield) // the sources for which no batch has paid
	}
}

// tableRows is for searches that run backward. It fills the whole table before the first row.
func tableRows(s *scope.Scope, method choice.Method, columns bulk.Columns) iter.Seq2[int32, []csr.Dist] {
	return func(yield func(int32, []csr.Dist) bool) {
		table := tableOf(s, method, columns)
		for _, v := range slices.Sorted(slices.Values(s.Sources)) {
			if s.Contexts.Ended() || !yield(v, table.Row(v)) {
				return
			}
		}
	}
}

// singleRows is for searches that run one by one. Their rows come by ascending source.
func singleRows(s *scope.Scope, method choice.Method, columns bulk.Columns) iter.Seq2[int32, []csr.Dist] {
	return func(yield func(int32, []csr.Dist) bool) {
		ordered := *s
		ordered.RowWise = true
		columns.RowsOf(s, finitePairs(&ordered, method))(yield)
	}
}

// finitePairs yields, in runs, the cells of s that are not Inf. It takes them from a
// stream. The method counts only with Closest. For any other scope, the caller has tried
// batches already and reversed s if need be, so the searches run one by one.
func finitePairs(s *scope.Scope, method choice.Method) iter.Seq[[]csr.Pair] {
	finite := *s
	finite.Reachable = true
	if s.Closest == query.Unlimited {
		method = choice.Method{Search: choice.OneByOne}
	}
	return stream.Runs(&finite, func(s *scope.Scope, m *credit.Meter) stream.Feed { return feedBy(method, s, m) })
}
