package guess

import (
	"slices"
	"strings"

	"github.com/distenum/distenum/graph/graphio/internal/fault"
	"github.com/distenum/distenum/graph/graphio/internal/model"
	"github.com/distenum/distenum/graph/graphio/internal/scan"
	"github.com/distenum/distenum/graph/graphio/internal/table"
	"github.com/distenum/distenum/graph/graphio/internal/weight"
)

// findWeight takes the caller's column, or the best that the header names, or
// without a header the one after the ends. It does so also if weights are to be
// ignored, since infinity is still no edge.
func (g *layoutGuess) findWeight() (err error) {
	p := g.parser
	var passedOver []int
	switch {
	case g.hasWeightsInDictionaries():
		g.Dictionary = true
		return nil
	case p.WeightColumn != "":
		if g.Weight, err = g.column(p.WeightColumn, fault.OptWeightColumn); err != nil {
			return err
		}
		if g.Weight == g.From || g.Weight == g.To {
			return fault.At(0, "%s holds vertices, not weights", g.Describe(g.Weight)).See(fault.OptWeightColumn)
		}
	case g.Header != nil:
		g.Weight, passedOver = g.weightByName()
	case p.Unweighted || g.Width > g.AfterEnds() && distinct(append(g.sample.column(g.AfterEnds()), "")) > 1:
		if g.Weight = g.AfterEnds(); scan.IsNumber(g.sample.first().cell(g.Weight + 1)) {
			passedOver = []int{g.Weight + 1}
		}
	}
	if p.Unweighted {
		return nil
	}
	if g.Weight >= 0 {
		p.Note("weights from %s", g.Describe(g.Weight))
	}
	const mentioned = 3
	for _, i := range passedOver[:min(len(passedOver), mentioned)] {
		p.Note("%s not taken as the weight, %s", g.Describe(i), model.SeeWeight)
	}
	return nil
}

// hasWeightsInDictionaries reports whether the rows end in NetworkX's
// attributes, and no column has a better claim.
func (g *layoutGuess) hasWeightsInDictionaries() bool {
	first := g.sample.first()
	if g.Header != nil {
		byName, _ := g.weightByName()
		_, unknown := g.column(g.parser.WeightColumn, "")
		return first.hasDictionary && byName < 0 && unknown != nil
	}
	if next := first.cell(g.AfterEnds()); !first.hasDictionary || !scan.IsNumber(next) {
		return first.hasDictionary || strings.HasPrefix(next, "{")
	}
	entries, _ := table.Entries(nil, []byte(first.cell(len(first.cells)-1)))
	_, weighted := entries.Get(weight.Names...)
	return weighted && !isWhole(g.parser.WeightColumn)
}

// weightByName prefers a usual name. Failing that, it takes a column of numbers
// if there is no other column. It also returns those that could have been taken.
func (g *layoutGuess) weightByName() (best int, passedOver []int) {
	var named, numeric []int
	others := 0
	for i, name := range g.Header {
		if i < g.rowNumbers || i == g.From || i == g.To || strings.EqualFold(name, "type") || strings.EqualFold(name, "directed") || matches(indexName, name) ||
			i < min(g.From, g.To) && g.isIndex(i) {
			continue
		}
		others++
		if g.rank(i) >= 0 {
			named = append(named, i)
		}
		if isQuantity(g.sample.first().cell(i)) && !idName.MatchString(name) {
			numeric = append(numeric, i)
		}
	}
	if len(named) > 0 {
		slices.SortStableFunc(named, func(i, j int) int { return g.rank(i) - g.rank(j) })
		return named[0], named[1:]
	}
	// Below a comment that could be mere prose, or names that are only numbers,
	// the third column keeps its claim.
	saysLittle := g.mayBeProse || countUp(g.Header[g.rowNumbers:])
	if len(numeric) > 0 && (others == 1 || saysLittle && numeric[0] == g.AfterEnds()) && !g.isNoLength(numeric[0]) {
		return numeric[0], numeric[1:]
	}
	return -1, numeric
}

// isNoLength reports whether a column is named like an id or a date, or like a
// property of one end, as node1_taxon is.
func (g *layoutGuess) isNoLength(column int) bool {
	name := g.Header[column]
	return matches(notWeightName, name) || column+1 < g.Width && pairStem(name, g.Header[column+1]) != "" ||
		strings.HasPrefix(name, g.Header[g.From]+"_") && slices.Contains(g.Header, g.Header[g.To]+name[len(g.Header[g.From]):])
}

// rank orders the columns that are named like weights, and is -1 for the rest.
// A name with a unit, as in "length (km)", comes after all plain ones.
func (g *layoutGuess) rank(column int) int {
	name := g.Header[column]
	end := strings.IndexAny(name, " _([.")
	if end > 0 && weight.Rank(name[:end]) >= 0 && isQuantity(g.sample.first().cell(column)) && !idName.MatchString(name) {
		return len(weight.Names) + weight.Rank(name[:end])
	}
	return weight.Rank(name)
}
