package cli

import (
	"errors"
	"fmt"
	"path/filepath"
	"strings"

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
		words[i] = e.name
		if e.path != "" {
			words[i] = filepath.Base(e.path)
		}
	}
	return strings.Join(words, ", ")
}

func (l NameList) read(flagName string, readFile func(path string) ([]byte, error)) error {
	for i, e := range l {
		if e.path == "" {
			continue
		}
		data, err := readFile(e.path)
		if err != nil {
			return fmt.Errorf("%s: %w", flagName, err)
		}
		text := DecodeText(data)
		if strings.TrimSpace(text) == "" { // which must not come to mean all vertices
			return fmt.Errorf("%s: %s holds no names", flagName, e.path)
		}
		l[i].lines = strings.Split(text, "\n")
	}
	return nil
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
			return nil, fmt.Errorf("%s: %w", flagName, UnknownName(e.name, file.Name, n))
		}
		vertices = append(vertices, v)
	}
	return vertices, nil
}
