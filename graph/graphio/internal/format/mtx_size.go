package format

import (
	"bytes"
	"strings"

	"github.com/distenum/distenum/graph/graphio/internal/model"
	"github.com/distenum/distenum/internal/table"
)

// readSize reads the size line, which has the given form and may be behind a %.
// The words are valid until the next line.
func (r *mtxReader) readSize(form string) (size [][]byte, err error) {
	width := len(strings.Fields(form))
	var commented [][]byte
	for size = r.NextWords(0); size != nil && size[0][0] == '%'; size = r.NextWords(0) {
		if words := bytes.Fields(bytes.TrimLeft(r.Text, "% \t")); isSquareSize(words, width) {
			commented = bytes.Fields(bytes.Join(words, []byte(" "))) // a copy
		}
	}
	if commented != nil && !r.isSizeLine(size, width) {
		r.Note("size line taken from a comment")
		size, r.pending = commented, size
	}
	switch {
	case size == nil:
		return nil, r.Errorf("the file is cut short: it has no size line")
	case len(size) != width:
		return nil, r.Malformed(form)
	}
	r.n, err = r.VertexCount(size[0])
	if err != nil {
		return nil, err
	}
	if columns, _ := table.ParseDigits(size[1]); columns != int64(r.n) {
		return nil, r.Errorf("a matrix of %d rows and %.40s columns is not square, so it is no adjacency matrix", r.n, size[1])
	}
	r.Names = model.Counted(r.n)
	return size, nil
}

func isSquareSize(words [][]byte, width int) bool {
	return len(words) == width && bytes.Equal(words[0], words[1]) && table.AllDigits(words[0]) && table.AllDigits(words[width-1])
}

// isSizeLine tells a size line from an entry on the diagonal, by whether the
// entries in the head fit it.
func (r *mtxReader) isSizeLine(words [][]byte, width int) bool {
	if !isSquareSize(words, width) {
		return false
	}
	if width != 3 || r.field == "pattern" || r.field == "complex" {
		return true // no entry is as wide
	}
	n, _ := table.ParseDigits(words[0])
	left, _ := table.ParseDigits(words[2])
	lines := r.Head.Lines()
	lines.NextWords('%')
	for entry := lines.NextWords('%'); len(entry) >= 2; entry = lines.NextWords('%') {
		row, _ := table.ParseDigits(entry[0])
		column, _ := table.ParseDigits(entry[1])
		left--
		if left < 0 || max(row, column) > n {
			return false
		}
	}
	return left == 0 || !r.Head.Complete
}
