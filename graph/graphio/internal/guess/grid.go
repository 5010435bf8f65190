package guess

import (
	"cmp"
	"iter"
	"slices"
	"strings"

	"github.com/distenum/distenum/graph/graphio/internal/fault"
	"github.com/distenum/distenum/graph/graphio/internal/model"
	"github.com/distenum/distenum/graph/graphio/internal/scan"
	"github.com/distenum/distenum/graph/graphio/internal/table"
	"github.com/distenum/distenum/graph/graphio/internal/weight"
)

// A verdict says how much a table is like an adjacency matrix, or another
// format that could pass for edges.
type verdict int

const (
	unlike      verdict = iota
	conceivable         // square and of numbers, as three weighted edges are too
	doubtful            // worth a note
	twoSided            // labels on both sides that share no vertex, and perhaps edges with an index
	misshapen           // a matrix that cannot be read, and no edge list either
	certain
)

// isMatrix reports whether a table is an adjacency matrix, whose first columns
// would pass for edges.
func isMatrix(p *model.Parser) (bool, error) {
	m, v := bestMatrix(p)
	m.matchLabels()
	if v < certain {
		s := chooseSample(p)
		if column := s.rowLabelColumn(); column > 0 {
			return false, fault.At(s.first().line, "this is a matrix with the labels of its rows in column %d: move them to the front", column+1)
		}
	}
	switch {
	case v == doubtful:
		noteOtherFormat(p, "matrix")
	case v > doubtful && m.Crosstab && !m.sharesLabels() && (v == twoSided || m.judgeCrosstab() != certain):
		return false, fault.At(m.FirstLine, "no row has the label of a column, so this is no adjacency matrix: "+
			"for edges from the rows to the columns give the format matrix, and for a list of edges the columns of its ends").See(fault.OptFormat)
	}
	return v > doubtful, nil
}

// Grid returns the layout of input that is known to be an adjacency matrix.
func Grid(p *model.Parser) table.Grid {
	m, v := bestMatrix(p)
	if v == unlike {
		s := chooseSample(p)
		grid := s.likelyGrid()
		if len(s.rows) == 0 {
			return grid
		}
		m = s.matrix(grid)
	}
	m.matchLabels()
	for _, r := range m.rows {
		m.GroupMark = cmp.Or(m.GroupMark, table.GroupMark(r.cells))
	}
	return m.Grid
}

// likelyGrid is for a matrix that is not square or has a bad entry. The reader
// will say where.
func (s sample) likelyGrid() table.Grid {
	first, second := s.first(), s.from(1).first()
	grid := table.Grid{Separator: s.separator, FirstLine: first.start, Size: len(first.cells)}
	grid.Above, grid.Beside = isWord(first.cell(1)), isWord(second.cell(0))
	if len(first.cells) > 1 && isCorner(first.cell(0)) && second.cell(0) != "" && !slices.Contains(first.cells[1:], "") {
		grid.Above, grid.Beside = true, true
	}
	grid.Corner = grid.Above && grid.Beside && len(first.cells) >= len(second.cells)
	if grid.Corner || grid.Beside && !grid.Above {
		grid.Size--
	}
	return grid
}

// bestMatrix tries each separator with each place for the labels.
func bestMatrix(p *model.Parser) (best matrix, most verdict) {
	for _, s := range takeSamples(p.Head) {
		for m := range s.matrices() {
			v := m.judge()
			if unmarked, hadMarks := m.withoutMarks(&p.NoEdge); hadMarks {
				m, v = unmarked, max(v, unmarked.judge())
			}
			if v < certain {
				v = max(v, m.judgeCrosstab())
			}
			if v > most {
				best, most = m, v
			}
		}
	}
	return best, most
}

// withoutMarks returns the matrix with infinity in place of the caller's marks
// and the errors of a spreadsheet. So they do not hide that it is one, and its
// reader deals with them.
func (m matrix) withoutMarks(marks *weight.Marks) (_ matrix, hadMarks bool) {
	isMark := func(cell string) bool {
		return strings.HasPrefix(cell, "#") && scan.IsSheetError([]byte(cell)) || !marks.IsEmpty() && cell != "" && marks.Has([]byte(cell))
	}
	m.rows = slices.Clone(m.rows)
	for i, r := range m.rows {
		if !slices.ContainsFunc(r.cells, isMark) {
			continue
		}
		hadMarks = true
		m.rows[i].cells = slices.Clone(r.cells)
		for j, cell := range r.cells {
			if isMark(cell) {
				m.rows[i].cells[j] = "inf"
			}
		}
	}
	return m, hadMarks
}

