// Package pajek reads Pajek's networks, and the first network of a project.
package pajek

import (
	"bytes"
	"cmp"
	"regexp"
	"slices"
	"strings"

	"github.com/distenum/distenum/graph"
	"github.com/distenum/distenum/graph/graphio/internal/fault"
	"github.com/distenum/distenum/graph/graphio/internal/model"
	"github.com/distenum/distenum/graph/graphio/internal/names"
	"github.com/distenum/distenum/graph/graphio/internal/scan"
)

var signature = regexp.MustCompile(`^(\s*%.*\n)*\s*\*(?i:vertices|network)\b`)

var verticesLine = regexp.MustCompile(`^\s*\*(?i:vertices)\s+\d+(\s+\d+)?\s*$`)

// drawingWords lists the keywords that may follow an edge in place of a weight.
var drawingWords = strings.Fields("w c p s a ap l lp lr lphi lc la fos font h1 h2 a1 k1 a2 k2")

// dataSections lists the sections of a project file that hold no edges.
var dataSections = strings.Fields("*partition *vector *permutation *cluster *hierarchy *description")

type reader struct {
	*model.Parser
	n         int // -1 before *Vertices
	firstMode int // in a two-mode network, the vertices of the first kind
	labels    map[int32]string
	section   string
	titleLine int   // the first, or 0
	entries   int64 // of the current *Matrix
}

// HasSignature reports whether the head starts as only this format does,
// perhaps below a title.
func HasSignature(head scan.Head) bool {
	const mostTitles = 20
	for lines := head.Lines(); lines.Line <= mostTitles && lines.NextLine(); {
		if verticesLine.Match(lines.Text) {
			return true
		}
	}
	return signature.Match(head.Text)
}

// Read fills p from its text.
func Read(p *model.Parser) error {
	r := reader{Parser: p, n: -1, labels: map[int32]string{}}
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
	p.NameByLabels(names.Counted(r.n), r.labels)
	return nil
}

func (r *reader) startsAnotherNetwork(words [][]byte) bool {
	return r.n >= 0 && (bytes.EqualFold(words[0], []byte("*network")) ||
		bytes.EqualFold(words[0], []byte("*vertices")) && !slices.Contains(dataSections, r.section))
}

// inTitle reports whether the current line comes before all that matters.
func (r *reader) inTitle() bool { return r.n < 0 && (r.section == "" || r.section == "*network") }

func (r *reader) skipTitle() error {
	r.titleLine = cmp.Or(r.titleLine, r.Line)
	r.Note("text above *Vertices skipped")
	return nil
}

func (r *reader) startSection(words [][]byte) error {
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
			return r.Errorf("the section %s is not supported", fault.Quote(words[0]))
		}
	}
	r.section = section
	if section == "*vertices" {
		return r.readCounts(words[1:])
	}
	return nil
}

func (r *reader) endSection() error {
	if r.section != "*matrix" {
		return nil
	}
	return r.CheckCount(r.entries, r.matrixSize(), "matrix entries")
}

func (r *reader) readCounts(counts [][]byte) (err error) {
	if len(counts) == 0 {
		return r.Malformed("*Vertices N")
	}
	r.n, err = r.VertexCount(counts[0])
	if err != nil || len(counts) == 1 || !scan.AllDigits(counts[1]) {
		return err
	}
	r.firstMode, err = r.VertexCount(counts[1])
	if err == nil && r.firstMode > r.n {
		return r.Errorf("the first mode has %d of only %d vertices", r.firstMode, r.n)
	}
	return err
}

func (r *reader) readRow(words [][]byte) error {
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

func (r *reader) readEdge(words [][]byte) error {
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

func (r *reader) readList(words [][]byte) error {
	for _, to := range words[1:] {
		if err := r.AddNumberedEdge([][]byte{unsigned(words[0]), unsigned(to)}, r.n); err != nil {
			return err
		}
	}
	return nil
}

// matrixSize counts the entries. A two-mode matrix has a row for each vertex of
// the first kind and a column for each of the second.
func (r *reader) matrixSize() int64 {
	if r.firstMode > 0 {
		return int64(r.firstMode) * int64(r.n-r.firstMode)
	}
	return int64(r.n) * int64(r.n)
}

func (r *reader) readMatrixRow(words [][]byte) error {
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
