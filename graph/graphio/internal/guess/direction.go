package guess

import (
	"regexp"
	"slices"
	"strings"

	"github.com/distenum/distenum/graph"
	"github.com/distenum/distenum/graph/graphio/internal/fault"
	"github.com/distenum/distenum/graph/graphio/internal/model"
	"github.com/distenum/distenum/graph/graphio/internal/scan"
	"github.com/distenum/distenum/graph/graphio/internal/table"
)

// A directionKind is a kind of column that says which way edges lead.
type directionKind struct {
	name *regexp.Regexp
	ways *table.Ways
}

// directionKinds is in order of preference.
var directionKinds = []directionKind{
	{regexp.MustCompile(`^(is)?directed$`), table.Directed},
	{regexp.MustCompile(`^type$`), table.Directed},
	{regexp.MustCompile(`^(is)?oneway(flag)?$`), table.OneWay},
	{regexp.MustCompile(`^(is)?(twoway|bothways|bidir|bidirectional|undirected)(flag)?$`), table.TwoWay},
	{directionName, table.Signed},
}

// directionName has many meanings, so that it needs the cells to bear it out.
var directionName = regexp.MustCompile(`^(link|travel)?(dir|direction)$`)

// aboutDirection is any name that is worth a note if its column is not used.
var aboutDirection = regexp.MustCompile(`direct(ed|ion)|oneway|twoway|bothways|^(bi)?dir(flag|travel)?$`)

// findDirection takes the caller's column, or else one whose name and cells
// both say that it holds directions.
func (g *layoutGuess) findDirection() (err error) {
	p := g.parser
	// Even in an undirected graph, the column says which of two weights are real.
	isOverridden := p.Direction != nil && (*p.Direction == graph.Directed || len(g.reverses) == 0)
	switch {
	case model.IsChosen(p.DirectionColumn):
		g.Direction, err = g.column(p.DirectionColumn, fault.OptDirectionColumn)
		if err != nil {
			return err
		}
		if g.Direction == g.From || g.Direction == g.To {
			return fault.At(0, "%s holds vertices, not directions", g.Describe(g.Direction)).See(fault.OptDirectionColumn)
		}
		g.Ways = g.waysOf(g.Direction)
	case p.DirectionColumn == "" && !isOverridden && !g.mayBeProse:
		for _, kind := range directionKinds {
			i := indexMatch(g.Header, kind.name)
			if i >= 0 && i != g.From && i != g.To && g.holdsDirections(i) {
				g.Direction, g.Ways = i, g.waysOf(i)
				break
			}
		}
	}
	return nil
}

// waysOf returns the vocabulary of a column that holds directions.
func (g *layoutGuess) waysOf(column int) *table.Ways {
	cells := g.sample.column(column)
	if indexFold(cells, "b") >= 0 && all(cells, isWordOf(table.Lettered)) {
		return table.Lettered
	}
	i := slices.IndexFunc(directionKinds, func(kind directionKind) bool { return matches(kind.name, g.name(column)) })
	if i < 0 {
		return table.OneWay
	}
	// A column named direction may still answer yes or no.
	if ways := directionKinds[i].ways; ways != table.Signed || all(cells, isWordOf(ways)) || !all(cells, isWordOf(table.OneWay)) {
		return ways
	}
	return table.OneWay
}

func isWordOf(ways *table.Ways) func(string) bool {
	return func(cell string) bool { return ways.Of([]byte(cell)) != 0 }
}

// holdsDirections judges a column that has the name of one of the kinds. A few
// stray words do not speak against it: the reader refuses them with their line.
func (g *layoutGuess) holdsDirections(column int) bool {
	name := scan.Simplify(g.Header[column])
	cells := g.sample.column(column)
	ways := g.waysOf(column)
	filled := slices.DeleteFunc(slices.Clone(cells), func(cell string) bool { return cell == "" })
	isMostlyKnown := 2*count(filled, isWordOf(ways)) > len(filled)
	switch {
	case name == "type": // Gephi's column, though other tools use the name freely
		return slices.ContainsFunc(cells, func(cell string) bool { return strings.HasSuffix(scan.Simplify(cell), "directed") })
	case ways == table.OneWay && indexFold(g.Header, "osmid") >= 0 && indexFold(g.Header, "key") >= 0:
		return false // OSMnx lists every arc
	case directionName.MatchString(name):
		return ways == table.Lettered || ways == table.Signed && isMostlyKnown && g.showsBothWays(filled)
	}
	return isMostlyKnown
}

// linkColumn is a column that only the link tables of transport models have.
var linkColumn = regexp.MustCompile(`^(linkid|anode(id)?)$`)

// showsBothWays tells a column named direction from the two directions of a bus
// line, which are 0 and 1 or two words too, and from the signs of an effect.
func (g *layoutGuess) showsBothWays(cells []string) bool {
	has := func(way table.Way) bool {
		return slices.ContainsFunc(cells, func(cell string) bool { return table.Signed.Of([]byte(cell)) == way })
	}
	saysBoth := slices.ContainsFunc(cells, func(cell string) bool {
		return len(cell) > 1 && isWord(cell) && table.Signed.Of([]byte(cell)) == table.BothWays
	})
	hasAllWays := has(table.BothWays) && (has(table.Backward) || indexFold(cells, "ft") >= 0)
	return saysBoth || hasAllWays || indexMatch(g.Header, linkColumn) >= 0
}

// noteDirections names the column that was taken, and the like ones that were not.
func (g *layoutGuess) noteDirections() {
	p := g.parser
	if g.Direction >= 0 {
		p.Note("directions from %s, %s", g.Describe(g.Direction), model.SeeDirection)
	}
	if g.mayBeProse {
		return
	}
	isSettled := g.Direction >= 0 || p.Direction != nil
	for i, name := range g.Header {
		if !g.isTaken(i) && (matches(aboutDirection, name) || strings.EqualFold(name, "type") && !isSettled) {
			p.Note("%s not taken as the direction, %s", g.Describe(i), model.SeeDirection)
		}
	}
}

// isTaken reports whether a column has a part in the graph.
func (g *layoutGuess) isTaken(column int) bool {
	return slices.Contains([]int{g.From, g.To, g.Weight, g.Reverse, g.Costs[0], g.Costs[1], g.Direction}, column)
}

// name returns the name of a column, which is empty without a header.
func (g *layoutGuess) name(column int) string { return row{cells: g.Header}.cell(column) }
