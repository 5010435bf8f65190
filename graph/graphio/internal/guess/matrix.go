package guess

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/distenum/distenum/graph/graphio/internal/scan"
	"github.com/distenum/distenum/graph/graphio/internal/table"
	"github.com/distenum/distenum/graph/graphio/internal/weight"
)

// A matrix is a sample seen through one grid.
type matrix struct {
	table.Grid
	corner        string
	above, beside []string
	rows          []row // without labels
	complete      bool
}

// judge holds the rules that tell a matrix from a list of edges.
func (m matrix) judge() verdict {
	n, height := m.Size, len(m.rows)
	if n < 2 || height < 2 {
		return unlike
	}
	square := height == n || height < n && !m.complete
	if m.labelsAgree() && (n > 4 || !isWhole(m.above[0])) {
		if square && m.holdsEntries() {
			return certain
		}
		if (height <= n || n > 2 && !isWhole(m.above[0])) && len(m.rows[0].cells) == n && m.holdsMostlyEntries() {
			return misshapen
		}
	}
	if !m.hasLabels() {
		return unlike
	}
	if inner := m.hollowCorner(); inner.Size > 2 && !(square && m.holdsEntries()) {
		if square || inner.Size > 3 || inner.isSymmetric() {
			return misshapen
		}
		return doubtful
	}
	if !square && (n < 4 || height < 3) || !m.holdsEntries() {
		return unlike
	}
	hollow := m.hasEmptyDiagonal()
	binary := m.every(isBit)
	symmetric := m.isSymmetric()
	if !square {
		if binary && !m.isNumbered() && !m.namesColumns() || hollow && height < n && !m.Above && !m.Beside && !countUp(m.column(0)) {
			return misshapen
		}
		return unlike
	}
	isLike := hollow || n > 2 && binary || m.hasLoopsOfAMatrix(symmetric)
	switch {
	case m.namesColumns() && !(hollow && (symmetric && n > 3 || n > 4)):
		if hollow && symmetric && n > 2 {
			return doubtful
		}
	case isLike && !m.readsAsEdges(symmetric):
		return certain
	case n > 2 && (isLike || symmetric || m.labelsAgree()) || n > 4 || isLike && m.Above && !m.isNumbered():
		return doubtful
	}
	return conceivable
}

// hasLoopsOfAMatrix finds a matrix whose diagonal is not empty: by equal
// entries there, by fractions where the names would be, or by being half zeros.
func (m matrix) hasLoopsOfAMatrix(symmetric bool) bool {
	fractions := slices.ContainsFunc(m.column(0), hasFraction) && slices.ContainsFunc(m.column(1), hasFraction)
	even := symmetric && distinct(m.diagonal()) == 1
	if m.Size <= 3 {
		return m.Size == 3 && even && (fractions || (m.Above || m.Beside) && !m.isNumbered())
	}
	zeros := 0
	for _, r := range m.rows {
		zeros += len(r.cells) - len(slices.DeleteFunc(slices.Clone(r.cells), isNoEdge))
	}
	hasLoop := slices.ContainsFunc(m.rows, func(r row) bool { return r.cell(0) == r.cell(1) })
	return even || fractions || hasLoop && 2*zeros >= m.Size*len(m.rows)
}

// namesColumns reports whether the labels above read like the header of an edge list.
func (m matrix) namesColumns() bool {
	_, _, namesEnds := namedEnds(m.above)
	return namesEnds || m.Size == 3 && m.Above && weight.Rank(m.above[2]) >= 0
}

// labelsAgree reports whether the rows have the labels of the columns, each
// once. Rows past the square, such as totals, do not count.
func (m matrix) labelsAgree() bool {
	beside := m.beside[:min(len(m.beside), m.Size)]
	return m.Above && distinct(beside) == len(beside) &&
		all(beside, func(label string) bool { return slices.Contains(m.above, label) })
}

// hollowCorner finds a labelled matrix by its diagonal alone, whatever its other
// cells hold, and although a few rows or columns such as totals were added. It
// returns the part that the diagonal spans, whose Size is 0 if there is none.
func (m matrix) hollowCorner() matrix {
	const mostAdded = 2
	diagonal := m.diagonal()
	mark, top := diagonal[0], m.rows[0]
	next, _ := utf8.DecodeRuneInString(top.cell(1))
	isEmpty := isNoEdge(mark) || !isEntry(mark) && unicode.IsDigit(next) // such as x, or a full-width zero
	if !isEmpty || !m.Above && !m.Beside || m.isNumbered() || m.namesColumns() || len(top.cells) < m.Size {
		return matrix{}
	}
	size := slices.IndexFunc(diagonal, func(cell string) bool { return cell != mark })
	if size < 0 {
		size = len(diagonal)
	}
	if len(m.rows)-size > mostAdded || m.complete && m.Size-size > mostAdded {
		return matrix{}
	}
	m.Size, m.rows = size, m.rows[:size]
	return m
}

