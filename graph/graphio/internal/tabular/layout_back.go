package tabular

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"github.com/distenum/distenum/graph/graphio/internal/model"
	"github.com/distenum/distenum/internal/table"
)

// The words that mark a column as being for one direction.
var (
	forwardWords  = strings.Fields("forward forwards fwd fw ab ft")
	backwardWords = strings.Fields("reverse reversed rev backward backwards back bwd bw ba tf")
	// mayBeBackward are words for the way back that have other meanings too, as in inverse_distance.
	mayBeBackward = strings.Fields("return inverse opposite r")
	// reverseCostNames are run together, or cut to ten letters as in a shapefile.
	reverseCostNames = strings.Fields("rcost r_cost revcost reversecost reverse_co")
)

// withoutWay returns a heading without its word for a direction, and whether that
// word is one for the way back.
func withoutWay(heading string) (stem string, isBackward bool) {
	if table.IndexFold(reverseCostNames, heading) >= 0 {
		return "cost", true
	}
	var kept []string
	for _, word := range table.Words(heading) {
		if slices.Contains(backwardWords, word) {
			isBackward = true
		} else if !slices.Contains(forwardWords, word) {
			kept = append(kept, word)
		}
	}
	return strings.Join(kept, " "), isBackward
}

// findPartners pairs columns such as cost and reverse_cost, or car_forward and car_backward.
func (l *layout) findPartners() {
	backward := map[string]int{}
	for column, heading := range slices.Backward(l.Header) {
		if stem, isBackward := withoutWay(heading); isBackward {
			backward[stem] = column
		}
	}
	l.partners = map[int]int{}
	for column, heading := range l.Header {
		stem, isBackward := withoutWay(heading)
		isNamed := len(heading) > 1 && (stem != "" || table.IndexFold(forwardWords, heading) >= 0)
		if back, ok := backward[stem]; ok && !isBackward && isNamed && l.meanings[column] != table.Label {
			l.partners[column] = back
		}
	}
}

// isForWayBack reports whether a column holds lengths, but not those of the way there.
func (l *layout) isForWayBack(column int) bool {
	stem, isBackward := withoutWay(l.Heading(column))
	isBackward = isBackward || table.Overlap(strings.Fields(stem), mayBeBackward)
	return isBackward && table.MeaningOf(stem) >= table.Length
}

// pairedCost returns pgRouting's column cost, if it comes with one for the way back.
func (l *layout) pairedCost() int {
	cost := table.IndexFold(l.Header, "cost")
	if _, ok := l.partners[cost]; ok && cost != l.from && cost != l.to {
		return cost
	}
	return none
}

// findWayBack finds the columns that give each row an arc back: the caller's, or
// the partner of the weight or of pgRouting's cost.
func (l *layout) findWayBack() (err error) {
	_, weightIsPaired := l.partners[l.weight]
	switch {
	case model.IsChosen(l.cfg.ReverseColumn):
		return l.takeChosenReverse()
	case l.twoArcs: // the caller has chosen the gates
		l.reverse = cmp.Or(l.partners[l.weight], l.weight)
	case l.cfg.ReverseColumn == model.NoColumn || l.inDictionary:
	case weightIsPaired:
		l.takeGates(l.weight)
		l.reverse = l.gates[1]
	case l.pairedCost() != none:
		l.takeGates(l.pairedCost())
	case l.cfg.Direction == nil:
		err = l.checkWayBack()
	}
	if l.cfg.IsDirected() {
		l.twoArcs, l.gates[1] = false, none
	}
	return err
}

// takeGates takes a column and its partner as those that close the two arcs.
func (l *layout) takeGates(forward int) {
	l.twoArcs, l.gates, l.reverse = true, [2]int{forward, l.partners[forward]}, l.weight
}

// checkWayBack refuses the columns about the way back that are left.
func (l *layout) checkWayBack() error {
	paired := slices.Sorted(maps.Values(l.partners))
	for column := range l.Header {
		if _, isPaired := slices.BinarySearch(paired, column); !isPaired && !l.isTaken(column) && l.isForWayBack(column) {
			return table.ErrorAt(l.HeaderLine, "%s may hold the weights of the way back: give it, or none", l.Describe(column)).See(table.OptReverseColumn)
		}
	}
	if len(paired) == 0 || l.kind.isSure || l.cfg.DirectionColumn != "" {
		return nil
	}
	return table.ErrorAt(l.HeaderLine, "there is a partner for the way back to %s: give the column that says which ways are open, or none; "+
		"no, 0, Forbidden or a mark for no edge then closes a way",
		l.Describe(slices.Sorted(maps.Keys(l.partners))...)).See(table.OptDirectionColumn)
}

func (l *layout) takeChosenReverse() (err error) {
	l.reverse, err = l.choose(l.cfg.ReverseColumn, table.OptReverseColumn)
	if err == nil && l.weight == none {
		return table.ErrorAt(0, "there is a weight for the way back, but none for the way there").See(table.OptWeightColumn)
	}
	if !l.twoArcs && !l.cfg.AllowNegative {
		l.gates = [2]int{l.weight, l.reverse}
	}
	l.twoArcs = true
	return err
}
