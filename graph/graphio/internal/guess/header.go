package guess

import (
	"slices"
	"strings"

	"github.com/distenum/distenum/graph/graphio/internal/model"
	"github.com/distenum/distenum/graph/graphio/internal/scan"
	"github.com/distenum/distenum/graph/graphio/internal/table"
	"github.com/distenum/distenum/graph/graphio/internal/weight"
)

// findHeader returns the index of the header among the rows, or -1.
func (s sample) findHeader(cfg *model.Config) int {
	if h := s.namedHeader(cfg); h >= 0 {
		return h
	}
	// A title has one cell. A lone number may be a count, and is not passed over.
	h := slices.IndexFunc(s.rows, func(r row) bool { return hasTwoCells(r) || scan.IsNumber(r.cell(0)) })
	if h < 0 || h+1 == len(s.rows) || !hasTwoCells(s.rows[h]) {
		return -1
	}
	s = s.from(h)
	if s.opensWithColumnNumbers() || s.opensWithShortHeader() || s.opensWithOwnNames(cfg) {
		return h
	}
	return -1
}

// namedHeader finds a row that names both ends, below any titles.
func (s sample) namedHeader(cfg *model.Config) int {
	const mostTitles = 20
	for h, r := range s.rows[:min(len(s.rows), mostTitles)] {
		// No position is 0, so that is a name too.
		if from, to := cfg.EndColumns[0], cfg.EndColumns[1]; from != "" && !scan.IsNumber(from) || h == 0 && (from == "0" || to == "0") {
			if indexFold(r.cells, from) >= 0 && indexFold(r.cells, to) >= 0 {
				return h
			}
		} else if from, to, ok := namedEnds(r.cells); ok {
			// "start end 5" is an edge, and so is "from to" amid other words.
			isEdge := len(r.cells) == 3 && scan.IsNumber(r.cell(2)) || r.hasDictionary || h > 0 && s.startsWithEdges(h, from, to)
			if !isEdge {
				return h
			}
		}
	}
	return -1
}

// startsWithEdges reports whether rows above h are as wide as h, and one of
// them or h has an end that recurs below.
func (s sample) startsWithEdges(h, from, to int) bool {
	below := s.from(h)
	endRecurs := func(r row) bool { return below.recurs(r.cell(from)) || below.recurs(r.cell(to)) }
	return slices.ContainsFunc(s.rows[:h], func(r row) bool {
		return len(r.cells) == len(s.rows[h].cells) && (endRecurs(r) || endRecurs(s.rows[h]))
	})
}

// recurs reports whether name is in a row below the first, other than a copy of it.
func (s sample) recurs(name string) bool {
	return name != "" && slices.ContainsFunc(s.rows[1:], func(r row) bool {
		return slices.Contains(r.cells, name) && !slices.Equal(r.cells, s.rows[0].cells)
	})
}

// opensWithColumnNumbers finds the 0,1,2 that pandas writes over columns
// without names, where the ends below cannot be such numbers.
func (s sample) opensWithColumnNumbers() bool {
	first, below := s.first(), s.from(1)
	if last := len(first.cells) - 1; last > 1 && first.cell(0) == "0" && countUp(first.cells[:last]) && isWord(first.cell(last)) {
		return all(below.column(last), isQuantity) && (last == 2 || weight.Rank(first.cell(last)) >= 0) // one column has got a name
	}
	return countUp(first.cells) && len(first.cells) == len(below.first().cells) &&
		(first.cell(0) == "0" || s.separator != table.Spaces) &&
		below.share(func(r row) bool {
			return slices.Equal(r.cells, first.cells) || !isWhole(r.cell(0)) && !isWhole(r.cell(1))
		}) == 1 && !slices.Equal(below.first().cells, first.cells)
}

// opensWithShortHeader finds the header of R's write.table, which has no cell
// above the names of the rows.
func (s sample) opensWithShortHeader() bool {
	first, below := s.first(), s.from(1)
	if len(below.first().cells) != len(first.cells)+1 || !all(first.cells, isWord) || below.first().hasDictionary {
		return false
	}
	rowNames := below.column(0)
	tails := below.column(1)
	heads := below.column(2)
	unique := distinct(rowNames) == len(rowNames)
	wordEnds := all(tails, isWord) && all(heads, isWord)
	if strings.HasPrefix(below.first().text, `"`) {
		return strings.HasPrefix(first.text, `"`) &&
			(isWhole(rowNames[0]) || unique && (wordEnds || all(tails, isWhole) && all(heads, isWhole)))
	}
	// Without quotes, a title or a decimal comma could look the same.
	if wordEnds {
		return all(rowNames, isWhole) && unique
	}
	if len(rowNames) < 2 || !countUp(rowNames) || s.separator == ',' || !all(heads, isWhole) {
		return false
	}
	_, _, named := namedEnds(first.cells)
	isPath := below.share(follows(1)) > 0.5 // with weights that the header lacks
	if len(first.cells) == 2 {
		return !isPath && (named || isPair(first.cell(0), first.cell(1)))
	}
	return !isPath && all(tails, isWhole) || weight.Rank(first.cell(len(first.cells)-1)) >= 0
}

// opensWithOwnNames reports whether the first row is a header that does not
// name the ends, because it differs from the rows below.
func (s sample) opensWithOwnNames(cfg *model.Config) bool {
	first, below := s.first(), s.from(1)
	switch {
	case (first.cell(0) == "" || first.cell(0) == "Unnamed: 0") && below.first().cell(0) != "" && len(first.cells) > 2: // above the index of a data frame
		return true
	case slices.ContainsFunc(first.cells[1:], isValue) || isValue(strings.TrimPrefix(first.cell(0), "#")): // a spreadsheet quotes the mark
		return false
	case cfg.WeightColumn != "" && indexFold(first.cells, cfg.WeightColumn) >= 0:
		return true
	case s.recurs(first.cell(0)) || s.recurs(first.cell(1)):
		return false
	case len(first.cells) > 2 && all(below.column(0), isWhole) && (countUp(below.column(0)) || isPair(first.cell(1), first.cell(2))):
		return true // above row numbers
	case slices.ContainsFunc(endPairs(first.cells), s.namesPair):
		return true
	}
	numberedEnds := below.share(hasNumberedEnds) > 0.9
	for i, name := range first.cells {
		cells := below.column(i)
		overNumbers := count(cells, isQuantity) > 9*count(cells, isWord) // gaps count for neither
		// Numbers in one of the first two columns may be one side of a bipartite graph.
		if overNumbers && (i >= 2 || numberedEnds) || weight.Rank(name) >= 0 && (i >= 2 || overNumbers) {
			return true
		}
	}
	stem := pairStem(first.cell(0), first.cell(1))
	return stem != "" && below.share(func(r row) bool { return strings.HasPrefix(scan.Simplify(r.cell(0)), stem) }) == 0
}

// namesPair reports whether a pair in the first row names columns. Vertices
// named node1 and node2 have others like them below.
func (s sample) namesPair(p endPair) bool {
	below := s.from(1)
	isAlike := func(cell string) bool { return p.stem != "" && strings.Contains(scan.Simplify(cell), p.stem) }
	return (p.stem != "" || max(p.from, p.to) > 1) && !slices.ContainsFunc(below.column(p.from), isAlike) &&
		!s.recurs(s.first().cell(p.from)) && !s.recurs(s.first().cell(p.to))
}
