package format

import (
	"bytes"
	"strings"

	"github.com/distenum/distenum/graph/graphio/internal/model"
	"github.com/distenum/distenum/internal/table"
)

func (r *pajekReader) readVertex(words [][]byte) error {
	v := r.NumberedVertex(unsigned(words[0]), r.n)
	if len(words) == 1 {
		return nil
	}
	if _, seen := r.labels[v]; seen {
		return r.Errorf("vertex %d is listed twice", v+1)
	}
	label := words[1]
	if label[0] == '"' {
		_, rest, _ := bytes.Cut(r.Text, []byte(`"`))
		end := closingQuote(rest)
		if end < 0 {
			return r.Errorf("the quote before the label is not closed")
		}
		label = []byte(escapes.Replace(string(rest[:end])))
	}
	r.labels[v] = model.UnescapeEntities(table.Trim(label))
	return nil
}

var escapes = strings.NewReplacer(`\\`, `\`, `\"`, `"`)

// closingQuote finds the first quote that ends a word and is not escaped.
// Writers differ in how they escape inside a label, if they do at all. So if
// another quoted text opens first, the backslash was the label's last letter.
func closingQuote(text []byte) int {
	escapedEnd := -1
	for i := 0; i < len(text); i++ {
		escaped := text[i] == '\\' && i+1 < len(text)
		if escaped {
			i++
		}
		endsWord := i+1 == len(text) || table.IsSpace(text[i+1])
		switch {
		case text[i] != '"':
		case endsWord && !escaped:
			return i
		case endsWord:
			escapedEnd = i
		case !escaped && escapedEnd >= 0 && table.IsSpace(text[i-1]):
			return escapedEnd
		}
	}
	return bytes.LastIndexByte(text, '"')
}
