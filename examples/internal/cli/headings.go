package cli

import (
	"regexp"
	"slices"
	"strings"
	"unicode"

	"github.com/distenum/distenum/graph/graphio"
)

// nameHeadings are the usual headings of a column of vertices, the surest first.
var nameHeadings = []*regexp.Regexp{
	regexp.MustCompile(`(?i)^\W*(\w+[ _.])?(nodes?|vertex|vertices)([ _.]?(id|name)s?)?\W*$`),
	regexp.MustCompile(`(?i)^\W*(name|label|place|location|site|stop|station|city|town|zone|depot|facility|` +
		`source|origin|from|target|destination|to)s?([ _.]?(id|name)s?)?\W*$`),
	regexp.MustCompile(`(?i)^\W*(\w+[ _.])?(id|osmid|name|code)s?\W*$|^"(x|V1)"$`), // R writes "x" and "V1"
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
	if len(below) == 0 || slices.ContainsFunc(r.cells, numeric.MatchString) {
		return false
	}
	for column, cell := range r.cells {
		hasOtherBelow := slices.ContainsFunc(below, func(r placeRow) bool { return !numeric.MatchString(r.cell(column)) })
		isWord := strings.ContainsFunc(cell, unicode.IsLetter) && !strings.ContainsFunc(cell, unicode.IsDigit) // 1O is a misspelt 10
		if isWord && !hasOtherBelow {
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
