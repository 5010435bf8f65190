package table

import (
	"bytes"
	"cmp"
	"regexp"
)

// Two separators stand for more than themselves.
const (
	Spaces     = ' '  // any run of white space
	WholeLines = '\n' // none, so that each row is one cell
)

// SeparatorName returns a separator as a plural, for messages.
func SeparatorName(separator byte) string {
	return map[byte]string{'\t': "tabs", ';': "semicolons", ',': "commas", '|': "bars", Spaces: "spaces"}[separator]
}

// A Splitter cuts rows into cells.
type Splitter struct {
	*Lines
	Separator byte
	// HasDictionary reports whether the last cell is a Python dictionary.
	HasDictionary bool

	isRuled  bool     // whether a rule has been passed
	cells    [][]byte // of the current row, with the empty ones at the end
	unquoted []byte   // the text of the cells of a row with quotes
}

var (
	// rule is the line that psql, MySQL and Markdown draw under a header.
	rule = regexp.MustCompile(`^[-+|=: ]*(---|===|--\+|\+--)[-+|=: ]*$`)
	// rowCount is what psql writes below the rows.
	rowCount = regexp.MustCompile(`^\(\d+ [\pL ]+\)$`)
)

// isFrame reports whether the current line only frames the table.
func (s *Splitter) isFrame() bool {
	switch text := s.Text; {
	case len(text) == 0 || len(text) > bufferSize:
		return false
	case startsRule[text[0]] && rule.Match(text):
		s.isRuled = true
		return true
	case text[0] == '(':
		return (s.isRuled || s.Separator == '|') && rowCount.Match(text)
	}
	return s.Line == 1 && separatorLine.Match(s.Text)
}

var startsRule = [256]bool{'-': true, '+': true, '|': true, '=': true}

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
		if len(s.Text) > bufferSize {
			return cmp.Or(s.Err, s.CheckParts(len(s.cells)))
		}
		return nil
	case len(s.Text) > bufferSize:
		if err := s.CheckParts(bytes.Count(s.Text, []byte{s.Separator})); err != nil {
			return err
		}
	}
	cells, start := s.cells[:0], 0
	for i, c := range s.Text {
		if c == s.Separator {
			cells, start = append(cells, Trim(s.Text[start:i])), i+1
		}
	}
	s.cells = append(cells, Trim(s.Text[start:]))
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
	dictionary := Trim(line[start:])
	s.Text, s.HasDictionary = line, len(s.cells) > 1 || len(dictionary) > len("{}")
	if !s.HasDictionary { // a vertex named like the empty set
		return s.split()
	}
	s.cells = append(s.cells, dictionary)
	return s.CheckParts(bytes.Count(dictionary, []byte(":")))
}

// withoutComment drops a remark that follows the two vertices.
func withoutComment(words [][]byte) [][]byte {
	for i := 2; i < len(words); i++ {
		if IsComment(words[i]) {
			return words[:i]
		}
	}
	return words
}
