package cli

import (
	"bytes"
	"cmp"
	"slices"
	"strings"

	"github.com/distenum/distenum/graph/graphio"
	"github.com/distenum/distenum/internal/table"
)

// A list is a table whose cells name vertices of a graph that is already known.
// That tells its header from its rows, so no row is ever skipped on a guess.
type list struct {
	table.Form
	lines    table.Lines
	encoding table.Encoding
	file     *graphio.File
	n        int // vertices
}

// openList returns a list that still lacks its form, and its head to find that in.
func openList(data []byte, in Input, file *graphio.File, n int) (*list, table.Head, error) {
	text, err := table.Open(bytes.NewReader(data), in.Encoding)
	if err != nil {
		return nil, table.Head{}, err
	}
	maxLine := cmp.Or(in.Limits.LineBytes, table.DefaultMaxLine)
	head, text, err := table.ReadHead(text, maxLine)
	return &list{lines: table.NewLines(text, maxLine), encoding: in.Encoding, file: file, n: n}, head, err
}

// vertex tries a cell as it stands, and then as a whole number that a data frame
// wrote as a float. It leaves out 2.000, which may be two thousand.
func (l *list) vertex(cell string) (int, bool) {
	if v, ok := l.file.Vertex(cell); ok || strings.HasSuffix(cell, ".000") || strings.Contains(cell, ",") {
		return v, ok
	}
	return l.file.Vertex(table.PlainID(cell))
}

func (l *list) isVertex(cell string) bool {
	_, ok := l.vertex(cell)
	return ok
}

// known returns how many of the first rows have a vertex in a column.
func (l *list) known(column int) int { return table.Count(l.Column(column), l.isVertex) }

// vertexColumns returns the columns that have a vertex, other than an index.
func (l *list) vertexColumns() (columns []int) {
	for column := range l.Width {
		if isIndex := l.Header != nil && table.IsUnnamed(l.Heading(column)); !isIndex && l.known(column) > 0 {
			columns = append(columns, column)
		}
	}
	return columns
}

// holdsNames reports whether a column has a vertex that is no number. Numbers prove
// nothing, since a count or a row's number may well be a vertex too.
func (l *list) holdsNames(column int) bool {
	return slices.ContainsFunc(l.Column(column), func(cell string) bool { return l.isVertex(cell) && !table.IsNumber(cell) })
}

// isRow tells a name such as #go from a comment.
func (l *list) isRow(line []byte) bool {
	first, _, isSplit := bytes.Cut(line, []byte{l.Separator})
	isRemark := len(line) == 1 || line[1] == ' ' || !isSplit && l.Width > 1
	return l.lines.Line != l.HeaderLine && (!isRemark || l.isVertex(string(first)))
}

// each calls visit with the cells of each row in the given columns.
func (l *list) each(columns []int, visit func(names []string) error) error {
	names := make([]string, len(columns))
	return l.NewReader(&l.lines, l.isRow).Each(func(cells [][]byte) error {
		if l.Header != nil && len(cells) > max(l.Width, l.PaddedWidth) { // a separator inside a name would shift the columns
			return l.lines.Errorf("the row has %d cells, but the header on line %d has %d", len(cells), l.HeaderLine, l.Width)
		}
		for i, column := range columns {
			names[i] = ""
			if column < len(cells) {
				names[i] = string(cells[column])
			}
		}
		return visit(names)
	})
}

// unknown returns the error for a name in the current row that is no vertex.
func (l *list) unknown(name string) error {
	return cmp.Or[error](l.encoding.Check(name, l.lines.Line), l.lines.Errorf("%v", UnknownName(name, l.file.Name, l.n)))
}
