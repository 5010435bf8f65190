package scan

import (
	"bufio"
	"bytes"
	"io"

	"github.com/distenum/distenum/graph/graphio/internal/fault"
)

// A Head is the start of the text, from which its format and layout are told.
type Head struct {
	Text     []byte
	Complete bool // whether Text is all there is
}

// ReadHead reads far enough to get past the opening comments, and returns a
// reader that starts over.
func ReadHead(r io.Reader, maxLine int) (Head, io.Reader, error) {
	var buf bytes.Buffer
	for {
		_, err := io.CopyN(&buf, r, int64(max(buf.Len(), bufferSize)))
		text := buf.Bytes()
		switch {
		case err == io.EOF:
			return Head{text, true}, &buf, nil
		case err != nil:
			return Head{}, nil, fault.OfRead(1+bytes.Count(text, []byte("\n")), err)
		}
		if whole := text[:bytes.LastIndexByte(text, '\n')+1]; hasEnoughRows(whole) {
			return Head{Text: whole}, io.MultiReader(&buf, r), nil
		}
		if len(text) > maxLine {
			return Head{Text: text}, io.MultiReader(&buf, r), nil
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

// Lines returns the lines of the head, for a trial run.
func (h Head) Lines() *Lines {
	return &Lines{Src: bufio.NewReader(bytes.NewReader(h.Text)), MaxLine: len(h.Text)}
}
