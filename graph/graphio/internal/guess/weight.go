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
	switch {
	case g.hasWeightsInDictionaries():
		g.Dictionary = true
		return nil
	case p.WeightColumn != "":
		g.Weight, err = g.column(p.WeightColumn, fault.OptWeightColumn)
		if err != nil {
			return err
		}
		if g.Weight == g.From || g.Weight == g.To {
			return fault.At(0, "%s holds vertices, not weights", g.Describe(g.Weight)).See(fault.OptWeightColumn)
		}
	case g.Header != nil:
		g.Weight, g.passedOver = g.weightByName()
	default:
		g.weightByPosition()
	}
	return nil
}

// weightByPosition takes the first free column after the ends, if it has anything in it.
func (g *layoutGuess) weightByPosition() {
	next := g.AfterEnds()
	if next == g.Direction {
		next++
	}
	width := g.Width
	if g.parser.NoEdge.Has(nil) { // the first row may lack its weight
		width = max(width, g.PaddedWidth)
	}
	if g.parser.Unweighted || width > next && distinct(append(g.sample.column(next), "")) > 1 {
		g.Weight = next
		if g.holdsNumbers(next + 1) {
			g.passedOver = []int{next + 1}
		}
	}
}

// noteWeights names the columns that were taken, all others that are named like
// a length or a reverse cost, and a few that merely hold numbers.
func (g *layoutGuess) noteWeights() {
	p := g.parser
	if g.Weight >= 0 && !p.Unweighted {
		p.Note("weights from %s", g.Describe(g.Weight))
		if p.WeightColumn == "" && weight.Rank(g.name(g.Weight)) < 0 && holdsTimes(g.sample.column(g.Weight)) {
			p.Note("these look like times and not lengths, %s", model.SeeUnweighted)
		}
	}
	const mostUnnamed = 3
	unnamed := 0
	for i := range g.Width {
		stem, isBackward := undirectedName(g.name(i))
		switch {
		case g.isTaken(i):
		case isBackward && isLengthName(stem):
			p.Note("%s not taken as the weight of the way back, %s", g.Describe(i), model.SeeReverse)
		case p.Unweighted || p.WeightColumn != "" || g.Dictionary:
		case isLengthName(g.name(i)):
			p.Note("%s not taken as the weight, %s", g.Describe(i), model.SeeWeight)
		case unnamed < mostUnnamed && slices.Contains(g.passedOver, i):
			unnamed++
			p.Note("%s not taken as the weight, %s", g.Describe(i), model.SeeWeight)
		}
	}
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
// if there is no other column, or one whose name speaks of a length. It also
// returns the columns of numbers that could have been taken.
func (g *layoutGuess) weightByName() (best int, passedOver []int) {
	var named, numeric, lengths []int
	others := 0
	for i, name := range g.Header {
		if g.cannotWeigh(i) {
			continue
		}
		others++
		if g.rank(i) >= 0 {
			named = append(named, i)
		}
		if g.holdsNumbers(i) && !idName.MatchString(name) && !matches(aboutDirection, name) {
			numeric = append(numeric, i)
		}
		if g.holdsLengths(i) {
			lengths = append(lengths, i)
		}
	}
	if cost := indexFold(g.Header, "cost"); slices.Contains(named, cost) && g.hasReverse(cost) {
		return cost, named // pgRouting goes by these two, whatever else the table has
	}
	if len(named) > 0 {
		return slices.MinFunc(named, func(i, j int) int { return g.rank(i) - g.rank(j) }), named
	}
	// Below a comment that could be mere prose, or names that are only numbers,
	// the third column keeps its claim.
	saysLittle := g.mayBeProse || countUp(g.Header[g.rowNumbers:])
	switch {
	case len(numeric) > 0 && (others == 1 || saysLittle && numeric[0] == g.AfterEnds()) && !g.isNoLength(numeric[0]):
		return numeric[0], numeric
	case len(lengths) > 0:
		return lengths[0], numeric
	}
	return -1, numeric
}

// cannotWeigh reports whether a column has another part, or only counts rows.
func (g *layoutGuess) cannotWeigh(column int) bool {
	name := g.Header[column]
	stem, isBackward := undirectedName(name)
	return column < g.rowNumbers || column == g.From || column == g.To || column == g.Direction ||
		isBackward && isLengthName(stem) && len(g.reverses) > 0 || strings.EqualFold(name, g.parser.ReverseColumn) && model.IsChosen(name) ||
		strings.EqualFold(name, "type") || strings.EqualFold(name, "directed") || matches(indexName, name) ||
		column < min(g.From, g.To) && g.isIndex(column)
}

func (g *layoutGuess) hasReverse(column int) bool {
	_, ok := g.reverses[column]
	return ok
}

// holdsNumbers reports whether a column has more numbers than words. Gaps are neither.
func (g *layoutGuess) holdsNumbers(column int) bool {
	cells := g.sample.column(column)
	return count(cells, isQuantity) > count(cells, func(cell string) bool { return isWord(cell) && !g.parser.NoEdge.Has([]byte(cell)) })
}

// holdsLengths reports whether a column is named like a length and has a number
// in it. If its other cells are none, the reader will say where.
func (g *layoutGuess) holdsLengths(column int) bool {
	name, cells := g.Header[column], g.sample.column(column)
	holdsYears := strings.EqualFold(name, "time") && allWithin(cells, 1900, 2100)
	isLettered := strings.EqualFold(g.name(column-1)+name, "cd")
	return isLengthName(name) && !containsAny(wordsOf(name), otherMeasures) && slices.ContainsFunc(cells, isQuantity) &&
		!g.isNoLength(column) && !holdsYears && !isLettered
}

// isNoLength reports whether a column is named like an id or a date, or like a
// property of one end, as node1_taxon is, or holds points in time and says so.
func (g *layoutGuess) isNoLength(column int) bool {
	name := g.Header[column]
	if containsAny(wordsOf(name), timeWords) && holdsTimes(g.sample.column(column)) {
		return true
	}
	return matches(notWeightName, name) || column+1 < g.Width && pairStem(name, g.Header[column+1]) != "" ||
		strings.HasPrefix(name, g.Header[g.From]+"_") && slices.Contains(g.Header, g.Header[g.To]+name[len(g.Header[g.From]):])
}

// rank orders the columns that are named like weights, and is -1 for the rest.
// A name with a unit, as in "length (km)", comes after all plain ones.
func (g *layoutGuess) rank(column int) int {
	name := g.Header[column]
	end := strings.IndexAny(name, " _([.:")
	if end > 0 && weight.Rank(name[:end]) >= 0 && slices.ContainsFunc(g.sample.column(column), isQuantity) && !idName.MatchString(name) {
		return len(weight.Names) + weight.Rank(name[:end])
	}
	return weight.Rank(name)
}
