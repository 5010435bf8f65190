package guess

import (
	"regexp"
	"slices"

	"github.com/distenum/distenum/graph/graphio/internal/model"
	"github.com/distenum/distenum/graph/graphio/internal/table"
)

// madeUp matches the labels that pandas and R give to columns without any.
var madeUp = regexp.MustCompile(`^([VX]?\d+|\[,\d+\])$`)

// matchLabels decides how the rows find their columns: by position, if the labels
// on one side only count; among the columns, if the table is meant to be square,
// so that a misspelt or missing row is refused; or else as in a crosstab.
func (m *matrix) matchLabels() {
	if !m.Above || !m.Beside || len(m.rows) == 0 || m.Size < 1 || len(m.above) < m.Size {
		m.ByPosition = !m.Above
		return
	}
	size := min(len(m.rows), m.Size)
	isDistanceTable := size > 1 && m.hasEmptyDiagonal() && m.isSymmetric() && (size > 2 || !m.every(isBit))
	meantSquare := isDistanceTable || 2*m.alignedLabels() > size && isUnnamed(m.corner)
	m.ByPosition = m.labelsOnlyCount()
	m.Crosstab = !m.ByPosition && !meantSquare
}

// labelsOnlyCount tells a square matrix whose labels on one side are made up from
// a crosstab of ids. It asks for two signs, since a small table may have one by chance.
func (m matrix) labelsOnlyCount() bool {
	isSquare := len(m.rows) == m.Size || len(m.rows) < m.Size && !m.complete
	if !isSquare || m.labelsAgree() || !table.StartsCount(m.beside[0]) && !all(m.above, madeUp.MatchString) {
		return false
	}
	isDisjoint, isHollow := !m.sharesLabels(), m.hasEmptyDiagonal()
	signs := []bool{
		isDisjoint,
		isUnnamed(m.corner),
		isHollow || isDisjoint && m.isSymmetric(),
		isHollow && m.hasLoopByLabel(),
		all(m.above, isID) != all(m.beside, isID),
	}
	return len(slices.DeleteFunc(signs, func(sign bool) bool { return !sign })) >= 2
}

// hasLoopByLabel reports whether a row has an edge in the column of its own label.
func (m matrix) hasLoopByLabel() bool {
	for i, r := range m.rows {
		if !isNoEdge(r.cell(slices.Index(m.above, m.beside[i]))) {
			return true
		}
	}
	return false
}

// alignedLabels returns how many rows have the label of the column in their place.
func (m matrix) alignedLabels() int {
	aligned := 0
	for i := range min(len(m.beside), len(m.above)) {
		if table.IsRespelled(m.beside[i], m.above[i]) {
			aligned++
		}
	}
	return aligned
}

// sharesLabels reports whether any row has the label of a column.
func (m matrix) sharesLabels() bool {
	above := plainIDs(m.above)
	return m.alignedLabels() > 0 || slices.ContainsFunc(plainIDs(m.beside), func(id string) bool { return slices.Contains(above, id) })
}

func isID(label string) bool {
	_, ok := model.WholeID(label)
	return ok
}

// plainIDs returns the labels with 2 for 2.0.
func plainIDs(labels []string) []string {
	ids := make([]string, len(labels))
	for i, label := range labels {
		ids[i], _ = model.WholeID(label)
	}
	return ids
}
