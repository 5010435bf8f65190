package cli

import (
	"encoding/csv"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"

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

// nameHeadings are the usual headings of a column of vertices, the surest first.
var nameHeadings = []*regexp.Regexp{
	regexp.MustCompile(`(?i)^\W*(\w+[ _.])?(nodes?|vertex|vertices)([ _.]?(id|name)s?)?\W*$`),
	regexp.MustCompile(`(?i)^\W*(name|label|place|location|site|stop|station|city|town|zone|depot|facility|` +
		`source|origin|from|target|destination|to)s?([ _.]?(id|name)s?)?\W*$`),
	regexp.MustCompile(`(?i)^\W*(\w+[ _.])?(id|osmid|name|code)s?\W*$|^"?(x|V1)"?$`), // R writes x and V1
}

func isHeading(cell string) bool {
	return slices.ContainsFunc(nameHeadings, func(heading *regexp.Regexp) bool { return heading.MatchString(cell) })
}

func newPlaceList(file *graphio.File, rows []placeRow) placeList {
	l := placeList{file: file}
	l.rows = slices.DeleteFunc(rows, func(r placeRow) bool { return strings.HasPrefix(r.cells[0], "# ") && !l.hasVertex(r) })
	l.findHeader()
	l.findColumn()
	return l
}

// findHeader takes a row for the header only on a sign that it is one, so that a
// misspelt first name is not passed over. Rows above it are titles.
func (l *placeList) findHeader() {
	const mostTitles = 5
	for i, r := range l.rows[:min(len(l.rows), mostTitles+1)] {
		below := l.rows[i+1:]
		hasHeading, isOverNumbers := slices.ContainsFunc(r.cells, isHeading), standsOverNumbers(r, below)
		isOverIndex := len(r.cells) > 1 && r.cells[0] == "" && len(below) > 0 && numeric.MatchString(below[0].cells[0])
		isSure := isOverIndex || hasHeading && isOverNumbers && len(r.cells) > 1
		if l.hasVertex(r) && !isSure || len(below) == 0 {
			return
		}
		isTitle := len(r.cells) == 1 && !l.hasVertex(below[0]) && slices.ContainsFunc(below[0].cells, isHeading)
		// Below the first row, a lone word may be a misspelt name, and so may those above it.
		if !isTitle && (isSure || hasHeading || isOverNumbers && (i == 0 || len(r.cells) > 1)) {
			l.header, l.rows = r, below
			return
		}
	}
}

// standsOverNumbers reports whether a row has only words, and one of them only numbers below it.
func standsOverNumbers(r placeRow, below []placeRow) bool {
	isNumeric := func(cell string) bool { return numeric.MatchString(cell) }
	for column, cell := range r.cells {
		if !isNumeric(cell) && strings.ContainsFunc(cell, unicode.IsLetter) && len(below) > 0 && !slices.ContainsFunc(r.cells, isNumeric) &&
			!slices.ContainsFunc(below, func(r placeRow) bool { return !isNumeric(r.cell(column)) }) {
			return true
		}
	}
	return false
}

var numeric = regexp.MustCompile(`^[\s"]*-?\d[\d.,e+]*[\s"]*$`)

// findColumn takes the column with the surest heading, or else the first, among
// those that name a vertex. An index has no heading, and does not count.
func (l *placeList) findColumn() {
	var candidates []int
	for column := range l.width() {
		isIndex := l.header.cells != nil && l.header.cell(column) == ""
		if !isIndex && l.known(column) > 0 {
			candidates = append(candidates, column)
		}
	}
	for _, heading := range nameHeadings {
		if i := slices.IndexFunc(candidates, func(column int) bool { return heading.MatchString(l.header.cell(column)) }); i >= 0 {
			l.column = candidates[i]
			return
		}
	}
	// Counts of beds are no vertices, even if the graph has such numbers.
	if named := slices.IndexFunc(l.header.cells, isHeading); named >= 0 && !slices.ContainsFunc(candidates, l.isAllKnownWords) {
		l.column = named
	} else if len(candidates) > 0 {
		l.column = candidates[0]
	}
}

func (l *placeList) isAllKnownWords(column int) bool {
	return l.known(column) == len(l.rows) && !numeric.MatchString(l.rows[0].cell(column))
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
	return fmt.Errorf("line %d: %w (%s)", first.line, unknownName(first.cell(l.column), l.file.Name, n), summary)
}
