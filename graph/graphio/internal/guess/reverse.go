package guess

import (
	"slices"
	"strings"

	"github.com/distenum/distenum/graph"
	"github.com/distenum/distenum/graph/graphio/internal/fault"
	"github.com/distenum/distenum/graph/graphio/internal/model"
)

// The words that mark a column as being for one direction.
var (
	forwardWords  = strings.Fields("forward fwd ab ft")
	backwardWords = strings.Fields("reverse reversed rev backward back bwd ba tf")
	// reverseCostNames are run together, or cut to ten letters as in a shapefile.
	reverseCostNames = strings.Fields("rcost r_cost revcost reversecost reverse_co")
)

// undirectedName returns a name without its word for a direction, and whether
// that word is one for the way back.
func undirectedName(name string) (stem string, isBackward bool) {
	words := wordsOf(name)
	if indexFold(reverseCostNames, name) >= 0 {
		return "cost", true
	}
	isBackward = containsAny(words, backwardWords)
	words = slices.DeleteFunc(words, func(word string) bool {
		return slices.Contains(forwardWords, word) || slices.Contains(backwardWords, word)
	})
	return strings.Join(words, " "), isBackward
}

// reverseColumns pairs columns such as cost and reverse_cost, or time_ab and
// time_ba. It returns the second of each pair by the first.
func reverseColumns(header []string) map[int]int {
	backward := map[string]int{}
	for i, name := range header {
		if stem, isBackward := undirectedName(name); isBackward && stem != "" {
			backward[stem] = i
		}
	}
	pairs := map[int]int{}
	for i, name := range header {
		stem, isBackward := undirectedName(name)
		if reverse, ok := backward[stem]; ok && !isBackward {
			pairs[i] = reverse
		}
	}
	return pairs
}

// findReverse takes the caller's column for the weight of the way back, or else
// the one that pairs with the weight. In a table of pgRouting, the signs of the
// two costs say which edges there are, whatever the weight is.
func (g *layoutGuess) findReverse() error {
	p := g.parser
	if model.IsChosen(p.ReverseColumn) {
		return g.takeChosenReverse()
	}
	if p.ReverseColumn == model.NoColumn || g.Dictionary {
		return nil
	}
	cost := indexFold(g.Header, "cost")
	if reverse, ok := g.reverses[g.Weight]; ok {
		g.Costs, g.Reverse = [2]int{g.Weight, reverse}, reverse
	} else if reverseCost, ok := g.reverses[cost]; ok && g.Weight >= 0 {
		g.Costs, g.Reverse = [2]int{cost, reverseCost}, g.Weight
	}
	if p.Direction != nil && *p.Direction == graph.Directed {
		g.Costs[1], g.Reverse = -1, -1
	}
	return nil
}

func (g *layoutGuess) takeChosenReverse() error {
	p := g.parser
	reverse, err := g.column(p.ReverseColumn, fault.OptReverseColumn)
	switch {
	case err != nil:
		return err
	case reverse == g.From || reverse == g.To:
		return fault.At(0, "%s holds vertices, not weights", g.Describe(reverse)).See(fault.OptReverseColumn)
	case g.Weight < 0:
		return fault.At(0, "there is a weight for the way back, but none for the way there").See(fault.OptWeightColumn)
	}
	g.Reverse = reverse
	if !p.AllowNegative {
		g.Costs = [2]int{g.Weight, reverse}
	}
	return nil
}

func (g *layoutGuess) noteReverse() {
	if g.Reverse >= 0 {
		back := g.Reverse
		if back == g.Weight && g.Costs[1] >= 0 {
			back = g.Costs[1]
		}
		g.parser.Note("the way back from %s, %s", g.Describe(back), model.SeeReverse)
	}
	if g.Costs[0] >= 0 {
		g.parser.Note("negative costs taken as no edge")
	}
}
