package apsd

import (
	"context"
	"fmt"
	"iter"
	"slices"

	"github.com/distenum/distenum/credit"
	"github.com/distenum/distenum/enum"
	"github.com/distenum/distenum/graph"
	"github.com/distenum/distenum/internal/bulk"
	"github.com/distenum/distenum/internal/choice"
	"github.com/distenum/distenum/internal/csr"
	"github.com/distenum/distenum/internal/opaque"
	"github.com/distenum/distenum/internal/query"
	"github.com/distenum/distenum/internal/query/scope"
)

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
	if err := q.Check(query.Matrix, arrays); err != nil {
		return nil, fmt.Errorf("apsd: %w", err)
	}
	if err := q.Contexts.Err(); err != nil {
		return nil, err
	}
	s := scope.New(arrays, q, new(credit.Meter))
	columns := bulk.ColumnsOf(s, q.Targets)
	sources := q.Sources.Vertices
	height := len(s.Sources)
	if q.Sources.Given {
		height += len(sources) - len(q.Sources.Distinct()) // each repeat gets a copy of its row
	} else {
		sources = make([]int, arrays.N)
		for v := range sources {
			sources[v] = v
		}
	}
	if int64(height)*int64(len(columns.List)) > choice.MostCells {
		return nil, fmt.Errorf("apsd: a matrix of %d × %d is above the limit of %d cells; use Rows, which holds a few rows at a time",
			height, len(columns.List), choice.MostCells)
	}
	table := tableOf(s, choice.For(choice.Matrix, s), columns)
	if err := s.Contexts.Err(); err != nil {
		return nil, err
	}
	return arrange[W](table, sources), nil
}

// arrange returns the rows of the sources. A repeated one gets a copy.
func arrange[W graph.Weight](table *bulk.Table, sources []int) [][]W {
	matrix := make([][]W, len(sources))
	firstRow := make(map[int]int, len(sources))
	for i, v := range sources {
		if first, repeated := firstRow[v]; repeated {
			matrix[i] = slices.Clone(matrix[first])
			continue
		}
		matrix[i] = asWeights[W](table.Row(int32(v)))
		firstRow[v] = i
	}
	return matrix
}

// tableOf returns the table of s, which is incomplete if a context has ended.
func tableOf(s *scope.Scope, method choice.Method, columns bulk.Columns) *bulk.Table {
	anyOrder := *s
	anyOrder.RowWise = false
	table := bulk.NewTable(&anyOrder, columns)
	table.Search(method, func(left *scope.Scope) iter.Seq[[]csr.Pair] { return finitePairs(left, method) })
	return table
}
