package format

import (
	"cmp"
	"regexp"
	"slices"
	"strconv"

	"github.com/distenum/distenum/graph"
	"github.com/distenum/distenum/graph/graphio/internal/model"
	"github.com/distenum/distenum/internal/table"
)

var nodeLinkSignature = regexp.MustCompile(`^\s*\{\s*"`)

// A nodeLinkReader collects nodes and links apart, since they come in any order and it
// takes all of them to tell how links refer to nodes.
type nodeLinkReader struct {
	jsonScanner
	record model.Attributes // the plain values of the current node or link
	nested model.Attributes // those under its "attributes", where Graphology keeps them

	nodes, links       *idGraph // a node without an id has its position for one
	hasNodes, hasLinks bool
	nameless           bool // whether a node has no id

	directed   string // the word of the graph, if any
	byNetworkX bool
	directions ownDirections
}

// readNodeLink reads the node-link JSON of NetworkX and D3.
func readNodeLink(p *model.Parser) error {
	r := nodeLinkReader{jsonScanner: jsonScanner{newScanner(p, jsonSyntax)}, nodes: newIDGraph(p), links: newIDGraph(p)}
	r.next()
	r.members(r.visitGraph)
	switch {
	case p.Err != nil:
		return p.Err
	case !r.hasLinks:
		return table.ErrorAt(1, `this JSON is not in node-link form: it needs an object with "nodes" and "links" or "edges"`)
	case r.kind != endToken:
		return p.Errorf("more JSON follows the graph: a file must hold one")
	}
	r.settleDirection()
	return cmp.Or(r.joinLinksToNodes(), r.links.weigher.Finish(p))
}

func (r *nodeLinkReader) visitGraph(key string) {
	switch {
	case key == "directed":
		r.directed = r.value()
	case key == "options":
		r.members(r.readOption)
	case key != "nodes" && key != "links" && key != "edges":
		r.byNetworkX = r.byNetworkX || key == "multigraph"
		r.value()
	case r.kind != '[':
		r.Failf("%q must be an array", key)
	case key == "nodes":
		r.hasNodes = true
		r.members(r.readNode)
	case r.Edges.Len() > 0:
		r.members(func(string) { r.Failf("a second list of links starts here: a file must hold one") })
	default:
		r.hasLinks = true
		r.members(r.readLink)
	}
}

// readOption finds the direction where Graphology and Gephi state it. In a mixed
// graph they mark the undirected edges.
func (r *nodeLinkReader) readOption(key string) {
	switch kind := r.value(); {
	case key != "type":
	case kind == "directed" || kind == "mixed":
		r.directed = "directed"
	case kind == "undirected":
		r.directed = kind
	}
}

// settleDirection directs all edges. NetworkX has no mixed graphs, so in its
// files, and in any that say "directed": true, a link's word is mere data.
func (r *nodeLinkReader) settleDirection() {
	if r.directed == "" {
		r.AssumeDirection(graph.Undirected)
	} else {
		r.Check(r.StateDirection(r.directed))
	}
	if (r.byNetworkX || r.directed == "true") && slices.Contains(r.directions.stated, true) {
		r.Note("the graph says that it is %v, so what its links say of direction is ignored", r.Stated)
		clear(r.directions.stated)
		r.directions.fault = nil
	}
	r.directions.settle(r.Parser)
}

// idKeys are the keys whose values name a node.
var idKeys = []string{"id", "key", "source", "target", "from", "to"}

// readRecord fills r.record and r.nested. It leaves Line where the record starts, for
// the errors to point to.
func (r *nodeLinkReader) readRecord() {
	start := r.Line
	r.record, r.nested = r.record[:0], r.nested[:0]
	r.members(func(key string) {
		switch {
		case r.kind == '{' && key == "attributes":
			r.members(func(key string) { r.links.addAttribute(&r.nested, key, r.value()) })
		case r.kind != '{' && slices.Contains(idKeys, key):
			r.links.addAttribute(&r.record, key, r.id())
		case r.isNested() && model.MayWeigh(r.Parser, key):
			r.links.addAttribute(&r.record, key, string(r.token)+"…") // refused if it is taken as the weight
			r.value()
		default:
			r.links.addAttribute(&r.record, key, r.value())
		}
	})
	r.Line = start
}

// takeExact removes the first of the keys that the record has in just that
// spelling, and returns its value.
func (r *nodeLinkReader) takeExact(keys ...string) string {
	for _, key := range keys {
		if i := slices.IndexFunc(r.record, func(a model.Attribute) bool { return a.Name == key && a.Value != "" }); i >= 0 {
			value := r.record[i].Value
			r.record = slices.Delete(r.record, i, i+1)
			return value
		}
	}
	return ""
}

// takeID removes and returns the id under a key or its alternative. A look-alike
// such as "ID" is an attribute, unless the record has no other id.
func (r *nodeLinkReader) takeID(key, alternative string) string {
	if id := r.takeExact(key, alternative); id != "" {
		return id
	}
	return cmp.Or(r.record.Take(key), r.record.Take(alternative), r.nested.Take(key), r.nested.Take(alternative))
}

func (r *nodeLinkReader) readNode(string) {
	if r.kind != '{' {
		r.nodes.declareNode(r.id())
		return
	}
	r.readRecord()
	id := r.takeID("id", "key")
	v := r.nodes.declareNode(cmp.Or(id, strconv.Itoa(r.nodes.ids.Count())))
	if id == "" {
		r.nameless = true
		r.nodes.label(v, append(r.record, r.nested...), "name", "label")
	}
}

func (r *nodeLinkReader) readLink(string) {
	if r.kind != '{' {
		r.unexpected("a link, as an object with a source and a target")
	}
	r.readRecord()
	source, target := r.takeID("source", "from"), r.takeID("target", "to")
	directed := r.takeExact("directed")
	if r.takeExact("undirected") == "true" {
		directed = "false"
	}
	r.directions.add(r.Parser, directed)
	r.record = append(r.record, r.nested...)
	r.takeExact("id")
	r.takeExact("key")
	r.links.connect(source, target, r.record)
}
