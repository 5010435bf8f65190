package guess

import (
	"strings"

	"github.com/distenum/distenum/graph/graphio/internal/scan"
	"github.com/distenum/distenum/graph/graphio/internal/table"
)

// findCounts looks for the numbers of vertices and edges above the edges: as
// "n m", as the "n n m" of a matrix, on two lines, or one of them alone.
func (g *layoutGuess) findCounts() {
	s := g.sample
	numbers, rows := countsIn(s.first()), 1
	if next := countsIn(s.from(1).first()); len(numbers) == 1 && len(next) == 1 {
		numbers, rows = append(numbers, next[0]), 2
	}
	if len(numbers) == 0 || len(numbers) == 3 && numbers[0] != numbers[1] {
		return
	}
	c := &table.Counts{Line: s.first().line, Vertices: numbers[0], Edges: numbers[len(numbers)-1], Lone: len(numbers) == 1}
	below := s.from(rows)
	if width, usual := len(s.first().cells), len(below.first().cells); width > 1 {
		if edges := int64(len(below.rows)); edges == 0 || c.Edges < edges || s.complete && c.Edges > edges {
			return
		}
		c.LikeAnEdge = width == usual
		c.IsRow = c.LikeAnEdge || g.parser.Unweighted && max(width, usual) <= 3
	} else if c.Lone && len(below.rows) == 0 {
		return
	}
	switch {
	case !c.IsRow:
		g.Counts = c
		g.FirstLine = s.rows[rows-1].line + 1
		g.sample = below
	case !c.LikeAnEdge || !g.parser.ChoosesEnds():
		g.Counts = c
	}
}

// countsIn returns the numbers of a row that holds one to three and nothing else.
func countsIn(r row) []int64 {
	text, _, _ := strings.Cut(r.text, " #")
	words := strings.FieldsFunc(text, func(c rune) bool { return strings.ContainsRune(" \t,;|", c) })
	if len(words) > 3 {
		return nil
	}
	var numbers []int64
	for _, word := range words {
		n, ok := scan.ParseID([]byte(word))
		if !ok {
			return nil
		}
		numbers = append(numbers, n)
	}
	return numbers
}
