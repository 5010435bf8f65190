package model

import (
	"bytes"
	"unicode"

	"github.com/distenum/distenum/graph/graphio/internal/weight"
	"github.com/distenum/distenum/internal/table"
)

// Zeros remembers where a full matrix has zeros off its diagonal. They are no
// edges, unless the matrix turns out to have another mark for that.
type Zeros struct {
	runs    []zeroRun
	HasMark bool // whether inf, or one of the caller's marks, says that there is no edge
}

// A zeroRun is zeros that adjoin in a row or in a column.
type zeroRun struct{ top, bottom, left, right int32 }

// Add records a zero, unless it is on the diagonal.
func (z *Zeros) Add(row, column int32) {
	if row == column {
		return
	}
	if len(z.runs) > 0 {
		switch run := &z.runs[len(z.runs)-1]; {
		case run.top == row && run.bottom == row && run.right == column-1:
			run.right++
			return
		case run.left == column && run.right == column && run.bottom == row-1:
			run.bottom++
			return
		}
	}
	z.runs = Push(z.runs, zeroRun{row, row, column, column})
}

// Exist reports whether there are any zeros.
func (z *Zeros) Exist() bool { return z.runs != nil }

// AddMatrixEntry adds the edge that an entry of a full matrix stands for, if any.
func (p *Parser) AddMatrixEntry(row, column int, text []byte) (err error) {
	n, isPlain := table.ParseDigits(text)
	w := weight.Weight{Whole: n}
	if !isPlain || p.Unweighted || !p.NoEdge.IsEmpty() {
		w, err = p.matrixEntry(text)
	}
	switch {
	case err != nil:
		return err
	case w == weight.Weight{}:
		p.Zeros.Add(int32(row), int32(column))
	case w != weight.Inf:
		return p.AddEdge(int32(row), int32(column), w)
	case row != column:
		p.Zeros.HasMark = true
	}
	return nil
}

// matrixEntry returns the zero Weight for zero, also if weights are ignored.
func (p *Parser) matrixEntry(text []byte) (weight.Weight, error) {
	switch w, err := weight.ParseAnySpelling(text); {
	case p.NoEdge.Has(text):
		return weight.Inf, nil
	case err != nil && bytes.ContainsFunc(text, unicode.IsDigit): // a length, if badly written
		return w, p.Errorf("%s is no number that can be a weight", table.Quote(text))
	case err != nil:
		return w, p.Errorf("%s is no number", table.Quote(text)).MayMeanNoEdge(text)
	case p.Unweighted && w != weight.Inf && w != weight.Weight{}:
		return weight.One, nil
	case w.IsNegative() && !p.AllowNegative:
		return w, p.negativeWeight(text) // to ignore the weights would make an edge of a mark
	default:
		return w, nil
	}
}

// FinishMatrix adds the zeros of a matrix as edges, if they are.
func (p *Parser) FinishMatrix() error {
	zeros := p.Zeros
	p.Zeros = Zeros{}
	if !zeros.HasMark || !zeros.Exist() {
		return nil
	}
	p.Note("zero taken as a length, since the matrix has another mark for no edge")
	w := weight.Weight{}
	if p.Unweighted {
		w = weight.One
	}
	for _, run := range zeros.runs {
		for row := run.top; row <= run.bottom; row++ {
			for column := run.left; column <= run.right; column++ {
				if err := p.AddEdge(row, column, w); err != nil {
					return err
				}
			}
		}
	}
	return nil
}
