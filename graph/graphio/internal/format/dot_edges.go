package format

import (
	"cmp"
	"slices"

	"gonum.org/v1/gonum/graph/formats/dot/ast"

	"github.com/distenum/distenum/graph"
	"github.com/distenum/distenum/graph/graphio/internal/model"
	"github.com/distenum/distenum/internal/table"
)

// readChain reads a statement such as a -> {b c} -> d.
func (r *dotReader) readChain(s *ast.EdgeStmt, defaults model.Attributes) error {
	own := r.settings(s.Attrs)
	attributes := r.override(defaults, own)
	tails, link, err := r.readList(s.From, s.To, defaults)
	for link != nil && err == nil {
		line, directed := r.edgeLines[0], link.Directed
		r.edgeLines = r.edgeLines[1:]
		var heads *dotGroup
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
func (r *dotReader) readList(first ast.Vertex, rest *ast.Edge, defaults model.Attributes) (*dotGroup, *ast.Edge, error) {
	list, err := r.readEnd(first, defaults)
	for ; err == nil && rest != nil && r.edgeLines[0] == comma; rest = rest.To {
		if isSubgraph(first) || isSubgraph(rest.Vertex) {
			return nil, nil, table.ErrorAt(0, "the DOT is malformed: a comma can join nodes, but not subgraphs")
		}
		r.edgeLines = r.edgeLines[1:]
		var next *dotGroup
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
func (r *dotReader) withLen(edge model.Attributes) model.Attributes {
	length, hasLen := edge.Get("len")
	_, hasWeight := edge.Get("weight")
	if hasLen && !hasWeight && r.WeightColumn == "" {
		r.Note(`"len" taken where an edge has no "weight"`)
		return append(slices.Clip(edge), model.Attribute{Name: "weight", Value: length})
	}
	return edge
}

// connect adds an edge from each tail to each head. Of its attributes, own are
// those that the statement itself sets.
func (r *dotReader) connect(tails, heads *dotGroup, directed bool, attributes, own model.Attributes) error {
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
	attributes model.Attributes
}

func (r *dotReader) add(e edge) error {
	defer func(ofGraph graph.Direction) { r.Stated = ofGraph }(r.Stated)
	r.Stated = e.direction
	r.Line = e.line
	switch dir, _ := e.attributes.Get("dir"); {
	case dir == "" || dir == "forward" || e.direction == graph.Undirected || r.Direction != nil || r.DirectionColumn == model.NoColumn:
	case r.DirectionColumn == "":
		return r.Errorf(`dir=%s may only draw the arrows, or say which way the edge leads: give "dir" as the column of directions, or none`,
			table.Quote(dir)).See(table.OptDirectionColumn)
	case dir == "back":
		e.from, e.to = e.to, e.from
	default:
		r.Stated = graph.Undirected
	}
	w, err := r.weigher.Weigh(r.Parser, r.withLen(e.attributes))
	return cmp.Or(err, r.AddEdge(e.from, e.to, w))
}

// A dotGroup is the vertices at one end of an edge, perhaps with repeats.
type dotGroup []int32

func (g *dotGroup) distinct() []int32 {
	slices.Sort(*g)
	*g = slices.Compact(*g)
	return *g
}
