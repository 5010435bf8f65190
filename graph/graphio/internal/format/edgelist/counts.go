package edgelist

import (
	"math"

	"github.com/distenum/distenum/graph/graphio/internal/fault"
	"github.com/distenum/distenum/graph/graphio/internal/model"
	"github.com/distenum/distenum/graph/graphio/internal/names"
	"github.com/distenum/distenum/graph/graphio/internal/table"
)

// applyCounts checks the numbers above the edges against the whole file. If
// they fit, they are no edge, and they add the vertices that no edge names.
func (r *reader) applyCounts() error {
	c := r.layout.Counts
	if c == nil || c.IsRow && r.declaredEdges() == r.Edges.Len() {
		return nil
	}
	edges := r.Edges.Ends
	if c.IsRow {
		edges = edges[min(1, len(edges)):]
	}
	m := int64(len(edges))
	if m != c.Edges && !c.Lone {
		return r.misfit(c, m)
	}
	used := usedVertices(edges, r.Names.Count())
	first, last, inRange := r.idRange(used, c.Vertices)
	_, numbered := r.Names.(names.Numbered)
	var vertices names.Names
	switch distinct := int64(len(used)); {
	case c.Lone && distinct != c.Vertices && m == c.Edges:
		r.Note("line %d taken as the number of edges", c.Line)
		return nil
	case c.Lone && distinct != c.Vertices && !(inRange && last == first+c.Vertices-1):
		return r.misfit(c, m)
	case inRange && (!c.LikeAnEdge || c.Vertices <= 2*(last+1)):
		r.Line = c.Line
		if err := r.CheckVertexLimit(int(min(c.Vertices, math.MaxInt32))); err != nil {
			return err
		}
		vertices = names.Range(first, int(c.Vertices))
	case distinct == c.Vertices && !(c.LikeAnEdge && numbered), distinct < c.Vertices && !c.LikeAnEdge && !numbered:
		vertices = r.namesOf(used)
	case c.IsRow && distinct <= c.Vertices:
		r.Note("line %d taken as an edge, though it could hold counts: if it does, make it a comment", c.Line)
		return nil
	default:
		return r.misfit(c, m)
	}
	r.Note("line %d taken as counts and not as an edge, %s", c.Line, model.SeeEnds)
	if missing := c.Vertices - int64(vertices.Count()); missing > 0 {
		r.Note("%d vertices without edges have no names, and are left out", missing)
	}
	if c.IsRow {
		r.Edges.DropFirst()
	}
	r.rename(used, vertices)
	return nil
}

// misfit refuses counts that do not fit, unless they can be an edge.
func (r *reader) misfit(c *table.Counts, edges int64) error {
	switch {
	case c.IsRow:
		return nil
	case c.Lone:
		return fault.At(c.Line, "an edge needs two vertices, and %d is not the number of vertices or of edges", c.Edges)
	case edges != c.Edges:
		return fault.At(c.Line, "this is unlike the edges below, and no count of them either: it says %d and there are %d", c.Edges, edges)
	}
	return fault.At(c.Line, "this is unlike the edges below, and no count of them either: their vertices do not fit the %d that it says", c.Vertices)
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
func (r *reader) idRange(used []int, n int64) (first, last int64, ok bool) {
	ids, numbered := r.Names.(names.Numbered)
	if !numbered || len(used) == 0 {
		return 1, 0, numbered
	}
	first, last = min(ids[used[0]], 1), ids[used[len(used)-1]]
	return first, last, last < first+n
}

func (r *reader) namesOf(used []int) names.Names {
	labelled := new(names.Labelled)
	for _, v := range used {
		labelled.Intern([]byte(r.Names.Name(v)))
	}
	return labelled
}

// rename moves the edges to other names, which include those in use.
func (r *reader) rename(used []int, to names.Names) {
	vertexOf := make([]int32, r.Names.Count())
	for _, old := range used {
		v, _ := to.Vertex(r.Names.Name(old))
		vertexOf[old] = int32(v)
	}
	r.Edges.Renumber(func(old uint32) int32 { return vertexOf[old] })
	r.Names = to
}
