package guess

import (
	"regexp"
	"slices"
	"strings"

	"github.com/distenum/distenum/graph/graphio/internal/table"
)

// judgeCrosstab finds a table of any shape whose labels beside name the sources
// and whose labels above the targets, as a pivot table has them.
func (m matrix) judgeCrosstab() verdict {
	isTable := m.Above && m.Beside && m.Size > 1 && len(m.rows) > 0 && m.hasFullRows()
	switch {
	case !isTable || !areLabels(m.above) || !areLabels(m.beside) || m.namesFields():
		return unlike
	case !all(m.above, isID) && !all(m.above, isWord) || !m.holdsMostlyEntries():
		return unlike
	case all(m.above, isID):
		return m.judgeUnderIDs()
	}
	isOpen, hasNamesBeside := isCorner(m.corner), all(m.beside, isWord)
	switch {
	case !hasNamesBeside && (!isOpen || countUp(m.beside)):
		return unlike // edges, perhaps behind an index
	case hasNamesBeside && m.sharesLabels() && (m.every(isEntry) || m.Size > 2):
		return certain
	case !m.every(isEntry) && !(isOpen && hasNamesBeside && m.Size > 3):
		return unlike
	case slices.ContainsFunc(m.column(0), hasFraction): // which is no vertex
		return twoSided
	case hasNamesBeside && (isOpen || m.Size > 2 && len(m.rows) > 1):
		return twoSided
	case len(m.rows) > 1:
		return doubtful
	}
	return unlike
}

// judgeUnderIDs judges a table whose first row, but for the corner, is whole numbers.
func (m matrix) judgeUnderIDs() verdict {
	countsFromZero := m.above[0] == "0" && countUp(m.above)
	switch {
	case !m.Corner || countsFromZero && (isCorner(m.corner) || m.Size < 4 && !m.every(isBit)):
		return unlike // a first edge, or the columns of a data frame without names
	case isCorner(m.corner):
		return certain
	case !isWord(m.corner) || slices.Contains(m.beside, m.corner) || !m.every(isEntry):
		return unlike
	}
	// A first edge from a vertex with a name looks the same, but for the gaps below
	// and the order of the labels.
	cells, hasIDsBeside := m.cells(), all(m.beside, isID)
	isSparse := 4*count(cells, isNoEdge) >= len(cells) && ascend(plainIDs(m.above))
	// Names beside may also be those of a square matrix whose first row this is.
	mayBeSquare := m.above[0] == "0" || m.Size == len(m.rows) || m.Size == len(m.rows)+1
	switch {
	case hasIDsBeside && m.Size > 2 && len(m.rows) > 1 && ascend(plainIDs(m.above)) && ascend(plainIDs(m.beside)):
		return certain
	case isSparse && (hasIDsBeside || m.Size > 2 && !mayBeSquare):
		return certain
	case isSparse && m.Size > 2 || hasIDsBeside:
		return doubtful
	}
	return unlike
}

// isCorner reports whether a cell can only be what stands between the labels of a
// matrix. pandas writes row_0 there if the rows of a crosstab have no name.
func isCorner(cell string) bool {
	return isUnnamed(cell) || strings.ContainsAny(cell, `/\`) || cell == "row_0" || matches(fromName, cell)
}

func isUnnamed(cell string) bool { return cell == "" || cell == "Unnamed: 0" }

func areLabels(cells []string) bool {
	return distinct(cells) == len(cells) && !slices.Contains(cells, "")
}

func (m matrix) hasFullRows() bool {
	return !slices.ContainsFunc(m.rows, func(r row) bool { return !m.isFull(r) })
}

var (
	// fieldName is a column of an edge list that holds neither vertices nor lengths.
	fieldName = regexp.MustCompile(`^(?i:w|score|rating|count|year|date|timestamp)$`)
	// edgeLabel is the name of a row that is an edge.
	edgeLabel = regexp.MustCompile(`^(?i:e|edge|link|row)[ _]?\d+$`)
)

// namesFields reports whether the labels are rather the header and the index of an edge list.
func (m matrix) namesFields() bool {
	names := slices.DeleteFunc(slices.Clone(m.above), func(label string) bool { return slices.Contains(m.beside, label) })
	if _, _, namesEnds := namedEnds(append([]string{m.corner}, names...)); namesEnds {
		return true
	}
	if m.sharesLabels() {
		return false
	}
	isField := func(name string) bool {
		return isLengthName(name) && len(name) > 1 || idName.MatchString(name) || fieldName.MatchString(name)
	}
	hasIndex := !isCorner(m.corner) && matches(indexName, m.corner) || all(m.beside, edgeLabel.MatchString)
	hasPair := isPair(m.above[0], m.above[1]) || isPair(m.corner, m.above[0]) || len(endPairs(names)) > 0
	// Shop1 and Shop2 are no pair if Shop3 follows.
	isSeries := m.Size > 2 && strings.TrimRight(m.above[1], "12bB") == strings.TrimRight(m.above[2], "23cC") && !madeUp.MatchString(m.above[0])
	return hasIndex || slices.ContainsFunc(names, isField) || hasPair && !isSeries
}

// rowLabelColumn returns a column other than the first that holds the labels
// of the first row, amid numbers, or 0 if there is none.
func (s sample) rowLabelColumn() int {
	top, below := s.first(), s.from(1)
	if len(below.rows) < 3 {
		return 0
	}
	column := slices.IndexFunc(below.first().cells, isWord)
	labels := below.column(column)
	isLabel := func(cell string) bool { return isWord(cell) && slices.Contains(top.cells, cell) }
	amidNumbers := below.share(func(r row) bool { return count(r.cells, table.IsBlank)+count(r.cells, isQuantity) == len(r.cells)-1 })
	if column > 0 && areLabels(labels) && all(labels, isLabel) && amidNumbers == 1 {
		return column
	}
	return 0
}
