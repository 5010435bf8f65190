package dot

import (
	"cmp"
	"slices"

	"gonum.org/v1/gonum/graph/formats/dot/ast"

	"github.com/distenum/distenum/graph"
	"github.com/distenum/distenum/graph/graphio/internal/attr"
	"github.com/distenum/distenum/graph/graphio/internal/fault"
	"github.com/distenum/distenum/graph/graphio/internal/model"
	"github.com/distenum/distenum/graph/graphio/internal/weight"
)

// readChain reads a statement such as a -> {b c} -> d.
func (r *reader) readChain(s *ast.EdgeStmt, defaults attr.List) error {
	attributes := r.override(defaults, s.Attrs)
	r.useLen(&attributes)
	if dir, _ := attributes.Get("dir"); r.Stated == graph.Directed && dir != "" && dir != "forward" {
		r.Note(`"dir" only draws the arrows, so edges lead as written`)
	}
	tails, link, err := r.readList(s.From, s.To, defaults)
	for link != nil && err == nil {
		line, directed := r.edgeLines[0], link.Directed
		r.edgeLines = r.edgeLines[1:]
		var heads *group
		if heads, link, err = r.readList(link.Vertex, link.To, defaults); err == nil {
			r.Line = line
			err = r.connect(tails, heads, directed, attributes)
		}
		tails = heads
	}
	return err
}

// readList reads an end and any that commas join to it, and returns the rest
// of the chain.
func (r *reader) readList(first ast.Vertex, rest *ast.Edge, defaults attr.List) (*group, *ast.Edge, error) {
	list, err := r.readEnd(first, defaults)
	for ; err == nil && rest != nil && r.edgeLines[0] == comma; rest = rest.To {
		if isSubgraph(first) || isSubgraph(rest.Vertex) {
			return nil, nil, fault.At(0, "the DOT is malformed: a comma can join nodes, but not subgraphs")
		}
		r.edgeLines = r.edgeLines[1:]
		var next *group
		next, err = r.readEnd(rest.Vertex, defaults)
		*list = append(*list, *next...)
	}
	return list, rest, err
}

func isSubgraph(end ast.Vertex) bool {
	_, ok := end.(*ast.Subgraph)
	return ok
}

// useLen lets "len", the length that Graphviz aims for, stand in for "weight".
func (r *reader) useLen(edge *attr.List) {
	length, hasLen := edge.Get("len")
	_, hasWeight := edge.Get("weight")
	switch {
	case !hasLen || r.WeightColumn != "":
	case !hasWeight:
		edge.Add("weight", length)
		if !r.Unweighted {
			r.Note(`"len" taken where an edge has no "weight"`)
		}
	case !r.Unweighted:
		r.Note(`attribute "len" not taken as the weight, %s`, model.SeeWeight)
	}
}

// connect adds an edge from each tail to each head.
func (r *reader) connect(tails, heads *group, directed bool, attributes attr.List) error {
	if len(*tails) == 0 || len(*heads) == 0 {
		return nil
	}
	if !directed {
		defer func(ofGraph graph.Direction) { r.Stated = ofGraph }(r.Stated)
		r.Stated = graph.Undirected
	}
	from, to := tails.distinct(), heads.distinct()
	if err := r.CheckEdgeLimit(int64(r.Edges.Len()) + int64(len(from))*int64(len(to))); err != nil {
		return err
	}
	for _, u := range from {
		for _, v := range to {
			w, err := r.weigher.Weigh(r.Parser, attributes)
			if err = cmp.Or(err, r.AddEdge(u, v, w)); err != nil {
				return err
			}
			r.noteRestated(u, v, w)
		}
	}
	return nil
}

// noteRestated mentions an edge of a strict graph that is given a second weight.
func (r *reader) noteRestated(u, v int32, w weight.Weight) {
	if r.strictWeights == nil {
		return
	}
	if r.Stated == graph.Undirected {
		u, v = min(u, v), max(u, v)
	}
	if before, ok := r.strictWeights[[2]int32{u, v}]; ok && before != w {
		r.Note("of repeated edges the lightest is kept, where Graphviz would keep the last weight")
	}
	r.strictWeights[[2]int32{u, v}] = w
}

// A group is the vertices at one end of an edge, perhaps with repeats.
type group []int32

func (g *group) distinct() []int32 {
	slices.Sort(*g)
	*g = slices.Compact(*g)
	return *g
}
