package table

import "bytes"

// splitQuoted splits a row with quotes, which count only at the start of a cell. Its cells
// are copied to s.unquoted, and stay valid when that moves.
func (s *Splitter) splitQuoted() (err error) {
	s.cells, s.unquoted = s.cells[:0], s.unquoted[:0]
	for rest := s.skipPadding(s.Text); len(rest) > 0; rest = s.skipPadding(rest) {
		if s.Separator == Spaces && len(s.cells) >= 2 && IsComment(rest) {
			break
		}
		start := len(s.unquoted)
		if rest[0] == '"' {
			rest, err = s.readQuoted(rest[1:])
			if err != nil {
				return err
			}
		}
		for len(rest) > 0 && !s.separates(rest[0]) {
			s.unquoted, rest = append(s.unquoted, rest[0]), rest[1:]
		}
		s.cells, rest = append(s.cells, Trim(s.unquoted[start:])), rest[min(1, len(rest)):]
		if err := s.CheckParts(len(s.cells)); err != nil {
			return err
		}
	}
	if bytes.HasSuffix(bytes.TrimRight(s.Text, " "), []byte{s.Separator}) {
		s.cells = append(s.cells, nil)
	}
	return nil
}

// readQuoted copies the text up to the closing quote and returns what follows.
func (s *Splitter) readQuoted(rest []byte) ([]byte, error) {
	start := s.Line
	for {
		part, after, closed := bytes.Cut(rest, []byte(`"`))
		s.unquoted, rest = append(s.unquoted, part...), after
		switch {
		case len(s.unquoted) > s.MaxLine:
			s.Line = start
			return nil, s.TooLong("quoted text")
		case !closed:
			if !s.NextLine() {
				return nil, ErrorAt(start, "a quote is not closed")
			}
			s.unquoted, rest = append(s.unquoted, '\n'), s.Text
		case s.isEscaped(part, rest):
			s.unquoted[len(s.unquoted)-1] = '"'
		case s.endsCell(rest):
			return rest, nil
		case rest[0] == '"':
			s.unquoted, rest = append(s.unquoted, '"'), rest[1:]
		default:
			return nil, ErrorAt(start, "text follows a closing quote: quote the whole cell, and double the quotes inside")
		}
	}
}

// isEscaped finds a quote after a backslash, as R's write.table has it. In CSV
// a backslash is plain text, and may end a cell or precede a doubled quote.
func (s *Splitter) isEscaped(before, after []byte) bool {
	if !bytes.HasSuffix(before, []byte(`\`)) || len(after) == 0 {
		return false
	}
	return s.Separator == Spaces || !s.endsCell(after) && (after[0] != '"' || s.endsCell(after[1:]))
}

func (s *Splitter) separates(c byte) bool {
	return c == s.Separator || s.Separator == Spaces && IsSpace(c)
}

func (s *Splitter) endsCell(rest []byte) bool {
	if s.Separator != Spaces {
		rest = s.skipPadding(rest)
	}
	return len(rest) == 0 || s.separates(rest[0])
}

func (s *Splitter) skipPadding(text []byte) []byte {
	for len(text) > 0 && IsSpace(text[0]) && (text[0] != s.Separator || s.Separator == Spaces) {
		text = text[1:]
	}
	return text
}
