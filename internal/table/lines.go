package table

import (
	"bufio"
	"bytes"
	"cmp"
	"io"
	"regexp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

// DefaultMaxLine is the limit on a line, unless the user sets another.
const DefaultMaxLine = 64 << 20

const bufferSize = 64 << 10

// Lines reads decoded text a line at a time, and knows where it is. Formats
// that do not go by lines read from Src, and keep Line and Err up to date.
type Lines struct {
	Src     *bufio.Reader
	MaxLine int

	Line int    // the number of the current line
	Text []byte // the current line without its end; valid until the next
	Err  error  // why reading stopped before the end

	rest   []byte // of a head, which stands in for Src
	long   []byte
	fields [][]byte
}

// NewLines returns Lines before the first line of text.
func NewLines(text io.Reader, maxLine int) Lines {
	return Lines{Src: bufio.NewReaderSize(text, bufferSize), MaxLine: maxLine}
}

// NextLine advances, and reports false at the end or once Err is set.
func (l *Lines) NextLine() bool {
	if l.Err != nil {
		return false
	}
	var text []byte
	var err error
	if l.Src == nil {
		text, err = l.cutLine()
	} else if text, err = l.Src.ReadSlice('\n'); err == bufio.ErrBufferFull {
		text, err = l.readLongLine(text)
	}
	if err == io.EOF && len(text) == 0 {
		return false
	}
	l.Line++
	if err == nil {
		text = text[:len(text)-1]
	}
	l.Text = text
	if len(text) > l.MaxLine {
		l.Err = l.TooLong("line")
	} else if err != nil && err != io.EOF {
		l.Err = ReadError(l.Line, err)
	}
	return l.Err == nil
}

func (l *Lines) cutLine() (line []byte, err error) {
	end := bytes.IndexByte(l.rest, '\n') + 1
	if end == 0 {
		end, err = len(l.rest), io.EOF
	}
	line, l.rest = l.rest[:end], l.rest[end:]
	return line, err
}

// readLongLine reads on from the start of a line, up to its end or past MaxLine.
func (l *Lines) readLongLine(start []byte) (line []byte, err error) {
	l.long, err = append(l.long[:0], start...), bufio.ErrBufferFull
	for err == bufio.ErrBufferFull && len(l.long) <= l.MaxLine {
		line, err = l.Src.ReadSlice('\n')
		if len(l.long)+len(line) > cap(l.long) { // append alone would copy five times as much
			l.long = slices.Grow(l.long, min(len(l.long), l.MaxLine-len(l.long)))
		}
		l.long = append(l.long, line...)
	}
	return l.long, err
}

// NextWords advances to the next line that is not blank and does not start
// with the comment mark, and splits it. It returns nil at the end.
func (l *Lines) NextWords(comment byte) [][]byte {
	for l.NextLine() {
		if words := l.Words(); len(words) > 0 && words[0][0] != comment {
			return words
		}
	}
	return nil
}

// Words splits the current line at runs of white space. Past the limit, it sets Err.
func (l *Lines) Words() [][]byte {
	words, text := l.fields[:0], l.Text
	if len(text) > bufferSize && l.isTooWide(IsSpace) {
		return nil
	}
	for i := 0; i < len(text); i++ {
		if start := i; !isSpace[text[i]] {
			for i < len(text) && !isSpace[text[i]] {
				i++
			}
			words = append(words, text[start:i])
		}
	}
	l.fields = words
	return words
}

// Fields splits the current line at a separator, or like Words if that is a
// space. The fields are trimmed, and empty ones left out.
func (l *Lines) Fields(separator byte) [][]byte {
	if separator == ' ' {
		return l.Words()
	}
	l.fields = l.fields[:0]
	if len(l.Text) > bufferSize && l.isTooWide(func(c byte) bool { return c == separator }) {
		return nil
	}
	for field := range bytes.SplitSeq(l.Text, []byte{separator}) {
		field = Trim(field)
		if len(field) > 0 {
			l.fields = append(l.fields, field)
		}
	}
	return l.fields
}

// isTooWide sets Err if the line has far more words than any table. That leaves
// room for all neighbours of a hub.
func (l *Lines) isTooWide(separates func(byte) bool) bool {
	words := 0
	for i := 1; i < len(l.Text); i++ {
		if separates(l.Text[i-1]) && !separates(l.Text[i]) {
			words++
		}
	}
	l.Err = cmp.Or(l.Err, l.CheckParts(words/16))
	return l.Err != nil
}

// CheckParts refuses n cells in a row, or n attributes of one thing, if they are
// too many. Each takes far more memory than its text, so MaxLine alone is no bound.
func (l *Lines) CheckParts(n int) error {
	if n <= max(l.MaxLine/256, 1024) {
		return nil
	}
	return l.Errorf("there are more cells or attributes here than the limit of %d bytes on a line allows", l.MaxLine).See(OptLineBytes)
}

// Errorf returns a fault in the current line.
func (l *Lines) Errorf(format string, args ...any) *Error {
	return ErrorAt(l.Line, format, args...)
}

// TooLong reports that a line or a token is past MaxLine.
func (l *Lines) TooLong(what string) *Error {
	return l.Errorf("the %s is longer than the limit of %d bytes", what, l.MaxLine).See(OptLineBytes)
}

// Malformed reports that the current line does not have the given form.
func (l *Lines) Malformed(form string) *Error {
	return l.Errorf("expected %q, found %s", form, Quote(Trim(l.Text)))
}

// IsSpace reports whether c is white space.
func IsSpace(c byte) bool { return isSpace[c] }

// isSpace includes Ctrl-Z, with which DOS programs end a file.
var isSpace = [256]bool{' ': true, '\t': true, '\n': true, '\v': true, '\f': true, 0x1a: true}

// Trim drops white space, and the byte-order marks that joining files leaves inside.
func Trim(text []byte) []byte {
	for len(text) > 0 && isSpace[text[0]] {
		text = text[1:]
	}
	for len(text) > 0 && isSpace[text[len(text)-1]] {
		text = text[:len(text)-1]
	}
	if len(text) > 0 && text[0]|text[len(text)-1] >= utf8.RuneSelf {
		return bytes.Trim(text, " \u00a0\ufeff")
	}
	return text
}

// IsComment reports whether a trimmed line starts with # or %, other than in a
// cell that holds a spreadsheet's error.
func IsComment(line []byte) bool {
	return len(line) > 0 && (line[0] == '%' || line[0] == '#' && !IsSheetError(line))
}

var sheetError = regexp.MustCompile(`^#(N/A|NAME\?|(REF|DIV/0|VALUE|NUM|NULL|SPILL|CALC|ERROR)!)( *$| *[\t,;|]| +[\d#])`)

// IsSheetError reports whether the first cell of text is what a spreadsheet
// shows for a formula that failed, such as #REF!.
func IsSheetError(text []byte) bool { return len(text) > 0 && text[0] == '#' && sheetError.Match(text) }

// Simplify keeps the letters and digits of a name, in lower case.
func Simplify(name string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return unicode.ToLower(r)
		}
		return -1
	}, name)
}
