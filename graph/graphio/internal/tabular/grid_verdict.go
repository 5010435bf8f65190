package tabular

import (
	"bytes"
	"slices"
	"strings"

	"github.com/distenum/distenum/graph/graphio/internal/weight"
	"github.com/distenum/distenum/internal/table"
)

// A verdict says how much a table is like an adjacency matrix.
type verdict int

const (
	unlike    verdict = iota
	doubtful          // as good as a list of edges
	misshapen         // a matrix that cannot be read, and no list of edges either
	certain
)

// judge holds the rules that tell a matrix from a list of edges.
func (g *grid) judge() verdict {
	n, height := g.size, len(g.Rows)
	labels := slices.Concat(g.above, g.beside)
	isNamed := table.All(labels, table.IsWord)
	switch {
	case height == 0 || n < 4 && height > n+2 && !(g.hasCorner && !table.IsNumber(g.corner)):
		return unlike // the usual list of edges, which is spared the rest
	case !areLabels(g.above) || !areLabels(g.beside) || !(g.hasAbove && g.hasBeside || g.hasWholeRows()) || !g.holdsMostlyEntries() || g.namesFields():
		return unlike
	case g.hasAbove && g.hasBeside:
		return g.judgeCrosstab()
	case labels != nil && !isNamed && !table.CountUp(labels) && !(n > 3 && table.All(labels, table.IsID)),
		labels == nil && g.First().Cell(0) == "" && g.From(1).First().Cell(1) != "" && g.hollowSize() > 1 && table.Ascend(g.Column(0)[1:]):
		return unlike
	}
	hollow, isBinary, isSymmetric := g.hollowSize(), g.every(isBit), g.isSymmetric()
	hasFractions := slices.ContainsFunc(g.Column(0), table.HasFraction) && slices.ContainsFunc(g.Column(1), table.HasFraction)
	hasTotals := isNamed && hollow > 2 && hollow+2 >= max(n, height)
	isCutShort := height < n && hollow == height && labels == nil
	switch {
	case !g.isSquare():
		if hasTotals || n > 3 && height > 2 && (isBinary && (labels == nil || isNamed) || isCutShort) {
			return misshapen
		}
	case n == 2 && hollow == n && (isNamed || !g.every(table.IsWhole)), n > 2 && isSymmetric && (hollow == n || isNamed || hasFractions || n > 3):
		return certain
	case n == 2:
	case n == 3 && !isNamed && !hasFractions && (hollow == n && g.readsAsEdges() || isSymmetric && table.Distinct(g.diagonal()) == 1):
		return doubtful
	case hollow == n || isBinary || hasTotals || n > 3 && (hasFractions || g.isSparse(2)):
		return certain
	case n > 4:
		return doubtful
	}
	return unlike
}

// judgeCrosstab judges a table of any shape with labels on both sides, as a pivot table has them.
func (g *grid) judgeCrosstab() verdict {
	isOpen, hasNamesBeside := isCorner(g.corner), table.All(g.beside, table.IsWord)
	isHollow := g.hollowSize() == len(g.diagonal())
	isLikeSquare := g.isSquare() && (isHollow || g.size > 2 && (g.every(isBit) || g.isSymmetric()))
	switch {
	case !g.hasWholeRows():
		if hasNamesBeside && g.alignedLabels() > 1 && len(g.First().Cells) == g.size {
			return misshapen
		}
	case table.All(g.above, table.IsID):
		return g.judgeUnderIDs(isLikeSquare, isHollow)
	case !table.All(g.above, table.IsWord) && !(isOpen && g.sharesLabels()):
	case g.sharesLabels() && (g.size > 2 || g.every(g.isEntry)), isLikeSquare && (g.size > 2 || isOpen && g.isSymmetric()):
		return certain
	case !hasNamesBeside && (!isOpen || table.CountUp(g.beside)): // edges, perhaps behind an index
	case g.every(g.isEntry) && (isOpen || g.size > 2 && len(g.Rows) > 1 || slices.ContainsFunc(g.Column(0), table.HasFraction)):
		return doubtful
	}
	return unlike
}

