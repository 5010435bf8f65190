package bulk

import (
	"iter"

	"github.com/distenum/distenum/credit"
	"github.com/distenum/distenum/internal/choice"
	"github.com/distenum/distenum/internal/csr"
	"github.com/distenum/distenum/internal/query"
	"github.com/distenum/distenum/internal/query/scope"
	"github.com/distenum/distenum/internal/search/batch/kernel"
	"github.com/distenum/distenum/internal/search/batch/tile"
	"github.com/distenum/distenum/internal/stream/output"
)

// Table has a row for each source of a scope, and a cell in it for each column.
type Table struct {
	scope   *scope.Scope
	columns Columns
	rowOf   map[int32]int // by source: the index of its row; nil if all vertices are sources
	cells   []csr.Dist
}

// NewTable returns a Table whose cells are yet to be filled.
func NewTable(s *scope.Scope, columns Columns) *Table {
	t := &Table{scope: s, columns: columns, cells: make([]csr.Dist, len(s.Sources)*len(columns.List))}
	if !s.AllSources {
		t.rowOf = make(map[int32]int, len(s.Sources))
		for i, v := range s.Sources {
			t.rowOf[v] = i
		}
	}
	return t
}

// Row returns the row of a vertex, or nil if that is not a source.
func (t *Table) Row(v int32) []csr.Dist {
	i := int(v)
	if t.rowOf != nil {
		var isSource bool
		i, isSource = t.rowOf[v]
		if !isSource {
			return nil
		}
	}
	width := len(t.columns.List)
	return t.cells[i*width : (i+1)*width : (i+1)*width]
}

// Search fills the table by the given method, unless a context ends. It passes the scope of
// the sources that the method leaves over to oneByOne, which must search them singly and
// yield their outputs in runs.
func (t *Table) Search(method choice.Method, oneByOne func(*scope.Scope) iter.Seq[[]csr.Pair]) {
	s := t.scope
	switch {
	case s.Closest != query.Unlimited:
		t.clearRows(s.Sources)
		t.collect(oneByOne(s))
	case method.FindsLines():
		t.searchLines(method)
	case method.Backward:
		job := NewJob(s.Reversed(new(credit.Meter)), method)
		t.searchBackward(job)
		t.clearColumns(job.Left().Sources)
		t.collect(oneByOne(job.Left()))
	default:
		job := NewJob(s, method)
		t.searchForward(job)
		t.clearRows(job.Left().Sources)
		t.collect(oneByOne(job.Left()))
	}
}

// searchLines fills the table from a hierarchy, a row at a time or, backward, a column at a
// time.
func (t *Table) searchLines(method choice.Method) {
	s, columns := t.scope, t.columns.List
	rows := make([][]csr.Dist, len(s.Sources))
	for i, v := range s.Sources {
		rows[i] = t.Row(v)
	}
	if method.Backward {
		eachLine(s, method, s.Targets.List, s.Sources, s.Workers, func(place int, line []csr.Dist) bool {
			column := t.columns.first(s.Targets.List[place])
			for i, d := range line {
				rows[i][column] = d
			}
			return true
		})
	} else {
		eachLine(s, method, s.Sources, columns, s.Workers, func(i int, line []csr.Dist) bool {
			copy(rows[i], line)
			return true
		})
	}
	t.finishRows()
}

// searchForward runs a job in which each lane of a tile is a row of the table.
func (t *Table) searchForward(job *Job) {
	job.Each(func(batch *tile.Tile) {
		rows := make([][]csr.Dist, len(batch.Sources))
		for lane, v := range batch.Sources {
			rows[lane] = t.Row(v)
		}
		blocks := make([]*kernel.Line, len(t.columns.List))
		findBlocks(batch, t.columns.List, blocks)
		job.transpose(batch, 0, t.columns.List, blocks, rows)
	})
}

// searchBackward runs a job on the reversed scope, in which each lane of a tile is a column
// of the table.
func (t *Table) searchBackward(job *Job) {
	job.Each(func(batch *tile.Tile) {
		cells := make([]int, len(batch.Sources))
		for lane, v := range batch.Sources {
			cells[lane] = t.columns.first(v)
		}
		t.eachRow(func(v int32, row []csr.Dist) {
			block := batch.Find(v).Block
			for lane, cell := range cells {
				row[cell] = batch.Dist(batch.Format.Get(block, lane))
			}
		})
	})
	t.finishRows()
}

// finishRows fills the columns of repeated targets, and turns what the searches have found
// into true distances.
func (t *Table) finishRows() {
	t.eachRow(func(v int32, row []csr.Dist) {
		t.columns.Repeat(row)
		output.Cells(t.scope, v, t.columns.List, row)
	})
}

// clearRows fills the rows of the given sources with Inf, for collect to write to.
func (t *Table) clearRows(sources []int32) {
	for _, v := range sources {
		if t.scope.Contexts.Ended() {
			return
		}
		Fill(t.Row(v), t.scope.Graph.Inf)
	}
}

// clearColumns fills the first column of each given target with Inf, for collect to write
// to.
func (t *Table) clearColumns(targets []int32) {
	t.eachRow(func(_ int32, row []csr.Dist) {
		for _, v := range targets {
			row[t.columns.first(v)] = t.scope.Graph.Inf
		}
	})
}

// collect writes outputs to their cells.
func (t *Table) collect(runs iter.Seq[[]csr.Pair]) {
	from := int32(csr.NoVertex)
	var row []csr.Dist // that of from
	for run := range runs {
		for i := range run {
			if run[i].From != from {
				from = run[i].From
				row = t.Row(from)
			}
			t.columns.Put(row, &run[i])
		}
	}
	if len(t.columns.repeats) > 0 {
		t.eachRow(func(_ int32, row []csr.Dist) { t.columns.Repeat(row) })
	}
}

// eachRow calls visit with each source and its row, until a context ends.
func (t *Table) eachRow(visit func(source int32, row []csr.Dist)) {
	for _, v := range t.scope.Sources {
		if t.scope.Contexts.Ended() {
			return
		}
		visit(v, t.Row(v))
	}
}

// Fill sets all cells to d.
func Fill(cells []csr.Dist, d csr.Dist) {
	// It sets a few cells, and then copies what is set over the others, in growing blocks.
	// Copying moves whole vectors, where a loop would store one cell at a time.
	const seedLen = 64
	seed := cells[:min(len(cells), seedLen)]
	for i := range seed {
		seed[i] = d
	}
	const blockLen = 1024 // stays in the first cache
	for done := len(seed); done < len(cells); {
		done += copy(cells[done:], cells[:min(done, blockLen)])
	}
}
