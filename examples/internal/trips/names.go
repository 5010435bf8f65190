package trips

import (
	"regexp"
	"strconv"
	"strings"

	"github.com/distenum/distenum/examples/internal/cli"
	"github.com/distenum/distenum/graph/graphio"
)

// vertexNames looks up cells in a graph of n vertices.
type vertexNames struct {
	file *graphio.File
	n    int
}

// floatID matches a whole number as pandas or R write one that they hold as a float.
// It leaves out 2.000, which may be two thousand.
var floatID = regexp.MustCompile(`^\d{1,15}\.0$|^\d(\.\d+)?[eE]\+(0\d|1[0-4])$`)

// find tries a cell as it stands, then without the spaces around it, and then as a floatID.
func (names vertexNames) find(cell string) (int, bool) {
	if v, ok := names.file.Vertex(cell); ok {
		return v, true
	}
	cell = strings.TrimSpace(cell)
	if v, ok := names.file.Vertex(cell); ok || !floatID.MatchString(cell) {
		return v, ok
	}
	id, _ := strconv.ParseFloat(cell, 64) // The pattern allows only numbers.
	return names.file.Vertex(strconv.FormatFloat(id, 'f', -1, 64))
}

// unknown returns the error that -from gives for the name, with its suggestions.
func (names vertexNames) unknown(cell string) error {
	return cli.UnknownName(cell, names.file.Name, names.n)
}

func (names vertexNames) has(cell string) bool {
	_, ok := names.find(cell)
	return ok
}

// countIn returns the number of cells in r that are vertices.
func (names vertexNames) countIn(r row) (count int) {
	for _, cell := range r.cells {
		if names.has(cell) {
			count++
		}
	}
	return count
}

// countDown returns the number of rows that have a vertex in column.
func (names vertexNames) countDown(rows []row, column int) (count int) {
	for _, r := range rows {
		if names.has(r.cell(column)) {
			count++
		}
	}
	return count
}

// isComment reports whether r is no trip, but a comment or Excel's line that names
// the separator. A name may start with # too, as in the row "#go,#rust".
func (names vertexNames) isComment(r row) bool {
	first := r.cells[0]
	if first == "#" || strings.HasPrefix(first, "# ") || r.line == 1 && strings.HasPrefix(first, "sep=") {
		return !names.has(first)
	}
	return strings.HasPrefix(first, "#") && len(r.cells) == 1
}
