// Package decode turns the bytes of a file into text: it unpacks them, and
// settles the encoding and the line ends.
package decode

import (
	"bufio"
	"bytes"
	"compress/bzip2"
	"compress/gzip"
	"encoding/binary"
	"errors"
	"io"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/distenum/distenum/graph/graphio/internal/fault"
)

const bufferSize = 64 << 10

var errNotText = errors.New("a NUL byte is no text: this is a binary file, or in an encoding other than UTF-8, UTF-16 and Windows-1252")

// containers are the kinds of file that people mistake for the graph inside.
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

// A Reader turns text as people save it into UTF-8 with LF line ends.
type Reader struct {
	src             *bufio.Reader
	utf16           binary.ByteOrder // nil for an 8-bit encoding
	GuessedCodePage bool             // whether any byte so far was read as Windows-1252
	afterCR         bool
	buffer, unread  []byte
	err             error
}

// NewReader looks at the start of r, and refuses what holds no text.
func NewReader(r io.Reader) (*Reader, error) {
	src, err := decompress(bufio.NewReaderSize(r, bufferSize))
	if err != nil {
		return nil, fault.OfRead(0, err)
	}
	start, err := src.Peek(512)
	if err != nil && err != io.EOF {
		return nil, fault.OfRead(0, err)
	}
	for _, c := range containers {
		if bytes.HasPrefix(start[min(c.offset, len(start)):], []byte(c.magic)) {
			return nil, &fault.Error{Cause: c.cause}
		}
	}
	order, mark := encodingOf(start)
	_, err = src.Discard(mark)
	return &Reader{src: src, utf16: order}, err
}

func decompress(src *bufio.Reader) (*bufio.Reader, error) {
	switch magic, err := src.Peek(10); {
	case err != nil && err != io.EOF:
		return nil, err
	case bytes.HasPrefix(magic, []byte("\x1f\x8b")):
		plain, err := gzip.NewReader(src)
		return bufio.NewReaderSize(plain, bufferSize), err
	case bytes.HasPrefix(magic, []byte("BZh")) && bytes.HasSuffix(magic, []byte("1AY&SY")):
		return bufio.NewReaderSize(bzip2.NewReader(src), bufferSize), nil
	}
	return src, nil
}

// encodingOf returns the byte order if the text is UTF-16, and the length of
// its byte-order mark. Without a mark, UTF-16 shows by its zero bytes.
func encodingOf(start []byte) (order binary.ByteOrder, mark int) {
	switch {
	case bytes.HasPrefix(start, []byte("\xef\xbb\xbf")):
		return nil, 3
	case bytes.HasPrefix(start, []byte("\xff\xfe")):
		return binary.LittleEndian, 2
	case bytes.HasPrefix(start, []byte("\xfe\xff")):
		return binary.BigEndian, 2
	case len(start) >= 4 && start[1] == 0 && start[3] == 0:
		return binary.LittleEndian, 0
	case len(start) >= 4 && start[0] == 0 && start[2] == 0:
		return binary.BigEndian, 0
	}
	return nil, 0
}

func (d *Reader) Read(p []byte) (int, error) {
	for len(d.unread) == 0 {
		if d.err != nil {
			return 0, d.err
		}
		d.fill()
	}
	n := copy(p, d.unread)
	d.unread = d.unread[n:]
	return n, nil
}

func (d *Reader) fill() {
	raw, err := d.src.Peek(bufferSize)
	d.err = err
	// A character that the end of raw cuts in two waits for the next round.
	whole := len(raw)
	if err == nil {
		whole -= 2 * utf8.UTFMax
	}
	d.buffer = d.buffer[:0]
	var used int
	if d.utf16 != nil {
		used = d.fromUTF16(raw, whole)
	} else {
		used = d.fromBytes(raw, whole)
	}
	_, _ = d.src.Discard(used) // cannot fail: the bytes are buffered
	if nul := bytes.IndexByte(d.buffer, 0); nul >= 0 {
		d.buffer, d.err = d.buffer[:nul], errNotText
	}
	d.unread = d.unifyLineEnds(d.buffer)
}

// fromUTF16 decodes the characters that start in raw[:whole].
func (d *Reader) fromUTF16(raw []byte, whole int) (used int) {
	for ; used < whole; used += 2 {
		if used+2 > len(raw) {
			d.err = io.ErrUnexpectedEOF
			break
		}
		r := rune(d.utf16.Uint16(raw[used:]))
		if utf16.IsSurrogate(r) {
			var low rune
			used += 2
			if used+2 <= len(raw) {
				low = rune(d.utf16.Uint16(raw[used:]))
			}
			r = utf16.DecodeRune(r, low)
			if r == utf8.RuneError {
				d.err = errors.New("the UTF-16 text has half of a character")
				break
			}
		}
		d.buffer = utf8.AppendRune(d.buffer, r)
	}
	return used
}

// windows1252 holds the characters from 0x80 to 0x9F. The rest are as in Unicode.
var windows1252 = []rune("€\u0081‚ƒ„…†‡ˆ‰Š‹Œ\u008dŽ\u008f\u0090‘’“”•–—˜™š›œ\u009džŸ")

// fromBytes decodes the characters that start in raw[:whole]. It decides byte
// by byte, since a file edited on two systems mixes both encodings.
func (d *Reader) fromBytes(raw []byte, whole int) (used int) {
	if utf8.Valid(raw[:whole]) {
		d.buffer = append(d.buffer, raw[:whole]...)
		return whole
	}
	for used < whole {
		r, size := utf8.DecodeRune(raw[used:])
		if r == utf8.RuneError && size == 1 {
			d.GuessedCodePage = true
			r = rune(raw[used])
			if r < 0xA0 {
				r = windows1252[r-0x80]
			}
		}
		d.buffer = utf8.AppendRune(d.buffer, r)
		used += size
	}
	return used
}

// unifyLineEnds rewrites CR LF and bare CR to LF, in place.
func (d *Reader) unifyLineEnds(text []byte) []byte {
	if !d.afterCR && bytes.IndexByte(text, '\r') < 0 {
		return text
	}
	unified := text[:0]
	for _, c := range text {
		if c == '\r' {
			unified = append(unified, '\n')
		} else if c != '\n' || !d.afterCR {
			unified = append(unified, c)
		}
		d.afterCR = c == '\r'
	}
	return unified
}
