package dot

import (
	"cmp"
	"slices"

	"gonum.org/v1/gonum/graph/formats/dot/ast"

	"github.com/distenum/distenum/graph"
	"github.com/distenum/distenum/graph/graphio/internal/attr"
	"github.com/distenum/distenum/graph/graphio/internal/fault"
	"github.com/distenum/distenum/graph/graphio/internal/model"
)

// readChain reads a statement such as a -> {b c} -> d.
func (r *reader) readChain(s *ast.EdgeStmt, defaults attr.List) error {
	own := r.settings(s.Attrs)
	attributes := r.override(defaults, own)
	if dir, _ := attributes.Get("dir"); r.Stated == graph.Directed && dir != "" && dir != "forward" {
		r.Note(`"dir" only draws the arrows, so edges lead as written`)
	}
	tails, link, err := r.readList(s.From, s.To, defaults)
	for link != nil && err == nil {
		line, directed := r.edgeLines[0], link.Directed
		r.edgeLines = r.edgeLines[1:]
		var heads *group
		heads, link, err = r.readList(link.Vertex, link.To, defaults)
		if err == nil {
			r.Line = line
			err = r.connect(tails, heads, directed, attributes, own)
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

// withLen lets "len", the length that Graphviz aims for, stand in for "weight".
func (r *reader) withLen(edge attr.List) attr.List {
	length, hasLen := edge.Get("len")
	_, hasWeight := edge.Get("weight")
	switch {
	case !hasLen || r.WeightColumn != "":
	case !hasWeight:
		edge = append(slices.Clip(edge), attr.Attribute{Name: "weight", Value: length})
		if !r.Unweighted {
			r.Note(`"len" taken where an edge has no "weight"`)
		}
	case !r.Unweighted:
		r.Note(`attribute "len" not taken as the weight, %s`, model.SeeWeight)
	}
	return edge
}

// connect adds an edge from each tail to each head. Of its attributes, own are
// those that the statement itself sets.
func (r *reader) connect(tails, heads *group, directed bool, attributes, own attr.List) error {
	if len(*tails) == 0 || len(*heads) == 0 {
		return nil
	}
	from, to := tails.distinct(), heads.distinct()
	r.written += int64(len(from)) * int64(len(to))
	if err := r.CheckEdgeLimit(r.written); err != nil {
		return err
	}
	e := edge{line: r.Line, direction: r.Stated, attributes: attributes}
	if !directed {
		e.direction = graph.Undirected
	}
	for _, u := range from {
		for _, v := range to {
			e.from, e.to = u, v
			if r.strict != nil {
				r.holdStrictEdge(e, own)
			} else if err := r.add(e); err != nil {
				return err
			}
		}
	}
	return nil
}

type edge struct {
	from, to   int32
	line       int
	direction  graph.Direction
	attributes attr.List
}

func (r *reader) add(e edge) error {
	defer func(ofGraph graph.Direction) { r.Stated = ofGraph }(r.Stated)
	r.Stated = e.direction
	r.Line = e.line
	w, err := r.weigher.Weigh(r.Parser, r.withLen(e.attributes))
	return cmp.Or(err, r.AddEdge(e.from, e.to, w))
}

// A group is the vertices at one end of an edge, perhaps with repeats.
type group []int32

func (g *group) distinct() []int32 {
	slices.Sort(*g)
	*g = slices.Compact(*g)
	return *g
}
