package model

import (
	"bytes"
	"math"
	"unicode"

	"github.com/distenum/distenum/graph"
	"github.com/distenum/distenum/graph/graphio/internal/fault"
	"github.com/distenum/distenum/graph/graphio/internal/scan"
	"github.com/distenum/distenum/graph/graphio/internal/weight"
)

// Weight parses the weight of an edge. Infinity and the caller's marks say that
// there is no edge, so they hold even where weights are ignored.
func (p *Parser) Weight(text []byte) (weight.Weight, error) {
	if p.NoEdge.Has(text) {
		return weight.Inf, nil
	}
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
	case err != nil && weight.IsMissing(text):
		return p.Errorf("%s %v", fault.Quote(text), err).See(fault.OptUnweighted).MayMeanNoEdge(text)
	case err != nil:
		return p.Errorf("%s %v", fault.Quote(text), err).See(fault.OptUnweighted)
	case w.IsNegative() && !p.AllowNegative:
		return p.negativeWeight(text).See(fault.OptUnweighted)
	}
	return nil
}

func (p *Parser) negativeWeight(text []byte) *fault.Error {
	return p.Errorf("%s is a negative weight", fault.Quote(text)).Wrap(graph.ErrNegativeWeight).MayMeanNoEdge(text)
}

// MatrixEntry parses an entry of a full matrix. For zero, which is no edge
// there, it returns the zero Weight, also if weights are ignored.
func (p *Parser) MatrixEntry(text []byte) (weight.Weight, error) {
	switch w, err := weight.ParseAnySpelling(text); {
	case p.NoEdge.Has(text):
		return weight.Inf, nil
	case err == nil && w.IsNegative() && !p.Unweighted && !p.AllowNegative:
		return w, p.negativeWeight(text) // to ignore the weights would make an edge of a mark
	case err == nil && !p.Unweighted && !w.IsNegative(), err == nil && w == weight.Weight{}:
		return w, nil
	case err != nil && !scan.IsNumber(string(text)) && !isNonFinite(text):
		noNumber := p.Errorf("%s is no number", fault.Quote(text))
		if bytes.ContainsFunc(text, unicode.IsDigit) { // a length, if badly written
			return w, noNumber
		}
		return w, noNumber.MayMeanNoEdge(text)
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
