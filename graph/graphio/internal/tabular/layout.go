// Package tabular reads the graphs that are written as tables: a list of edges,
// or an adjacency matrix. Nothing in such a file says how it is meant, so one rule
// holds: every column that could change the answer must be accounted for, or else
// the table is refused with the option that settles it.
//
// The first rows suggest what each column is for. What they leave open is held
// against the whole file, so that the order of the rows does not matter.
package tabular

import (
	"slices"

	"github.com/distenum/distenum/graph/graphio/internal/model"
	"github.com/distenum/distenum/internal/table"
)

// none stands for a column that the table does not have.
const none = -1

// A layout says what the columns of an edge list are for.
type layout struct {
	table.Form
	cfg      *model.Config
	meanings []table.Meaning // of the headings
	partners map[int]int     // for a column such as cost, the one for the way back

	indexes          int // how many of the first columns only count the rows
	from, to, weight int
	inDictionary     bool // whether the weights are in Python dictionaries, as NetworkX writes

	direction int
	kind      directionKind
	// With twoArcs, each row has an arc back too, whose weight is in reverse.
	// The gates are the columns that can close the arc there and the arc back.
	twoArcs bool
	reverse int
	gates   [2]int

	counts *counts

	// What only the whole file can settle.
	unexplained            []tally
	switches               []switchColumn
	headerDoubt, endsDoubt error
}

// findLayout applies the rules in turn. Each builds on those before.
func findLayout(form table.Form, cfg *model.Config) (layout, error) {
	l := layout{Form: form, cfg: cfg, weight: none, direction: none, reverse: none, gates: [2]int{none, none}}
	if l.Header == nil {
		l.findCounts()
	}
	if l.Width == 0 {
		return l, nil
	}
	for column := range max(l.Width, l.PaddedWidth) + 1 {
		meaning := table.MeaningOf(l.Heading(column))
		if _, isAboutDirection := kindOf(l.Heading(column)); isAboutDirection {
			meaning = table.Label
		}
		l.meanings = append(l.meanings, meaning)
	}
	l.findPartners()
	for _, rule := range []func() error{l.findEnds, l.findDirection, l.findWeight, l.findWayBack} {
		if err := rule(); err != nil {
			return l, err
		}
	}
	l.findUnexplained()
	err := l.findSwitches()
	return l, err
}

// afterEnds returns the column that follows both ends.
func (l *layout) afterEnds() int { return max(l.from, l.to) + 1 }

// isTaken reports whether a column has a part in the graph, or only counts rows.
func (l *layout) isTaken(column int) bool {
	return column < l.indexes || slices.Contains([]int{l.from, l.to, l.weight, l.reverse, l.gates[0], l.gates[1], l.direction}, column)
}

// chosen returns the column that the value of an option names, or none.
func (l *layout) chosen(name string) int {
	if column, err := l.Find(name, ""); err == nil && model.IsChosen(name) {
		return column
	}
	return none
}

// choose returns a column that the caller has given for something other than the ends.
func (l *layout) choose(name, option string) (int, error) {
	column, err := l.Find(name, option)
	if err == nil && (column == l.from || column == l.to) {
		return 0, table.ErrorAt(0, "%s holds vertices", l.Describe(column)).See(option)
	}
	return column, err
}

// note says what the columns were taken for.
func (l *layout) note(p *model.Parser) {
	if l.Separator != table.Spaces {
		p.Note("separated by %s", table.SeparatorName(l.Separator))
	}
	if l.Header != nil {
		p.Note("header on line %d", l.HeaderLine)
	}
	if l.Header != nil || l.indexes > 0 {
		p.Note("edges from %s to %s", l.Describe(l.from), l.Describe(l.to))
	}
	if l.weight != none && !p.Unweighted {
		p.Note("weights from %s", l.Describe(l.weight))
	}
	if l.twoArcs {
		p.Note("the way back from %s", l.Describe(max(l.gates[1], l.reverse)))
	}
}
