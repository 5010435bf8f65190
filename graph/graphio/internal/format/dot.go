package format

import (
	"cmp"
	"regexp"
	"slices"
	"strings"

	"github.com/distenum/distenum/graph"
	"github.com/distenum/distenum/graph/graphio/internal/model"
)

// dotSignature does not take a row of NetworkX whose first vertex is named graph.
var dotSignature = regexp.MustCompile(`^(\s|(//|#).*\n|/\*(?s:.*?)\*/)*(?i:(strict\s+)?(di)?graph)\b` +
	`\s*("(\\.|[^"\\])*"|[^\s{",;]*)(\s|//.*\n)*\{\s*([^\s'}]|\}\s*$)`)

type dotReader struct {
	dotScanner
	vertices  *model.Labelled
	direction graph.Direction // of the graph
	weigher   model.Weigher
	written   int64 // the edges so far, with repeats

	// A strict graph has no parallel edges: a statement that repeats an edge changes
	// its attributes. So its edges are held back until the end.
	held  []dotEdge
	place map[[2]int32]int // in held, by the two ends; nil unless the graph is strict
}

// A dotScope is a graph or a subgraph. One with a name can be opened again, and
// then goes on with the nodes and defaults that it had.
type dotScope struct {
	members  dotGroup
	own      model.Attributes     // the defaults for edges that it sets itself
	defaults model.Attributes     // those with the ones that it inherits
	children map[string]*dotScope // by name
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

// readDOT reads the DOT language of Graphviz.
func readDOT(p *model.Parser) error {
	r := dotReader{dotScanner: dotScanner{newScanner(p, dotSyntax)}, vertices: new(model.Labelled)}
	r.next()
	if r.accept("strict") {
		r.place = map[[2]int32]int{}
	}
	if r.accept("graph") {
		r.direction = graph.Undirected
	} else if !r.accept("digraph") {
		r.unexpected("graph or digraph")
	}
	p.Names, p.Stated = r.vertices, r.direction
	if r.kind != '{' {
		r.id()
	}
	r.readBody(new(dotScope))
	if r.kind != endToken {
		return p.Errorf("more DOT follows the graph: a file must hold one")
	}
	for i := 0; i < len(r.held) && p.Err == nil; i++ {
		r.add(r.held[i])
	}
	return r.weigher.Finish(p)
}

// readBody reads the statements between braces.
func (r *dotReader) readBody(scope *dotScope) {
	r.require('{')
	r.Nest(func() {
		for r.next(); r.kind != '}' && r.Err == nil; r.accept(";") {
			r.readStatement(scope)
		}
		r.next()
	})
}

func (r *dotReader) readStatement(scope *dotScope) {
	switch {
	case r.accept("edge"):
		r.require('[')
		settings := r.readSettings()
		scope.defaults, scope.own = r.override(scope.defaults, settings), r.override(scope.own, settings)
	case r.accept("node") || r.accept("graph"):
		r.require('[')
		r.readSettings()
	case r.atSubgraph():
		if nodes := r.readSubgraph(scope); r.kind == linkToken {
			r.readChain(scope, nodes)
		}
	default:
		if name := r.id(); r.accept("=") {
			r.id()
		} else {
			r.readChain(scope, r.readNodes(scope, name))
		}
	}
}

func (r *dotReader) atSubgraph() bool { return r.kind == '{' || r.is("subgraph") }

// readSubgraph returns the vertices of a subgraph, whose defaults end with it.
func (r *dotReader) readSubgraph(outer *dotScope) *dotGroup {
	name := ""
	if r.accept("subgraph") && r.kind != '{' {
		name = r.id()
	}
	inner := outer.child(name)
	inner.defaults = r.override(outer.defaults, inner.own)
	known := len(inner.members)
	r.readBody(inner)
	outer.members = append(outer.members, inner.members[known:]...)
	return &inner.members
}

// readNodes returns the vertices of the name just read and of any that commas join to it.
func (r *dotReader) readNodes(scope *dotScope, name string) *dotGroup {
	var nodes dotGroup
	for {
		v := r.NamedVertex(r.vertices, []byte(name))
		nodes, scope.members = append(nodes, v), append(scope.members, v)
		for r.accept(":") { // a port
			r.id()
		}
		if !r.accept(",") {
			return &nodes
		}
		if r.atSubgraph() {
			r.Failf("the DOT is malformed: a comma can join nodes, but not subgraphs")
		}
		r.checkChain(len(nodes))
		name = r.id()
	}
}

// readSettings returns the attributes between a statement's brackets, if it has any.
func (r *dotReader) readSettings() (settings model.Attributes) {
	for r.accept("[") {
		for !r.accept("]") && r.Err == nil {
			name := r.id()
			r.require('=')
			r.next()
			settings = r.set(settings, model.Attribute{Name: name, Value: r.id()})
			if r.kind == ',' || r.kind == ';' {
				r.next()
			}
		}
	}
	return settings
}

// drawingAttributes are those of Graphviz that hold numbers, but no lengths.
var drawingAttributes = strings.Fields("penwidth width arrowsize fontsize minlen labelangle labeldistance labelfontsize " +
	"fontcolor fillcolor constraint showboxes pos lp xlp head_lp tail_lp samehead sametail headport tailport")

// set changes one attribute of a list, in place. Of those that may have no bearing on
// distances it keeps a few, for the weigher to judge.
func (r *dotReader) set(list model.Attributes, s model.Attribute) model.Attributes {
	const mostOthers = 16
	list = slices.DeleteFunc(list, func(a model.Attribute) bool { return a.Name == s.Name })
	if len(list) < mostOthers && !slices.Contains(drawingAttributes, s.Name) || s.Name == "len" || s.Name == "dir" || model.MayWeigh(r.Parser, s.Name) {
		list = append(list, s)
	}
	return list
}

// override returns the attributes that hold after settings.
func (r *dotReader) override(before, settings model.Attributes) model.Attributes {
	list := slices.Clone(before)
	for _, s := range settings {
		list = r.set(list, s)
	}
	return list
}
