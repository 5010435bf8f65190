package bulk

import (
	"iter"
	"slices"

	"github.com/distenum/distenum/internal/csr"
	"github.com/distenum/distenum/internal/query"
	"github.com/distenum/distenum/internal/query/scope"
)

// Columns are the targets of a row as the caller gave them, in that order and with repeats.
// A search writes only the first column of each target, and [Columns.Repeat] fills the
// others.
type Columns struct {
	List []int32

	targets *scope.Targets
	firsts  []int    // by the place of a target: its first column; nil if List is all vertices
	repeats [][2]int // a column, and the first of the same target
}

// ColumnsOf returns the columns of a scope, whose query has the given targets.
func ColumnsOf(s *scope.Scope, given query.Subset) Columns {
	if !given.Given {
		return Columns{List: s.Graph.Vertices}
	}
	c := Columns{List: make([]int32, len(given.Vertices)), targets: &s.Targets, firsts: make([]int, len(s.Targets.List))}
	for i := len(c.List) - 1; i >= 0; i-- { // backward, so that the first column is written last
		c.List[i] = int32(given.Vertices[i])
		c.firsts[s.Targets.Place(c.List[i])] = i
	}
	for i, v := range c.List {
		if first := c.first(v); first != i {
			c.repeats = append(c.repeats, [2]int{i, first})
		}
	}
	return c
}

// first returns the first column of the target v.
func (c *Columns) first(v int32) int {
	if c.targets == nil {
		return int(v)
	}
	return c.firsts[c.targets.Place(v)]
}

// Put writes an output to the first column of its target.
func (c *Columns) Put(row []csr.Dist, p *csr.Pair) { row[c.first(p.To)] = p.Dist }

// Repeat copies the first column of each target to its others.
func (c *Columns) Repeat(row []csr.Dist) {
	for _, r := range c.repeats {
		row[r[0]] = row[r[1]]
	}
}

// RowsOf turns runs of outputs, which must come by ascending source, into a row for each
// source of s. A cell without an output is Inf. A row is valid until the next is yielded.
func (c *Columns) RowsOf(s *scope.Scope, runs iter.Seq[[]csr.Pair]) iter.Seq2[int32, []csr.Dist] {
	return func(yield func(int32, []csr.Dist) bool) {
		if len(s.Sources) == 0 {
			return
		}
		sources := slices.Sorted(slices.Values(s.Sources))
		row := slices.Repeat([]csr.Dist{s.Graph.Inf}, len(c.List))
		// finishRow yields the row of sources[0] and moves on. It reports whether to go on.
		finishRow := func() bool {
			c.Repeat(row)
			if s.Contexts.Ended() || !yield(sources[0], row) {
				return false
			}
			sources = sources[1:]
			Fill(row, s.Graph.Inf)
			return true
		}
		for run := range runs {
			for i := range run {
				for run[i].From != sources[0] {
					more := finishRow()
					if !more {
						return
					}
				}
				c.Put(row, &run[i])
			}
		}
		for more := true; more && len(sources) > 0; {
			more = finishRow()
		}
	}
}
