package format

import (
	"regexp"
	"strings"

	"github.com/distenum/distenum/graph"
	"github.com/distenum/distenum/graph/graphio/internal/model"
	"github.com/distenum/distenum/graph/graphio/internal/weight"
	"github.com/distenum/distenum/internal/table"
)

// mtxSignature allows for the collections that write a single percent sign.
var mtxSignature = regexp.MustCompile(`^\s*%%? ?(?i:MatrixMarket\s+(matrix|vector))`)

var mtxBanner = regexp.MustCompile(`^%%? ?matrixmarket\s+matrix\s+(coordinate|array)\s+` +
	`(real|double|integer|unsigned-integer|complex|pattern)\s+(general|symmetric|skew-symmetric|hermitian)\b`)

type mtxReader struct {
	*model.Parser
	field, symmetry string
	n               int
	entries         int // as declared, in coordinate layout
}

// readMatrixMarket reads square matrices in the Matrix Market format.
func readMatrixMarket(p *model.Parser) error {
	p.NextWords(0)
	banner := mtxBanner.FindStringSubmatch(strings.ToLower(string(table.Trim(p.Text))))
	if banner == nil {
		return p.Missing("Matrix Market", "%%MatrixMarket matrix LAYOUT FIELD SYMMETRY")
	}
	r := mtxReader{Parser: p, field: banner[2], symmetry: banner[3]}
	isArray, isSkew := banner[1] == "array", r.symmetry == "skew-symmetric" && !p.Unweighted
	switch {
	case isArray && (r.field == "complex" || r.field == "pattern"):
		return p.Errorf("a %s array is not supported", r.field)
	case !p.Unweighted && r.field == "complex":
		return p.Errorf("complex entries are no weights").See(table.OptUnweighted)
	case isSkew && !p.AllowNegative:
		return p.Errorf("a skew-symmetric matrix has negative weights").See(table.OptUnweighted).Wrap(graph.ErrNegativeWeight)
	case !isSkew && r.symmetry != "general":
		p.Stated, p.Symmetric = graph.Undirected, true
	}
	if isArray {
		p.Check(r.readArray())
	} else {
		p.Check(r.readCoordinates())
	}
	if isSkew {
		r.addNegatedTranspose()
	}
	return nil
}

func (r *mtxReader) readCoordinates() error {
	form := "ROW COLUMN VALUE"
	switch r.field {
	case "pattern":
		form = "ROW COLUMN"
	case "complex":
		form = "ROW COLUMN REAL IMAGINARY"
	}
	width := len(strings.Fields(form))
	for words := r.readSize("ROWS COLUMNS ENTRIES"); words != nil; words = r.NextWords('%') {
		if len(words) != width {
			return r.Malformed(form)
		}
		r.AddNumberedEdge(words, r.n)
		if r.Edges.Len() > r.entries {
			break
		}
	}
	return r.CheckEdgeCount(r.entries)
}

// readArray reads column by column; with a symmetry, only the lower triangle.
func (r *mtxReader) readArray() error {
	words := r.readSize("ROWS COLUMNS")
	for column := range r.n {
		top := column
		switch r.symmetry {
		case "general":
			top = 0
		case "skew-symmetric":
			top++
		}
		for row := top; row < r.n; row++ {
			if words == nil {
				return r.Errorf("the file is cut short before row %d of column %d", row+1, column+1)
			}
			if len(words) != 1 {
				return r.Malformed("VALUE")
			}
			r.Check(r.AddMatrixEntry(row, column, words[0]))
			words = r.NextWords('%')
		}
	}
	if words != nil {
		return r.Errorf("there are more entries than a matrix of %d rows holds", r.n)
	}
	return r.FinishMatrix()
}

// addNegatedTranspose adds the half that a skew-symmetric matrix leaves out.
func (r *mtxReader) addNegatedTranspose() {
	for i, ends := range r.Edges.Ends {
		if w := r.Edges.Weight(i); w != weight.Inf && ends[0] != ends[1] && r.Err == nil {
			r.Check(r.AddEdge(ends[1], ends[0], w.Negated()))
		}
	}
}
