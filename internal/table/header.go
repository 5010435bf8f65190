package table

import (
	"slices"
	"strings"
)

// mostTitles is the most lines that are searched for a header.
const mostTitles = 20

// findHeader returns the index of the header among the rows, or -1.
func (s Sample) findHeader(clues Clues) int {
	if h := s.namedHeader(clues); h >= 0 {
		return h
	}
	if clues.IsVertex != nil {
		return s.headerAboveVertices(clues.IsVertex)
	}
	// A title has one cell. A lone number may be a count, and is not passed over.
	h := slices.IndexFunc(s.Rows, func(r Row) bool { return r.hasTwoCells() || IsNumber(r.Cell(0)) })
	if h < 0 || h+1 == len(s.Rows) || !s.Rows[h].hasTwoCells() {
		return -1
	}
	if s = s.From(h); s.opensWithIndexHeader() || s.opensWithColumnNumbers() || s.opensWithShortHeader() || s.opensWithOwnNames(clues) {
		return h
	}
	return -1
}

// namedHeader finds a row that names both ends, below any titles.
func (s Sample) namedHeader(clues Clues) int {
	chosen := clues.Ends[:]
	// No position is 0, so that is a name too.
	byName := slices.ContainsFunc(chosen, func(end string) bool { return end == "0" || end != "" && !IsNumber(end) })
	for h, r := range s.Rows[:min(len(s.Rows), mostTitles)] {
		if byName {
			if All(chosen, func(end string) bool {
				return IndexFold(r.Cells, end) >= 0 || IsWhole(end) && !slices.Contains(chosen, "0")
			}) {
				return h
			}
			continue
		}
		if clues.IsVertex != nil && slices.ContainsFunc(r.Cells, clues.IsVertex) {
			break
		}
		// "start end 5" is an edge, and so is "from to" amid other words.
		isWeighted := len(r.Cells) == 3 && IsNumber(r.Cell(2)) || r.HasDictionary
		if pair, ok := plainEnds(r.Cells); ok && !isWeighted && !s.startsWithEdges(h, pair) {
			return h
		}
	}
	return -1
}

// startsWithEdges reports whether rows above h are as wide as h, and one of
// them or h has an end that recurs below.
func (s Sample) startsWithEdges(h int, ends EndPair) bool {
	below := s.From(h)
	endRecurs := func(r Row) bool { return below.Recurs(r.Cell(ends.From)) || below.Recurs(r.Cell(ends.To)) }
	return slices.ContainsFunc(s.Rows[:h], func(r Row) bool {
		return len(r.Cells) == len(s.Rows[h].Cells) && (endRecurs(r) || endRecurs(s.Rows[h]))
	})
}

// headerAboveVertices takes a row for the header only on a sign that it is one,
// so that a misspelt first name is not passed over.
func (s Sample) headerAboveVertices(isVertex func(string) bool) int {
	for h, r := range s.Rows[:min(len(s.Rows), mostTitles)] {
		below := s.From(h + 1)
		namesPlaces := slices.ContainsFunc(r.Cells, func(cell string) bool { return PlaceRank(cell) > 0 })
		isOverNumbers := false
		for column, cell := range r.Cells {
			isOverNumbers = isOverNumbers || cell != "" && !HasDigit(cell) && All(below.Column(column), IsNumber)
		}
		switch {
		case s.From(h).opensWithIndexHeader() && All(below.Column(0), IsWhole), namesPlaces && isOverNumbers && len(r.Cells) > 1:
			return h
		case slices.ContainsFunc(r.Cells, isVertex) || slices.ContainsFunc(r.Cells, IsNumber):
			return -1
		case len(r.Cells) == 1 && len(below.First().Cells) > 1 && !s.From(h).opensWithShortHeader(): // a title
		case namesPlaces || isOverNumbers && (h == 0 || len(r.Cells) > 1) || len(EndPairs(r.Cells)) > 0:
			return h
		case len(r.Cells) > 1:
			return -1
		}
	}
	return -1
}

// opensWithIndexHeader finds the empty heading over the index of a data frame.
func (s Sample) opensWithIndexHeader() bool {
	return IsUnnamed(s.First().Cell(0)) && s.From(1).First().Cell(0) != ""
}

// opensWithColumnNumbers finds the 0,1,2 that pandas writes over columns
// without names, where the ends below cannot be such numbers.
func (s Sample) opensWithColumnNumbers() bool {
	first, below := s.First(), s.From(1)
	if last := len(first.Cells) - 1; first.Cell(0) == "0" && CountUp(first.Cells[:last]) && IsWord(first.Cell(last)) {
		return last > 1 && All(below.Column(last), IsQuantity) // one column has got a name
	}
	return CountUp(first.Cells) && len(first.Cells) == len(below.First().Cells) && (first.Cell(0) == "0" || s.Separator != Spaces) &&
		!slices.Equal(below.First().Cells, first.Cells) &&
		below.Share(func(r Row) bool {
			return slices.Equal(r.Cells, first.Cells) || !IsWhole(r.Cell(0)) && !IsWhole(r.Cell(1))
		}) == 1
}

