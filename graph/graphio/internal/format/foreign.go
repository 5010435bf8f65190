package format

import (
	"bytes"
	"regexp"
	"slices"

	"github.com/distenum/distenum/internal/table"
)

const saveAsEdgeList = "save it as an edge list"

// foreignFormats would pass for edge lists with odd names.
var foreignFormats = []struct {
	name       string
	matches    func(text []byte) bool
	extensions []string
	advice     string
}{
	{
		"TSPLIB", regexp.MustCompile(`^\s*((NAME|TYPE|COMMENT)[ \t]*:.*\n\s*)*(DIMENSION[ \t]*:\s*\d|(NAME|TYPE)[ \t]*:.*\n\s*[A-Z_]+[ \t]*:)`).Match, nil,
		"write out its distances as an adjacency matrix or an edge list, as the Python package tsplib95 can",
	},
	{
		"graph6 or sparse6", isGraph6, []string{".g6", ".s6", ".d6"},
		saveAsEdgeList + ", as nauty's showg -e or NetworkX's read_graph6 and write_edgelist do",
	},
	{
		"SteinLib", regexp.MustCompile(`^\s*(?i:33D32945|SECTION[ \t]+(Comments?|Graph)[ \t]*\n)`).Match, nil,
		"keep its E lines without the E, which are an undirected edge list",
	},
	{
		"UCINET DL", regexp.MustCompile(`^\s*(?i:dl[\s,]+((n|nr|nc|nm|format)\s*=|n\s+\d+[\s,]+(format|labels|data|nm)\b))`).Match, nil,
		"export it from UCINET or Gephi as Pajek or as an edge list",
	},
	{
		"a JSON array", regexp.MustCompile(`^\s*\[\s*[\[{"]`).Match, nil,
		`write an object with "nodes" and "links", or ` + saveAsEdgeList,
	},
	{
		"a list of Python tuples", regexp.MustCompile(`^\s*\[?\((\d+|'[^']*'), `).Match, nil,
		saveAsEdgeList + " with plain names",
	},
	{
		"GDF", regexp.MustCompile(`^\s*nodedef>`).Match, nil,
		"export it from Gephi as GEXF or GraphML",
	},
}

func refuseForeign(opening []byte, extension string) error {
	for _, f := range foreignFormats {
		if f.matches(opening) || slices.Contains(f.extensions, extension) {
			return table.ErrorAt(1, "this looks like %s, which is not supported: %s", f.name, f.advice).See(table.OptFormat)
		}
	}
	return nil
}

var graph6Lines = regexp.MustCompile(`^(>>(di)?graph6<<|>>sparse6<<|([:&]?[?-~]+[ \t]*(\n\s*|$))+$)`)

// isGraph6 knows a line without its optional header by its length, which
// follows from the number of vertices that it starts with.
func isGraph6(text []byte) bool {
	if !graph6Lines.Match(text) {
		return false
	}
	line, _, _ := bytes.Cut(text, []byte("\n"))
	line = table.Trim(line)
	if line[0] == '>' || line[0] == ':' || line[0] == '&' {
		return true
	}
	n, rest := int64(line[0]-'?'), line[1:]
	if line[0] == '~' && len(rest) >= 3 {
		n, rest = int64(rest[0]-'?')<<12|int64(rest[1]-'?')<<6|int64(rest[2]-'?'), rest[3:]
	}
	const bitsPerByte = 6
	return int64(len(rest)) == (n*(n-1)/2+bitsPerByte-1)/bitsPerByte
}
