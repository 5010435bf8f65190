package trips

import (
	"errors"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"
)

// A layout says where the trips of a table are.
type layout struct {
	header  row    // the zero row if there is none; no trip comes before it
	ends    [2]int // the columns of the origin and the destination
	guessed bool   // whether neither the user nor a header named the columns
}

func (l layout) describe(end int) string {
	if heading := strings.TrimSpace(l.header.cell(l.ends[end])); heading != "" {
		return strconv.Quote(heading)
	}
	return strconv.Itoa(l.ends[end] + 1)
}

func (l layout) tripIn(r row, names vertexNames) (trip [2]int, err error) {
	// A separator inside a name, or R's unnamed first column, would shift the ends.
	if width := len(l.header.cells); width > 0 && len(r.cells) > width {
		return trip, fmt.Errorf("the row has %d cells, but the header on line %d has %d", len(r.cells), l.header.line, width)
	}
	for end, role := range [2]string{"origin", "destination"} {
		cell := r.cell(l.ends[end])
		v, ok := names.find(cell)
		switch {
		case ok:
			trip[end] = v
		case strings.TrimSpace(cell) == "":
			return trip, fmt.Errorf("there is no %s in column %s", role, l.describe(end))
		default:
			return trip, names.unknown(cell)
		}
	}
	return trip, nil
}

func findLayout(s sample, columns Columns, names vertexNames) (layout, error) {
	if len(s.rows) == 0 && errors.Is(s.err, io.EOF) {
		return layout{}, errors.New("the table is empty")
	}
	if len(s.rows) == 0 {
		return layout{}, s.err
	}
	// Only a title and comments can come before the header.
	for i, r := range s.rows {
		if choices := endsUnder(r, columns, names); len(choices) > 0 && fits(r, s.rows[i+1:]) {
			ends, err := chooseEnds(choices, r, s.rows[i+1:], names)
			return layout{header: r, ends: ends}, err
		}
		if len(r.cells) > 1 && !names.isComment(r) {
			break
		}
	}
	return withoutHeadings(slices.DeleteFunc(s.rows, names.isComment), columns, names)
}

// withoutHeadings finds the layout of rows that have no header, or one in unknown words.
func withoutHeadings(rows []row, columns Columns, names vertexNames) (layout, error) {
	l := layout{guessed: columns == Columns{}}
	if len(rows) > 1 && headsNumbers(rows[0], rows[1], names) {
		l.header = rows[0]
		rows = rows[1:]
		if l.guessed && names.countIn(rows[0]) > 2 {
			return l, fmt.Errorf("line %d: cannot tell which of %q are the ends; choose with -pair-columns", l.header.line, l.header.cells)
		}
	}
	if l.guessed {
		l.ends = guessEnds(rows, names)
		return l, nil
	}
	for end, column := range columns {
		position, ok := positionOf(column)
		if !ok {
			return l, fmt.Errorf("-pair-columns: no header has the columns %q and %q", columns[0], columns[1])
		}
		l.ends[end] = position
	}
	return l, nil
}

// fits reports whether r can be the header of the rows below. Spaces also divide a
// sentence, such as "# from here to there", which then has the wrong width.
func fits(r row, below []row) bool {
	return !r.spaced || len(below) == 0 || len(r.cells) == len(below[0].cells) || !strings.HasPrefix(r.cells[0], "#")
}

// endsUnder returns the pairs of columns that r, taken as a header, offers for the ends.
func endsUnder(r row, columns Columns, names vertexNames) (choices [][2]int) {
	origins, destinations := columnsHeaded(r, columns[0], originWords), columnsHeaded(r, columns[1], destinationWords)
	_, fromByPosition := positionOf(columns[0])
	_, toByPosition := positionOf(columns[1])
	byName := columns != Columns{} && !(fromByPosition && toByPosition)
	if !byName && (names.countIn(r) > 0 || !namesBothEnds(r)) {
		return nil
	}
	for _, from := range origins {
		for _, to := range destinations {
			if from != to {
				choices = append(choices, [2]int{from, to})
			}
		}
	}
	return choices
}

// chooseEnds takes the columns with the most vertices, such as origin_id beside
// origin_lat. Of equal ones it takes those with the plainest headings.
func chooseEnds(choices [][2]int, header row, rows []row, names vertexNames) ([2]int, error) {
	rank := func(ends [2]int) []int {
		vertices := names.countDown(rows, ends[0]) + names.countDown(rows, ends[1])
		return []int{vertices, plainness(header.cell(ends[0])) + plainness(header.cell(ends[1]))}
	}
	slices.SortStableFunc(choices, func(a, b [2]int) int { return slices.Compare(rank(b), rank(a)) })
	best := rank(choices[0])
	if len(choices) > 1 && best[0] > 0 && slices.Equal(best, rank(choices[1])) {
		a, b := choices[0], choices[1]
		return a, fmt.Errorf("line %d: the ends may be in the columns %q and %q, or in %q and %q; choose with -pair-columns",
			header.line, header.cell(a[0]), header.cell(a[1]), header.cell(b[0]), header.cell(b[1]))
	}
	return choices[0], nil
}

// headsNumbers reports whether first is a header in unknown words: it has no vertex
// and no number, and the row below has a number.
func headsNumbers(first, below row, names vertexNames) bool {
	return names.countIn(first) == 0 && !slices.ContainsFunc(first.cells, isNumber) && slices.ContainsFunc(below.cells, isNumber)
}

// guessEnds returns the first two columns, unless just two others hold the names.
// Numbers prove nothing, since a count or a row's number may well be a vertex too.
func guessEnds(rows []row, names vertexNames) [2]int {
	var named []int
	for _, r := range rows {
		for column, cell := range r.cells {
			if names.has(cell) && !isNumber(cell) && !slices.Contains(named, column) {
				named = append(named, column)
			}
		}
	}
	if len(named) != 2 {
		return [2]int{0, 1}
	}
	return [2]int{slices.Min(named), slices.Max(named)}
}

func isNumber(cell string) bool {
	cell = strings.TrimSpace(cell)
	_, err := strconv.ParseFloat(cell, 64)
	return err == nil && strings.ContainsAny(cell, "0123456789") // "Nan" is a name.
}
