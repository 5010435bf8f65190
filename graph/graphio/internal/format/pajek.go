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
		if words[0][0] != '*' {
			r.readRow(words)
		} else if !r.startSection(words) {
			p.Note("only the first of several networks read")
			break
		}
	}
	if r.n < 0 {
		p.Line = cmp.Or(r.titleLine, p.Line)
		return p.Missing("Pajek", "*Vertices N")
	}
	r.endSection()
	for p.NextLine() { // a checksum is at the very end
	}
	if p.Err == nil {
		p.NameByLabels(model.Counted(r.n), r.labels)
	}
	return nil
}

// inTitle reports whether the current line comes before all that matters.
func (r *pajekReader) inTitle() bool { return r.n < 0 && (r.section == "" || r.section == "*network") }

func (r *pajekReader) skipTitle() {
	r.titleLine = cmp.Or(r.titleLine, r.Line)
	r.Note("text above *Vertices skipped")
}

// startSection reports false if the section belongs to another network.
func (r *pajekReader) startSection(words [][]byte) bool {
	section := strings.ToLower(string(words[0]))
	switch {
	case section == "*vertices" && slices.Contains(dataSections, r.section):
		return true // the length of that section
	case r.n >= 0 && (section == "*vertices" || section == "*network"):
		return false
	}
	r.endSection()
	switch {
	case section == "*vertices":
		r.readCounts(words[1:])
	case section == "*edges", section == "*edgeslist", section == "*matrix" && r.firstMode > 0:
		r.Stated = graph.Undirected
	case section == "*arcs", section == "*arcslist", section == "*matrix":
		r.Stated = graph.Directed
	case section == "*network", slices.Contains(dataSections, section):
	case r.inTitle():
		r.skipTitle()
		return true
	default:
		r.Failf("the section %s is not supported", table.Quote(words[0]))
	}
	r.section, r.entries = section, 0
	return true
}

func (r *pajekReader) endSection() {
	if r.section == "*matrix" {
		r.Check(r.CheckCount(r.entries, r.matrixSize(), "matrix entries"))
		r.Check(r.FinishMatrix())
	}
}

func (r *pajekReader) readCounts(counts [][]byte) {
	if len(counts) == 0 {
		r.Check(r.Malformed("*Vertices N"))
		return
	}
	r.n = r.VertexCount(counts[0])
	if len(counts) > 1 && table.AllDigits(counts[1]) {
		r.firstMode = r.VertexCount(counts[1])
	}
	if r.firstMode > r.n {
		r.Failf("the first mode has %d of only %d vertices", r.firstMode, r.n)
	}
}

func (r *pajekReader) readRow(words [][]byte) {
	switch {
	case slices.Contains(dataSections, r.section):
	case r.inTitle():
		r.skipTitle()
	case r.n < 0:
		r.Check(r.Missing("Pajek", "*Vertices N"))
	case r.section == "*vertices":
		r.Check(r.readVertex(words))
	case r.section == "*matrix":
		r.readMatrixRow(words)
	case strings.HasSuffix(r.section, "list"):
		for i := 1; i < len(words) && r.Err == nil; i++ {
			r.AddNumberedEdge([][]byte{unsigned(words[0]), unsigned(words[i])}, r.n)
		}
	default:
		r.readEdge(words)
	}
}

// unsigned drops the sign that Pajek allows on the number of a vertex.
func unsigned(number []byte) []byte {
	if len(number) > 1 && (number[0] == '-' || number[0] == '+') {
		return number[1:]
	}
	return number
}

func (r *pajekReader) readEdge(words [][]byte) {
	if bytes.HasSuffix(words[0], []byte(":")) { // the number of a relation
		words = words[1:]
	}
	if len(words) < 2 {
		r.Check(r.Malformed("FROM TO [WEIGHT]"))
		return
	}
	if len(words) > 2 && (words[2][0] == '[' || len(words) > 3 && slices.Contains(drawingWords, string(words[2]))) {
		words = words[:2]
	}
	words[0], words[1] = unsigned(words[0]), unsigned(words[1])
	r.AddNumberedEdge(words, r.n)
}

// matrixSize counts the entries. A two-mode matrix has a row for each vertex of
// the first kind and a column for each of the second.
func (r *pajekReader) matrixSize() int64 {
	return int64(cmp.Or(r.firstMode, r.n)) * int64(r.n-r.firstMode)
}

func (r *pajekReader) readMatrixRow(words [][]byte) {
	if entries := r.entries + int64(len(words)); entries > r.matrixSize() {
		r.Check(r.CheckCount(entries, r.matrixSize(), "matrix entries"))
	}
	columns := int64(r.n - r.firstMode)
	for i := 0; i < len(words) && r.Err == nil; i++ {
		r.Check(r.AddMatrixEntry(int(r.entries/columns), r.firstMode+int(r.entries%columns), words[i]))
		r.entries++
	}
}
