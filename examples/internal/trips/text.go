package trips

import (
	"bytes"
	"compress/gzip"
	"errors"
	"io"
	"strings"
	"unicode/utf16"
	"unicode/utf8"
)

// decode unpacks data, and returns it as UTF-8 with LF line ends.
func decode(data []byte) (string, error) {
	data, err := unpack(data)
	if err != nil {
		return "", err
	}
	text := toUTF8(data)
	if strings.ContainsRune(text, 0) {
		return "", errors.New("this is not text: save the table as CSV")
	}
	return strings.NewReplacer("\ufeff", "", "\r\n", "\n", "\r", "\n").Replace(text), nil
}

func unpack(data []byte) ([]byte, error) {
	const gzipMagic = "\x1f\x8b"
	if !bytes.HasPrefix(data, []byte(gzipMagic)) {
		return data, nil
	}
	unpacked, err := gzip.NewReader(bytes.NewReader(data))
	if err != nil {
		return nil, err
	}
	return io.ReadAll(unpacked)
}

// toUTF8 knows UTF-16 by its byte-order mark, and takes what is not UTF-8 as Latin-1.
func toUTF8(data []byte) string {
	var units []uint16
	littleEndian := bytes.HasPrefix(data, []byte("\xff\xfe"))
	switch {
	case littleEndian || bytes.HasPrefix(data, []byte("\xfe\xff")):
		for i := 0; i+1 < len(data); i += 2 {
			high, low := data[i], data[i+1]
			if littleEndian {
				high, low = low, high
			}
			units = append(units, uint16(high)<<8|uint16(low))
		}
	case utf8.Valid(data):
		return string(data)
	default:
		for _, c := range data {
			units = append(units, uint16(c))
		}
	}
	return string(utf16.Decode(units))
}
