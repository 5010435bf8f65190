package table

import (
	"errors"
	"slices"
	"strings"
)

// A Sample is the first rows of a table, as one separator splits them.
type Sample struct {
	Separator byte
	Comments  []Comment // those above the first row
	Rows      []Row
	Blanks    []Row // the rows that hold only separators
	Complete  bool  // whether the file has no more
}

// A Comment is a line that starts with # or %.
type Comment struct {
	Line int
	Text string // without the mark
}

// A Row is a record of a table.
type Row struct {
	Start, Line   int      // the lines on which it starts and ends
	Cells         []string // without the empty ones at the end
	PaddedWidth   int      // with them
	HasDictionary bool     // in the last cell
	text          string   // its start
}

// Cell returns "" for a column that r does not have.
func (r Row) Cell(column int) string {
	if column < 0 || column >= len(r.Cells) {
		return ""
	}
	return r.Cells[column]
}

func (r Row) hasTwoCells() bool { return len(r.Cells) > 2 || len(r.Cells) == 2 && !r.HasDictionary }

// TakeSample splits up to 200 rows of head. It leaves errors to the pass over the whole file.
func TakeSample(head Head, separator byte) Sample {
	const size = 200
	s := Sample{Separator: separator}
	rows := Splitter{Lines: head.Lines(), Separator: separator}
	for len(s.Rows) < size && rows.NextLine() {
		switch line := Trim(rows.Text); {
		case IsComment(line) && len(s.Rows) == 0:
			s.Comments = append(s.Comments, Comment{rows.Line, strings.TrimLeft(string(line), "#% \t")})
		case !IsComment(line) && !rows.isFrame():
			if r := rows.sampleRow(); len(r.Cells) > 0 {
				s.Rows = append(s.Rows, r)
			} else if r.PaddedWidth > 1 && separator != Spaces && len(s.Blanks) < size {
				s.Blanks = append(s.Blanks, r)
			}
		}
	}
	s.Complete = head.Complete && rows.NextWords('#') == nil
	return s
}

func (s *Splitter) sampleRow() Row {
	r := Row{Start: s.Line, text: string(s.Text[:min(len(s.Text), 1<<10)])}
	cells, err := s.Cells()
	r.Line, r.PaddedWidth, r.HasDictionary = s.Line, s.PaddedWidth(), s.HasDictionary
	if err != nil {
		cells = [][]byte{[]byte(r.text)}
		if fault := new(Error); errors.As(err, &fault) && fault.Option == OptLineBytes {
			cells = append(cells, cells[0]) // The separator fits, and the reader will say that it does so too often.
		}
	}
	for _, cell := range cells {
		r.Cells = append(r.Cells, string(cell))
	}
	return r
}

// Split returns the cells of a comment. Tabs in it hold against spaces in the rows.
func (c Comment) Split(separator byte) []string {
	if separator == Spaces || strings.IndexByte(c.Text, separator) < 0 {
		separator = Spaces
		if strings.Contains(c.Text, "\t") {
			separator = '\t'
		}
	}
	return TakeSample(Head{Text: []byte(c.Text), maxLine: len(c.Text)}, separator).First().Cells
}

// From returns the sample without the rows before the given one.
func (s Sample) From(first int) Sample {
	s.Rows = s.Rows[min(first, len(s.Rows)):]
	return s
}

// First returns the first row, which is empty if there is none.
func (s Sample) First() Row {
	if len(s.Rows) == 0 {
		return Row{}
	}
	return s.Rows[0]
}

// Share returns the fraction of the rows that pass the test, or 0 without rows.
func (s Sample) Share(test func(Row) bool) float64 {
	return float64(Count(s.Rows, test)) / float64(max(len(s.Rows), 1))
}

// Column returns the cells of a column.
func (s Sample) Column(column int) []string {
	cells := make([]string, len(s.Rows))
	for i, r := range s.Rows {
		cells[i] = r.Cell(column)
	}
	return cells
}

// Recurs reports whether name is in a row below the first, other than a copy of it.
func (s Sample) Recurs(name string) bool {
	return name != "" && slices.ContainsFunc(s.From(1).Rows, func(r Row) bool {
		return slices.Contains(r.Cells, name) && !slices.Equal(r.Cells, s.Rows[0].Cells)
	})
}

// IsPath reports whether half of the rows start like 1 2 and 2 3, so that the first
// column counts up without being an index.
func (s Sample) IsPath() bool {
	return s.Share(func(r Row) bool {
		tail, _ := ParseDigits([]byte(r.Cell(0)))
		head, isNumber := ParseDigits([]byte(r.Cell(1)))
		return isNumber && head == tail+1
	}) >= 0.5
}
