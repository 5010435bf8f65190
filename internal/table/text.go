package table

import (
	"bufio"
	"bytes"
	"compress/bzip2"
	"compress/gzip"
	"errors"
	"io"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"
)

// containers are the kinds of file that people mistake for the text inside.
var containers = []struct {
	offset       int
	magic, cause string
}{
	{0, "PK\x03\x04", "this is a zip archive or a workbook: unpack it, or save the sheet as CSV"},
	{0, "\xd0\xcf\x11\xe0", "this is a workbook: save the sheet as CSV"},
	{0, "\xfd7zXZ\x00", "this is compressed with xz: unpack it first, as with xz -d"},
	{0, "\x28\xb5\x2f\xfd", "this is compressed with zstd: unpack it first, as with zstd -d"},
	{0, "\x04\x22\x4d\x18", "this is compressed with lz4: unpack it first, as with lz4 -d"},
	{0, "7z\xbc\xaf\x27\x1c", "this is a 7z archive: unpack it first"},
	{257, "ustar\x00", "this is a tar archive: unpack it first"},
	{257, "ustar  \x00", "this is a tar archive: unpack it first"},
	{0, "version https://git-lfs", "this is a Git LFS pointer: fetch the file that it stands for"},
}

// An Encoding is the name of a code page, as a web page would give it. The empty
// one is UTF-8.
type Encoding string

// Decoder returns what turns e into UTF-8. UTF-8 itself passes untouched, so that
// a stray byte matters only where it is used.
func (e Encoding) Decoder() (transform.Transformer, error) {
	if e == "" || e.isStatedUTF8() {
		return transform.Nop, nil
	}
	known, err := htmlindex.Get(string(e))
	if err != nil {
		return nil, ErrorAt(0, "the encoding %s is unknown: give one such as windows-1252, gbk or shift_jis", Quote(string(e))).See(OptEncoding)
	}
	return known.NewDecoder(), nil
}

func (e Encoding) isStatedUTF8() bool { return Simplify(string(e)) == "utf8" }

// Check refuses a name that did not come through e whole. Decoders leave U+FFFD
// for what they cannot read, so that counts as text only if e says "utf-8".
func (e Encoding) Check(name string, line int) error {
	if !strings.ContainsRune(name, utf8.RuneError) || e.isStatedUTF8() && utf8.ValidString(name) {
		return nil
	}
	return ErrorAt(line, "%s is not valid text: name the file's encoding, such as windows-1252, windows-1251 or gbk", Quote(name)).See(OptEncoding)
}

// Explain returns the fault of a file, unless a line up to the one that it blames
// is not valid text. That is then the likelier cause.
func (e Encoding) Explain(err error, head Head) error {
	if fault := new(Error); errors.As(err, &fault) && fault.Err == nil && fault.Option != OptLineBytes {
		for lines := head.Lines(); lines.Line < fault.Line && lines.NextLine(); {
			if line := Trim(lines.Text); !IsComment(line) && e.Check(string(line), 0) != nil {
				return e.Check(string(line), lines.Line)
			}
		}
	}
	return err
}

// Unpack returns the bytes of r without their compression, if they have one.
func Unpack(r io.Reader) (*bufio.Reader, error) {
	src := bufio.NewReaderSize(r, bufferSize)
	magic, err := src.Peek(10)
	switch r = src; {
	case err != nil && err != io.EOF:
		return nil, ReadError(0, err)
	case bytes.HasPrefix(magic, []byte("\x1f\x8b")):
		if r, err = gzip.NewReader(src); err != nil {
			return nil, ReadError(0, err)
		}
	case bytes.HasPrefix(magic, []byte("BZh")) && bytes.HasSuffix(magic, []byte("1AY&SY")):
		r = bzip2.NewReader(src)
	}
	return bufio.NewReaderSize(r, bufferSize), nil
}

// Open unpacks r, and returns its text as UTF-8 with LF line ends. A byte-order
// mark overrules the encoding.
func Open(r io.Reader, encoding Encoding) (io.Reader, error) {
	decoder, err := encoding.Decoder()
	if err != nil {
		return nil, err
	}
	src, err := Unpack(r)
	if err != nil {
		return nil, err
	}
	start, err := src.Peek(512)
	if err != nil && err != io.EOF {
		return nil, ReadError(0, err)
	}
	for _, c := range containers {
		if bytes.HasPrefix(start[min(c.offset, len(start)):], []byte(c.magic)) {
			return nil, &Error{Cause: c.cause}
		}
	}
	return &textReader{decoded: transform.NewReader(src, unicode.BOMOverride(decoder))}, nil
}

// A textReader rewrites CR LF and bare CR to LF, and stops at a NUL.
type textReader struct {
	decoded io.Reader
	afterCR bool
	err     error
}

func (t *textReader) Read(p []byte) (n int, err error) {
	if t.err != nil {
		return 0, t.err
	}
	n, t.err = t.decoded.Read(p)
	if nul := bytes.IndexByte(p[:n], 0); nul >= 0 {
		n = nul
		t.err = ErrorAt(0, "a NUL byte is no text: this is a binary file, or in an encoding such as utf-16le").See(OptEncoding)
	}
	if !t.afterCR && bytes.IndexByte(p[:n], '\r') < 0 {
		return n, t.err
	}
	unified := p[:0]
	for _, c := range p[:n] {
		if c == '\r' {
			unified = append(unified, '\n')
		} else if c != '\n' || !t.afterCR {
			unified = append(unified, c)
		}
		t.afterCR = c == '\r'
	}
	return len(unified), t.err
}