// hasLabels reports whether the labels are where the grid has them.
func (m matrix) hasLabels() bool {
	if top := m.rows[0]; !m.Above && !m.Beside && top.cell(0) == "" { // the corner, unless the diagonal is blank
		return m.rows[1].cell(1) == "" && !(countUp(m.column(0)[1:]) && len(top.cells) > 0 && countUp(top.cells[1:]))
	}
	// Three columns of numbers are edges, unless the first labels the rows.
	if m.Size == 2 && m.Corner && all(m.beside, isWhole) && !m.labelsAgree() && (!countUp(m.beside) || all(m.above, isWhole) && !countUp(m.above)) {
		return false
	}
	for _, labels := range [][]string{m.above, m.beside} {
		if distinct(labels) < len(labels) || slices.Contains(labels, "") ||
			slices.ContainsFunc(labels, scan.IsNumber) && !all(labels, isWhole) {
			return false
		}
	}
	return true
}

// isNumbered reports whether the labels are numbers, which an edge list could
// have in their place.
func (m matrix) isNumbered() bool {
	return m.Above != m.Beside && all(slices.Concat(m.above, m.beside), isWhole)
}

// holdsEntries reports whether all rows are full or form a lower triangle, and
// hold only numbers and blanks.
func (m matrix) holdsEntries() bool {
	full, triangle := true, m.Size > 2
	offset := len(m.rows[0].cells) // 1 if the diagonal is there
	for i, r := range m.rows {
		width := len(r.cells)
		full = full && m.isFull(r)
		triangle = triangle && offset <= 1 && width == i+offset
	}
	return (full || triangle) && m.every(isEntry)
}

// isFull reports whether a row has a cell for each column, if only an empty one.
func (m matrix) isFull(r row) bool {
	return len(r.cells) == m.Size || len(r.cells) < m.Size && r.paddedWidth >= m.Size && m.Separator != table.Spaces
}

// holdsMostlyEntries reports whether a third of the cells at most are no entries.
func (m matrix) holdsMostlyEntries() bool {
	cells := m.cells()
	return 3*count(cells, isEntry) >= 2*len(cells)
}

func (m matrix) cells() []string {
	var cells []string
	for _, r := range m.rows {
		cells = append(cells, r.cells...)
	}
	return cells
}

// readsAsEdges reports whether a small matrix is just as good an edge list:
// one without loops or repeats, whose vertices are 0, 1, 2, … without a gap.
func (m matrix) readsAsEdges(symmetric bool) bool {
	tails, heads := m.column(0), m.column(1)
	switch {
	case m.Size > 3:
		return false
	case m.Beside:
		return m.isNumbered() && (m.Size == 2 || !symmetric && !countUp(m.beside))
	case m.Size == 2 && (!m.Above || m.isNumbered() || isPair(m.above[0], m.above[1]) && !strings.EqualFold(m.above[0], "a")):
		return all(slices.Concat(tails, heads), isWhole)
	case symmetric && m.Size > 2:
		return false
	case m.isNumbered():
		if !countUp(m.above) {
			return true
		}
		tails, heads = append(tails, m.above[0]), append(heads, m.above[1])
	}
	edges := make([]string, len(tails))
	for i := range edges {
		edges[i] = tails[i] + " " + heads[i]
		if tails[i] == heads[i] {
			return false
		}
	}
	return distinct(edges) == len(edges) && countUp(slices.Compact(slices.Sorted(slices.Values(slices.Concat(tails, heads)))))
}

func (m matrix) column(i int) []string { return sample{rows: m.rows}.column(i) }

func (m matrix) diagonal() []string {
	entries := make([]string, min(len(m.rows), m.Size))
	for i := range entries {
		entries[i] = m.rows[i].cell(i)
	}
	return entries
}

func (m matrix) hasEmptyDiagonal() bool { return all(m.diagonal(), isNoEdge) }

func (m matrix) isSymmetric() bool {
	for i, r := range m.rows[:min(len(m.rows), m.Size)] {
		for j := range i {
			if r.cell(j) != m.rows[j].cell(i) {
				return false
			}
		}
	}
	return true
}

func (m matrix) every(test func(string) bool) bool {
	return !slices.ContainsFunc(m.rows, func(r row) bool { return len(r.cells) > 0 && !all(r.cells, test) })
}

func isEntry(cell string) bool {
	return isWhole(cell) || table.IsBlank(cell) || table.IsTrue(cell) || isQuantity(cell)
}

func isNoEdge(cell string) bool {
	w, err := weight.Parse(scan.WithDecimalPoint([]byte(cell)))
	return table.IsBlank(cell) || err == nil && (w == weight.Weight{} || w == weight.Inf)
}

func isBit(cell string) bool {
	w, err := weight.Parse([]byte(cell))
	return err == nil && (w == weight.Weight{} || w == weight.One) || table.IsTrue(cell) || strings.EqualFold(cell, "false")
}