// matrices yields the ways to see a sample as a matrix.
func (s sample) matrices() iter.Seq[matrix] {
	return func(yield func(matrix) bool) {
		starts := []sample{s}
		if titles := s.titles(); titles > 0 {
			starts = append(starts, s.from(titles))
		}
		if inner := starts[len(starts)-1].unindented(); inner.indent > 0 {
			starts = append(starts, inner)
		}
		if last := len(s.comments) - 1; last >= 0 { // NumPy writes the labels behind a #
			labels := row{start: s.comments[last].line, line: s.comments[last].line, cells: s.comments[last].split(s.separator)}
			commented := s
			commented.rows = append([]row{labels}, s.rows...)
			m := commented.matrix(table.Grid{Above: true, Commented: true, Size: len(labels.cells)})
			if s.comments[last].holdsLabels(s.separator, m.above) && !yield(m) {
				return
			}
		}
		for _, s := range starts {
			top, widest := len(s.first().cells), 0
			for _, r := range s.rows {
				widest = max(widest, len(r.cells))
			}
			for _, grid := range []table.Grid{
				{Size: widest},
				{Size: widest + 1}, // if the last column is blank
				{Above: true, Size: top},
				{Beside: true, Size: widest - 1},
				{Beside: true, Size: widest},
				{Above: true, Beside: true, Corner: true, Size: top - 1},
				{Above: true, Beside: true, Size: top},
			} {
				if len(s.rows) > 0 && !yield(s.matrix(grid)) {
					return
				}
			}
		}
	}
}

// unindented returns the sample without the empty columns on its left, which a
// sheet has if the table does not start in the first.
func (s sample) unindented() sample {
	s.indent = len(s.first().cells)
	for _, r := range s.rows {
		s.indent = min(s.indent, max(slices.IndexFunc(r.cells, func(cell string) bool { return cell != "" }), 0))
	}
	s.rows = slices.Clone(s.rows)
	for i := range s.rows {
		s.rows[i].cells = s.rows[i].cells[s.indent:]
		s.rows[i].paddedWidth -= s.indent
	}
	return s
}

// holdsLabels tells labels from as many words of prose.
func (c comment) holdsLabels(separator byte, labels []string) bool {
	if separator != table.Spaces {
		return strings.IndexByte(c.text, separator) >= 0
	}
	return c.tight || all(labels, func(label string) bool { return len(label) == 1 })
}

// titles counts the opening rows that hold a title or the size.
func (s sample) titles() int {
	if size := countsIn(s.first()); len(size) == 1 || len(size) == 2 && size[0] == size[1] {
		if next := int64(len(s.from(1).first().cells)); next > 2 && (next == size[0] || next == size[0]+1) {
			return 1
		}
	}
	return max(slices.IndexFunc(s.rows, func(r row) bool { return len(r.cells) > 1 || !isWord(r.cell(0)) }), 0)
}

// matrix lays a grid over the sample, which must have a row.
func (s sample) matrix(grid table.Grid) matrix {
	m := matrix{Grid: grid, complete: s.complete, rows: s.rows}
	m.Separator = s.separator
	m.FirstLine = s.first().start
	m.Indent = s.indent
	if m.Above {
		m.above, m.rows = s.first().cells, s.rows[1:]
	}
	if m.Corner {
		m.corner, m.above = m.above[0], m.above[1:]
	}
	if !m.Beside && len(m.rows) < m.Size && len(s.blanks) > 0 && (!m.Above || s.blanks[0].line > m.FirstLine) {
		m.BlankRows, m.FirstLine = true, min(m.FirstLine, s.blanks[0].line)
		m.rows = slices.SortedFunc(slices.Values(slices.Concat(m.rows, s.blanks)), func(a, b row) int { return a.line - b.line })
		for len(m.rows) > m.Size && len(m.rows[len(m.rows)-1].cells) == 0 {
			m.rows = m.rows[:len(m.rows)-1]
		}
	}
	if m.Beside {
		m.rows = slices.Clone(m.rows)
		for i, r := range m.rows {
			m.beside = append(m.beside, r.cells[0])
			m.rows[i].cells, m.rows[i].paddedWidth = r.cells[1:], r.paddedWidth-1
		}
	}
	return m
}
