package model

import (
	"strings"

	"github.com/distenum/distenum/graph/graphio/internal/weight"
	"github.com/distenum/distenum/internal/table"
)

// WeightNames are the attributes that are taken as the weight unasked.
var WeightNames = strings.Fields("weight weights distance dist length cost value w")

// A Weigher takes the weights of all edges from one attribute: the caller's, or
// else the one of [WeightNames] with the strongest claim. It refuses edges that
// have two such, or none but other numbers.
type Weigher struct {
	// OmitsOnes marks formats whose writers leave out a "weight" of 1. There,
	// edges that came before the first "weight" have that one.
	OmitsOnes bool

	name           string // empty until an edge has had a weight
	claim          table.Meaning
	found, missing int
	doubt          error // which only a stronger claim can clear
	meanings       map[string]table.Meaning
}

// Weigh returns the weight of the edge that is added next.
func (w *Weigher) Weigh(p *Parser, edge Attributes) (weight.Weight, error) {
	if p.Unweighted {
		if value, ok := edge.Get(WeightNames...); ok {
			return p.Weight([]byte(value))
		}
		return weight.One, nil
	}
	if p.WeightColumn != "" {
		w.name = p.WeightColumn
	} else if err := w.choose(p, edge); err != nil {
		return weight.Weight{}, err
	}
	value, ok := edge.Get(w.name)
	if !ok || w.name == "" {
		w.missing++
		return weight.One, nil
	}
	w.found++
	return p.Weight([]byte(value))
}

func (w *Weigher) choose(p *Parser, edge Attributes) error {
	for _, a := range edge {
		switch claim := w.meaningOf(a.Name); {
		case claim < w.claim || a.Value == "" || w.name != "" && strings.EqualFold(a.Name, w.name):
		case table.IndexFold(WeightNames, a.Name) < 0:
			isLabel := claim == table.Label && a.Name != "label" // drawings show lengths there
			if w.name == "" && w.doubt == nil && !isLabel && table.IsMeasure([]byte(a.Value)) && !table.IsMoment(a.Value) {
				w.doubt = mayWeigh(p.Errorf("the attribute %s may hold the weights", table.Quote(a.Name)))
			}
		case claim == w.claim:
			if w.doubt == nil {
				w.doubt = mayWeigh(p.Errorf("the attributes %s and %s may each hold the weights", table.Quote(w.name), table.Quote(a.Name)))
			}
		case w.found > 0 && !(w.OmitsOnes && claim == table.Weight):
			return mayWeigh(p.Errorf("this edge has %s, but earlier ones were weighted by %s", table.Quote(a.Name), table.Quote(w.name)))
		default:
			if w.found > 0 {
				p.Edges.DropWeights()
			}
			w.name, w.claim, w.doubt = strings.ToLower(a.Name), claim, nil
			w.found, w.missing = 0, w.missing+w.found
		}
	}
	return nil
}

// meaningOf remembers the first names, as most edges have the same.
func (w *Weigher) meaningOf(name string) table.Meaning {
	const mostNames = 1000
	meaning, known := w.meanings[name]
	if !known {
		meaning = table.MeaningOf(name)
		if w.meanings == nil || len(w.meanings) == mostNames {
			w.meanings = map[string]table.Meaning{}
		}
		w.meanings[name] = meaning
	}
	return meaning
}

func mayWeigh(err *table.Error) error { return err.See(table.OptWeightColumn).Or(table.OptUnweighted) }

// Finish notes which attribute was taken, unless that is still in doubt.
func (w *Weigher) Finish(p *Parser) error {
	switch {
	case w.found > 0:
		p.Note("weights from %s", table.Quote(w.name))
		if w.missing > 0 {
			p.Note("weight 1 for the %d of %d edges without one", w.missing, w.missing+w.found)
		}
	case p.WeightColumn != "" && w.missing > 0:
		return table.ErrorAt(0, "no edge has the attribute %s", table.Quote(p.WeightColumn)).See(table.OptWeightColumn)
	}
	return w.doubt
}

// MayWeigh reports whether an attribute of this name can be the weight.
func MayWeigh(p *Parser, name string) bool {
	return table.IndexFold(WeightNames, name) >= 0 || strings.EqualFold(name, p.WeightColumn)
}
