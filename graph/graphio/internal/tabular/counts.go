package tabular

import (
	"math"
	"strings"

	"github.com/distenum/distenum/graph/graphio/internal/model"
	"github.com/distenum/distenum/internal/table"
)

// counts are numbers above the edges. Only the whole file shows if they fit.
type counts struct {
	line            int
	vertices, edges int64
	isLone          bool // whether there is one number, in both fields, which may be either
	// isRow means that they are read as the first edge until they turn out to
	// fit, and isLikeAnEdge that nothing else speaks against that.
	isRow, isLikeAnEdge bool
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
	if l.Width > 1 {
		c.isLikeAnEdge = l.Width == len(usual.Cells)
		c.isRow = c.isLikeAnEdge || l.cfg.Unweighted && max(l.Width, len(usual.Cells)) <= 3
	}
	mayFit := edges > 0 && (c.edges == edges || c.edges > edges && !l.Complete)
	if l.Width > 1 && !mayFit || c.isLone && edges == 0 || c.isLikeAnEdge && l.cfg.ChoosesEnds() {
		return
	}
	l.counts = c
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

// applyCounts checks the numbers above the edges against the whole file. If
// they fit, they are no edge, and they add the vertices that no edge model.
func (r *edgeReader) applyCounts() error {
	c := r.counts
	if c == nil || c.isRow && r.declaredEdges() == r.Edges.Len() {
		return nil
	}
	edges := r.Edges.Ends
	if c.isRow {
		edges = edges[min(1, len(edges)):]
	}
	m := int64(len(edges))
	if m != c.edges && !c.isLone {
		return r.misfit(c, m)
	}
	used := usedVertices(edges, r.Names.Count())
	first, last, inRange := r.idRange(used, c.vertices)
	_, numbered := r.Names.(model.Numbered)
	var vertices model.Names
	switch distinct := int64(len(used)); {
	case c.isLone && distinct != c.vertices && m == c.edges:
		r.Note("line %d taken as the number of edges", c.line)
		return nil
	case c.isLone && distinct != c.vertices && !(inRange && last == first+c.vertices-1):
		return r.misfit(c, m)
	case inRange && (!c.isLikeAnEdge || c.vertices <= 2*(last+1)):
		r.Line = c.line
		if err := r.CheckVertexLimit(int(min(c.vertices, math.MaxInt32))); err != nil {
			return err
		}
		vertices = model.NameRange(first, int(c.vertices))
	case distinct == c.vertices && !(c.isLikeAnEdge && numbered), distinct < c.vertices && !c.isLikeAnEdge && !numbered:
		vertices = r.namesOf(used)
	case c.isRow && distinct <= c.vertices:
		return table.ErrorAt(c.line, `this may be an edge or the numbers of vertices and edges: make it a comment, or for an edge give the ends as "1,2"`).See(table.OptEndColumns)
	default:
		return r.misfit(c, m)
	}
	r.Note("line %d taken as counts and not as an edge", c.line)
	if missing := c.vertices - int64(vertices.Count()); missing > 0 {
		r.Note("%d vertices without edges have no names, and are left out", missing)
	}
	if c.isRow {
		r.Edges.DropFirst()
	}
	r.Rename(vertices, r.Names.Name)
	return nil
}

// misfit refuses counts that do not fit, unless they can be an edge.
func (r *edgeReader) misfit(c *counts, edges int64) error {
	switch {
	case c.isRow:
		return nil
	case c.isLone:
		return table.ErrorAt(c.line, "an edge needs two vertices, and %d is not the number of vertices or of edges", c.edges)
	case edges != c.edges:
		return table.ErrorAt(c.line, "this is unlike the edges below, and no count of them either: it says %d and there are %d", c.edges, edges)
	}
	return table.ErrorAt(c.line, "this is unlike the edges below, and no count of them either: their vertices do not fit the %d that it says", c.vertices)
}

// usedVertices returns the ends of the edges, ascending and each once.
func usedVertices(edges [][2]int32, n int) []int {
	isUsed := make([]bool, n)
	for _, ends := range edges {
		isUsed[ends[0]], isUsed[ends[1]] = true, true
	}
	var used []int
	for v := range n {
		if isUsed[v] {
			used = append(used, v)
		}
	}
	return used
}

// idRange reports whether the used vertices are numbers among n that start at
// first, which is 1 unless 0 is used. The largest of them is last.
func (r *edgeReader) idRange(used []int, n int64) (first, last int64, ok bool) {
	ids, numbered := r.Names.(model.Numbered)
	if !numbered || len(used) == 0 {
		return 1, 0, numbered
	}
	first, last = min(ids[used[0]], 1), ids[used[len(used)-1]]
	return first, last, last < first+n
}

func (r *edgeReader) namesOf(used []int) model.Names {
	labelled := new(model.Labelled)
	for _, v := range used {
		labelled.Intern([]byte(r.Names.Name(v)))
	}
	return labelled
}
