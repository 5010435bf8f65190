package cli

import (
	"encoding/csv"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/distenum/distenum/graph/graphio"
)

// A placeRow is a row of a file that lists vertices.
type placeRow struct {
	line  int
	cells []string
}

func (r placeRow) cell(column int) string {
	if column < len(r.cells) {
		return r.cells[column]
	}
	return ""
}

// A placeList is such a file as one separator splits it.
type placeList struct {
	file   *graphio.File
	header placeRow   // without cells if there is none
	rows   []placeRow // those below the header
	column int        // that of the names
}

// verticesIn returns the vertices that a file lists: one on each line, or in a
// column of a table. The reading that knows most names holds.
func verticesIn(lines []string, file *graphio.File, n int) ([]int, error) {
	best := newPlaceList(file, wholeLines(lines))
	for _, separator := range "\t;,| " {
		if best.known(best.column) == len(best.rows) && len(best.rows) > 0 {
			break
		}
		list := newPlaceList(file, tableRows(lines, separator))
		// Without a header, Mill Lane must not pass for Mill, nor the one line a,b for a.
		isTable := list.header.cells != nil || separator != ' ' && (len(list.rows) > 1 || list.width() == 1)
		gain := list.known(list.column) - best.known(best.column)
		if isTable && (gain > 0 || gain == 0 && len(list.header.cells) > max(len(best.header.cells), 1) && separator != ' ') {
			best = list
		}
	}
	return best.vertices(n)
}

func wholeLines(lines []string) []placeRow {
	var rows []placeRow
	for i, line := range lines {
		if strings.TrimSpace(line) != "" {
			rows = append(rows, placeRow{i + 1, []string{line}})
		}
	}
	return rows
}

// tableRows returns the rows that are not empty, without empty cells at their ends.
func tableRows(lines []string, separator rune) []placeRow {
	table := csv.NewReader(strings.NewReader(strings.Join(lines, "\n")))
	table.Comma = separator
	table.FieldsPerRecord = -1
	table.LazyQuotes = true
	table.TrimLeadingSpace = separator != '\t'
	var rows []placeRow
	for {
		cells, err := table.Read()
		if err != nil { // with these settings, only the end
			return rows
		}
		for len(cells) > 0 && strings.TrimSpace(cells[len(cells)-1]) == "" {
			cells = cells[:len(cells)-1]
		}
		if line, _ := table.FieldPos(0); len(cells) > 0 {
			rows = append(rows, placeRow{line, cells})
		}
	}
}

func (l *placeList) width() int {
	width := 0
	for _, r := range l.rows {
		width = max(width, len(r.cells))
	}
	return width
}

func (l *placeList) hasVertex(r placeRow) bool {
	return slices.ContainsFunc(r.cells, func(cell string) bool {
		_, ok := l.vertex(cell)
		return ok
	})
}

// known returns how many cells of a column name a vertex.
func (l *placeList) known(column int) int {
	known := 0
	for _, r := range l.rows {
		if _, ok := l.vertex(r.cell(column)); ok {
			known++
		}
	}
	return known
}

// vertex tries a cell as it stands, then without the spaces around it, then
// without the quotes that a spreadsheet adds, or the .0 of a data frame.
func (l *placeList) vertex(cell string) (int, bool) {
	if v, ok := l.file.Vertex(cell); ok {
		return v, true
	}
	cell = strings.TrimSpace(cell)
	if v, ok := l.file.Vertex(cell); ok {
		return v, true
	}
	if len(cell) >= 2 && cell[0] == '"' && cell[len(cell)-1] == '"' {
		return l.file.Vertex(strings.ReplaceAll(cell[1:len(cell)-1], `""`, `"`))
	}
	if whole, ok := strings.CutSuffix(cell, ".0"); ok && isNumber(whole) {
		return l.file.Vertex(whole)
	}
	return 0, false
}

// vertices returns the vertices of all rows, or an error that counts the unknown names.
func (l *placeList) vertices(n int) ([]int, error) {
	var vertices []int
	var unknown []placeRow
	for _, r := range l.rows {
		if v, ok := l.vertex(r.cell(l.column)); ok {
			vertices = append(vertices, v)
		} else {
			unknown = append(unknown, r)
		}
	}
	switch {
	case len(l.rows) == 0: // which must not come to mean all vertices
		return nil, errors.New("the file holds no names")
	case len(unknown) > 0:
		return nil, l.explainUnknown(unknown, n)
	}
	for other := range l.width() {
		if other != l.column && l.header.cells == nil && l.known(other) == len(l.rows) {
			return nil, fmt.Errorf("line %d: columns %d and %d both name vertices: add a header that calls the right one \"node\"",
				l.rows[0].line, l.column+1, other+1)
		}
	}
	return vertices, nil
}

func (l *placeList) explainUnknown(unknown []placeRow, n int) error {
	const mostShown = 5
	var shown []string
	for _, r := range unknown[:min(len(unknown), mostShown)] {
		shown = append(shown, strconv.Quote(r.cell(l.column)))
	}
	if len(unknown) > mostShown {
		shown = append(shown, "…")
	}
	first := unknown[0]
	summary := fmt.Sprintf("unknown: %d of %d names, %s", len(unknown), len(l.rows), strings.Join(shown, ", "))
	if len(unknown) == 1 && len(l.rows) > 1 && first.line == l.rows[0].line && l.header.cells == nil {
		summary += `; if that is a header, make it "name"`
	}
	return fmt.Errorf("line %d: %w (%s)", first.line, UnknownName(first.cell(l.column), l.file.Name, n), summary)
}
