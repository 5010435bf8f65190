package model

import "github.com/distenum/distenum/internal/table"

// A IDGraph collects nodes and edges that refer to each other by id, and come in
// any order.
type IDGraph struct {
	*Parser
	ids        Labelled
	labels     map[int32]string
	undeclared map[int32]int // the line of the first edge to each
	Weigher    Weigher
}

// NewIDGraph returns a Graph that adds to p.
func NewIDGraph(p *Parser) *IDGraph {
	return &IDGraph{Parser: p, labels: map[int32]string{}, undeclared: map[int32]int{}}
}

// DeclareNode returns the vertex of a node, which must not be declared yet.
func (g *IDGraph) DeclareNode(id string) (int32, error) {
	if id == "" {
		return 0, g.Errorf("a node has no id")
	}
	known := g.ids.Count()
	v := g.ids.Intern([]byte(id))
	if _, awaited := g.undeclared[v]; int(v) < known && !awaited {
		return 0, g.Errorf("two nodes have the id %s", table.Quote(id))
	}
	delete(g.undeclared, v)
	return v, g.CheckVertexLimit(g.ids.Count())
}

// LabelNode labels v by the first of the named attributes that it has.
func (g *IDGraph) LabelNode(v int32, node Attributes, keys ...string) {
	if label, ok := node.Get(keys...); ok {
		g.labels[v] = label
	}
}

// Connect adds an edge between nodes that may be declared later.
func (g *IDGraph) Connect(source, target string, edge Attributes) error {
	var ends [2]int32
	for i, id := range [2]string{source, target} {
		if id == "" {
			return g.Errorf("an edge needs a source and a target")
		}
		known := g.ids.Count()
		ends[i] = g.ids.Intern([]byte(id))
		if int(ends[i]) == known {
			g.undeclared[ends[i]] = g.Line
		}
	}
	if err := g.CheckVertexLimit(g.ids.Count()); err != nil {
		return err
	}
	w, err := g.Weigher.Weigh(g.Parser, edge)
	if err != nil {
		return err
	}
	return g.AddEdge(ends[0], ends[1], w)
}

// Finish checks that all ends were declared, and names the vertices.
func (g *IDGraph) Finish() error {
	for v := range int32(g.ids.Count()) {
		if line, ok := g.undeclared[v]; ok {
			return table.ErrorAt(line, "an edge ends at %s, but no node has that id", table.Quote(g.ids.Name(int(v))))
		}
	}
	g.NameByLabels(&g.ids, g.labels)
	return g.Weigher.Finish(g.Parser)
}
