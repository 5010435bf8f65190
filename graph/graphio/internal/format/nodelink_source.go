package format

import (
	"bytes"

	"github.com/distenum/distenum/internal/table"
)

// A jsonSource stands between the text and the JSON decoder, which knows neither
// limits nor lines. It cuts white space short, and quotes the NaN and Infinity
// that Python writes although JSON has no such words.
type jsonSource struct {
	text *table.Lines

	line                      int // of the next byte of the text
	inString, escaped, inWord bool
	last                      byte
	tokenBytes                int

	ready  bytes.Buffer
	passed int64      // the bytes that the decoder has got
	breaks []position // the line breaks that it has not yet consumed
	err    error
}

// A position says that the given line starts at or before an offset in the output.
type position struct {
	offset int64
	line   int
}

func (s *jsonSource) Read(p []byte) (int, error) {
	for s.ready.Len() < len(p) && s.err == nil {
		var c byte
		c, s.err = s.text.Src.ReadByte()
		if s.err == nil {
			s.pass(c)
		}
	}
	if s.ready.Len() == 0 {
		return 0, s.err
	}
	n, _ := s.ready.Read(p)
	s.passed += int64(n)
	return n, nil
}

func (s *jsonSource) pass(c byte) {
	if s.inWord && !isLetter(c) {
		s.inWord = false
		s.ready.WriteByte('"')
	}
	s.tokenBytes++
	switch {
	case s.inString:
		s.inString, s.escaped = s.escaped || c != '"', !s.escaped && c == '\\'
	case table.IsSpace(c):
		s.tokenBytes = 0
		if c == '\n' {
			s.breakLine()
		}
		c = ' '
		if s.last == ' ' {
			return
		}
	case c == '"':
		s.inString, s.tokenBytes = true, 0
	case c == ',' || c == ':' || c == '[' || c == '{' || c == ']' || c == '}':
		s.tokenBytes = 0
	case s.inWord:
	case c == 'N' || c == 'I' || c == '-' && s.nextIs('I'):
		s.inWord = true
		s.ready.WriteByte('"')
	}
	if s.tokenBytes > s.text.MaxLine {
		s.text.Line = s.line
		s.err = s.text.TooLong("value")
	}
	s.ready.WriteByte(c)
	s.last = c
}

func isLetter(c byte) bool { return 'a' <= c|0x20 && c|0x20 <= 'z' }

func (s *jsonSource) nextIs(c byte) bool {
	next, _ := s.text.Src.Peek(1)
	return len(next) == 1 && next[0] == c
}

func (s *jsonSource) breakLine() {
	s.line++
	offset := s.passed + int64(s.ready.Len())
	if last := len(s.breaks) - 1; last >= 0 && s.breaks[last].offset == offset {
		s.breaks = s.breaks[:last]
	}
	s.breaks = append(s.breaks, position{offset, s.line})
}

// advance sets the Line of the text to that of the byte before offset.
func (s *jsonSource) advance(offset int64) {
	for len(s.breaks) > 0 && s.breaks[0].offset < offset {
		s.text.Line, s.breaks = s.breaks[0].line, s.breaks[1:]
	}
}
