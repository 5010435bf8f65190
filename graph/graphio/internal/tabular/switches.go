package tabular

import (
	"slices"
	"strings"

	"github.com/distenum/distenum/internal/table"
)

// A switchColumn has no part in the graph, but so far has held only cells such as
// yes, no or both. Whatever its heading, it may close edges or give their ways.
type switchColumn struct {
	column   int
	has      [answers]bool
	hasWords bool
	last     string
}

// findSwitches lists the columns that neither their headings nor the first rows rule out.
func (l *layout) findSwitches() error {
	if l.cfg.DirectionColumn != "" || l.cfg.Direction != nil || l.listsEveryArc() {
		return nil
	}
	for column := range max(l.Width, l.PaddedWidth) {
		s := switchColumn{column: column}
		isRuledOut := func(cell string) bool { return !s.add([]byte(cell)) }
		isFromOSMnx := l.direction != none && strings.EqualFold(l.Heading(column), "reversed")
		switch {
		case l.isTaken(column) || l.meanings[column] != table.Unknown || isFromOSMnx:
		case !slices.ContainsFunc(l.Column(column), isRuledOut):
			l.switches = append(l.switches, s)
		case slices.ContainsFunc(l.Column(column), func(cell string) bool { return answerOf(cell) == saysBoth }):
			return l.mayDirect(l.HeaderLine, column)
		}
	}
	return nil
}

// add takes in a cell, and reports whether the column may still be a switch.
func (s *switchColumn) add(cell []byte) bool {
	if !s.has[otherWord] && string(cell) != s.last && !table.IsMissing(cell) {
		s.last = string(cell)
		said := answerOf(s.last)
		if said == bearing || said == otherNumber || cell[0] == '2' {
			said = otherWord
		}
		s.has[said], s.hasWords = true, s.hasWords || len(cell) > 1 && !table.IsNumber(s.last)
	}
	return !s.has[otherWord]
}

// checkSwitches refuses a column that has held nothing else to the end. Numbers
// and single letters count only if they differ.
func (l *layout) checkSwitches() error {
	for _, s := range l.switches {
		differs := s.has[no] && (s.has[yes] || s.has[minusOne]) || s.has[letterF] && (s.has[letterT] || s.has[letterB])
		if !s.has[otherWord] && (s.hasWords || differs) {
			return table.ErrorAt(l.HeaderLine, "%s may say which edges are one-way or closed: give it if yes means one-way, "+
				"or else remove the rows that it closes and give none", l.Describe(s.column)).See(table.OptDirectionColumn)
		}
	}
	return nil
}
