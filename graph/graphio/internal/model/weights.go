package model

import (
	"slices"

	"github.com/distenum/distenum/graph"
	"github.com/distenum/distenum/graph/graphio/internal/weight"
	"github.com/distenum/distenum/internal/table"
)

// Weight parses the weight of an edge. Infinity and the caller's marks say that
// there is no edge, so they hold even where weights are ignored.
func (p *Parser) Weight(text []byte) (weight.Weight, error) {
	if p.NoEdge.Has(text) {
		return weight.Inf, nil
	}
	if p.Unweighted {
		if table.IsInf(text) {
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

// WeightAt parses words[i] as a weight, which is 1 if there is no such word.
func (p *Parser) WeightAt(words [][]byte, i int) weight.Weight {
	if i >= len(words) {
		return weight.One
	}
	w, err := p.Weight(words[i])
	p.Check(err)
	return w
}

// CheckWeight judges the result of parsing text as a weight.
func (p *Parser) CheckWeight(text []byte, w weight.Weight, err error) error {
	switch {
	case err != nil && (table.IsMissing(text) || slices.Contains([]string{"x", "X", "∞"}, string(text))):
		return p.Errorf("%s %v", table.Quote(text), err).See(table.OptUnweighted).MayMeanNoEdge(text)
	case err != nil:
		return p.Errorf("%s %v", table.Quote(text), err).See(table.OptUnweighted)
	case w.IsNegative() && !p.AllowNegative:
		return p.negativeWeight(text).See(table.OptUnweighted)
	}
	return nil
}

func (p *Parser) negativeWeight(text []byte) *table.Error {
	return p.Errorf("%s is a negative weight", table.Quote(text)).Wrap(graph.ErrNegativeWeight).MayMeanNoEdge(text)
}
