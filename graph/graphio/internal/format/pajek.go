package format

import (
	"bytes"
	"cmp"
	"regexp"
	"slices"
	"strings"

	"github.com/distenum/distenum/graph"
	"github.com/distenum/distenum/graph/graphio/internal/model"
	"github.com/distenum/distenum/internal/table"
)

var (
	pajekSignature = regexp.MustCompile(`^(\s*%.*\n)*\s*\*(?i:vertices|network)\b`)
	verticesLine   = regexp.MustCompile(`(?m)^[ \t]*\*(?i:vertices)[ \t]+\d+([ \t]+\d+)?[ \t]*$`)
)

// isPajek allows for comments, or a title of a few lines.
func isPajek(opening []byte) bool {
	const longestTitle = 2 << 10
	return pajekSignature.Match(opening) || verticesLine.Match(opening[:min(len(opening), longestTitle)])
}

// drawingWords lists the keywords that may follow an edge in place of a weight.
var drawingWords = strings.Fields("w c p s a ap l lp lr lphi lc la fos font h1 h2 a1 k1 a2 k2")

// dataSections lists the sections of a project file that hold no edges.
var dataSections = strings.Fields("*partition *vector *permutation *cluster *hierarchy *description")

type pajekReader struct {
	*model.Parser
	n         int // -1 before *Vertices
	firstMode int // in a two-mode network, the vertices of the first kind
	labels    map[int32]string
	section   string
	titleLine int   // the first, or 0
	entries   int64 // of the current *Matrix
}

// readPajek reads Pajek's networks, and the first network of a project.
func readPajek(p *model.Parser) error {
	r := pajekReader{Parser: p, n: -1, labels: map[int32]string{}}
	for words := p.NextWords('%'); words != nil; words = p.NextWords('%') {
		read := r.readRow
		if words[0][0] == '*' {
			if r.startsAnotherNetwork(words) {
				p.Note("only the first of several networks read")
				break
			}
			read = r.startSection
		}
		if err := read(words); err != nil {
			return err
		}
	}
	if r.n < 0 {
		p.Line = cmp.Or(r.titleLine, p.Line)
		return p.Missing("Pajek", "*Vertices N")
	}
	if err := r.endSection(); err != nil {
		return err
	}
	for p.NextLine() { // a checksum is at the very end
	}
	p.NameByLabels(model.Counted(r.n), r.labels)
	return nil
}

func (r *pajekReader) startsAnotherNetwork(words [][]byte) bool {
	return r.n >= 0 && (bytes.EqualFold(words[0], []byte("*network")) ||
		bytes.EqualFold(words[0], []byte("*vertices")) && !slices.Contains(dataSections, r.section))
}

// inTitle reports whether the current line comes before all that matters.
func (r *pajekReader) inTitle() bool { return r.n < 0 && (r.section == "" || r.section == "*network") }

func (r *pajekReader) skipTitle() error {
	r.titleLine = cmp.Or(r.titleLine, r.Line)
	r.Note("text above *Vertices skipped")
	return nil
}

func (r *pajekReader) startSection(words [][]byte) error {
	if err := r.endSection(); err != nil {
		return err
	}
	section := strings.ToLower(string(words[0]))
	switch section {
	case "*vertices", "*network":
		if section == "*vertices" && slices.Contains(dataSections, r.section) {
			return nil // the length of that section
		}
	case "*edges", "*edgeslist":
		r.Stated = graph.Undirected
	case "*arcs", "*arcslist", "*matrix":
		r.Stated, r.entries = graph.Directed, 0
		if section == "*matrix" && r.firstMode > 0 {
			r.Stated = graph.Undirected
		}
	default:
		switch {
		case slices.Contains(dataSections, section):
		case r.inTitle():
			return r.skipTitle()
		default:
			return r.Errorf("the section %s is not supported", table.Quote(words[0]))
		}
	}
	r.section = section
	if section == "*vertices" {
		return r.readCounts(words[1:])
	}
	return nil
}

func (r *pajekReader) endSection() error {
	if r.section != "*matrix" {
		return nil
	}
	return cmp.Or(r.CheckCount(r.entries, r.matrixSize(), "matrix entries"), r.FinishMatrix())
}

func (r *pajekReader) readCounts(counts [][]byte) (err error) {
	if len(counts) == 0 {
		return r.Malformed("*Vertices N")
	}
	r.n, err = r.VertexCount(counts[0])
	if err != nil || len(counts) == 1 || !table.AllDigits(counts[1]) {
		return err
	}
	r.firstMode, err = r.VertexCount(counts[1])
	if err == nil && r.firstMode > r.n {
		return r.Errorf("the first mode has %d of only %d vertices", r.firstMode, r.n)
	}
	return err
}

func (r *pajekReader) readRow(words [][]byte) error {
	switch {
	case slices.Contains(dataSections, r.section):
		return nil
	case r.inTitle():
		return r.skipTitle()
	case r.n < 0:
		return r.Missing("Pajek", "*Vertices N")
	case r.section == "*vertices":
		return r.readVertex(words)
	case r.section == "*matrix":
		return r.readMatrixRow(words)
	case strings.HasSuffix(r.section, "list"):
		return r.readList(words)
	}
	return r.readEdge(words)
}

// unsigned drops the sign that Pajek allows on the number of a vertex.
func unsigned(number []byte) []byte {
	if len(number) > 1 && (number[0] == '-' || number[0] == '+') {
		return number[1:]
	}
	return number
}

func (r *pajekReader) readEdge(words [][]byte) error {
	if bytes.HasSuffix(words[0], []byte(":")) { // the number of a relation
		words = words[1:]
	}
	if len(words) < 2 {
		return r.Malformed("FROM TO [WEIGHT]")
	}
	if len(words) > 2 && (words[2][0] == '[' || len(words) > 3 && slices.Contains(drawingWords, string(words[2]))) {
		words = words[:2]
	}
	words[0], words[1] = unsigned(words[0]), unsigned(words[1])
	return r.AddNumberedEdge(words, r.n)
}

func (r *pajekReader) readList(words [][]byte) error {
	for _, to := range words[1:] {
		if err := r.AddNumberedEdge([][]byte{unsigned(words[0]), unsigned(to)}, r.n); err != nil {
			return err
		}
	}
	return nil
}

// matrixSize counts the entries. A two-mode matrix has a row for each vertex of
// the first kind and a column for each of the second.
func (r *pajekReader) matrixSize() int64 {
	if r.firstMode > 0 {
		return int64(r.firstMode) * int64(r.n-r.firstMode)
	}
	return int64(r.n) * int64(r.n)
}

func (r *pajekReader) readMatrixRow(words [][]byte) error {
	columns := int64(r.n - r.firstMode)
	for _, entry := range words {
		if r.entries == r.matrixSize() {
			return r.CheckCount(r.entries+1, r.matrixSize(), "matrix entries")
		}
		if err := r.AddMatrixEntry(int(r.entries/columns), r.firstMode+int(r.entries%columns), entry); err != nil {
			return err
		}
		r.entries++
	}
	return nil
}
