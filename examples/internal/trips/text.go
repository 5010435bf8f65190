package trips

import (
	"bytes"
	"compress/gzip"
	"errors"
	"io"
	"strings"

	"github.com/distenum/distenum/examples/internal/cli"
)

// decode unpacks data, and returns it as UTF-8 with LF line ends.
func decode(data []byte) (string, error) {
	data, err := unpack(data)
	if err != nil {
		return "", err
	}
	text := cli.DecodeText(data)
	if strings.ContainsRune(text, 0) {
		return "", errors.New("this is not text: save the table as CSV")
	}
	return text, nil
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
