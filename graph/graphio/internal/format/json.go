package format

import (
	"bytes"
	"encoding/json"
	"strings"
)

var jsonSyntax = newSyntax(syntax{name: "JSON", marks: "{}[]:,", escapes: true})

// A jsonScanner reads values. The decoder of encoding/json would know neither limits
// nor lines, nor the NaN and Infinity that Python writes.
type jsonScanner struct{ scanner }

func (s *jsonScanner) isNested() bool { return s.kind == '{' || s.kind == '[' }

// members gives each key of an object to visit, which must read its value. In an
// array the keys are empty, and a plain value has none.
func (s *jsonScanner) members(visit func(key string)) {
	if !s.isNested() {
		s.value()
		return
	}
	last := tokenKind(']')
	if s.kind == '{' {
		last = '}'
	}
	s.Nest(func() {
		s.next()
		for isFirst := true; s.kind != last && s.Err == nil; isFirst = false {
			if !isFirst {
				s.require(',')
				s.next()
			}
			if last == '}' {
				visit(s.key())
			} else {
				visit("")
			}
		}
		s.next()
	})
}

func (s *jsonScanner) key() string {
	if s.kind != stringToken {
		s.unexpected("a key")
	}
	key := s.value()
	s.require(':')
	s.next()
	return key
}

// value reads a plain value. It returns "" for null, and for an object or array, which it skips.
func (s *jsonScanner) value() (value string) {
	switch word := s.token; {
	case s.isNested():
		s.members(func(string) { s.value() })
		return ""
	case string(word) == "null":
	case !json.Valid(word) && string(word) != "NaN" && string(word) != "Infinity" && string(word) != "-Infinity":
		s.unexpected("a value")
	case bytes.IndexByte(word, '\\') >= 0:
		var unescaped string
		s.Check(json.Unmarshal(word, &unescaped))
		value = unescaped
	default:
		value = string(s.content())
	}
	s.next()
	return value
}

// id reads the id of a node. NetworkX writes a tuple as an array, which is
// named here as Python prints it.
func (s *jsonScanner) id() string {
	switch s.kind {
	case '{':
		s.Failf("an object is no id of a node")
	case '[':
		var parts []string
		size := 0
		s.members(func(string) {
			part := s.id()
			parts, size = append(parts, part), size+len(part)+len(",")
			s.Check(s.CheckParts(size))
		})
		return "(" + strings.Join(parts, ", ") + ")"
	case wordToken:
		return strings.TrimSuffix(s.value(), ".0")
	}
	return strings.TrimSpace(s.value())
}
