package cli

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/distenum/distenum/graph/graphio"
	"github.com/distenum/distenum/internal/table"
)

// readPlaces returns the vertices that a file lists: one on each line, or in a
// column of a table.
func readPlaces(data []byte, in Input, file *graphio.File, n int) ([]int, error) {
	l, head, err := openList(data, in, file, n)
	if err != nil {
		return nil, err
	}
	clues := table.Clues{IsVertex: l.isVertex}
	asLines := table.Survey([]table.Sample{table.TakeSample(head, table.WholeLines)}, clues)
	knownLines := table.Count(asLines.Column(0), l.isVertex)
	l.Form = table.Survey(table.Samples(head), clues)
	column := l.placeColumn()
	// Without a header, Mill Lane must not pass for Mill, nor the one line a,b for a.
	isTable := l.Width > 1 && (l.Header != nil || l.Separator != table.Spaces && len(l.Rows) > 1)
	if !isTable || knownLines > 0 && knownLines >= l.known(column) {
		l.Form, column = asLines, 0
	}
	mayCountRows := table.PlaceRank(l.Heading(column)) <= 1 && len(l.Rows) > 1 && table.CountUp(l.Column(column))
	for other := range l.Width {
		isRival := l.Header == nil || mayCountRows && !table.IsUnnamed(l.Heading(other)) && table.MeaningOf(l.Heading(other)) == table.Unknown
		if other != column && isRival && l.known(other) == len(l.Rows) {
			return nil, table.ErrorAt(l.First().Line, `columns %d and %d both name vertices: let a header call the right one "node"`, column+1, other+1)
		}
	}
	return l.places(column)
}

// placeColumn takes the column with the surest heading, or else the first, among
// those that name a vertex.
func (l *list) placeColumn() int {
	rank := func(column int) int { return table.PlaceRank(l.Heading(column)) }
	columns, best := l.vertexColumns(), 0
	if len(columns) > 0 {
		best = slices.MaxFunc(columns, func(a, b int) int { return rank(a) - rank(b) })
	}
	// Counts of beds are no vertices, even if the graph has such numbers.
	headed := slices.IndexFunc(l.Header, func(heading string) bool { return table.PlaceRank(heading) > 0 })
	if headed >= 0 && rank(best) == 0 && !l.holdsNames(best) {
		return headed
	}
	return best
}

// places returns the vertices of all rows, or an error that counts the unknown names.
func (l *list) places(column int) ([]int, error) {
	const mostShown = 5
	var vertices []int
	var unknown []string
	var first error
	err := l.each([]int{column}, func(names []string) error {
		if v, ok := l.vertex(names[0]); ok {
			vertices = append(vertices, v)
			return nil
		}
		if first == nil {
			first = l.unknown(names[0])
		}
		unknown = append(unknown, table.Quote(names[0]))
		return nil
	})
	fault := new(table.Error)
	switch {
	case err != nil:
		return nil, err
	case errors.As(first, &fault):
		shown := strings.Join(unknown[:min(len(unknown), mostShown)], ", ")
		fault.Cause += fmt.Sprintf(" (unknown: %d of %d names, such as %s)", len(unknown), len(unknown)+len(vertices), shown)
		if len(unknown) == 1 && l.Header == nil && fault.Line == l.First().Line {
			fault.Cause += `; if that is a header, make it "name"`
		}
		return nil, fault
	case vertices == nil: // which must not come to mean all vertices
		return nil, table.ErrorAt(0, "the file holds no names")
	}
	return vertices, nil
}
