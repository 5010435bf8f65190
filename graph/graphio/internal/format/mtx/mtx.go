// Package mtx reads square matrices in the Matrix Market format.
package mtx

import (
	"cmp"
	"regexp"
	"strings"

	"github.com/distenum/distenum/graph"
	"github.com/distenum/distenum/graph/graphio/internal/fault"
	"github.com/distenum/distenum/graph/graphio/internal/model"
	"github.com/distenum/distenum/graph/graphio/internal/scan"
	"github.com/distenum/distenum/graph/graphio/internal/weight"
)

// signature allows for the collections that write a single percent sign.
var signature = regexp.MustCompile(`^\s*%%? ?(?i:MatrixMarket\s+(matrix|vector))`)

var bannerLine = regexp.MustCompile(`^%%? ?matrixmarket\s+matrix\s+(coordinate|array)\s+` +
	`(real|double|integer|unsigned-integer|complex|pattern)\s+(general|symmetric|skew-symmetric|hermitian)\b`)

type reader struct {
	*model.Parser
	field, symmetry string
	n               int
	// pending is the first entry, if it was read in search of the size line.
	pending [][]byte
}

// HasSignature reports whether the head starts as only this format does.
func HasSignature(head scan.Head) bool { return signature.Match(head.Text) }

// Read fills p from its text.
func Read(p *model.Parser) error {
	p.NextWords(0)
	banner := bannerLine.FindStringSubmatch(strings.ToLower(string(scan.Trim(p.Text))))
	if banner == nil {
		return p.Missing("Matrix Market", "%%MatrixMarket matrix LAYOUT FIELD SYMMETRY")
	}
	r := reader{Parser: p, field: banner[2], symmetry: banner[3]}
	isArray, isSkew := banner[1] == "array", r.symmetry == "skew-symmetric" && !p.Unweighted
	switch {
	case isArray && (r.field == "complex" || r.field == "pattern"):
		return p.Errorf("a %s array is not supported", r.field)
	case !p.Unweighted && r.field == "complex":
		return p.Errorf("complex entries are no weights").See(fault.OptUnweighted)
	case isSkew && !p.AllowNegative:
		return p.Errorf("a skew-symmetric matrix has negative weights").See(fault.OptUnweighted).Wrap(graph.ErrNegativeWeight)
	case !isSkew && r.symmetry != "general":
		p.Stated, p.Symmetric = graph.Undirected, true
	}
	read := r.readCoordinates
	if isArray {
		read = r.readArray
	}
	if err := read(); err != nil || !isSkew {
		return err
	}
	return r.addNegatedTranspose()
}

func (r *reader) nextEntry() [][]byte {
	if words := r.pending; words != nil {
		r.pending = nil
		return words
	}
	return r.NextWords('%')
}

func (r *reader) readCoordinates() error {
	size, err := r.readSize("ROWS COLUMNS ENTRIES")
	if err != nil {
		return err
	}
	m, err := r.EdgeCount(size[2])
	if err != nil {
		return err
	}
	form := "ROW COLUMN VALUE"
	switch r.field {
	case "pattern":
		form = "ROW COLUMN"
	case "complex":
		form = "ROW COLUMN REAL IMAGINARY"
	}
	width := len(strings.Fields(form))
	err = r.AddNumberedEdges(r.n, m, func() ([][]byte, error) {
		words := r.nextEntry()
		if words != nil && len(words) != width {
			return nil, r.Malformed(form)
		}
		return words, nil
	})
	err = cmp.Or(err, r.CheckEdgeCount(m))
	if err != nil {
		return err
	}
	if !r.Unweighted && hasRepeats(r.Edges.Ends, r.n, r.symmetry != "general") {
		r.Note("of repeated entries the lightest is kept, where SciPy would add them")
	}
	return nil
}

// readArray reads column by column; with a symmetry, only the lower triangle.
func (r *reader) readArray() error {
	if _, err := r.readSize("ROWS COLUMNS"); err != nil {
		return err
	}
	for column := range r.n {
		top := column
		switch r.symmetry {
		case "general":
			top = 0
		case "skew-symmetric":
			top++
		}
		for row := top; row < r.n; row++ {
			words := r.nextEntry()
			if words == nil {
				return r.Errorf("the file is cut short before row %d of column %d", row+1, column+1)
			}
			if len(words) != 1 {
				return r.Malformed("VALUE")
			}
			if err := r.AddMatrixEntry(row, column, words[0]); err != nil {
				return err
			}
		}
	}
	if r.nextEntry() != nil {
		return r.Errorf("there are more entries than a matrix of %d rows holds", r.n)
	}
	return nil
}

// addNegatedTranspose adds the half that a skew-symmetric matrix leaves out.
func (r *reader) addNegatedTranspose() error {
	for i, ends := range r.Edges.Ends {
		if w := r.Edges.Weight(i); w != weight.Inf && ends[0] != ends[1] {
			if err := r.AddEdge(ends[1], ends[0], w.Negated()); err != nil {
				return err
			}
		}
	}
	return nil
}
