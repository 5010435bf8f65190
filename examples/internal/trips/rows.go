package trips

import (
	"encoding/csv"
	"errors"
	"fmt"
	"strings"
)

// A row is a record of the table that is not blank.
type row struct {
	line   int      // from 1
	cells  []string // without the blank ones at the end
	spaced bool     // whether spaces divide the cells
}

// cell returns "" for a column that r does not have.
func (r row) cell(column int) string {
	if column >= len(r.cells) {
		return ""
	}
	return r.cells[column]
}

type rowReader struct{ records *csv.Reader }

func newRowReader(text string, separator rune) rowReader {
	records := csv.NewReader(strings.NewReader(text))
	records.Comma = separator
	records.FieldsPerRecord = -1
	records.TrimLeadingSpace = separator != '\t' // Trimming tabs would swallow empty cells.
	return rowReader{records}
}

// next returns io.EOF after the last row.
func (r rowReader) next() (row, error) {
	for {
		cells, err := r.records.Read()
		if err != nil {
			return row{}, explainQuotes(err)
		}
		for len(cells) > 0 && strings.TrimSpace(cells[len(cells)-1]) == "" {
			cells = cells[:len(cells)-1]
		}
		if len(cells) > 0 {
			line, _ := r.records.FieldPos(0)
			return row{line: line, cells: cells, spaced: r.records.Comma == ' '}, nil
		}
	}
}

// explainQuotes names the line on which a broken row starts. An open quote is only
// noticed much later.
func explainQuotes(err error) error {
	var fault *csv.ParseError
	if errors.As(err, &fault) {
		return fmt.Errorf("line %d: %w", fault.StartLine, fault.Err)
	}
	return err
}

// A sample is the first rows of a table, from which its form is told.
type sample struct {
	rows []row
	err  error // what ended it early, such as io.EOF
}

func sampleOf(text string, separator rune) (s sample) {
	const size = 200 // room for a title and comments, with many trips after them
	reader := newRowReader(text, separator)
	for len(s.rows) < size {
		r, err := reader.next()
		if err != nil {
			s.err = err
			break
		}
		s.rows = append(s.rows, r)
	}
	return s
}

// findSeparator returns the separator under which the most cells are vertices. Of
// several it takes one that divides the most rows, and of those the most usual.
func findSeparator(text string, names vertexNames) rune {
	best := ','
	mostVertices := 0
	mostDivided := 0
	for _, separator := range ",;\t| " {
		vertices, divided := 0, 0
		for _, r := range sampleOf(text, separator).rows {
			if len(r.cells) > 1 {
				vertices += min(names.countIn(r), 2) // A trip has no use for more.
				divided++
			}
		}
		if vertices > mostVertices || vertices == mostVertices && divided > mostDivided {
			best = separator
			mostVertices = vertices
			mostDivided = divided
		}
	}
	return best
}
