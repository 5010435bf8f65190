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
	"github.com/distenum/distenum/graph/graphio/internal/weight"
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
	mentions  []int32
	subgraphs map[string]*group // by name
	// strictWeights holds the edges so far, and is nil unless the graph is strict.
	strictWeights map[[2]int32]weight.Weight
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
	r := reader{Parser: p, vertices: new(names.Labelled), edgeLines: l.edgeLines, subgraphs: map[string]*group{}}
	if file.Graphs[0].Strict {
		r.strictWeights = map[[2]int32]weight.Weight{}
	}
	p.Names, p.Line = r.vertices, 0
	if err := r.readStatements(file.Graphs[0].Stmts, nil); err != nil {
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
				defaults = r.override(defaults, s.Attrs)
			}
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// override returns the attributes that hold after settings. Of those that have
// no bearing on distances it keeps a few, for the weigher to mention.
func (r *reader) override(defaults attr.List, settings []*ast.Attr) attr.List {
	const mostOthers = 16
	list := slices.Clone(defaults)
	for _, setting := range settings {
		name := unquote(setting.Key)
		list.Take(name)
		if len(list) < mostOthers || name == "len" || name == "dir" || attr.MayWeigh(r.Parser, name) {
			list.Add(name, unquote(setting.Val))
		}
	}
	return list
}

// readSubgraph returns the vertices of a subgraph. One with a name goes on
// where that name was last used.
func (r *reader) readSubgraph(s *ast.Subgraph, defaults attr.List) (*group, error) {
	name, start := unquote(s.ID), len(r.mentions)
	members := cmp.Or(r.subgraphs[name], new(group))
	if name != "" {
		r.subgraphs[name] = members
	}
	err := r.readStatements(s.Stmts, defaults)
	*members = append(*members, r.mentions[start:]...)
	return members, err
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