// judgeUnderIDs judges a crosstab whose first row, but for the corner, is whole numbers.
func (g *grid) judgeUnderIDs(isLikeSquare, isHollow bool) verdict {
	isAligned, hasIDsBeside := g.alignedLabels() == len(g.diagonal()), table.All(g.beside, table.IsID)
	isOrdered := table.Ascend(g.above) && (!hasIDsBeside || table.Ascend(g.beside))
	switch {
	case !g.hasCorner || table.IsNumber(g.corner): // so the first row is as good as an edge
		if isAligned && g.isSquare() && (g.size > 4 || !g.hasCorner && g.size > 2 && isHollow) {
			return certain
		}
	case isLikeSquare && (isCorner(g.corner) || isAligned), isAligned && g.size > 3 && (isHollow || g.size > 4 && g.isSquare()):
		return certain
	case table.CountUp(g.above) && g.above[0] == "0" && (table.IsUnnamed(g.corner) || g.size < 4): // a data frame without names
	case isCorner(g.corner):
		return certain
	case !isOrdered || slices.Contains(g.beside, g.corner) || !g.every(g.isEntry):
	case hasIDsBeside && (g.size > 2 || g.isSparse(4)):
		return certain
	case hasIDsBeside || g.size > 2 && g.isSparse(4):
		return doubtful
	}
	return unlike
}

