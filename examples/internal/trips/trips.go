// Package trips reads a table of origins and destinations, as people save one.
//
// Such a table says nothing of its own form. But its cells must name vertices of a
// graph that is already known, so the reader takes the separator and the columns
// under which they do. It never skips a row that might be a trip.
package trips

import (
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/distenum/distenum/graph/graphio"
)

// A List is the trips of a table.
type List struct {
	Pairs  [][2]int // the origin and the destination of each row
	layout layout
}

// String says how many trips were read, and from which columns.
func (l List) String() string {
	return fmt.Sprintf("%d pairs, from column %s to column %s", len(l.Pairs), l.layout.describe(0), l.layout.describe(1))
}

// Read returns the trips in data, whose names are those of a graph of n vertices.
// An error names the line, if it has one.
func Read(data []byte, columns Columns, file *graphio.File, n int) (List, error) {
	text, err := decode(data)
	if err != nil {
		return List{}, err
	}
	names := vertexNames{file, n}
	separator := findSeparator(text, names)
	l, err := findLayout(sampleOf(text, separator), columns, names)
	if err != nil {
		return List{}, err
	}
	list := List{layout: l}
	rows := newRowReader(text, separator)
	for {
		r, err := rows.next()
		switch {
		case errors.Is(err, io.EOF):
			return list, nil
		case err != nil:
			return List{}, err
		case r.line <= l.header.line || names.isComment(r):
			continue
		}
		trip, err := l.tripIn(r, names)
		if err != nil && len(list.Pairs) == 0 && l.guessed {
			err = fmt.Errorf("%w (if this is a header, or the ends are in other columns, see -pair-columns)", err)
		}
		if err != nil {
			return List{}, fmt.Errorf("line %d: %w", r.line, err)
		}
		list.Pairs = append(list.Pairs, trip)
	}
}

// Columns names the columns of the origin and the destination, each by its heading
// or by its position from 1. The zero value leaves them to the reader.
type Columns [2]string

// Set parses columns in the form FROM,TO.
func (c *Columns) Set(text string) error {
	from, to, _ := strings.Cut(text, ",")
	*c = Columns{strings.TrimSpace(from), strings.TrimSpace(to)}
	if c[0] == "" || c[1] == "" || strings.Contains(to, ",") {
		return errors.New("need two columns with a comma between them")
	}
	return nil
}
