package guess

import (
	"slices"
	"strconv"
	"strings"

	"github.com/distenum/distenum/graph/graphio/internal/fault"
	"github.com/distenum/distenum/graph/graphio/internal/model"
	"github.com/distenum/distenum/graph/graphio/internal/scan"
	"github.com/distenum/distenum/graph/graphio/internal/table"
)

// A layoutGuess is a layout as far as the rules have come.
type layoutGuess struct {
	table.Layout
	parser *model.Parser
	// sample holds the rows that are not yet known to be other than edges.
	sample sample
	// mayBeProse marks a header that is a comment and does not name the ends.
	mayBeProse bool
	// rowNumbers is how many of the first columns only count the rows.
	rowNumbers int
	// passedOver are the columns that could have been taken as the weight.
	passedOver []int
	// reverses gives for a column the one that holds the same for the way back.
	reverses map[int]int
}

// Layout returns the layout of an edge list. Each rule builds on those before.
func Layout(p *model.Parser) (table.Layout, error) {
	g := layoutGuess{parser: p, Layout: table.Layout{Weight: -1, Reverse: -1, Costs: [2]int{-1, -1}, Direction: -1}}
	g.findSeparator()
	if len(g.sample.rows) == 0 {
		return g.Layout, nil
	}
	if !g.findHeader() {
		g.findCounts()
		g.findCommentHeader()
	}
	g.reverses = reverseColumns(g.Header)
	for _, rule := range []func() error{g.findEnds, g.findDirection, g.findWeight, g.findReverse} {
		if err := rule(); err != nil {
			return g.Layout, err
		}
	}
	g.noteDirections()
	g.noteWeights()
	g.noteReverse()
	g.GroupMark = table.GroupMark(slices.Concat(g.sample.column(g.Weight), g.sample.column(g.Reverse)))
	return g.Layout, nil
}

func (g *layoutGuess) findSeparator() {
	g.sample = chooseSample(g.parser)
	g.Separator = g.sample.separator
	if g.Separator != table.Spaces && len(g.sample.rows) > 0 {
		g.parser.Note("separated by %s", table.SeparatorName(g.Separator))
	}
	if separatorLine.Match(g.parser.Head.Text) {
		g.FirstLine = 2
	}
	for _, c := range g.sample.comments {
		g.Comments = append(g.Comments, c.text)
	}
}

func (g *layoutGuess) findHeader() bool {
	h := g.sample.findHeader(&g.parser.Config)
	if h < 0 {
		return false
	}
	header, isShort := g.sample.rows[h], g.sample.from(h).opensWithShortHeader()
	g.sample = g.sample.from(h + 1)
	g.Header = header.cells
	g.HeaderLine = header.line
	g.FirstLine = header.line + 1
	g.PaddedWidth = header.paddedWidth
	if h == 0 {
		g.parser.Note("header on line %d", header.line)
	} else {
		g.parser.Note("header on line %d, text above it skipped", header.line)
	}
	first := g.sample.first()
	if isShort || len(first.cells) == len(g.Header)+1 && strings.HasPrefix(first.text, `"`) && isWhole(first.cell(0)) {
		g.Header, g.PaddedWidth = append([]string{""}, g.Header...), g.PaddedWidth+1
		g.parser.Note("column 1 taken as row numbers, since the header is one cell short")
	}
	g.Width = len(g.Header)
	return true
}

func (g *layoutGuess) findCommentHeader() {
	first := g.sample.first()
	g.Width, g.PaddedWidth = len(first.cells), first.paddedWidth
	names, line := g.sample.commentHeader(&g.parser.Config)
	switch {
	case names != nil:
		_, _, sure := namedEnds(names)
		g.Header = names
		g.HeaderLine = line
		g.Commented = true
		g.Width = len(names)
		g.mayBeProse = !sure
		g.parser.Note("header in the comment on line %d", line)
		if (sure || pairStem(names[0], names[1]) != "") && g.Counts != nil && g.Counts.LikeAnEdge {
			g.Counts = nil
		}
	case !scan.IsNumber(first.cell(0)):
		g.parser.Note("no header")
	case g.mayHaveColumnNumbers():
		g.parser.Note("line %d taken as an edge: if it numbers the columns, give 0,1 as the ends, %s", first.line, model.SeeEnds)
	}
}

// mayHaveColumnNumbers reports whether the first row is 0,1,2 and unlike the rest.
func (g *layoutGuess) mayHaveColumnNumbers() bool {
	first, below := g.sample.first(), g.sample.from(1)
	if first.cell(0) != "0" || !countUp(first.cells) || len(below.rows) == 0 || g.parser.ChoosesEnds() {
		return false
	}
	ends := slices.Concat(below.column(0), below.column(1))
	return g.Separator != table.Spaces && len(first.cells) > 2 || !slices.Contains(ends, "0") && !slices.Contains(ends, "1")
}

// column resolves a name or a position that the caller gave.
func (g *layoutGuess) column(name, option string) (int, error) {
	position, err := strconv.Atoi(name)
	isPosition := err == nil && 1 <= position && position <= g.Width
	// Under the header 0,1,2 the ends still go by position, unless one is 0.
	byPosition := isPosition && option == fault.OptEndColumns && countUp(g.Header) && !slices.Contains(g.parser.EndColumns[:], "0")
	if i := indexFold(g.Header, name); i >= 0 && !byPosition {
		return i, nil
	}
	if isPosition {
		return position - 1, nil
	}
	if g.Header == nil {
		return 0, fault.At(0, "there is no column %s: the file has no header and %d columns", fault.Quote(name), g.Width).See(option)
	}
	return 0, fault.At(0, "there is no column %s among %.40q", fault.Quote(name), g.Header[:min(g.Width, 20)]).See(option)
}
