package table

import (
	"bytes"
	"io"
)

// A Head is the start of the text, from which its format and layout are told.
type Head struct {
	Text     []byte
	Complete bool // whether Text is all there is
	maxLine  int
}

// ReadHead reads far enough to get past the opening comments, if they take no more
// than a sixteenth of maxLine. It also returns a reader that starts over.
func ReadHead(r io.Reader, maxLine int) (Head, io.Reader, error) {
	var buf bytes.Buffer
	for {
		more := max(min(buf.Len(), maxLine-buf.Len()), bufferSize)
		_, err := io.CopyN(&buf, r, int64(more))
		text := buf.Bytes()
		switch whole := text[:bytes.LastIndexByte(text, '\n')+1]; {
		case err == io.EOF:
			return Head{text, true, maxLine}, &buf, nil
		case err != nil:
			return Head{}, nil, ReadError(1+bytes.Count(text, []byte("\n")), err)
		case len(text)-len(whole) > maxLine:
			return Head{text, false, maxLine}, io.MultiReader(&buf, r), nil
		case len(whole) > maxLine/16 && len(whole) > len(text)/2 || hasEnoughRows(whole):
			return Head{whole, false, maxLine}, io.MultiReader(&buf, r), nil
		}
	}
}

func hasEnoughRows(text []byte) bool {
	missing := 8
	for line := range bytes.Lines(text) {
		line = Trim(line)
		if len(line) > 0 && !IsComment(line) && !bytes.HasPrefix(line, []byte("c ")) {
			missing--
			if missing == 0 {
				return true
			}
		}
	}
	return false
}

// Opening returns as much of the head as a pattern can be tried on in a moment.
func (h Head) Opening() []byte { return h.Text[:min(len(h.Text), 1<<20)] }

// Lines returns the lines of the head, for a trial run.
func (h Head) Lines() *Lines {
	return &Lines{rest: h.Text, MaxLine: h.maxLine}
}
