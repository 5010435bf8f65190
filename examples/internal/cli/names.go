package cli

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"path/filepath"
	"strings"
	"unicode/utf16"

	"github.com/distenum/distenum/graph/graphio"
)

// A NameList holds vertex names in the order of their flags.
type NameList []entry

// An entry is the value of one flag: a name, or a file with a name on each line.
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

// decode takes UTF-8, and the UTF-16 that Windows PowerShell writes.
func decode(data []byte) string {
	data, isUTF16 := bytes.CutPrefix(data, []byte{0xff, 0xfe})
	if !isUTF16 {
		return strings.TrimPrefix(string(data), "\ufeff")
	}
	units := make([]uint16, len(data)/2)
	for i := range units {
		units[i] = binary.LittleEndian.Uint16(data[2*i:])
	}
	return string(utf16.Decode(units))
}

func (l NameList) lookUp(flagName string, file *graphio.File, n int) ([]int, error) {
	var vertices []int
	for _, e := range l {
		if e.path == "" {
			v, ok := file.Vertex(e.name)
			if !ok {
				return nil, fmt.Errorf("%s: %w", flagName, unknownName(e.name, file.Name, n))
			}
			vertices = append(vertices, v)
		}
		for i, line := range e.lines {
			if strings.TrimSpace(line) == "" {
				continue
			}
			v, ok := vertexOnLine(file, line)
			if !ok {
				return nil, fmt.Errorf("%s: line %d: %w", e.path, i+1, unknownName(line, file.Name, n))
			}
			vertices = append(vertices, v)
		}
	}
	return vertices, nil
}

// vertexOnLine tries a line as it stands, then without the spaces around it,
// then without the quotes that a spreadsheet adds.
func vertexOnLine(file *graphio.File, line string) (int, bool) {
	if v, ok := file.Vertex(line); ok {
		return v, true
	}
	line = strings.TrimSpace(line)
	if v, ok := file.Vertex(line); ok || len(line) < 2 || line[0] != '"' || line[len(line)-1] != '"' {
		return v, ok
	}
	return file.Vertex(strings.ReplaceAll(line[1:len(line)-1], `""`, `"`))
}
