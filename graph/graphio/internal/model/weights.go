package model

import (
	"math"

	"github.com/distenum/distenum/graph"
	"github.com/distenum/distenum/graph/graphio/internal/fault"
	"github.com/distenum/distenum/graph/graphio/internal/scan"
	"github.com/distenum/distenum/graph/graphio/internal/weight"
)

// Weight parses the weight of an edge. Infinity says that there is no edge, so
// it holds even where weights are ignored.
func (p *Parser) Weight(text []byte) (weight.Weight, error) {
	if p.Unweighted {
		if weight.IsInf(text) {
			return weight.Inf, nil
		}
		return weight.One, nil
	}
	w, err := weight.ParseAnySpelling(text)
	if err != nil || w.IsNegative() {
		return w, p.CheckWeight(text, w, err)
	}
	return w, nil
}

// CheckWeight judges the result of parsing text as a weight.
func (p *Parser) CheckWeight(text []byte, w weight.Weight, err error) error {
	switch {
	case err != nil:
		return p.Errorf("%s %v", fault.Quote(text), err).See(fault.OptUnweighted)
	case w.IsNegative() && !p.AllowNegative:
		return p.Errorf("%s is a negative weight", fault.Quote(text)).See(fault.OptUnweighted).Wrap(graph.ErrNegativeWeight)
	}
	return nil
}

// MatrixEntry parses an entry of a full matrix. For zero, which is no edge
// there, it returns the zero Weight, also if weights are ignored.
func (p *Parser) MatrixEntry(text []byte) (weight.Weight, error) {
	switch w, err := weight.ParseAnySpelling(text); {
	case err == nil && !p.Unweighted && !w.IsNegative(), err == nil && w == weight.Weight{}:
		return w, nil
	case err != nil && !scan.IsNumber(string(text)) && !isNonFinite(text):
		return w, p.Errorf("%s is no number", fault.Quote(text))
	}
	return p.Weight(text)
}

func isNonFinite(text []byte) bool {
	f, _ := scan.ParseFloat(text)
	return math.IsNaN(f) || math.IsInf(f, 0)
}

// AddMatrixEntry adds the edge that an entry of a full matrix stands for, if any.
func (p *Parser) AddMatrixEntry(row, column int, text []byte) error {
	w, err := p.MatrixEntry(text)
	if err != nil || w == (weight.Weight{}) || w == weight.Inf {
		return err
	}
	return p.AddEdge(int32(row), int32(column), w)
}