// isCorner reports whether a cell can only be what stands between the labels of a
// matrix. pandas writes row_0 there if the rows of a crosstab have no name.
func isCorner(cell string) bool {
	pairs := table.EndPairs([]string{cell, "to"})
	return table.IsUnnamed(cell) || strings.ContainsAny(cell, `/\`) || cell == "row_0" || len(pairs) > 0 && pairs[0].Stem == ""
}

func areLabels(cells []string) bool {
	return table.Distinct(append(slices.Clip(cells), "")) > len(cells)
}

// namesFields reports whether the labels above are rather the header of an edge list.
func (g *grid) namesFields() bool {
	if !g.hasAbove || g.alignedLabels() > 1 || g.size > 3 && g.isSquare() && g.hollowSize() == len(g.Rows) {
		return false
	}
	isField := func(label string) bool {
		return table.MeaningOf(label) != table.Unknown && len(label) > 1 && !table.HasDigit(label)
	}
	if pairs := table.EndPairs(append([]string{g.corner}, g.above...)); len(pairs) > 0 {
		// Shop1 and Shop2 are no pair if more follow, and A and B are rather labels.
		if pairs[0].Rank < table.NumberedEnds || g.size == 2 && pairs[0].Stem != "" {
			return true
		}
	}
	return !g.sharesLabels() && g.hollowSize() < 3 && (slices.ContainsFunc(g.above, isField) || indexName.MatchString(table.Simplify(g.corner)))
}

func (g *grid) isSquare() bool { return len(g.Rows) == g.size || len(g.Rows) < g.size && !g.Complete }

// hasWholeRows reports whether all rows are full, or form a lower triangle.
func (g *grid) hasWholeRows() bool {
	offset := len(g.First().Cells) // 1 if the diagonal is there
	isFull, isTriangle := true, g.size > 2 && offset <= 1
	for i, r := range g.Rows {
		isFull = isFull && g.isFull(len(r.Cells), r.PaddedWidth)
		isTriangle = isTriangle && len(r.Cells) == i+offset
	}
	return isFull || isTriangle
}

// isFull reports whether a row has a cell for each column, if only an empty one.
func (g *grid) isFull(width, paddedWidth int) bool {
	return width == g.size || width < g.size && paddedWidth >= g.size && g.Separator != table.Spaces
}

func (g *grid) entries() (all []string) {
	for _, r := range g.Rows {
		all = append(all, r.Cells...)
	}
	return all
}

func (g *grid) every(test func(string) bool) bool { return table.All(g.entries(), test) }

// holdsMostlyEntries allows for a few cells that the reader will refuse with their line.
func (g *grid) holdsMostlyEntries() bool {
	areMostly := func(cells []string, sixths int) bool { return 6*table.Count(cells, g.isEntry) >= sixths*len(cells) }
	return areMostly(g.First().Cells, 3) && areMostly(g.Column(0), 3) && areMostly(g.entries(), 4)
}

// isSparse reports whether one cell in so many, or more, is no edge.
func (g *grid) isSparse(oneIn int) bool {
	return oneIn*table.Count(g.entries(), isNoEdge) >= len(g.entries())
}

// readsAsEdges reports whether the rows are as good as edges, since none is a loop.
func (g *grid) readsAsEdges() bool {
	return !g.hasBeside && g.every(table.IsWhole) && g.Share(func(r table.Row) bool { return len(r.Cells) < 3 || r.Cell(0) == r.Cell(1) }) == 0
}

func (g *grid) diagonal() []string {
	entries := make([]string, min(len(g.Rows), g.size))
	for i := range entries {
		entries[i] = g.Rows[i].Cell(i)
	}
	return entries
}

// hollowSize returns how far the diagonal has no edges, or one mark such as x or -1.
func (g *grid) hollowSize() int {
	diagonal := g.diagonal()
	for i, cell := range diagonal {
		if !isNoEdge(cell) && (cell != diagonal[0] || table.IsNumber(cell) && cell[0] != '-') {
			return i
		}
	}
	return len(diagonal)
}

func (g *grid) isSymmetric() bool {
	for i := range min(len(g.Rows), g.size) {
		for j := range i {
			if g.Rows[i].Cell(j) != g.Rows[j].Cell(i) {
				return false
			}
		}
	}
	return true
}

// alignedLabels returns how many rows have the label of the column in their place.
func (g *grid) alignedLabels() (aligned int) {
	for i := range min(len(g.beside), len(g.above)) {
		if isRespelled(g.beside[i], g.above[i]) {
			aligned++
		}
	}
	return aligned
}

// sharesLabels reports whether any row has the label of a column.
func (g *grid) sharesLabels() bool { return g.alignedLabels() > 0 || table.Overlap(g.above, g.beside) }

// isRespelled reports whether two labels differ only as R changes those above
// the columns, where it writes New.York and X10.
func isRespelled(beside, above string) bool {
	if table.IsNumber(beside) && table.IsNumber(above) {
		return table.PlainID(beside) == table.PlainID(above)
	}
	beside, above = table.Simplify(beside), table.Simplify(above)
	return above == beside || above == "x"+beside
}

// isEntry also takes the mark that a diagonal starts with, unless it starts edges.
func (g *grid) isEntry(cell string) bool {
	return cell == "" || table.IsWhole(cell) || table.IsQuantity(cell) || isNoEdge(cell) || isBit(cell) || g.noEdge.Has([]byte(cell)) ||
		cell == g.First().Cell(0) && cell == g.From(1).First().Cell(1)
}

// blanks are the entries of a matrix that stand for no value, beside the empty one.
var blanks = []string{"-", "–", "—", "na", "nan", "n/a"}

func isBlank(entry string) bool {
	return entry == "" || entry[0]-'0' > 9 && table.IndexFold(blanks, entry) >= 0
}

// plainEntry spells the words of a logical matrix, and ∞, as numbers.
func plainEntry(entry []byte) []byte {
	switch {
	case len(entry) == 0 || entry[0] <= '9':
	case bytes.EqualFold(entry, []byte("true")):
		return []byte("1")
	case bytes.EqualFold(entry, []byte("false")):
		return []byte("0")
	case string(entry) == "∞":
		return []byte("inf")
	}
	return entry
}

func isNoEdge(cell string) bool {
	if isBlank(cell) {
		return true
	}
	w, err := weight.Parse(table.WithDecimalPoint(plainEntry([]byte(cell))))
	return err == nil && (w == weight.Weight{} || w == weight.Inf)
}

func isBit(cell string) bool {
	w, err := weight.Parse(plainEntry([]byte(cell)))
	return err == nil && (w == weight.Weight{} || w == weight.One)
}
