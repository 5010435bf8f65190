package bulk

import (
	"github.com/distenum/distenum/internal/csr"
	"github.com/distenum/distenum/internal/kernel"
	"github.com/distenum/distenum/internal/scope"
	"github.com/distenum/distenum/internal/sink"
	"github.com/distenum/distenum/internal/tile"
)

// Table has a row for each source of a scope, and a cell in it for each column.
type Table struct {
	scope   *scope.Scope
	columns Columns
	rowOf   map[int32]int // nil if all vertices are sources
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
	i, ok := int(v), true
	if t.rowOf != nil {
		if i, ok = t.rowOf[v]; !ok {
			return nil
		}
	}
	width := len(t.columns.List)
	return t.cells[i*width : (i+1)*width : (i+1)*width]
}

// Search fills the table, forward or backward, unless a context ends. It reports
// false if the scope is best served by a stream, and has then done nothing.
func (t *Table) Search() bool {
	if small, ok := smallTableOf(t.scope, t.scope.Sources, t.columns.List, t.scope.HasFewTargets(), t.scope.Workers); ok {
		t.searchSmall(small)
		return true
	}
	job, searched, ok := NewJobEitherWay(t.scope)
	switch {
	case !ok:
		return false
	case searched.Backward:
		t.searchBackward(job)
	default:
		t.searchForward(job)
	}
	return true
}

func (t *Table) searchSmall(small *smallTable) {
	rows := make([][]csr.Dist, len(t.scope.Sources))
	for i, v := range t.scope.Sources {
		rows[i] = t.Row(v)
	}
	small.each(func(i int, line []csr.Dist) bool {
		if !small.turned {
			copy(rows[i], line)
			return true
		}
		for j, d := range line {
			rows[j][i] = d
		}
		return true
	})
	t.eachRow(func(v int32, row []csr.Dist) { finishRow(t.scope, v, t.columns.List, row) })
}

func (t *Table) searchForward(job *Job) {
	job.Each(func(batch *tile.Tile) {
		rows := make([][]csr.Dist, len(batch.Sources))
		for lane, v := range batch.Sources {
			rows[lane] = t.Row(v)
		}
		blocks := make([]*kernel.Line, len(t.columns.List))
		find(batch, t.columns.List, blocks)
		job.transpose(batch, 0, t.columns.List, blocks, rows)
	})
}

// searchBackward finds each lane of a tile to be a column of the table.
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
	t.eachRow(func(v int32, row []csr.Dist) {
		t.columns.Repeat(row)
		sink.Cells(t.scope, v, t.columns.List, row)
	})
}

// Collect fills the table from the outputs of a stream, which next gives in runs.
func (t *Table) Collect(next func() []csr.Pair) {
	t.eachRow(func(_ int32, row []csr.Dist) { Fill(row, t.scope.Graph.Inf) })
	from, row := int32(csr.NoVertex), []csr.Dist(nil)
	for run := next(); len(run) > 0; run = next() {
		for i := range run {
			if run[i].From != from {
				from, row = run[i].From, t.Row(run[i].From)
			}
			t.columns.Put(row, &run[i])
		}
	}
	t.eachRow(func(_ int32, row []csr.Dist) { t.columns.Repeat(row) })
}

// eachRow stops early if a context ends.
func (t *Table) eachRow(visit func(source int32, row []csr.Dist)) {
	for _, v := range t.scope.Sources {
		if t.scope.Contexts.Err() != nil {
			return
		}
		visit(v, t.Row(v))
	}
}

// Fill sets all cells to d.
func Fill(cells []csr.Dist, d csr.Dist) {
	for i := range cells {
		cells[i] = d
	}
}
