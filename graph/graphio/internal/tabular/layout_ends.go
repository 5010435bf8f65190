package tabular

import (
	"cmp"
	"regexp"
	"slices"
	"strings"

	"github.com/distenum/distenum/internal/table"
)

// findEnds takes the caller's columns, or those that the header names, or else
// the first two after any that only count the rows.
func (l *layout) findEnds() (err error) {
	pairs := slices.DeleteFunc(table.EndPairs(l.Header), func(p table.EndPair) bool {
		return p.Rank > table.PlainEnds && (l.hasFractions(p.From) || l.hasFractions(p.To))
	})
	if len(pairs) > 1 && strings.EqualFold(l.Header[pairs[0].From], "start") { // beside other ends, these are times
		pairs = pairs[1:]
	}
	const mostIndexes = 8 // a data frame gains one each time that it is saved and loaded
	for l.indexes < min(l.Width-2, mostIndexes) && l.isIndex(l.indexes, pairs) {
		l.indexes++
	}
	l.from, l.to = l.indexes, l.indexes+1
	switch {
	case l.cfg.ChoosesEnds():
		l.from, l.to, err = l.FindEnds(l.cfg.EndColumns)
	case len(pairs) > 0:
		err = l.takePair(pairs)
	case l.Header != nil:
		err = cmp.Or(l.checkHeadings(), l.checkRowNumbers())
	default:
		err = cmp.Or(l.checkFirstRow(), l.checkRowNumbers())
	}
	return err
}

func (l *layout) hasFractions(column int) bool {
	return slices.ContainsFunc(l.Column(column), table.HasFraction)
}

func (l *layout) overlap(a, b int) bool { return table.Overlap(l.Column(a), l.Column(b)) }

func (l *layout) bothHold(a, b int, test func(string) bool) bool {
	return table.All(l.Column(a), test) && table.All(l.Column(b), test)
}

// The headings of a column that counts the rows: for sure, and if its cells bear
// that out. R reads a column without a name as X or ...1.
var (
	indexName       = regexp.MustCompile(`^(index|id|edgeid|row)$`)
	likelyIndexName = regexp.MustCompile(`^(x\d?|1|level0|idx|n|no|nr|num|number|edge|link|line|[efg]id|objectid|linkid|row(id|n|no|num|number|names?))$`)
)

// isIndex reports whether a column only counts the rows, so that the ends come later.
func (l *layout) isIndex(column int, pairs []table.EndPair) bool {
	name, cells := table.Simplify(l.Heading(column)), l.Column(column)
	tails, heads, next := column+1, column+2, column+3
	switch {
	case l.meanings[column] >= table.Length || l.meanings[heads] >= table.Length && len(pairs) == 0,
		l.inLastCell(heads) && l.First().HasDictionary || heads == l.chosen(l.cfg.WeightColumn) && len(pairs) == 0,
		slices.ContainsFunc(pairs, func(p table.EndPair) bool { return p.From == column || p.To == column }):
		return false
	case l.Header != nil && (table.IsUnnamed(l.Header[column]) || indexName.MatchString(name)):
		return true
	case !table.Ascend(cells):
		return false
	case likelyIndexName.MatchString(name) && !strings.EqualFold(l.Heading(tails), "y"):
		return len(pairs) > 0 || next < l.Width || l.bothHold(tails, heads, table.IsWord)
	case len(pairs) > 0:
		return len(cells) > 1 && table.CountUp(cells)
	case l.bothHold(tails, heads, table.IsWord):
		return l.overlap(tails, heads) || l.Header == nil && table.All(l.Column(next), table.IsQuantity)
	}
	// Were the first two columns of "0 0 1 0.5" the ends, it would be a loop.
	return l.Width == 4 && table.CountUp(cells) && cells[0] == l.First().Cell(tails) &&
		l.bothHold(tails, heads, table.IsWhole) && l.overlap(tails, heads) && l.hasFractions(next)
}

func (l *layout) inLastCell(column int) bool { return column == len(l.First().Cells)-1 }

// takePair takes the best of the pairs, unless the first two columns have a better claim.
func (l *layout) takePair(pairs []table.EndPair) error {
	best := pairs[0]
	front := slices.IndexFunc(pairs, func(p table.EndPair) bool { return min(p.From, p.To) == l.from && max(p.From, p.To) == l.to })
	switch {
	case best.Rank <= table.VertexEnds:
	case front >= 0:
		best = pairs[front]
	case l.bothHold(l.from, l.to, table.IsWord) && l.overlap(l.from, l.to): // as in caller,callee,from_city,to_city
		return l.checkHeadings()
	case slices.ContainsFunc(pairs, func(p table.EndPair) bool { return p.Rank == best.Rank && p.Stem != best.Stem }):
		return l.unclearEnds()
	case best.Rank == table.NumberedEnds:
		l.endsDoubt = l.unclearEnds()
	}
	l.from, l.to = best.From, best.To
	switch from := l.Header[l.from]; {
	case l.from < l.to:
	case strings.EqualFold(from, "tail"): // a knowledge graph leads from head to tail
		l.from, l.to = l.to, l.from
	case len(from) == 1 && (l.cfg.Direction == nil || l.cfg.IsDirected()):
		return table.ErrorAt(l.HeaderLine, "edges may lead from either of %s: give the ends in order", l.Describe(l.to, l.from)).See(table.OptEndColumns)
	}
	return nil
}

