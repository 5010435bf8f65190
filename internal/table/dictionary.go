package table

import (
	"bytes"
	"strings"
)

func endsInBrace(line []byte) bool {
	for i := len(line) - 1; i >= 0; i-- {
		if !IsSpace(line[i]) {
			return line[i] == '}'
		}
	}
	return false
}

// dictionaryStart returns where the Python dictionary that ends a line opens, or -1.
func dictionaryStart(line []byte) int {
	for i := 1; i < len(line); i++ {
		if line[i] != '{' || strings.IndexByte(" \t,;|", line[i-1]) < 0 {
			continue
		}
		inside := line[i+1:]
		end := literalEnd(inside, "")
		if end < len(inside) && len(Trim(inside[end+1:])) == 0 {
			// A set has braces too, but no colon.
			inside = inside[:end]
			if len(Trim(inside)) == 0 || literalEnd(inside, ":") < len(inside) {
				return i
			}
		}
		i += end
	}
	return -1
}

// literalEnd returns the index of the first of the stops or closing brackets
// that is outside all quotes and brackets, or else len(text).
func literalEnd(text []byte, stops string) int {
	var quote byte
	depth := 0
	for i := 0; i < len(text); i++ {
		switch c := text[i]; {
		case quote != 0 && c == '\\':
			i++
		case quote != 0:
			if c == quote {
				quote = 0
			}
		case c == '\'' || c == '"':
			quote = c
		case c == '{' || c == '[' || c == '(':
			depth++
		case c == '}' || c == ']' || c == ')':
			depth--
			if depth < 0 {
				return i
			}
		case depth == 0 && strings.IndexByte(stops, c) >= 0:
			return i
		}
	}
	return len(text)
}

// Entries gives add the entries of a Python dictionary, and reports whether it
// is one. What is nested in a value stays part of that value.
func Entries(dictionary []byte, add func(name, value string)) bool {
	rest, opens := bytes.CutPrefix(dictionary, []byte("{"))
	if !opens || literalEnd(rest, "") != len(rest)-1 {
		return false
	}
	for rest = rest[:len(rest)-1]; len(Trim(rest)) > 0; {
		entry := rest[:literalEnd(rest, ",")]
		colon := literalEnd(entry, ":")
		if colon == len(entry) {
			return false
		}
		add(plainValue(entry[:colon]), plainValue(entry[colon+1:]))
		rest = rest[min(len(entry)+1, len(rest)):]
	}
	return true
}

// plainValue looks through quotes, and through wrappers such as np.float64(1.5).
func plainValue(literal []byte) string {
	literal = Trim(literal)
	if open := bytes.IndexByte(literal, '('); open > 0 && literal[len(literal)-1] == ')' && !bytes.ContainsAny(literal[:open], `'"[{`) {
		literal, _, _ = bytes.Cut(literal[open+1:len(literal)-1], []byte(", dtype="))
	}
	if quote := bytes.IndexAny(literal, `'"`); quote == 0 || quote == 1 && literal[0] == 'u' { // u'…' is Python 2
		literal = bytes.TrimSuffix(literal[quote+1:], literal[quote:quote+1])
	}
	return string(literal)
}
