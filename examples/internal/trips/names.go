package trips

import (
	"fmt"
	"strings"

	"github.com/distenum/distenum/graph/graphio"
)

// vertexNames looks up cells in a graph of n vertices.
type vertexNames struct {
	file *graphio.File
	n    int
}

// find tries a cell as it stands, and then without the spaces around it.
func (names vertexNames) find(cell string) (int, bool) {
	if v, ok := names.file.Vertex(cell); ok {
		return v, true
	}
	return names.file.Vertex(strings.TrimSpace(cell))
}

func (names vertexNames) unknown(cell string) error {
	return fmt.Errorf("the graph has no vertex named %q", cell)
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
