package format

import (
	"bytes"

	"github.com/distenum/distenum/graph"
	"github.com/distenum/distenum/graph/graphio/internal/model"
	"github.com/distenum/distenum/internal/table"
)

// readAdjacencyList reads NetworkX's adjacency lists: a vertex and its neighbours
// on each line.
func readAdjacencyList(p *model.Parser) error {
	separator := neighborSeparator(p.Head)
	hasColons := headHasColons(p.Head, separator)
	vertices := new(model.Labelled)
	p.Names = vertices
	p.AssumeDirection(graph.Directed)
	for p.NextLine() {
		fields := neighborFields(&p.Lines, separator)
		switch {
		case len(fields) == 0:
			continue
		case fields[0][0] == '(' && !bytes.Contains(fields[0], []byte(")")):
			return p.Errorf("names such as (0, 1) are cut apart here: save the graph with a tab as the delimiter")
		case len(fields) > 1 && fields[1][0] == '{' && bytes.HasSuffix(fields[len(fields)-1], []byte("}")):
			return p.Errorf("this is a multiline adjacency list, which is not supported: save the graph with write_edgelist")
		}
		if hasColons && endsInColon(fields[0]) {
			fields[0] = bytes.TrimSuffix(fields[0], []byte(":"))
		}
		p.AddNeighbors(vertices, fields[0], fields[1:])
	}
	return nil
}

// headHasColons reports whether every list opens like "1: 2 3", as textbooks have it.
func headHasColons(head table.Head, separator byte) bool {
	for lines := head.Lines(); lines.NextLine(); {
		if fields := neighborFields(lines, separator); len(fields) > 0 && !endsInColon(fields[0]) {
			return false
		}
	}
	return true
}

func endsInColon(name []byte) bool { return len(name) > 1 && name[len(name)-1] == ':' }

// neighborFields splits the current line, up to any comment.
func neighborFields(lines *table.Lines, separator byte) [][]byte {
	for i, c := range lines.Text {
		if c == '#' && (i == 0 || table.IsSpace(lines.Text[i-1])) { // C# is a name
			lines.Text = lines.Text[:i]
			break
		}
	}
	return lines.Fields(separator)
}

// neighborSeparator returns a tab, semicolon or comma where the head is split by them,
// and otherwise the space that NetworkX writes by default.
func neighborSeparator(head table.Head) byte {
	for _, separator := range []byte("\t;,") {
		split, spaced := 0, 0
		for lines := head.Lines(); lines.NextLine(); {
			switch fields := neighborFields(lines, separator); {
			case len(fields) > 1:
				split++
			case len(lines.Words()) > 1:
				spaced++
			}
		}
		if split > 0 && (separator == '\t' || split > spaced) {
			return separator
		}
	}
	return ' '
}