func (l *layout) unclearEnds() error {
	return table.ErrorAt(l.HeaderLine, "the header does not say which two columns hold the vertices").See(table.OptEndColumns)
}

// checkHeadings refuses ends by position if their headings or cells say that they
// are something else. Where the rows may describe things and not join them, the
// two columns must turn out to have a vertex in common.
func (l *layout) checkHeadings() error {
	columns := l.Width - l.indexes
	isPosition := l.indexes > 0 && strings.EqualFold(l.Heading(l.from)+l.Heading(l.to), "xy")
	for _, end := range []int{l.from, l.to} {
		heading, meaning := l.Heading(end), l.meanings[end]
		isProperty := meaning >= table.Measure || meaning == table.Label && columns > 2 && table.PlaceRank(strings.Join(table.Words(heading), " ")) == 0
		if isProperty && len(heading) > 1 || isPosition || l.Width > 2 && l.hasFractions(end) && !l.overlap(l.from, l.to) {
			return l.unclearEnds()
		}
	}
	if slices.ContainsFunc([]string{"source", "target", "from", "to"}, func(end string) bool { return table.IndexFold(l.Header, end) >= 0 }) {
		return l.unclearEnds() // since the other end has no such heading
	}
	isKeyed := table.Distinct(l.Column(l.from)) == len(l.Rows) && len(l.Rows) > 1
	others := table.Count(l.meanings[l.to+1:max(l.Width, l.to+1)], func(m table.Meaning) bool { return m != table.Label && m != table.Weight })
	if !l.Commented && (others > 1 || others == 1 && isKeyed) {
		l.endsDoubt = l.unclearEnds()
	}
	return nil
}

// checkFirstRow refuses a first row that may be a header. If only its words suggest
// that, the rest of the file can still clear it by using one of them.
func (l *layout) checkFirstRow() error {
	first, below := l.First(), l.From(1)
	doubt := table.ErrorAt(first.Line, "this may be a header or an edge: give the headings of the ends, such as %s, or their positions for an edge",
		table.Quote(first.Cell(0)+","+first.Cell(1))).See(table.OptEndColumns)
	isHeading := func(cell string) bool {
		return table.IsWord(cell) && !table.HasDigit(cell) && !l.Recurs(cell)
	}
	switch {
	case len(below.Rows) == 0 || l.counts != nil:
	case l.Separator != table.Spaces && first.Cell(0) == "0" && table.CountUp(first.Cells): // as pandas numbers columns
		if l.Width > 2 || !l.Recurs("0") && !l.Recurs("1") {
			return doubt
		}
	case !table.All(first.Cells, isHeading) || len(first.Cell(0)+first.Cell(1)) == 2: // letters are rather vertices
	case l.Width > 2:
		return doubt
	default:
		l.headerDoubt = doubt
	}
	return nil
}

// checkRowNumbers refuses a first column that may be either the tails or an index.
func (l *layout) checkRowNumbers() error {
	if l.indexes > 0 || l.Width < 3 || l.meanings[2] >= table.Length || l.chosen(l.cfg.WeightColumn) == 2 || !l.bothHold(1, 2, table.IsWhole) || l.IsPath() {
		return nil
	}
	// A table that was filtered has gaps in its numbers.
	countsUp, isShared := table.CountUp(l.Column(0)), l.overlap(1, 2)
	if l.Width == 3 && len(l.Rows) > 2 && countsUp && isShared || l.Width > 3 && len(l.Rows) > 1 && (countsUp || isShared && table.Ascend(l.Column(0))) {
		return table.ErrorAt(l.First().Line, `column 1 may hold vertices or number the rows: give the ends as "1,2" or as "2,3"`).See(table.OptEndColumns)
	}
	return nil
}

// settleEnds holds the doubts about the first row and the ends against all edges.
func (l *layout) settleEnds(edges [][2]int32, vertices int) error {
	if l.headerDoubt != nil && len(edges) > 1 {
		meetsFirst := func(e [2]int32) bool { return slices.Contains(edges[0][:], e[0]) || slices.Contains(edges[0][:], e[1]) }
		if !slices.ContainsFunc(edges[1:], meetsFirst) {
			return l.headerDoubt
		}
	}
	if l.endsDoubt == nil || len(edges) == 0 {
		return nil
	}
	isTail := make([]bool, vertices)
	for i, e := range edges {
		isTail[e[0]] = isTail[e[0]] || !l.twoArcs || i%2 == 0
	}
	for i, e := range edges {
		if isTail[e[1]] && (!l.twoArcs || i%2 == 0) {
			return nil
		}
	}
	return l.endsDoubt
}
