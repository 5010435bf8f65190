package tabular

import (
	"bytes"
	"cmp"
	"slices"
	"strings"
	"unicode"

	"github.com/distenum/distenum/internal/table"
)

// findWeight takes the caller's column, or the best that the header names, or
// without names the one after the ends. It does so also if weights are to be
// ignored, since infinity is still no edge.
func (l *layout) findWeight() (err error) {
	switch {
	case l.hasWeightsInDictionaries():
		l.inDictionary = true
	case l.cfg.WeightColumn != "":
		l.weight, err = l.choose(l.cfg.WeightColumn, table.OptWeightColumn)
	case l.hasHeadings():
		err = l.weightByHeading()
	default:
		err = l.weightByPosition()
	}
	return err
}

// hasHeadings reports whether there is a header that does more than number the columns.
func (l *layout) hasHeadings() bool { return l.Header != nil && !table.CountUp(l.Header[l.indexes:]) }

// hasWeightsInDictionaries reports whether the rows end in NetworkX's
// attributes, and no column has a better claim.
func (l *layout) hasWeightsInDictionaries() bool {
	if l.Header != nil {
		return l.First().HasDictionary && slices.Max(l.meanings) < table.Length && l.chosen(l.cfg.WeightColumn) == none
	}
	return (l.First().HasDictionary || strings.HasPrefix(l.First().Cell(l.afterEnds()), "{")) && !table.IsWhole(l.cfg.WeightColumn)
}

// weightByPosition takes the first free column after the ends, if it has anything in it.
func (l *layout) weightByPosition() error {
	next := l.afterEnds()
	if next == l.direction {
		next++
	}
	cells := l.Column(next)
	switch {
	case l.cfg.Unweighted:
	case next >= max(l.Width, l.PaddedWidth) || table.Distinct(append(cells, "")) == 1 && !(l.cfg.NoEdge.Has(nil) && next < l.PaddedWidth):
		return nil
	case table.All(cells, table.IsMoment[string]):
		return l.mayWeigh(l.First().Line, "looks like points in time, but may hold the weights", next)
	}
	l.weight = next
	return nil
}

// weightByHeading takes the column with the strongest claim, of which there must be
// one. Failing that, numbers are the weights if there is no other column.
func (l *layout) weightByHeading() error {
	var free, claims []int
	reverse := l.chosen(l.cfg.ReverseColumn)
	for column := range l.Width {
		if !l.isTaken(column) && !l.isForWayBack(column) && column != reverse {
			free = append(free, column)
		}
	}
	strongest := table.Length
	for _, column := range free {
		if l.meanings[column] >= strongest && l.mayHoldLengths(column) {
			if l.meanings[column] > strongest {
				strongest, claims = l.meanings[column], nil
			}
			claims = append(claims, column)
		}
	}
	switch cost := l.pairedCost(); {
	case cost != none: // pgRouting goes by its two costs, whatever else the table has
		l.weight = cost
	case len(claims) > 1 && !l.cfg.Unweighted:
		return l.mayWeigh(l.HeaderLine, "may each hold the weights", claims...)
	case len(claims) > 0:
		l.weight = claims[0]
	case len(free) == 1 && l.meanings[free[0]] == table.Unknown && l.mayHoldLengths(free[0]):
		cells := l.Column(free[0])
		maySwitch := table.All(cells, isBit) && table.Distinct(cells) > 1
		if table.Count(cells, table.IsQuantity) > table.Count(cells, table.IsWord) && !maySwitch {
			l.weight = free[0]
		}
	}
	return nil
}

// mayHoldLengths judges the first cells of a column. It need not be right about
// a column that it passes over, since that one stays unexplained.
func (l *layout) mayHoldLengths(column int) bool {
	cells := slices.DeleteFunc(l.Column(column), func(cell string) bool { return cell == "" && !l.cfg.NoEdge.Has(nil) })
	isYear := func(cell string) bool { return len(cell) == 4 && "1900" <= cell && cell <= "2100" }
	switch {
	case l.meanings[column] >= table.BareLength:
		return true
	case l.mayHoldMoments(column) && (table.All(cells, table.IsMoment[string]) || table.All(cells, isYear)),
		strings.EqualFold(l.Heading(column-1)+l.Heading(column), "cd"): // letters, and not d for distance
		return false
	}
	return slices.ContainsFunc(cells, func(cell string) bool {
		return table.IsMeasure([]byte(cell)) || table.IsQuantity(cell) || l.cfg.NoEdge.Has([]byte(cell))
	})
}

func (l *layout) mayHoldMoments(column int) bool {
	return l.meanings[column] < table.Length || strings.EqualFold(l.Heading(column), "time")
}

func (l *layout) mayWeigh(line int, doubt string, columns ...int) error {
	return table.ErrorAt(line, "%s %s", l.Describe(columns...), doubt).See(table.OptWeightColumn).Or(table.OptUnweighted)
}

// A tally counts the cells of a column that would be a claim to the weight if it
// turned out to hold quantities.
type tally struct {
	column          int
	skipsDates      bool
	skipsUnixTimes  bool
	takesAnyDigit   bool // whether it is headed as a length and there is no other, so that USD 4 is a quantity
	measures, words int
	firstLine       int // with a measure
	// A cell that is as long as the last point in time, and starts alike, is one too.
	momentLength int
	momentStart  byte
}

// findUnexplained lists the columns that neither have a part nor can be ruled out.
func (l *layout) findUnexplained() {
	if l.cfg.Unweighted || l.cfg.WeightColumn != "" || l.inDictionary {
		return
	}
	for column := range max(l.Width, l.PaddedWidth) {
		switch meaning := l.meanings[column]; {
		case l.isTaken(column) || meaning == table.Label:
		case !l.hasHeadings() && column < l.afterEnds():
		case l.weight != none && (meaning < l.meanings[l.weight] || meaning >= table.BareLength):
		default:
			l.unexplained = append(l.unexplained, tally{
				column: column, skipsDates: l.mayHoldMoments(column), takesAnyDigit: meaning >= table.Length && l.weight == none,
				skipsUnixTimes: l.weight != none || slices.Contains(table.Words(l.Heading(column)), "time"),
			})
		}
	}
}

func (t *tally) add(cell []byte, line int) {
	switch {
	case len(cell) > 0 && len(cell) == t.momentLength && cell[0] == t.momentStart:
	case !t.takesAnyDigit && table.IsPlainWord(cell):
		t.words++
	case t.skipsDates && table.IsMoment(cell) && (t.skipsUnixTimes || !table.IsNumber(string(cell))):
		t.momentLength, t.momentStart = len(cell), cell[0]
	case table.IsMeasure(cell), t.takesAnyDigit && (bytes.ContainsFunc(cell, unicode.IsNumber) || table.IsSheetError(cell)):
		t.measures++
		t.firstLine = cmp.Or(t.firstLine, line)
	case !table.IsMissing(cell):
		t.words++
	}
}

// settleWeight refuses the unexplained columns that hold mostly quantities, or any
// under the heading of a length.
func (l *layout) settleWeight() error {
	var rivals []int
	line := 0
	for _, t := range l.unexplained {
		if t.measures > 0 && (t.measures >= t.words || l.meanings[t.column] >= table.Length) {
			rivals = append(rivals, t.column)
			line = cmp.Or(line, t.firstLine)
		}
	}
	switch {
	case rivals == nil:
		return nil
	case l.weight != none:
		return l.mayWeigh(line, "may each hold the weights", append([]int{l.weight}, rivals...)...)
	}
	return l.mayWeigh(line, "may hold the weights", rivals...)
}
