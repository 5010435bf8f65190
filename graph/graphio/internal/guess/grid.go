package guess

import (
	"iter"
	"slices"
	"strings"

	"github.com/distenum/distenum/graph/graphio/internal/model"
	"github.com/distenum/distenum/graph/graphio/internal/scan"
	"github.com/distenum/distenum/graph/graphio/internal/table"
)

// A verdict says how much a table is like an adjacency matrix, or another
// format that could pass for edges.
type verdict int

const (
	unlike      verdict = iota
	conceivable         // square and of numbers, as three weighted edges are too
	doubtful            // worth a note
	misshapen           // a matrix that cannot be read, and no edge list either
	certain
)

// isMatrix reports whether a table is an adjacency matrix, whose first columns
// would pass for edges.
func isMatrix(p *model.Parser) bool {
	_, v := bestGrid(p.Head)
	if v == doubtful {
		noteOtherFormat(p, "matrix")
	}
	return v > doubtful
}

// Grid returns the layout of input that is known to be an adjacency matrix.
func Grid(p *model.Parser) table.Grid {
	if grid, v := bestGrid(p.Head); v > unlike {
		return grid
	}
	// It is not square or has a bad entry, and the reader will say where.
	s := chooseSample(p)
	first, second := s.first(), s.from(1).first()
	grid := table.Grid{Separator: s.separator, FirstLine: first.start, Size: len(first.cells)}
	grid.Above, grid.Beside = isWord(first.cell(1)), isWord(second.cell(0))
	grid.Corner = grid.Above && grid.Beside && len(first.cells) >= len(second.cells)
	if grid.Corner || grid.Beside && !grid.Above {
		grid.Size--
	}
	return grid
}

// bestGrid tries each separator with each place for the labels.
func bestGrid(head scan.Head) (best table.Grid, most verdict) {
	for _, s := range takeSamples(head) {
		for m := range s.matrices() {
			if v := m.judge(); v > most {
				best, most = m.Grid, v
			}
		}
	}
	return best, most
}

// matrices yields the ways to see a sample as a matrix.
func (s sample) matrices() iter.Seq[matrix] {
	return func(yield func(matrix) bool) {
		starts := []sample{s}
		if titles := s.titles(); titles > 0 {
			starts = append(starts, s.from(titles))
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
	m.Separator, m.FirstLine = s.separator, s.first().start
	if m.Above {
		m.above, m.rows = s.first().cells, s.rows[1:]
	}
	if m.Corner {
		m.above = m.above[1:]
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
