package format

import (
	"bytes"
	"slices"
	"strings"
)

// dotSyntax has all punctuation for marks, so that none becomes part of a name.
var dotSyntax = newSyntax(syntax{name: "DOT", marks: "{}[]=;,:+-/<>#!$%&'()*?@\\^`|~", comment: '#', escapes: true})

// linkToken is -> or --.
const linkToken = stringToken + 1

// A dotScanner adds the tokens that only DOT has.
type dotScanner struct{ scanner }

// next advances to the next token.
func (s *dotScanner) next() {
	s.scanner.next()
	for s.kind == '/' && (s.ahead == '/' || s.ahead == '*') {
		if s.take() == '/' {
			s.takeLine()
		} else {
			s.takeThrough("comment", func(byte) bool { return bytes.HasSuffix(s.token[len("/*"):], []byte("*/")) })
		}
		s.scanner.next()
	}
	switch {
	case s.kind == '-' && (s.ahead == '>' || s.ahead == '-'):
		s.kind = linkToken
		s.take()
	case s.kind == '-' && strings.IndexByte(".0123456789", s.ahead) >= 0:
		s.takeWord()
	case s.kind == '<':
		s.takeHTML()
	}
}

func (s *dotScanner) takeHTML() {
	s.kind = stringToken
	open := 1
	s.takeThrough("<", func(c byte) bool {
		switch c {
		case '<':
			open++
		case '>':
			open--
		}
		return open == 0
	})
}

// accept passes the token and reports true, if it is the given mark or keyword.
func (s *dotScanner) accept(token string) bool {
	found := s.is(token)
	if found {
		s.next()
	}
	return found
}

func (s *dotScanner) is(token string) bool {
	return len(s.token) == len(token) && s.Err == nil && bytes.EqualFold(s.token, []byte(token))
}

var (
	dotKeywords = strings.Fields("strict graph digraph subgraph node edge")
	dotEscapes  = strings.NewReplacer(`\"`, `"`, "\\\n", "")
)

// id reads a name or a value, so that ab, "ab" and "a" + "b" are the same.
func (s *dotScanner) id() string {
	if s.kind != wordToken && s.kind != stringToken || slices.ContainsFunc(dotKeywords, s.is) {
		s.unexpected("a name")
	}
	id := bytes.Clone(s.content())
	for s.next(); s.accept("+"); s.next() {
		if s.kind != stringToken {
			s.unexpected("a quote")
		}
		id = append(id, s.content()...)
		if len(id) > s.MaxLine {
			s.Check(s.TooLong("value"))
		}
	}
	return strings.TrimSpace(dotEscapes.Replace(string(id)))
}
