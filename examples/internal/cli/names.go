package cli

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"path/filepath"
	"strings"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/distenum/distenum/graph/graphio"
)

// A NameList holds vertex names in the order of their flags.
type NameList []entry

// An entry is the value of one flag: a name, or a file that lists names.
type entry struct {
	name, path string
	lines      []string
}

func (l *NameList) addName(name string) error {
	*l = append(*l, entry{name: name})
	return nil
}

func (l *NameList) addFile(path string) error {
	if path == "" {
		return errors.New("the file name is empty")
	}
	*l = append(*l, entry{path: path})
	return nil
}

// String lists the names for people, with a file's name in place of its lines.
func (l NameList) String() string {
	words := make([]string, len(l))
	for i, e := range l {
		if words[i] = e.name; e.path != "" {
			words[i] = filepath.Base(e.path)
		}
	}
	return strings.Join(words, ", ")
}

var unifyLineEnds = strings.NewReplacer("\r\n", "\n", "\r", "\n")

func (l NameList) read(flagName string, readFile func(path string) ([]byte, error)) error {
	for i, e := range l {
		if e.path == "" {
			continue
		}
		data, err := readFile(e.path)
		if err != nil {
			return fmt.Errorf("%s: %w", flagName, err)
		}
		text := decode(data)
		if strings.TrimSpace(text) == "" { // which must not come to mean all vertices
			return fmt.Errorf("%s: %s holds no names", flagName, e.path)
		}
		l[i].lines = strings.Split(unifyLineEnds.Replace(text), "\n")
	}
	return nil
}

// decode takes UTF-8, and UTF-16 with a byte-order mark as Windows PowerShell
// writes it. Any other text is taken as Windows-1252, as graph files are.
func decode(data []byte) string {
	var order binary.ByteOrder
	switch {
	case bytes.HasPrefix(data, []byte{0xff, 0xfe}):
		order = binary.LittleEndian
	case bytes.HasPrefix(data, []byte{0xfe, 0xff}):
		order = binary.BigEndian
	case utf8.Valid(data):
		return strings.ReplaceAll(string(data), "\ufeff", "")
	default:
		return fromWindows1252(data)
	}
	units := make([]uint16, len(data)/2)
	for i := range units {
		units[i] = order.Uint16(data[2*i:])
	}
	return string(utf16.Decode(units[1:]))
}

func fromWindows1252(data []byte) string {
	// These are the characters from 0x80 on that differ from those of Unicode.
	own := []rune("€\u0081‚ƒ„…†‡ˆ‰Š‹Œ\u008dŽ\u008f\u0090‘’“”•–—˜™š›œ\u009džŸ")
	letters := make([]rune, len(data))
	for i, c := range data {
		letters[i] = rune(c)
		if place := int(c) - 0x80; 0 <= place && place < len(own) {
			letters[i] = own[place]
		}
	}
	return string(letters)
}

func (l NameList) lookUp(flagName string, file *graphio.File, n int) ([]int, error) {
	var vertices []int
	for _, e := range l {
		if e.path != "" {
			listed, err := verticesIn(e.lines, file, n)
			if err != nil {
				return nil, fmt.Errorf("%s: %w", e.path, err)
			}
			vertices = append(vertices, listed...)
			continue
		}
		v, ok := file.Vertex(e.name)
		if !ok {
			return nil, fmt.Errorf("%s: %w", flagName, unknownName(e.name, file.Name, n))
		}
		vertices = append(vertices, v)
	}
	return vertices, nil
}
