package format

import (
	"io"
	"strings"

	"github.com/distenum/distenum/graph/graphio/internal/model"
	"github.com/distenum/distenum/internal/table"
)

// A syntax says how a language is cut into words, quoted strings and marks.
type syntax struct {
	name    string
	marks   string // the bytes that are tokens by themselves
	comment byte   // opens a comment up to the end of the line; 0 for none
	escapes bool   // whether a backslash keeps a quote from closing a string

	endsWord [256]bool
}

func newSyntax(s syntax) *syntax {
	for c := range s.endsWord {
		s.endsWord[c] = table.IsSpace(byte(c)) || strings.IndexByte(s.marks+"\"\x00", byte(c)) >= 0
	}
	return &s
}

// A tokenKind is one of the constants below, or the byte of a mark.
type tokenKind byte

const (
	endToken tokenKind = iota // also after a fault
	wordToken
	stringToken
)

// A scanner reads GML, DOT or JSON a token at a time, so that memory goes by the
// graph and not by the text. Each token moves Line to where it starts.
type scanner struct {
	*model.Parser
	*syntax
	kind  tokenKind
	line  int    // of the token, also while a reader points Line elsewhere
	token []byte // as written; valid until the next

	ahead     byte // follows the token; 0 at the end, since text has no NUL
	aheadLine int
}

// newScanner returns a scanner before the first token.
func newScanner(p *model.Parser, language *syntax) scanner {
	return scanner{Parser: p, syntax: language, ahead: ' ', aheadLine: 1}
}

// next advances to the next token.
func (s *scanner) next() {
	for s.ahead != 0 && (table.IsSpace(s.ahead) || s.ahead == s.comment) {
		s.token = s.token[:0]
		if s.ahead == s.comment {
			s.takeLine()
		}
		for table.IsSpace(s.ahead) {
			s.take()
		}
	}
	s.token = s.token[:0]
	s.line, s.Line = s.aheadLine, s.aheadLine
	switch {
	case s.ahead == 0 || s.Err != nil:
		s.kind = endToken
	case s.ahead == '"':
		s.takeString()
	case s.endsWord[s.ahead]:
		s.kind = tokenKind(s.take())
	default:
		s.takeWord()
	}
}

// take adds the byte ahead to the token, and returns it.
func (s *scanner) take() byte {
	c := s.ahead
	s.token = model.Push(s.token, c)
	if c == '\n' {
		s.aheadLine++
	}
	var err error
	s.ahead, err = s.Src.ReadByte()
	if err != nil && err != io.EOF {
		s.Check(table.ReadError(s.aheadLine, err))
	}
	if len(s.token) > s.MaxLine {
		s.Check(s.TooLong("value, comment or gap"))
		s.ahead = 0
	}
	return c
}

func (s *scanner) takeWord() {
	s.kind = wordToken
	for !s.endsWord[s.ahead] {
		s.take()
	}
}

func (s *scanner) takeLine() {
	for s.ahead != '\n' && s.ahead != 0 {
		s.take()
	}
}

func (s *scanner) takeString() {
	s.kind = stringToken
	s.take()
	escaped := false
	s.takeThrough("quote", func(c byte) bool {
		closes := c == '"' && !escaped
		escaped = s.escapes && c == '\\' && !escaped
		return closes
	})
}

// takeThrough takes the rest of a token, with the byte that closes it.
func (s *scanner) takeThrough(what string, closes func(c byte) bool) {
	for s.ahead != 0 {
		if closes(s.take()) {
			return
		}
	}
	s.kind = endToken
	s.Failf("the file is cut short: a %s is not closed", what)
}

// content returns the token without its quotes.
func (s *scanner) content() []byte {
	if s.kind == stringToken {
		return s.token[1 : len(s.token)-1]
	}
	return s.token
}

// unexpected records that the token is not what the language wants here.
func (s *scanner) unexpected(wanted string) {
	s.Line = s.line
	if s.kind == endToken {
		s.Failf("the file is cut short: expected %s", wanted).Wrap(io.ErrUnexpectedEOF)
	} else {
		s.Failf("the %s is malformed: expected %s, found %s", s.name, wanted, table.Quote(s.token))
	}
}

// require records a fault unless the token is the given mark.
func (s *scanner) require(mark tokenKind) {
	if s.kind != mark {
		s.unexpected(table.Quote([]byte{byte(mark)}))
	}
}
