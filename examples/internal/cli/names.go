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
	data       []byte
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

// String lists the names for people, with a file's name in place of its names.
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
		l[i].data = data
	}
	return nil
}

func (l NameList) lookUp(flagName string, in Input, file *graphio.File, n int) ([]int, error) {
	var vertices []int
	for _, e := range l {
		if e.path != "" {
			listed, err := readPlaces(e.data, in, file, n)
			if err != nil {
				return nil, explainList(e.path, err)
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
