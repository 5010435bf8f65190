package format

import (
	"cmp"

	"github.com/distenum/distenum/graph"
	"github.com/distenum/distenum/graph/graphio/internal/model"
	"github.com/distenum/distenum/internal/table"
)

const secondGraph = "a second graph starts here: a file must hold one"

// An idGraph collects nodes and edges that refer to each other by id, and come in
// any order.
type idGraph struct {
	*model.Parser
	ids     model.Labelled
	labels  map[int32]string
	awaited []int // for each node, the line of the first edge to it, or declared
	weigher model.Weigher
}

// declared is no line.
const declared = 0

func newIDGraph(p *model.Parser) *idGraph { return &idGraph{Parser: p, labels: map[int32]string{}} }

func (g *idGraph) vertex(id string) int32 {
	v := g.NamedVertex(&g.ids, []byte(id))
	if int(v) == len(g.awaited) {
		g.awaited = append(g.awaited, g.Line)
	}
	return v
}

// declareNode returns the vertex of a node, which must not be declared yet.
func (g *idGraph) declareNode(id string) int32 {
	if id == "" {
		g.Failf("a node has no id")
	}
	v := g.vertex(id)
	if g.awaited[v] == declared {
		g.Failf("two nodes have the id %s", table.Quote(id))
	}
	g.awaited[v] = declared
	return v
}

// label labels v by the first of the named attributes that it has.
func (g *idGraph) label(v int32, node model.Attributes, keys ...string) {
	if label, ok := node.Get(keys...); ok {
		g.labels[v] = label
	}
}

// addAttribute adds to those of a node or an edge, within the limit.
func (g *idGraph) addAttribute(list *model.Attributes, name, value string) {
	list.Add(name, value)
	g.Check(g.CheckParts(len(*list)))
}

// connect adds an edge between nodes that may be declared later.
func (g *idGraph) connect(source, target string, edge model.Attributes) {
	if source == "" || target == "" {
		g.Failf("an edge needs a source and a target")
	}
	from, to := g.vertex(source), g.vertex(target)
	w, err := g.weigher.Weigh(g.Parser, edge)
	g.Check(cmp.Or(err, g.AddEdge(from, to, w)))
}

// finish checks that all ends were declared, and names the vertices.
func (g *idGraph) finish() error {
	for v, line := range g.awaited {
		if line != declared {
			return g.undeclared(v)
		}
	}
	g.NameByLabels(&g.ids, g.labels)
	return g.weigher.Finish(g.Parser)
}

func (g *idGraph) undeclared(v int) error {
	return table.ErrorAt(g.awaited[v], "an edge ends at %s, but no node has that id", table.Quote(g.ids.Name(v)))
}

// ownDirections holds what edges say of their direction, in formats where that of the
// graph may come last.
type ownDirections struct {
	stated, twoWay []bool // by edge
	fault          error  // about the first word that is no direction
}

// add takes the word of the next edge, which is empty if it has none.
func (d *ownDirections) add(p *model.Parser, word string) {
	ofGraph := p.Stated
	if word != "" && d.fault == nil {
		d.fault = p.StateDirection(word)
	}
	d.stated = append(d.stated, word != "")
	d.twoWay = append(d.twoWay, p.Stated == graph.Undirected)
	p.Stated = ofGraph
}

// settle directs each edge by its own word, or else as is now Stated.
func (d *ownDirections) settle(p *model.Parser) {
	p.Check(d.fault)
	for i := range p.Edges.TwoWay {
		p.Edges.TwoWay[i] = p.Stated == graph.Undirected
		if d.stated[i] {
			p.Edges.TwoWay[i] = d.twoWay[i]
		}
	}
}
