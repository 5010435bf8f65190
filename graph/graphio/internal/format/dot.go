package format

import (
	"cmp"
	"regexp"
	"slices"
	"strconv"
	"strings"

	gonumdot "gonum.org/v1/gonum/graph/formats/dot"
	"gonum.org/v1/gonum/graph/formats/dot/ast"

	"github.com/distenum/distenum/graph"
	"github.com/distenum/distenum/graph/graphio/internal/model"
	"github.com/distenum/distenum/internal/table"
)

// dotSignature does not take a row of NetworkX whose first vertex is named graph.
var dotSignature = regexp.MustCompile(`^(\s|(//|#).*\n|/\*(?s:.*?)\*/)*(?i:(strict\s+)?(di)?graph)\b` +
	`\s*("(\\.|[^"\\])*"|[^\s{",;]*)(\s|//.*\n)*\{\s*([^\s'}]|\}\s*$)`)

type dotReader struct {
	*model.Parser
	vertices  *model.Labelled
	weigher   model.Weigher
	edgeLines []int // of the edge operators that are still to come
	// mentions lists the nodes of all statements so far, so that those of a
	// subgraph are a run of it.
	mentions []int32
	open     *dotScope    // the innermost one
	strict   *strictEdges // nil unless the graph is strict
	written  int64        // the edges so far, with repeats
}

// A dotScope is a graph or a subgraph. One with a name can be opened again, and
// then goes on with the nodes and defaults that it had.
type dotScope struct {
	members  dotGroup
	own      model.Attributes     // the defaults for edges that it sets itself
	children map[string]*dotScope // by name
}

// readDOT reads the DOT language of Graphviz, with gonum's parser.
func readDOT(p *model.Parser) error {
	l := dotLoader{Parser: p}
	if err := l.load(); err != nil {
		return err
	}
	file, err := gonumdot.ParseBytes(l.text)
	switch {
	case err != nil:
		return explainDOT(err)
	case len(file.Graphs) > 1:
		return table.ErrorAt(0, "there are %d graphs: a file must hold one", len(file.Graphs))
	case !file.Graphs[0].Directed:
		p.Stated = graph.Undirected
	}
	r := dotReader{Parser: p, vertices: new(model.Labelled), edgeLines: l.edgeLines, open: new(dotScope)}
	if file.Graphs[0].Strict {
		r.strict = &strictEdges{place: map[[2]int32]int{}}
	}
	p.Names, p.Line = r.vertices, 0
	if err := r.readStatements(file.Graphs[0].Stmts, nil); err != nil {
		return err
	}
	if err := r.addStrictEdges(); err != nil {
		return err
	}
	return r.weigher.Finish(p)
}

var dotSyntaxError = regexp.MustCompile(`^(\d+):\d+: error: (?s:(.*))`)

// explainDOT moves the line out of the parser's message.
func explainDOT(err error) error {
	line, cause := 0, err.Error()
	if parts := dotSyntaxError.FindStringSubmatch(cause); parts != nil {
		line, _ = strconv.Atoi(parts[1])
		cause = parts[2]
	}
	return table.ErrorAt(line, "the DOT is malformed: %.200s", cause)
}

// readStatements reads a graph or subgraph, whose defaults end with it.
func (r *dotReader) readStatements(statements []ast.Stmt, defaults model.Attributes) error {
	for _, statement := range statements {
		var err error
		switch s := statement.(type) {
		case *ast.NodeStmt:
			_, err = r.readEnd(s.Node, defaults)
		case *ast.Subgraph:
			_, err = r.readSubgraph(s, defaults)
		case *ast.EdgeStmt:
			err = r.readChain(s, defaults)
		case *ast.AttrStmt:
			if s.Kind == ast.EdgeKind {
				settings := r.settings(s.Attrs)
				defaults = r.override(defaults, settings)
				r.open.own = r.override(r.open.own, settings)
			}
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// settings returns the attributes between a statement's brackets.
func (r *dotReader) settings(written []*ast.Attr) model.Attributes {
	list := make(model.Attributes, len(written))
	for i, a := range written {
		list[i] = model.Attribute{Name: unquote(a.Key), Value: unquote(a.Val)}
	}
	return r.override(nil, list)
}

// drawingAttributes are those of Graphviz that hold numbers, but no lengths.
var drawingAttributes = strings.Fields("penwidth width arrowsize fontsize minlen labelangle labeldistance labelfontsize " +
	"fontcolor fillcolor constraint showboxes pos lp xlp head_lp tail_lp samehead sametail headport tailport")

// override returns the attributes that hold after settings. Of those that may
// have no bearing on distances it keeps a few, for the weigher to judge.
func (r *dotReader) override(before, settings model.Attributes) model.Attributes {
	const mostOthers = 16
	list := slices.Clone(before)
	for _, s := range settings {
		list = slices.DeleteFunc(list, func(a model.Attribute) bool { return a.Name == s.Name })
		if len(list) < mostOthers && !slices.Contains(drawingAttributes, s.Name) || s.Name == "len" || s.Name == "dir" || model.MayWeigh(r.Parser, s.Name) {
			list = append(list, s)
		}
	}
	return list
}

// readSubgraph returns the vertices of a subgraph.
func (r *dotReader) readSubgraph(s *ast.Subgraph, defaults model.Attributes) (*dotGroup, error) {
	outer, start := r.open, len(r.mentions)
	inner := outer.child(unquote(s.ID))
	r.open = inner
	err := r.readStatements(s.Stmts, r.override(defaults, inner.own))
	r.open = outer
	inner.members = append(inner.members, r.mentions[start:]...)
	return &inner.members, err
}

// child returns the subgraph of a name, which is new if the name is new or empty.
func (s *dotScope) child(name string) *dotScope {
	child := cmp.Or(s.children[name], new(dotScope))
	if name != "" {
		if s.children == nil {
			s.children = map[string]*dotScope{}
		}
		s.children[name] = child
	}
	return child
}

// readEnd returns the vertices that a node or a subgraph stands for.
func (r *dotReader) readEnd(end ast.Vertex, defaults model.Attributes) (*dotGroup, error) {
	if subgraph, ok := end.(*ast.Subgraph); ok {
		return r.readSubgraph(subgraph, defaults)
	}
	v, err := r.NamedVertex(r.vertices, []byte(unquote(end.(*ast.Node).ID)))
	r.mentions = append(r.mentions, v)
	return &dotGroup{v}, err
}

// unquote returns the text of an id, so that a and "a" are one node.
func unquote(id string) string {
	if len(id) >= 2 && (id[0] == '"' || id[0] == '<') {
		return strings.TrimSpace(strings.ReplaceAll(id[1:len(id)-1], `\"`, `"`))
	}
	return id
}
