package format

import (
	"bytes"
	"io"
	"strings"

	"github.com/distenum/distenum/graph/graphio/internal/model"
	"github.com/distenum/distenum/internal/table"
)

// A dotLoader reads the whole text for gonum's parser, which knows no limits and
// keeps no lines. It tells strings and comments from the rest and no more.
type dotLoader struct {
	*model.Parser
	text []byte
	// edgeLines holds the line of each -> and --, in order, or comma.
	edgeLines    []int
	depth        int
	inAttributes bool
	lastID       int // where in the text the last id ends
	ids          int // since the last edge
	chain        int // the edges in a row with one id between them
}

// comma marks a -- that stands for the comma in a list of nodes, which the
// parser does not know.
const comma = 0

// longestChain keeps the parser, which recurses along a chain, within its stack.
const longestChain = 1_000_000

func (l *dotLoader) load() error {
	l.Line = 1
	for word := 0; l.next(); word++ {
		var err error
		switch c := l.text[len(l.text)-1]; {
		case c == '"':
			err = l.readString()
		case c == '<':
			err = l.readHTML()
		case c == '#' || l.endsWith("//"):
			err = l.skipComment("\n")
		case l.endsWith("/*"):
			err = l.skipComment("*/")
		case l.endsWith("->") || l.endsWith("--"):
			err = l.countLink(l.Line)
		case c == '{':
			l.depth++
			err = l.CheckNesting(l.depth)
		case c == '}':
			l.depth--
		case c == '[' || c == ']':
			l.inAttributes = c == '['
		case c == ',' && !l.inAttributes:
			l.text = append(l.text[:len(l.text)-1], " --"...)
			err = l.countLink(comma)
		case word >= l.MaxLine && !isBoundary(c):
			err = l.TooLong("value")
		case !isBoundary(c):
			if word == 0 && c != '-' || word == 1 && l.text[len(l.text)-2] == '-' {
				l.ids++
			}
			l.lastID = len(l.text)
			continue
		}
		if err == nil && len(l.text)-l.lastID > l.MaxLine {
			err = l.TooLong("text between two names")
		}
		if err != nil {
			return err
		}
		word = -1
	}
	if l.Err == nil && l.depth > 0 {
		return l.Errorf("the file is cut short: a brace is not closed")
	}
	return l.Err
}

func (l *dotLoader) countLink(line int) error {
	l.text = append(l.text, ' ') // so that a third dash is no second edge
	l.edgeLines = append(l.edgeLines, line)
	if l.ids > 1 {
		l.chain = 0
	}
	l.ids, l.chain = 0, l.chain+1
	if l.chain > longestChain {
		return l.Errorf("one statement chains more than %d edges: split it", longestChain)
	}
	return l.CheckEdgeLimit(int64(len(l.edgeLines)))
}

func isBoundary(c byte) bool { return table.IsSpace(c) || strings.IndexByte(";,=:", c) >= 0 }

// next appends a byte to the text, and reports whether there was one.
func (l *dotLoader) next() bool {
	c, err := l.Src.ReadByte()
	if err != nil {
		if err != io.EOF {
			l.Err = table.ReadError(l.Line, err)
		}
		return false
	}
	if c == '\n' {
		l.Line++
	}
	l.text = model.Push(l.text, c)
	return true
}

func (l *dotLoader) endsWith(mark string) bool {
	return len(l.text) >= len(mark) && string(l.text[len(l.text)-len(mark):]) == mark
}

// readUntil reads a token up to the byte that closes it.
func (l *dotLoader) readUntil(what string, closes func(c byte) bool) error {
	line, start := l.Line, len(l.text)
	l.ids++
	for l.next() {
		if closes(l.text[len(l.text)-1]) {
			if what != "comment" {
				l.lastID = len(l.text)
			}
			return nil
		}
		if len(l.text)-start > l.MaxLine {
			return l.TooLong(what)
		}
	}
	return table.ErrorAt(line, "the file is cut short: a %s is not closed", what)
}

// readString also joins "a" + "b", which the parser does not know.
func (l *dotLoader) readString() error {
	before := bytes.TrimRight(l.text[:len(l.text)-1], " \t\n")
	if first, ok := bytes.CutSuffix(before, []byte("+")); ok {
		first = bytes.TrimRight(first, " \t\n")
		if bytes.HasSuffix(first, []byte(`"`)) {
			breaks := bytes.Count(l.text[len(first):], []byte("\n"))
			l.text = append(first[:len(first)-1], strings.Repeat("\\\n", breaks)...)
		}
	}
	escaped := false
	return l.readUntil("quote", func(c byte) bool {
		closes := c == '"' && !escaped
		escaped = c == '\\' && !escaped
		return closes
	})
}

func (l *dotLoader) readHTML() error {
	open := 1
	return l.readUntil("<", func(c byte) bool {
		switch c {
		case '<':
			open++
		case '>':
			open--
		}
		return open == 0
	})
}

// skipComment leaves only the line breaks of the comment that has just opened.
func (l *dotLoader) skipComment(end string) error {
	start, line := len(l.text)-len("//"), l.Line
	if l.endsWith("#") {
		start++
	}
	l.text = append(l.text[:start], ' ')
	err := l.readUntil("comment", func(byte) bool { return l.endsWith(end) })
	if end == "\n" && len(l.text)-start <= l.MaxLine {
		err = nil // the last line needs no end
	}
	l.text = append(l.text[:start+1], strings.Repeat("\n", l.Line-line)...)
	return err
}
