package dot

import (
	"cmp"
	"slices"

	"gonum.org/v1/gonum/graph/formats/dot/ast"

	"github.com/distenum/distenum/graph"
	"github.com/distenum/distenum/graph/graphio/internal/attr"
	"github.com/distenum/distenum/graph/graphio/internal/model"
)

// readChain reads a statement such as a -> {b c} -> d.
func (r *reader) readChain(s *ast.EdgeStmt, defaults attr.List) error {
	attributes := r.override(defaults, s.Attrs)
	r.useLen(&attributes)
	if dir, _ := attributes.Get("dir"); r.Stated == graph.Directed && dir != "" && dir != "forward" {
		r.Note(`"dir" only draws the arrows, so edges lead as written`)
	}
	tails, err := r.readEnd(s.From, defaults)
	for link := s.To; link != nil && err == nil; link = link.To {
		line := r.edgeLines[0]
		r.edgeLines = r.edgeLines[1:]
		var heads *group
		if heads, err = r.readEnd(link.Vertex, defaults); err == nil {
			r.Line = line
			err = r.connect(tails, heads, link.Directed, attributes)
		}
		tails = heads
	}
	return err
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
		}
	}
	return nil
}

// A group is the vertices at one end of an edge, perhaps with repeats.
type group []int32

func (g *group) distinct() []int32 {
	slices.Sort(*g)
	*g = slices.Compact(*g)
	return *g
}
