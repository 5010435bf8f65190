package guess

import (
	"bytes"
	"regexp"
	"slices"
	"strings"

	"github.com/distenum/distenum/graph/graphio/internal/model"
	"github.com/distenum/distenum/graph/graphio/internal/scan"
	"github.com/distenum/distenum/graph/graphio/internal/table"
)

// separators is in order of preference: commas also occur in names and numbers.
var separators = []byte{'\t', ';', ',', '|', table.Spaces}

// separatorLine is how a file tells Excel its separator.
var separatorLine = regexp.MustCompile(`^"?sep=([\t;,|])"?\s*\n`)

// takeSamples returns a sample for each separator that the file may have.
func takeSamples(head scan.Head) []sample {
	if stated := separatorLine.FindSubmatch(head.Text); stated != nil {
		return []sample{takeSample(head, stated[1][0]).from(1)}
	}
	var samples []sample
	for _, separator := range separators {
		if separator == table.Spaces || bytes.IndexByte(head.Text, separator) >= 0 {
			samples = append(samples, takeSample(head, separator))
		}
	}
	return samples
}

// chooseSample finds the separator: the one that shows a header, or else the
// one that splits most rows.
func chooseSample(p *model.Parser) sample {
	samples := takeSamples(p.Head)
	for _, s := range samples {
		if h := s.namedHeader(&p.Config); h >= 0 && (h+1 == len(s.rows) || s.from(h+1).share(hasTwoCells) > 0) {
			return s
		}
	}
	if samples[0].hasEmptyCellsBetweenTabs() {
		return samples[0]
	}
	bySpaces := samples[len(samples)-1]
	if bySpaces.share(isPlain) == 1 {
		return bySpaces
	}
	best, bestShare := bySpaces, 0.0
	for _, s := range samples[:len(samples)-1] {
		share := s.share(hasTwoCells)
		// People mix tabs and spaces. Then no cell has a space inside.
		mixed := s.separator == '\t' && share < 1 && s.share(hasSpacedCell) == 0
		if share >= 0.5 && share > bestShare && !mixed {
			best, bestShare = s, share
		}
	}
	return best
}

// hasEmptyCellsBetweenTabs tells empty cells from tabs that only align: all
// rows have as many tabs, but not as many cells with something in them.
func (s sample) hasEmptyCellsBetweenTabs() bool {
	width := s.first().paddedWidth
	if s.separator != '\t' || s.share(func(r row) bool { return r.paddedWidth == width && hasTwoCells(r) }) < 1 {
		return false
	}
	filled := func(r row) int {
		return len(slices.DeleteFunc(slices.Clone(r.cells), func(c string) bool { return c == "" }))
	}
	inFirst := filled(s.first())
	return s.share(func(r row) bool { return filled(r) == inFirst }) < 1
}

func hasSpacedCell(r row) bool {
	return hasTwoCells(r) && slices.ContainsFunc(r.cells, func(cell string) bool { return strings.Contains(cell, " ") })
}

// isPlain reports whether a row, split at spaces, is an edge whatever commas
// or tabs it has further on.
func isPlain(r row) bool {
	weighted := scan.IsNumber(r.cell(2)) || strings.HasPrefix(r.cell(2), "{")
	if hasNumberedEnds(r) {
		return weighted || len(r.cells) == 2
	}
	return weighted && !strings.Contains(r.text, "\t") && !strings.ContainsAny(r.cell(0)+r.cell(1), ",;|")
}
