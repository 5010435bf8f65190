package format

import (
	"io"

	"github.com/distenum/distenum/internal/table"
)

type token int

const (
	endToken token = iota
	openToken
	closeToken
	wordToken
	stringToken
)

// nextToken leaves the text of the token in r.token.
func (r *gmlReader) nextToken() token {
	for {
		c, ok := r.nextByte()
		r.token = append(r.token[:0], c)
		switch {
		case !ok:
			return endToken
		case c == '\n':
			r.Line++
		case table.IsSpace(c):
		case c == '[':
			return openToken
		case c == ']':
			return closeToken
		case c == '#':
			r.readUntil(func(c byte) bool { return c == '\n' })
		case c == '"':
			return r.readString()
		default:
			r.readUntil(func(c byte) bool { return table.IsSpace(c) || c == '[' || c == ']' || c == '"' })
			return wordToken
		}
	}
}

func (r *gmlReader) readString() token {
	start := r.Line
	r.token = r.token[:0]
	r.readUntil(func(c byte) bool { return c == '"' })
	if _, ok := r.nextByte(); !ok {
		if r.Err == nil {
			r.Err = table.ErrorAt(start, "the file is cut short: a quote is not closed")
		}
		return endToken
	}
	return stringToken
}

// readUntil adds to the token, and leaves the byte that stops it unread.
func (r *gmlReader) readUntil(stop func(byte) bool) {
	for c, ok := r.nextByte(); ok; c, ok = r.nextByte() {
		if stop(c) {
			_ = r.Src.UnreadByte() // cannot fail after a read
			return
		}
		if c == '\n' {
			r.Line++
		}
		r.token = append(r.token, c)
		if len(r.token) > r.MaxLine {
			r.Err = r.TooLong("value")
		}
	}
}

func (r *gmlReader) nextByte() (byte, bool) {
	if r.Err != nil {
		return 0, false
	}
	c, err := r.Src.ReadByte()
	if err != nil && err != io.EOF {
		r.Err = table.ReadError(r.Line, err)
	}
	return c, err == nil
}
