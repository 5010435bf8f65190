package table

import (
	"slices"
	"strconv"
	"strings"
)

// Clues are what the caller knows of a table beforehand.
type Clues struct {
	Ends   [2]string // the columns that the user has chosen, if any
	Weight string
	// IsVertex is nil unless the table refers to a graph that is already known.
	IsVertex func(cell string) bool
}

// A Form says how a table is split, and where its rows start.
type Form struct {
	Sample              // the rows below the header
	Header     []string // nil if there is none
	HeaderLine int
	Commented  bool // whether the header is a comment
	FirstLine  int  // nothing above it is a row
	// Width is that of the header, or else of the first row. PaddedWidth also
	// counts the empty cells at its end.
	Width, PaddedWidth int
}

// Survey returns the form of a table from its [Samples].
func Survey(samples []Sample, clues Clues) Form {
	s := ChooseSample(samples, clues)
	f := Form{Sample: s, Width: len(s.First().Cells), PaddedWidth: s.First().PaddedWidth}
	if h := s.findHeader(clues); h >= 0 {
		header := s.Rows[h]
		f.Sample, f.Header, f.PaddedWidth = s.From(h+1), header.Cells, header.PaddedWidth
		f.HeaderLine, f.FirstLine = header.Line, header.Line+1
		if s.From(h).opensWithShortHeader() {
			f.Header = append([]string{""}, f.Header...)
			f.PaddedWidth++
		}
	} else {
		f.Header, f.HeaderLine = s.commentHeader(clues)
		f.Commented = f.Header != nil
	}
	if f.Header != nil {
		f.Width = len(f.Header)
	}
	return f
}

// Heading returns the name of a column, which is empty without a header.
func (f *Form) Heading(column int) string { return Row{Cells: f.Header}.Cell(column) }

// Describe names columns for a message.
func (f *Form) Describe(columns ...int) string {
	const mostShown = 8
	var names []string
	for _, column := range columns[:min(len(columns), mostShown)] {
		name := strconv.Itoa(column + 1)
		if f.Heading(column) != "" {
			name = Quote(f.Heading(column))
		}
		names = append(names, "column "+name)
	}
	if len(columns) > mostShown {
		names = append(names, "more")
	}
	return strings.Join(names, " and ")
}

// Find returns the column that the user has given through an option, by its
// heading or by its position from 1.
func (f *Form) Find(column, option string) (int, error) {
	if i := IndexFold(f.Header, column); i >= 0 {
		return i, nil
	}
	if position, err := strconv.Atoi(column); err == nil && 1 <= position && position <= max(f.Width, f.PaddedWidth) {
		return position - 1, nil
	}
	if f.Header == nil {
		return 0, ErrorAt(0, "there is no column %s: the file has no header and %d columns", Quote(column), f.Width).See(option)
	}
	return 0, ErrorAt(0, "there is no column %s among %.40q", Quote(column), f.Header[:min(f.Width, 20)]).See(option)
}

// FindEnds is like Find for two different columns.
func (f Form) FindEnds(ends [2]string) (from, to int, err error) {
	if CountUp(f.Header) && !slices.Contains(ends[:], "0") {
		f.Header = nil // Under the header 0,1,2 the ends still go by position, unless one is 0.
	}
	from, err = f.Find(ends[0], OptEndColumns)
	if err != nil {
		return 0, 0, err
	}
	to, err = f.Find(ends[1], OptEndColumns)
	if err == nil && from == to {
		err = ErrorAt(0, "both ends cannot be in one column").See(OptEndColumns)
	}
	return from, to, err
}

// A Reader gives the rows of a table whose form is known.
type Reader struct {
	Splitter
	// KeepsBlanks makes a row of a line that holds only separators.
	KeepsBlanks bool

	form *Form
	// isRow decides on a trimmed line that starts like a comment.
	isRow func(line []byte) bool
}

// NewReader returns a Reader of lines. A line that starts with # or % is a comment,
// unless isRow says otherwise.
func (f *Form) NewReader(lines *Lines, isRow func(line []byte) bool) *Reader {
	return &Reader{Splitter: Splitter{Lines: lines, Separator: f.Separator}, form: f, isRow: isRow}
}

// Each calls visit with the cells of each row that has any, up to the first error.
// They are valid until it returns.
func (r *Reader) Each(visit func(cells [][]byte) error) error {
	for r.NextLine() {
		// Most lines start with a letter or a digit, and can only be rows.
		isPlain := r.Line > 1 && len(r.Text) > 0 && '0' <= r.Text[0] && r.Text[0] <= 'z' && r.Text[0] != '='
		if r.Line < r.form.FirstLine || !isPlain && (r.isFrame() || IsComment(Trim(r.Text)) && !r.isRow(Trim(r.Text))) {
			continue
		}
		cells, err := r.Cells()
		if len(cells) > 0 && !(len(cells) == len(r.form.Header) && r.repeatsHeader(cells)) || err == nil && r.KeepsBlanks && r.PaddedWidth() > 1 {
			err = visit(cells)
		}
		if err != nil {
			return err
		}
	}
	return r.Err
}

// repeatsHeader finds the further headers in files that were joined. Under a
// header of numbers, such a row is data, unless the other rows hold names.
func (r *Reader) repeatsHeader(cells [][]byte) bool {
	f := r.form
	return !f.Commented &&
		slices.EqualFunc(cells, f.Header, func(cell []byte, name string) bool { return string(cell) == name }) &&
		!(AllDigits(cells[0]) && IsWhole(f.First().Cell(0)))
}
