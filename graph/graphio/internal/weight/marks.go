package weight

import (
	"bytes"
	"slices"

	"github.com/distenum/distenum/internal/table"
)

// Marks are what a file has in place of a weight where there is no edge.
// The zero Marks has none. It is comparable, as the released options require.
type Marks struct{ *markLists }

type markLists struct {
	texts   [][]byte
	numbers []Weight
}

// Add adds a mark.
func (m *Marks) Add(mark string) {
	if m.IsEmpty() {
		m.markLists = new(markLists)
	}
	text := table.Trim([]byte(mark))
	m.texts = append(m.texts, text)
	if w, err := Parse(text); err == nil {
		m.numbers = append(m.numbers, w)
	}
}

// IsEmpty reports whether there are no marks.
func (m *Marks) IsEmpty() bool { return m.markLists == nil }

// Has reports whether text is a mark: in any letter case, and a number in any
// spelling. It is cheap while there are none.
func (m *Marks) Has(text []byte) bool { return !m.IsEmpty() && m.has(text) }

func (m *Marks) has(text []byte) bool {
	if slices.ContainsFunc(m.texts, func(mark []byte) bool { return bytes.EqualFold(mark, text) }) {
		return true
	}
	if m.numbers == nil {
		return false
	}
	// The comma of -1,0 is a decimal mark, but that of 1,000 may not be.
	if _, fraction, _ := bytes.Cut(text, []byte(",")); len(fraction) != 3 {
		text = table.WithDecimalPoint(text)
	}
	w, err := Parse(text)
	return err == nil && slices.Contains(m.numbers, w)
}
