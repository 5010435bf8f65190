package guess

import (
	"slices"
	"strings"

	"github.com/distenum/distenum/graph/graphio/internal/model"
	"github.com/distenum/distenum/graph/graphio/internal/table"
	"github.com/distenum/distenum/graph/graphio/internal/weight"
)

// commentHeader returns the names of the columns and their line, if a comment
// holds them.
func (s sample) commentHeader(cfg *model.Config) (names []string, line int) {
	const mostRemarks = 20
	first := s.first()
	comments := s.comments[max(len(s.comments)-mostRemarks, 0):]
	for i, c := range slices.Backward(comments) {
		isLast := i == len(comments)-1
		names := c.split(s.separator)
		if len(names) != len(first.cells) && strings.Contains(c.text, "\t") && s.separator == table.Spaces {
			names = strings.Fields(c.text)
		}
		if len(names) == len(first.cells)+1 && strings.HasSuffix(names[0], ":") { // as in "Columns:"
			names = names[1:]
		}
		if len(names) < 2 || len(names) != len(first.cells) && (len(names) != first.paddedWidth || len(names) < len(first.cells)) {
			continue
		}
		from, to, named := namedEnds(names)
		switch {
		case named && (isLast || from+to == 1):
			return names, c.line
		case slices.ContainsFunc(names, isValue) || namesOneEnd(names) || weight.Rank(names[0]) >= 0 || weight.Rank(names[1]) >= 0:
		case pairStem(names[0], names[1]) != "" && !slices.Contains(s.column(0), names[1]),
			indexFold(names, cfg.EndColumns[0]) >= 0 && cfg.ChoosesEnds():
			return names, c.line
		case isLast && len(names) > 2 && s.looksLikeNames(c, names, cfg):
			return names, c.line
		}
	}
	return nil, 0
}

// proseWords join the words of a sentence, and name no column.
var proseWords = strings.Fields("the of by with without and or in on for as is are has each per")

// looksLikeNames tells the names of columns from as many words of prose.
func (s sample) looksLikeNames(c comment, names []string, cfg *model.Config) bool {
	if strings.Contains(c.text, "\t") || s.separator != table.Spaces && strings.IndexByte(c.text, s.separator) >= 0 {
		return true
	}
	if slices.ContainsFunc(proseWords, func(word string) bool { return indexFold(names, word) >= 0 }) {
		return false
	}
	isKnown := func(name string) bool {
		return weight.Rank(name) >= 0 || idName.MatchString(name) || strings.Contains(name, "_") ||
			name != "" && strings.EqualFold(name, cfg.WeightColumn)
	}
	return c.tight || isPair(names[0], names[1]) || isPair(names[1], names[2]) || slices.ContainsFunc(names[2:], isKnown)
}
