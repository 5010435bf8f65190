// Package table reads text in rows and cells, and describes where in them a
// graph is. It guesses nothing: package guess does that.
package table

import (
	"bytes"

	"github.com/distenum/distenum/graph/graphio/internal/scan"
)

// Spaces as a separator stands for any run of white space.
const Spaces = ' '

// SeparatorName returns a separator as a plural, for messages.
func SeparatorName(separator byte) string {
	return map[byte]string{'\t': "tabs", ';': "semicolons", ',': "commas", '|': "bars", Spaces: "spaces"}[separator]
}

// A Splitter cuts rows into cells.
type Splitter struct {
	*scan.Lines
	Separator byte
	// HasDictionary reports whether the last cell is a Python dictionary.
	HasDictionary bool

	cells    [][]byte // of the current row, with the empty ones at the end
	unquoted []byte   // the text of the cells of a row with quotes
	ends     []int    // where each of them ends
}

// Cells splits the current line, and reads on while a quote is open. Cells are
// trimmed, and empty ones at the end dropped. They are valid until the next line.
func (s *Splitter) Cells() (cells [][]byte, err error) {
	s.HasDictionary = false
	if endsInBrace(s.Text) {
		err = s.splitBeforeDictionary()
	} else {
		err = s.split()
	}
	if err != nil {
		return nil, err
	}
	cells = s.cells
	for len(cells) > 0 && len(cells[len(cells)-1]) == 0 {
		cells = cells[:len(cells)-1]
	}
	return cells, nil
}

// PaddedWidth returns the number of cells in the current row, with the empty
// ones at its end. Among white space, only tabs can show such cells.
func (s *Splitter) PaddedWidth() int {
	if s.Separator == Spaces {
		return bytes.Count(s.Text, []byte("\t")) + 1
	}
	return len(s.cells)
}

func (s *Splitter) split() error {
	switch {
	case bytes.IndexByte(s.Text, '"') >= 0:
		return s.splitQuoted()
	case s.Separator == Spaces:
		s.cells = withoutComment(s.Words())
		return nil
	}
	cells, start := s.cells[:0], 0
	for i, c := range s.Text {
		if c == s.Separator {
			cells, start = append(cells, scan.Trim(s.Text[start:i])), i+1
		}
	}
	s.cells = append(cells, scan.Trim(s.Text[start:]))
	return nil
}

func (s *Splitter) splitQuoted() error {
	if err := s.unquote(); err != nil {
		return err
	}
	cells, start := s.cells[:0], 0
	for _, end := range s.ends {
		cells, start = append(cells, scan.Trim(s.unquoted[start:end])), end
	}
	s.cells = cells
	if bytes.HasSuffix(bytes.TrimRight(s.Text, " "), []byte{s.Separator}) {
		s.cells = append(cells, nil)
	}
	return nil
}

// splitBeforeDictionary keeps a dictionary in one cell, as NetworkX does not quote it.
func (s *Splitter) splitBeforeDictionary() error {
	line, number := s.Text, s.Line
	start := dictionaryStart(line)
	if start <= 0 {
		return s.split()
	}
	s.Text = bytes.TrimSuffix(bytes.TrimRight(line[:start], " "), []byte{s.Separator})
	if err := s.split(); err != nil || s.Line != number { // the braces were in a quote
		return err
	}
	dictionary := scan.Trim(line[start:])
	s.Text, s.HasDictionary = line, len(s.cells) > 1 || len(dictionary) > len("{}")
	if !s.HasDictionary { // a vertex named like the empty set
		return s.split()
	}
	s.cells = append(s.cells, dictionary)
	return nil
}

// withoutComment drops a remark that follows the two vertices.
func withoutComment(words [][]byte) [][]byte {
	for i := 2; i < len(words); i++ {
		if scan.IsComment(words[i]) {
			return words[:i]
		}
	}
	return words
}
