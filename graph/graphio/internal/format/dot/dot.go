// Package dot reads the DOT language of Graphviz, with gonum's parser.
package dot

import (
	"cmp"
	"regexp"
	"slices"
	"strconv"
	"strings"

	gonumdot "gonum.org/v1/gonum/graph/formats/dot"
	"gonum.org/v1/gonum/graph/formats/dot/ast"

	"github.com/distenum/distenum/graph"
	"github.com/distenum/distenum/graph/graphio/internal/attr"
	"github.com/distenum/distenum/graph/graphio/internal/fault"
	"github.com/distenum/distenum/graph/graphio/internal/model"
	"github.com/distenum/distenum/graph/graphio/internal/names"
	"github.com/distenum/distenum/graph/graphio/internal/scan"
)

// signature does not take a row of NetworkX whose first vertex is named graph.
var signature = regexp.MustCompile(`^(\s|(//|#).*\n|/\*(?s:.*?)\*/)*(?i:(strict\s+)?(di)?graph)\b` +
	`\s*("(\\.|[^"\\])*"|[^\s{",;]*)(\s|//.*\n)*\{\s*([^\s'}]|\}\s*$)`)

// HasSignature reports whether the head starts as only this format does.
func HasSignature(head scan.Head) bool { return signature.Match(head.Text) }

type reader struct {
	*model.Parser
	vertices  *names.Labelled
	weigher   attr.Weigher
	edgeLines []int // of the edge operators that are still to come
	// mentions lists the nodes of all statements so far, so that those of a
	// subgraph are a run of it.
	mentions []int32
	open     *scope       // the innermost one
	strict   *strictEdges // nil unless the graph is strict
	written  int64        // the edges so far, with repeats
}

// A scope is a graph or a subgraph. One with a name can be opened again, and
// then goes on with the nodes and defaults that it had.
type scope struct {
	members  group
	own      attr.List         // the defaults for edges that it sets itself
	children map[string]*scope // by name
}

// Read fills p from its text.
func Read(p *model.Parser) error {
	l := loader{Parser: p}
	if err := l.load(); err != nil {
		return err
	}
	file, err := gonumdot.ParseBytes(l.text)
	switch {
	case err != nil:
		return explain(err)
	case len(file.Graphs) > 1:
		return fault.At(0, "there are %d graphs: a file must hold one", len(file.Graphs))
	case !file.Graphs[0].Directed:
		p.Stated = graph.Undirected
	}
	r := reader{Parser: p, vertices: new(names.Labelled), edgeLines: l.edgeLines, open: new(scope)}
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

var syntaxError = regexp.MustCompile(`^(\d+):\d+: error: (?s:(.*))`)

// explain moves the line out of the parser's message.
func explain(err error) error {
	line, cause := 0, err.Error()
	if parts := syntaxError.FindStringSubmatch(cause); parts != nil {
		line, _ = strconv.Atoi(parts[1])
		cause = parts[2]
	}
	return fault.At(line, "the DOT is malformed: %.200s", cause)
}

// readStatements reads a graph or subgraph, whose defaults end with it.
func (r *reader) readStatements(statements []ast.Stmt, defaults attr.List) error {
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
func (r *reader) settings(written []*ast.Attr) attr.List {
	list := make(attr.List, len(written))
	for i, a := range written {
		list[i] = attr.Attribute{Name: unquote(a.Key), Value: unquote(a.Val)}
	}
	return r.override(nil, list)
}

// override returns the attributes that hold after settings. Of those that have
// no bearing on distances it keeps a few, for the weigher to mention.
func (r *reader) override(before, settings attr.List) attr.List {
	const mostOthers = 16
	list := slices.Clone(before)
	for _, s := range settings {
		list = slices.DeleteFunc(list, func(a attr.Attribute) bool { return a.Name == s.Name })
		if len(list) < mostOthers || s.Name == "len" || s.Name == "dir" || attr.MayWeigh(r.Parser, s.Name) {
			list = append(list, s)
		}
	}
	return list
}

// readSubgraph returns the vertices of a subgraph.
func (r *reader) readSubgraph(s *ast.Subgraph, defaults attr.List) (*group, error) {
	outer, start := r.open, len(r.mentions)
	inner := outer.child(unquote(s.ID))
	r.open = inner
	err := r.readStatements(s.Stmts, r.override(defaults, inner.own))
	r.open = outer
	inner.members = append(inner.members, r.mentions[start:]...)
	return &inner.members, err
}

// child returns the subgraph of a name, which is new if the name is new or empty.
func (s *scope) child(name string) *scope {
	child := cmp.Or(s.children[name], new(scope))
	if name != "" {
		if s.children == nil {
			s.children = map[string]*scope{}
		}
		s.children[name] = child
	}
	return child
}

// readEnd returns the vertices that a node or a subgraph stands for.
func (r *reader) readEnd(end ast.Vertex, defaults attr.List) (*group, error) {
	if subgraph, ok := end.(*ast.Subgraph); ok {
		return r.readSubgraph(subgraph, defaults)
	}
	v, err := r.NamedVertex(r.vertices, []byte(unquote(end.(*ast.Node).ID)))
	r.mentions = append(r.mentions, v)
	return &group{v}, err
}

// unquote returns the text of an id, so that a and "a" are one node.
func unquote(id string) string {
	if len(id) >= 2 && (id[0] == '"' || id[0] == '<') {
		return strings.TrimSpace(strings.ReplaceAll(id[1:len(id)-1], `\"`, `"`))
	}
	return id
}
