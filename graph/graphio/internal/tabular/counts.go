package tabular

import (
	"math"
	"slices"
	"strings"

	"github.com/distenum/distenum/graph/graphio/internal/model"
	"github.com/distenum/distenum/internal/table"
)

// counts are numbers above the edges. Only the whole file shows if they fit.
type counts struct {
	line            int
	vertices, edges int64
	isLone          bool // whether there is one number, in both fields, which may be either
	isRow           bool // whether they are read as the first edge, until they turn out to fit
}

// findCounts looks for the numbers of vertices and edges above the edges: as
// "n m", as the "n n m" of a matrix, on two lines, or one of them alone.
func (l *layout) findCounts() {
	numbers, rows := countsIn(l.First()), 1
	if next := countsIn(l.From(1).First()); len(numbers) == 1 && len(next) == 1 {
		numbers, rows = append(numbers, next[0]), 2
	}
	if len(numbers) == 0 || len(numbers) == 3 && numbers[0] != numbers[1] {
		return
	}
	c := &counts{line: l.First().Line, vertices: numbers[0], edges: numbers[len(numbers)-1], isLone: len(numbers) == 1}
	below := l.From(rows)
	usual, edges := below.First(), int64(len(below.Rows))
	isAsWide := l.Width > 1 && l.Width == len(usual.Cells)
	mayFit := edges > 0 && (c.edges == edges || c.edges > edges && !l.Complete)
	if l.Width > 1 && !mayFit || c.isLone && edges == 0 || isAsWide && l.cfg.ChoosesEnds() {
		return
	}
	l.counts, c.isRow = c, isAsWide && slices.ContainsFunc(below.Column(0), table.IsWhole)
	if !c.isRow {
		l.FirstLine = l.Rows[rows-1].Line + 1
		l.Sample, l.Width, l.PaddedWidth = below, len(usual.Cells), usual.PaddedWidth
	}
}

// countsIn returns the numbers of a row that holds one to three and nothing else.
func countsIn(r table.Row) (numbers []int64) {
	text, _, _ := strings.Cut(strings.Join(r.Cells, " "), " #")
	for word := range strings.FieldsFuncSeq(text, func(c rune) bool { return strings.ContainsRune(" \t,;|", c) }) {
		n, ok := table.ParseID([]byte(word))
		if !ok || len(numbers) == 3 {
			return nil
		}
		numbers = append(numbers, n)
	}
	return numbers
}

// applyCounts checks the numbers above the edges against the whole file. If they
// fit, they are no edge, and they add the numbered vertices that no edge has.
func (r *edgeReader) applyCounts() error {
	c, edges := r.counts, r.Edges.Ends
	if c == nil || c.isRow && (r.declaredEdges() == len(edges) || c.edges != int64(len(edges)-1)) {
		return nil
	}
	if c.isRow {
		edges = edges[1:]
	}
	used := usedVertices(edges, r.Names.Count())
	m, distinct := int64(len(edges)), int64(len(used))
	// Ids start at 1, unless 0 is used.
	first, last := int64(1), int64(0)
	ids, isNumbered := r.Names.(model.Numbered)
	if isNumbered && distinct > 0 {
		first, last = min(ids[used[0]], 1), ids[used[distinct-1]]
	}
	switch {
	case c.isRow && distinct > c.vertices:
		return nil
	case c.isRow && (!isNumbered || last >= first+c.vertices || c.vertices > 2*(last+1)):
		return table.ErrorAt(c.line, `this may be an edge or the numbers of vertices and edges: make it a comment, or for an edge give the ends as "1,2"`).See(table.OptEndColumns)
	case c.isLone && distinct != c.vertices && m == c.edges:
		r.Note("line %d taken as the number of edges", c.line)
		return nil
	case c.isLone && distinct != c.vertices && last != first+c.vertices-1:
		return table.ErrorAt(c.line, "an edge needs two vertices, and %d is not the number of vertices or of edges", c.edges)
	case !c.isLone && m != c.edges:
		return table.ErrorAt(c.line, "this is unlike the edges below, and no count of them either: it says %d and there are %d", c.edges, m)
	case distinct > c.vertices || distinct < c.vertices && last >= first+c.vertices:
		return table.ErrorAt(c.line, "this is unlike the edges below, and no count of them either: their vertices do not fit the %d that it says", c.vertices)
	}
	r.Note("line %d taken as counts and not as an edge", c.line)
	if !isNumbered || last >= first+c.vertices {
		if distinct < c.vertices {
			r.Note("%d vertices without edges have no names, and are left out", c.vertices-distinct)
		}
		return nil
	}
	r.Line = c.line
	if err := r.CheckVertexLimit(int(min(c.vertices, math.MaxInt32))); err != nil {
		return err
	}
	if c.isRow {
		r.Edges.DropFirst()
	}
	r.Rename(model.NameRange(first, int(c.vertices)), r.Names.Name)
	return nil
}

// usedVertices returns the ends of the edges, ascending and each once.
func usedVertices(edges [][2]int32, n int) (used []int) {
	isUsed := make([]bool, n)
	for _, ends := range edges {
		isUsed[ends[0]], isUsed[ends[1]] = true, true
	}
	for v := range n {
		if isUsed[v] {
			used = append(used, v)
		}
	}
	return used
}
