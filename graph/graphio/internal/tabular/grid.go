package tabular

import (
	"slices"
	"strings"

	"github.com/distenum/distenum/graph/graphio/internal/model"
	"github.com/distenum/distenum/graph/graphio/internal/weight"
	"github.com/distenum/distenum/internal/table"
)

// A grid is a sample seen as an adjacency matrix with its labels in given places.
type grid struct {
	table.Sample // without the labels
	shape
	top           table.Row // the labels above, or else the first row
	indent        int       // the number of empty columns before the table
	corner        string
	above, beside []string
	hasBlankRows  bool // whether a row of empty cells is a row of the matrix
	noEdge        *weight.Marks
}

type shape struct {
	size                int // the number of columns
	hasAbove, hasBeside bool
	hasCorner           bool // whether the row of labels has a cell above those beside
}

// IsMatrix reports whether a table is an adjacency matrix, whose first columns
// would pass for edges. It refuses one that may be either.
func IsMatrix(p *model.Parser) (bool, error) {
	g, v := bestGrid(p)
	if v == doubtful {
		return false, table.ErrorAt(g.top.Line, "this may be a list of edges or a matrix with edges from its rows to its columns: "+
			"give the format matrix, or edgelist").See(table.OptFormat)
	}
	if v < doubtful {
		return false, checkRowLabels(table.ChooseSample(p.Samples(), table.Clues{}))
	}
	return true, nil
}

// checkRowLabels refuses a matrix whose rows have their labels further right, amid numbers.
func checkRowLabels(s table.Sample) error {
	top, below := s.First(), s.From(1)
	column := slices.IndexFunc(below.First().Cells, table.IsWord)
	isLabelled := func(r table.Row) bool {
		return table.Count(r.Cells, table.IsWord) == 1 && table.IsWord(r.Cell(column)) && slices.Contains(top.Cells, r.Cell(column))
	}
	if column > 0 && len(below.Rows) > 2 && areLabels(below.Column(column)) && below.Share(isLabelled) == 1 {
		return table.ErrorAt(top.Line, "this is a matrix with the labels of its rows in column %d: move them to the front", column+1)
	}
	return nil
}

// bestGrid tries each separator with each place for the labels.
func bestGrid(p *model.Parser) (best grid, most verdict) {
	for _, s := range p.Samples() {
		for _, g := range grids(s) {
			g.noEdge = &p.NoEdge
			if v := g.judge(); v > most {
				best, most = g, v
			}
		}
	}
	return best, most
}

// likelyGrid is for a matrix that is not square or has bad entries. The reader will say where.
func likelyGrid(s table.Sample) grid {
	first, second := s.First(), s.From(1).First()
	sh := shape{size: len(first.Cells), hasAbove: table.IsWord(first.Cell(1)), hasBeside: table.IsWord(second.Cell(0))}
	if len(first.Cells) > 1 && isCorner(first.Cell(0)) && second.Cell(0) != "" && areLabels(first.Cells[1:]) {
		sh.hasAbove, sh.hasBeside = true, true
	}
	sh.hasCorner = sh.hasAbove && sh.hasBeside && len(first.Cells) >= len(second.Cells)
	if sh.hasCorner || sh.hasBeside && !sh.hasAbove {
		sh.size--
	}
	return newGrid(s, sh, 0)
}

// grids returns the ways to see a sample as a matrix.
func grids(s table.Sample) (all []grid) {
	if last := len(s.Comments) - 1; last >= 0 { // NumPy writes the labels behind a #
		c := s.Comments[last]
		labels := c.Split(s.Separator)
		isProse := !strings.Contains(c.Text, string(s.Separator)) || s.Separator == table.Spaces && len(c.Text) >= 2*len(labels)
		if commented := s; !isProse {
			commented.Rows = append([]table.Row{{Line: c.Line, Cells: labels}}, s.Rows...)
			all = append(all, newGrid(commented, shape{size: len(labels), hasAbove: true}, 0))
		}
	}
	all = append(all, gridsAt(s, 0)...)
	if rows := titles(s); rows > 0 {
		s = s.From(rows)
		all = append(all, gridsAt(s, 0)...)
	}
	// A sheet has empty columns on the left if the table does not start in the first.
	indent := len(s.First().Cells)
	for _, r := range s.Rows {
		indent = min(indent, slices.IndexFunc(r.Cells, func(cell string) bool { return cell != "" }))
	}
	if indent > 0 {
		all = append(all, gridsAt(withoutColumns(s, indent), indent)...)
	}
	return all
}

func gridsAt(s table.Sample, indent int) (all []grid) {
	top, widest := len(s.First().Cells), 0
	for _, r := range s.Rows {
		widest = max(widest, len(r.Cells))
	}
	for _, sh := range []shape{
		{size: widest},
		{size: widest + 1}, // if the last column is blank
		{size: top, hasAbove: true},
		{size: widest - 1, hasBeside: true},
		{size: widest, hasBeside: true},
		{size: top - 1, hasAbove: true, hasBeside: true, hasCorner: true},
		{size: top, hasAbove: true, hasBeside: true},
	} {
		if sh.size > 1 {
			all = append(all, newGrid(s, sh, indent))
		}
	}
	return all
}

// titles counts the opening rows that hold a title or the size.
func titles(s table.Sample) int {
	if size := countsIn(s.First()); len(size) == 1 || len(size) == 2 && size[0] == size[1] {
		if next := int64(len(s.From(1).First().Cells)); next > 2 && (next == size[0] || next == size[0]+1) {
			return 1
		}
	}
	return max(slices.IndexFunc(s.Rows, func(r table.Row) bool { return len(r.Cells) > 1 || !table.IsWord(r.Cell(0)) }), 0)
}

func withoutColumns(s table.Sample, columns int) table.Sample {
	s.Rows = slices.Clone(s.Rows)
	for i, r := range s.Rows {
		s.Rows[i].Cells, s.Rows[i].PaddedWidth = r.Cells[columns:], r.PaddedWidth-columns
	}
	return s
}

func newGrid(s table.Sample, sh shape, indent int) grid {
	g := grid{Sample: s, shape: sh, top: s.First(), indent: indent}
	if g.hasAbove {
		g.above, g.Sample = s.First().Cells, s.From(1)
	}
	if g.hasCorner {
		g.corner, g.above = g.above[0], g.above[1:]
	}
	if g.hasBeside {
		g.beside, g.Sample = g.Column(0), withoutColumns(g.Sample, 1)
	} else if len(g.Rows) < g.size && len(s.Blanks) > 0 && (!g.hasAbove || s.Blanks[0].Line > g.top.Line) {
		g.Rows = slices.SortedFunc(slices.Values(slices.Concat(g.Rows, s.Blanks)), func(a, b table.Row) int { return a.Line - b.Line })
		g.Rows, g.hasBlankRows = g.Rows[:min(len(g.Rows), g.size)], true
	}
	return g
}