// opensWithShortHeader finds the header of R's write.table, which has no cell
// above the names of the rows.
func (s Sample) opensWithShortHeader() bool {
	first, below := s.First(), s.From(1)
	rowNames := below.Column(0)
	switch {
	case len(below.First().Cells) != len(first.Cells)+1 || below.First().HasDictionary,
		!All(first.Cells, IsWord) || Distinct(rowNames) < len(rowNames):
		return false
	case strings.HasPrefix(below.First().text, `"`):
		return strings.HasPrefix(first.text, `"`)
	case All(below.Column(1), IsWord) && All(below.Column(2), IsWord):
		return All(rowNames, IsWhole)
	case len(rowNames) < 2 || !CountUp(rowNames) || s.Separator == ',' || below.Share(hasNumberedEnds) < 1 || !All(below.Column(2), IsWhole):
		return false // Without quotes, a title or a decimal comma could look the same.
	case len(first.Cells) == 2:
		return !below.IsPath() && len(EndPairs(first.Cells)) > 0
	}
	return !below.IsPath() || MeaningOf(first.Cell(len(first.Cells)-1)) >= Length
}

// opensWithOwnNames reports whether the first row is a header in words of its
// own, because it differs from the rows below.
func (s Sample) opensWithOwnNames(clues Clues) bool {
	first, below := s.First(), s.From(1)
	switch {
	case slices.ContainsFunc(first.Cells[1:], IsValue) || IsValue(strings.TrimPrefix(first.Cell(0), "#")): // a spreadsheet quotes the mark
		return false
	case clues.Weight != "" && IndexFold(first.Cells, clues.Weight) >= 0:
		return true
	case s.Recurs(first.Cell(0)) || s.Recurs(first.Cell(1)):
		return false
	case slices.ContainsFunc(EndPairs(first.Cells), s.isHeadedBy):
		return true
	}
	for column, name := range first.Cells {
		cells := below.Column(column)
		isOverNumbers := Count(cells, IsQuantity) > 9*Count(cells, IsWord) // gaps count for neither
		// Numbers in one of the first two columns may be one side of a bipartite graph.
		isNoEnd := column >= 2 || below.Share(hasNumberedEnds) > 0.9 || len(first.Cells) > 2 && CountUp(cells)
		isKnown := MeaningOf(name) != Unknown
		if isOverNumbers && (isNoEnd || isKnown) || isKnown && len(first.Cells) > 2 && len(name) > 1 && !slices.Contains(cells, name) {
			return true
		}
	}
	return false
}

// isHeadedBy reports whether a pair in the first row names columns. Vertices
// named node1 and node2 have others like them below, and a and b may be any.
func (s Sample) isHeadedBy(p EndPair) bool {
	from, to := s.First().Cell(p.From), s.First().Cell(p.To)
	stem := strings.TrimRight(Simplify(from), "012ab")
	isAlike := func(cell string) bool { return strings.HasPrefix(Simplify(cell), stem) }
	return (len(from) > 1 || max(p.From, p.To) > 1) && !s.Recurs(from) && !s.Recurs(to) &&
		!slices.ContainsFunc(s.From(1).Column(p.From), isAlike)
}

// commentHeader returns the names of the columns and their line, if a comment holds them.
func (s Sample) commentHeader(clues Clues) (names []string, line int) {
	row := s.From(min(2, max(len(s.Rows)-1, 0))).First() // past any counts
	comments := s.Comments[max(len(s.Comments)-mostTitles, 0):]
	for i, c := range slices.Backward(comments) {
		isLast := i == len(comments)-1
		names := c.Split(s.Separator)
		if len(names) != len(row.Cells) && s.Separator == Spaces {
			names = strings.Fields(c.Text)
		}
		if len(names) == len(row.Cells)+1 && strings.HasSuffix(names[0], ":") { // as in "Columns:"
			names = names[1:]
		}
		if len(names) < max(2, len(row.Cells)) || len(names) != len(row.Cells) && len(names) != row.PaddedWidth {
			continue
		}
		switch pair, isNamed := plainEnds(names); {
		case isNamed && (isLast || pair.From+pair.To == 1), clues.Ends[0] != "" && !IsNumber(clues.Ends[0]) && IndexFold(names, clues.Ends[0]) >= 0:
			return names, c.Line
		case slices.ContainsFunc(names, IsValue) || max(MeaningOf(names[0]), MeaningOf(names[1])) >= Length:
		case len(EndPairs(names[:2])) > 0 && !slices.Contains(s.Column(0), names[1]), isLast && s.readsLikeNames(c, names, clues):
			return names, c.Line
		}
	}
	return nil, 0
}

// proseWords join the words of a sentence, and name no column.
var proseWords = strings.Fields("the of by with without and or in on for as is are has each per from to")

// readsLikeNames tells the names of three columns or more from as many words of prose.
func (s Sample) readsLikeNames(c Comment, names []string, clues Clues) bool {
	if strings.Contains(c.Text, "\t") || s.Separator != Spaces && strings.IndexByte(c.Text, s.Separator) >= 0 {
		return len(names) > 2
	}
	isKnown := func(name string) bool {
		return MeaningOf(name) != Unknown || strings.Contains(name, "_") || strings.EqualFold(name, clues.Weight)
	}
	return !Overlap(proseWords, names) && (len(EndPairs(names[1:])) > 0 || slices.ContainsFunc(names[2:], isKnown))
}
