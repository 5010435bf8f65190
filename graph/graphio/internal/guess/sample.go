package guess

import (
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/distenum/distenum/graph/graphio/internal/scan"
	"github.com/distenum/distenum/graph/graphio/internal/table"
	"github.com/distenum/distenum/graph/graphio/internal/weight"
)

// A sample is the first rows of a table, as one separator splits them.
type sample struct {
	separator byte
	comments  []comment // those above the first row
	rows      []row
	blanks    []row // the rows that hold only separators
	indent    int   // how many empty columns were cut from the left of the rows
	complete  bool  // whether the file has no more
}

type comment struct {
	line  int
	text  string // without the mark
	tight bool   // whether the text touches the mark
}

type row struct {
	start, line   int // the lines on which it starts and ends
	text          string
	cells         []string
	paddedWidth   int
	hasDictionary bool // in the last cell
}

func (r row) cell(i int) string {
	if i < 0 || i >= len(r.cells) {
		return ""
	}
	return r.cells[i]
}

// takeSample leaves errors to the pass over the whole file.
func takeSample(head scan.Head, separator byte) sample {
	const size = 200
	s := sample{separator: separator}
	rows := table.Splitter{Lines: head.Lines(), Separator: separator}
	for len(s.rows) < size && rows.NextLine() {
		if line := scan.Trim(rows.Text); scan.IsComment(line) {
			if text := strings.TrimLeft(string(line), "#% \t"); len(s.rows) == 0 {
				s.comments = append(s.comments, comment{rows.Line, text, len(text) == len(line)-1})
			}
		} else if r := readRow(&rows); len(r.cells) > 0 {
			s.rows = append(s.rows, r)
		} else if r.paddedWidth > 1 && separator != table.Spaces {
			s.blanks = append(s.blanks, r)
		}
	}
	s.complete = head.Complete && rows.NextWords('#') == nil
	return s
}

func readRow(rows *table.Splitter) row {
	r := row{start: rows.Line, text: string(rows.Text)}
	cells, err := rows.Cells()
	r.line = rows.Line
	if err != nil {
		r.cells = []string{r.text}
		return r
	}
	r.paddedWidth, r.hasDictionary = rows.PaddedWidth(), rows.HasDictionary
	for _, cell := range cells {
		r.cells = append(r.cells, string(cell))
	}
	return r
}

// split returns the cells of a comment. Tabs in it hold against spaces in the rows.
func (c comment) split(separator byte) []string {
	if separator == table.Spaces || strings.IndexByte(c.text, separator) < 0 {
		separator = table.Spaces
		if strings.Contains(c.text, "\t") {
			separator = '\t'
		}
	}
	rows := table.Splitter{Lines: scan.Head{Text: []byte(c.text)}.Lines(), Separator: separator}
	rows.NextLine()
	return readRow(&rows).cells
}

// from returns the sample without the rows before the given one.
func (s sample) from(first int) sample {
	s.rows = s.rows[min(first, len(s.rows)):]
	return s
}

// first returns the first row, which is empty if there is none.
func (s sample) first() row {
	if len(s.rows) == 0 {
		return row{}
	}
	return s.rows[0]
}

// share returns the fraction of the rows that pass the test, or 0 without rows.
func (s sample) share(test func(row) bool) float64 {
	passed := 0
	for _, r := range s.rows {
		if test(r) {
			passed++
		}
	}
	return float64(passed) / float64(max(len(s.rows), 1))
}

// column returns the cells of a column.
func (s sample) column(i int) []string {
	cells := make([]string, len(s.rows))
	for j, r := range s.rows {
		cells[j] = r.cell(i)
	}
	return cells
}

// all reports whether there are cells, and all pass the test.
func all(cells []string, test func(string) bool) bool {
	return len(cells) > 0 && !slices.ContainsFunc(cells, func(cell string) bool { return !test(cell) })
}

// count returns how many cells pass the test.
func count(cells []string, test func(string) bool) int {
	passed := 0
	for _, cell := range cells {
		if test(cell) {
			passed++
		}
	}
	return passed
}

func distinct(cells []string) int { return len(slices.Compact(slices.Sorted(slices.Values(cells)))) }

// countUp reports whether the cells are 0, 1, 2, … or 1, 2, 3, …
func countUp(cells []string) bool {
	start := 0
	if len(cells) > 0 && cells[0] == "1" {
		start = 1
	}
	for i, cell := range cells {
		if cell != strconv.Itoa(start+i) {
			return false
		}
	}
	return len(cells) > 0
}

// ascend reports whether the cells are whole numbers, each larger than the last.
func ascend(cells []string) bool {
	last := int64(-1)
	return all(cells, func(cell string) bool {
		n, ok := scan.ParseDigits([]byte(cell))
		ok, last = ok && n > last, n
		return ok
	})
}

// missingValue is what tools write where a number is lacking.
var missingValue = regexp.MustCompile(`^(?i:nan|n/?a|null|none|[+-]?inf(inity)?|[-?]|\\N|<NA>|[#{].*)$`)

func isValue(cell string) bool    { return scan.IsNumber(cell) || missingValue.MatchString(cell) }
func isWord(cell string) bool     { return cell != "" && !isValue(cell) }
func isWhole(cell string) bool    { return scan.AllDigits([]byte(cell)) }
func isQuantity(cell string) bool { return scan.IsNumber(cell) || weight.IsInf([]byte(cell)) }

func hasFraction(cell string) bool {
	w, err := weight.Parse(scan.WithDecimalPoint([]byte(cell)))
	return err == nil && w.Real != 0
}

func hasTwoCells(r row) bool { return len(r.cells) > 2 || len(r.cells) == 2 && !r.hasDictionary }

func hasNumberedEnds(r row) bool { return isWhole(r.cell(0)) && isWhole(r.cell(1)) }
