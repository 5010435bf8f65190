package format

import (
	"bytes"
	"strings"

	"github.com/distenum/distenum/graph/graphio/internal/model"
	"github.com/distenum/distenum/internal/table"
)

// readSize reads the size line, which has the given form and may be behind a %.
// It returns the words of the first entry, if there is one.
func (r *mtxReader) readSize(form string) [][]byte {
	width := len(strings.Fields(form))
	var commented [][]byte
	words := r.NextWords(0)
	for ; words != nil && words[0][0] == '%'; words = r.NextWords(0) {
		if size := bytes.Fields(bytes.TrimLeft(r.Text, "% \t")); isSquareSize(size, width) {
			commented = bytes.Fields(bytes.Join(size, []byte(" "))) // a copy
		}
	}
	switch {
	case commented != nil && !r.isSizeLine(words, width):
		r.Note("size line taken from a comment")
		r.setSize(commented)
		return words
	case words == nil:
		r.Failf("the file is cut short: it has no size line")
	case len(words) != width:
		r.Check(r.Malformed(form))
	default:
		r.setSize(words)
	}
	return r.NextWords('%')
}

func (r *mtxReader) setSize(size [][]byte) {
	r.n = r.VertexCount(size[0])
	r.Names = model.Counted(r.n)
	if columns, _ := table.ParseDigits(size[1]); columns != int64(r.n) {
		r.Failf("a matrix of %d rows and %.40s columns is not square, so it is no adjacency matrix", r.n, size[1])
	}
	if len(size) > 2 {
		r.entries = r.EdgeCount(size[2])
	}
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
