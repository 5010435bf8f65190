package attr

import (
	"slices"
	"strings"

	"github.com/distenum/distenum/graph/graphio/internal/fault"
	"github.com/distenum/distenum/graph/graphio/internal/model"
	"github.com/distenum/distenum/graph/graphio/internal/scan"
	"github.com/distenum/distenum/graph/graphio/internal/weight"
)

// A Weigher takes the weights of all edges from one attribute: the caller's, or
// else the best of [weight.Names] that the edges have.
type Weigher struct {
	// OmitsOnes marks formats whose writers leave out a "weight" of 1. There,
	// edges that came before the first "weight" have that one.
	OmitsOnes bool

	name           string // empty until an edge has had a weight
	found, missing int
	rivals         []string // all attributes seen that are named like weights
	numeric        []string // a few others that hold numbers
}

// Weigh returns the weight of the edge that is added next.
func (w *Weigher) Weigh(p *model.Parser, edge List) (weight.Weight, error) {
	if p.Unweighted {
		value, ok := edge.Get(weight.Names...)
		if !ok {
			return weight.One, nil
		}
		return p.Weight([]byte(value))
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

func (w *Weigher) choose(p *model.Parser, edge List) error {
	const mentioned = 3
	for _, a := range edge {
		rank := weight.Rank(a.Name)
		if rank < 0 {
			if w.name == "" && len(w.numeric) < mentioned && !slices.Contains(w.numeric, a.Name) && scan.IsNumber(a.Value) {
				w.numeric = append(w.numeric, a.Name)
			}
			continue
		}
		usual := weight.Names[rank]
		isOutdone := a.Name != usual && slices.ContainsFunc(edge, func(other Attribute) bool { return other.Name == usual })
		rival := usual
		if isOutdone {
			rival = a.Name
		}
		if !slices.Contains(w.rivals, rival) {
			w.rivals = append(w.rivals, rival)
		}
		switch {
		case w.name != "" && rank >= weight.Rank(w.name):
		case w.found == 0:
			w.name = usual
		case w.OmitsOnes && rank == 0:
			p.Edges.DropWeights()
			w.name = usual
			w.missing += w.found
			w.found = 0
		default:
			return p.Errorf("this edge has %s, but earlier ones were weighted by %s", fault.Quote(a.Name), fault.Quote(w.name)).See(fault.OptWeightColumn)
		}
	}
	return nil
}

// Finish notes which attribute was taken, and which could have been.
func (w *Weigher) Finish(p *model.Parser) error {
	passedOver := w.rivals
	switch {
	case w.found > 0:
		p.Note("weights from %s", fault.Quote(w.name))
		if w.missing > 0 {
			p.Note("weight 1 for the %d of %d edges without one", w.missing, w.missing+w.found)
		}
	case p.WeightColumn != "" && w.missing > 0:
		return fault.At(0, "no edge has the attribute %s", fault.Quote(p.WeightColumn)).See(fault.OptWeightColumn)
	default:
		passedOver = append(passedOver, w.numeric...)
	}
	for _, name := range passedOver {
		if name != w.name {
			p.Note("attribute %s not taken as the weight, %s", fault.Quote(name), model.SeeWeight)
		}
	}
	return nil
}

// MayWeigh reports whether an attribute of this name can be the weight.
func MayWeigh(p *model.Parser, name string) bool {
	return weight.Rank(name) >= 0 || strings.EqualFold(name, p.WeightColumn)
}
