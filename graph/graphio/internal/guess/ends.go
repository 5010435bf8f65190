package guess

import (
	"slices"
	"strconv"
	"strings"

	"github.com/distenum/distenum/graph/graphio/internal/fault"
	"github.com/distenum/distenum/graph/graphio/internal/model"
	"github.com/distenum/distenum/graph/graphio/internal/scan"
	"github.com/distenum/distenum/graph/graphio/internal/weight"
)

// findEnds takes the caller's columns, or those that the header names, or else
// the first two after any that only count the rows.
func (g *layoutGuess) findEnds() (err error) {
	p := g.parser
	if p.ChoosesEnds() {
		g.From, err = g.column(p.EndColumns[0], fault.OptEndColumns)
		if err != nil {
			return err
		}
		g.To, err = g.column(p.EndColumns[1], fault.OptEndColumns)
		if err == nil && g.From == g.To {
			return fault.At(0, "both ends cannot be in one column").See(fault.OptEndColumns)
		}
		return err
	}
	var named bool
	g.From, g.To, named = namedEnds(g.Header)
	if named {
		return nil
	}
	doubt := g.findRowNumbers()
	g.From, g.To = g.rowNumbers, g.rowNumbers+1
	if g.Header != nil {
		if pair, ok := g.pairFurtherRight(); ok {
			g.From, g.To = pair.from, pair.to
			g.rowNumbers = min(g.rowNumbers, g.From, g.To)
			doubt = ""
		} else if namesOneEnd(g.Header) || weight.Rank(g.Header[g.From]) >= 0 || weight.Rank(g.Header[g.To]) >= 0 {
			return fault.At(g.HeaderLine, "the header does not say which two columns hold the vertices").See(fault.OptEndColumns)
		}
	}
	if doubt != "" {
		p.Note("%s %s, %s", g.Describe(0), doubt, model.SeeEnds)
	}
	if g.Header != nil {
		p.Note("edges from %s to %s, %s", g.Describe(g.From), g.Describe(g.To), model.SeeEnds)
	}
	return nil
}

// findRowNumbers returns what a note should say of the first column, if anything.
func (g *layoutGuess) findRowNumbers() (doubt string) {
	switch {
	case !g.leavesTwoEnds(0):
		return ""
	case g.Header != nil && !g.Commented && matches(indexName, g.Header[0]):
	case g.parser.WeightColumn == "3" || g.Header != nil && g.parser.WeightColumn != "" && strings.EqualFold(g.parser.WeightColumn, g.Header[2]):
		return ""
	case g.headerShowsRowNumbers() || g.cellsShowRowNumbers():
		doubt = "taken as row numbers"
	case g.mayHaveRowNumbers():
		return "taken as vertices: if it numbers the rows, give 2,3 as the ends"
	default:
		return ""
	}
	// A data frame gains an index each time that it is saved and loaded.
	g.rowNumbers = 1
	for g.leavesTwoEnds(g.rowNumbers) && g.isIndex(g.rowNumbers) {
		g.rowNumbers++
	}
	return doubt
}

// leavesTwoEnds reports whether the two columns after the given one can be ends.
func (g *layoutGuess) leavesTwoEnds(column int) bool {
	first := g.sample.first()
	return column+2 < g.Width && !(first.hasDictionary && column+3 == len(first.cells)) &&
		(g.Header == nil || weight.Rank(g.Header[column+2]) < 0)
}

// isIndex reports whether both the name and the cells of a column say that it
// only tells the rows apart.
func (g *layoutGuess) isIndex(column int) bool {
	if g.Header == nil || !matches(likelyIndexName, g.Header[column]) || column+1 < g.Width && isCoordinate(g.Header[column], g.Header[column+1]) {
		return false
	}
	cells := g.sample.column(column)
	madeUp := strings.HasPrefix(strings.ToLower(g.Header[column]), "unnamed") || g.Header[column] == "X" || g.Header[column] == "...1"
	return countUp(cells) || madeUp && all(cells, isWhole) && distinct(cells) == len(cells)
}

// isCoordinate finds an X that belongs with the next column.
func isCoordinate(name, next string) bool {
	return strings.EqualFold(name+next, "xy") || isPair(name, next)
}

// opensWithPair reports whether the first two names belong together, as node1
// and node2 do. V1 and V2 do not if V3 follows.
func (g *layoutGuess) opensWithPair() bool {
	h := g.Header
	return h != nil && isPair(h[0], h[1]) && strings.TrimRight(h[1], "12") != strings.TrimRight(h[2], "23")
}

func (g *layoutGuess) headerShowsRowNumbers() bool {
	if g.Header == nil || isPair(g.Header[0], g.Header[1]) {
		return false
	}
	s := g.sample
	if isPair(g.Header[1], g.Header[2]) && all(s.column(0), scan.IsNumber) {
		return true
	}
	if all(s.column(1), isWord) && all(s.column(2), isWord) {
		return g.isIndex(0) || matches(likelyIndexName, g.Header[0]) && ascend(s.column(0))
	}
	return g.isIndex(0) && g.Width > 3 && all(s.column(2), isWhole)
}

// cellsShowRowNumbers reports whether the first column counts up, and the next
// two are far more like ends than like an end and a weight.
func (g *layoutGuess) cellsShowRowNumbers() bool {
	const enoughRows = 20
	s := g.sample
	tails, heads := s.column(1), s.column(2)
	if len(s.rows) < 2 || !countUp(s.column(0)) || g.opensWithPair() {
		return false
	}
	shared := s.share(func(r row) bool { return slices.Contains(tails, r.cell(2)) })
	if all(tails, isWord) && all(heads, isWord) {
		return shared > 0 || g.Header == nil && !g.parser.Unweighted && all(s.column(3), isQuantity)
	}
	if g.Width != 4 || !all(tails, isWhole) || !all(heads, isWhole) {
		return false
	}
	startsWithLoop := s.first().cell(0) == tails[0]
	return slices.ContainsFunc(s.column(3), hasFraction) &&
		(startsWithLoop && shared > 0 || len(s.rows) >= enoughRows && shared > 0.5 && 2*distinct(heads) > len(heads))
}

// mayHaveRowNumbers leaves out the plain path 1 2, 2 3, …, with weights.
func (g *layoutGuess) mayHaveRowNumbers() bool {
	s := g.sample
	// A table that was filtered has gaps in its numbers.
	numbers := countUp(s.column(0)) || g.Width > 3 && len(s.rows) > 2 && ascend(s.column(0))
	if len(s.rows) < 2 || !numbers || g.opensWithPair() || all(s.column(1), isWhole) != all(s.column(2), isWhole) {
		return false
	}
	return g.Width > 3 || len(s.rows) > 2 && (s.share(follows(1)) <= 0.5 || s.share(follows(2)) == 1)
}

// follows tests whether a row's number in a column is one more than that before it.
func follows(column int) func(row) bool {
	return func(r row) bool {
		before, _ := strconv.Atoi(r.cell(column - 1))
		return r.cell(column) == strconv.Itoa(before+1)
	}
}
