package format

import (
	"cmp"
	"slices"

	"github.com/distenum/distenum/graph"
	"github.com/distenum/distenum/graph/graphio/internal/model"
	"github.com/distenum/distenum/internal/table"
)

// A dotGroup is the vertices at one end of an edge, perhaps with repeats.
type dotGroup []int32

func (g *dotGroup) distinct() []int32 {
	slices.Sort(*g)
	*g = slices.Compact(*g)
	return *g
}

type dotEdge struct {
	from, to   int32
	line       int
	direction  graph.Direction
	attributes model.Attributes
}

// A dotLink is a -> or --, and what follows it.
type dotLink struct {
	line      int
	direction graph.Direction
	heads     *dotGroup
}

// readChain reads the rest of a statement such as a -> {b c} -> d [len=2], after its first end.
func (r *dotReader) readChain(scope *dotScope, tails *dotGroup) {
	var links []dotLink
	for r.kind == linkToken && r.Err == nil {
		link := dotLink{line: r.Line, direction: r.direction}
		if r.is("--") {
			link.direction = graph.Undirected
		} else if r.direction == graph.Undirected {
			r.Failf("the DOT is malformed: an undirected graph has no ->")
		}
		r.next()
		if r.atSubgraph() {
			link.heads = r.readSubgraph(scope)
		} else {
			link.heads = r.readNodes(scope, r.id())
		}
		links = append(links, link)
		r.checkChain(len(links))
	}
	own := r.readSettings()
	attributes := r.override(scope.defaults, own)
	for _, link := range links {
		r.connect(tails, link, attributes, own)
		tails = link.heads
	}
}

// checkChain bounds the links or nodes of a statement, which are held until its attributes come.
func (r *dotReader) checkChain(n int) {
	const longest = 1_000_000
	if n > longest {
		r.Failf("one statement chains more than %d edges: split it", longest)
	}
}

// connect adds an edge from each tail to each head. Of its attributes, own are
// those that the statement itself sets.
func (r *dotReader) connect(tails *dotGroup, link dotLink, attributes, own model.Attributes) {
	if len(*tails) == 0 || len(*link.heads) == 0 || r.Err != nil {
		return
	}
	from, to := tails.distinct(), link.heads.distinct()
	r.Line = link.line
	r.written += int64(len(from)) * int64(len(to))
	r.Check(r.CheckEdgeLimit(r.written))
	for _, u := range from {
		for i := 0; i < len(to) && r.Err == nil; i++ {
			e := dotEdge{u, to[i], link.line, link.direction, attributes}
			if r.place != nil {
				r.hold(e, own)
			} else {
				r.add(e)
			}
		}
	}
}

// hold keeps a new edge of a strict graph. A repeated one takes only own, the
// attributes that its statement sets, since defaults apply when an edge is made.
func (r *dotReader) hold(e dotEdge, own model.Attributes) {
	ends := [2]int32{e.from, e.to}
	if r.direction == graph.Undirected {
		ends = [2]int32{min(e.from, e.to), max(e.from, e.to)}
	}
	if i, repeats := r.place[ends]; repeats {
		r.held[i].attributes, r.held[i].line = r.override(r.held[i].attributes, own), e.line
		return
	}
	r.place[ends] = len(r.held)
	r.held = append(r.held, e)
}

func (r *dotReader) add(e dotEdge) {
	r.Stated, r.Line = e.direction, e.line
	switch dir, _ := e.attributes.Get("dir"); {
	case dir == "" || dir == "forward" || e.direction == graph.Undirected || r.Direction != nil || r.DirectionColumn == model.NoColumn:
	case r.DirectionColumn == "":
		r.Failf(`dir=%s may only draw the arrows, or say which way the edge leads: give "dir" as the column of directions, or none`,
			table.Quote(dir)).See(table.OptDirectionColumn)
	case dir == "back":
		e.from, e.to = e.to, e.from
	default:
		r.Stated = graph.Undirected
	}
	w, err := r.weigher.Weigh(r.Parser, r.withLen(e.attributes))
	r.Check(cmp.Or(err, r.AddEdge(e.from, e.to, w)))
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
