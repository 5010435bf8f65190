package table

import (
	"bytes"
	"regexp"
	"slices"
	"strings"
)

// separators is in order of preference: commas also occur in names and numbers.
var separators = []byte{'\t', ';', ',', '|', Spaces}

// separatorLine is how a file tells Excel its separator.
var separatorLine = regexp.MustCompile(`^"?sep=([\t;,|])"?[\s;,]*$`)

// Samples returns a sample for each separator that the text may have.
func Samples(head Head) []Sample {
	firstLine, _, _ := bytes.Cut(head.Opening(), []byte("\n"))
	if stated := separatorLine.FindSubmatch(firstLine); stated != nil {
		return []Sample{TakeSample(head, stated[1][0])}
	}
	var samples []Sample
	for _, separator := range separators {
		if separator == Spaces || bytes.IndexByte(head.Text, separator) >= 0 {
			samples = append(samples, TakeSample(head, separator))
		}
	}
	return samples
}

// ChooseSample finds the separator: the one that shows a header, or else the
// one that splits most rows.
func ChooseSample(samples []Sample, clues Clues) Sample {
	for _, s := range samples {
		if h := s.namedHeader(clues); len(s.Rows) == 0 || h >= 0 && (h+1 == len(s.Rows) || s.From(h+1).Share(Row.hasTwoCells) > 0) {
			return s
		}
	}
	if samples[0].hasEmptyCellsBetweenTabs() {
		return samples[0]
	}
	best, bestShare := samples[len(samples)-1], 0.0
	if best.Share(isPlainEdge) == 1 {
		return best
	}
	for _, s := range samples[:len(samples)-1] {
		share := s.Share(Row.hasTwoCells)
		// People mix tabs and spaces. Then no cell has a space inside.
		mixed := s.Separator == '\t' && share < 1 && s.Share(hasSpacedCell) == 0
		if share >= 0.5 && share > bestShare && !mixed {
			best, bestShare = s, share
		}
	}
	return best
}

// hasEmptyCellsBetweenTabs tells empty cells from tabs that only align: all
// rows have as many tabs, but not as many cells with something in them.
func (s Sample) hasEmptyCellsBetweenTabs() bool {
	filled := func(r Row) int { return Count(r.Cells, func(cell string) bool { return cell != "" }) }
	first := s.First()
	return s.Separator == '\t' &&
		s.Share(func(r Row) bool { return r.PaddedWidth == first.PaddedWidth && r.hasTwoCells() }) == 1 &&
		s.Share(func(r Row) bool { return filled(r) == filled(first) }) < 1
}

func hasSpacedCell(r Row) bool {
	return r.hasTwoCells() && slices.ContainsFunc(r.Cells, func(cell string) bool { return strings.Contains(cell, " ") })
}

// isPlainEdge reports whether a row, split at spaces, is an edge whatever commas
// or tabs it has further on.
func isPlainEdge(r Row) bool {
	weighted := IsNumber(r.Cell(2)) || strings.HasPrefix(r.Cell(2), "{")
	if hasNumberedEnds(r) {
		return weighted || len(r.Cells) == 2
	}
	return weighted && !strings.Contains(r.text, "\t") && !strings.ContainsAny(r.Cell(0)+r.Cell(1), ",;|")
}

func hasNumberedEnds(r Row) bool { return IsWhole(r.Cell(0)) && IsWhole(r.Cell(1)) }
