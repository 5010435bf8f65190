package format

import (
	"cmp"
	"encoding/json"
	"fmt"
	"regexp"
	"slices"
	"strconv"

	"github.com/distenum/distenum/graph/graphio/internal/model"
	"github.com/distenum/distenum/internal/table"
)

var nodeLinkSignature = regexp.MustCompile(`^\s*\{\s*"`)

// A nodeLinkReader collects nodes and links apart, since they come in any order and it
// takes all of them to tell how links refer to nodes.
type nodeLinkReader struct {
	jsonWalker
	record model.Attributes // the plain values of the current node or link
	nested model.Attributes // those under its "attributes", where Graphology keeps them

	hasNodes bool
	ids      model.Labelled // a node without an id has its position for one
	labels   map[int32]string
	nameless bool // whether a node has no id

	hasLinks bool
	ends     model.Labelled
	endLines []int // where each end is first named
	weigher  model.Weigher

	linkDirections
}

// readNodeLink reads the node-link JSON of NetworkX and D3.
func readNodeLink(p *model.Parser) error {
	r := nodeLinkReader{jsonWalker: newJSONWalker(p), labels: map[int32]string{}}
	first, err := r.next()
	if err != nil {
		return err
	}
	if err := r.members(first, r.visitGraph); err != nil {
		return err
	}
	if !r.hasLinks {
		return table.ErrorAt(1, `this JSON is not in node-link form: it needs an object with "nodes" and "links" or "edges"`)
	}
	if err := r.end(); err != nil {
		return err
	}
	return cmp.Or(r.settleDirection(), r.joinLinksToNodes(), r.weigher.Finish(p))
}

func (r *nodeLinkReader) visitGraph(key string, first json.Token) error {
	switch {
	case key == "directed":
		r.directed = plainJSON(first)
	case key == "multigraph":
		r.byNetworkX = true
	case key == "options":
		return r.members(first, r.readOption)
	case key != "nodes" && key != "links" && key != "edges":
	case first != openArray:
		return r.Errorf("%q must be an array", key)
	case key == "nodes":
		r.hasNodes = true
		return r.members(first, r.readNode)
	case r.hasLinks && r.Edges.Len() > 0:
		return r.members(first, func(string, json.Token) error {
			return r.Errorf("a second list of links starts here: a file must hold one")
		})
	default:
		r.hasLinks = true
		return r.members(first, r.readLink)
	}
	return r.skip(key, first)
}

// readOption finds the direction where Graphology and Gephi state it. In a mixed
// graph they mark the undirected edges.
func (r *nodeLinkReader) readOption(key string, first json.Token) error {
	if key == "type" {
		switch kind := plainJSON(first); kind {
		case "directed", "undirected":
			r.directed = kind
		case "mixed":
			r.directed = "directed"
		}
	}
	return r.skip(key, first)
}

// idKeys are the keys whose values name a node.
var idKeys = []string{"id", "key", "source", "target", "from", "to"}

// readRecord fills r.record and r.nested.
func (r *nodeLinkReader) readRecord(first json.Token) error {
	r.record, r.nested = r.record[:0], r.nested[:0]
	addPlain := func(list *model.Attributes, key string, token json.Token) error {
		if value := plainJSON(token); value != "" {
			list.Add(key, value)
		}
		return cmp.Or(r.skip(key, token), r.CheckParts(len(*list)))
	}
	return r.members(first, func(key string, token json.Token) error {
		switch {
		case token == openObject && key == "attributes":
			return r.members(token, func(key string, token json.Token) error { return addPlain(&r.nested, key, token) })
		case token != openObject && slices.Contains(idKeys, key):
			id, err := r.id(token)
			r.record.Add(key, id)
			return cmp.Or(err, r.CheckParts(len(r.record)))
		case (token == openObject || token == openArray) && model.MayWeigh(r.Parser, key):
			r.record.Add(key, fmt.Sprint(token, "…")) // refused if it is taken as the weight
		}
		return addPlain(&r.record, key, token)
	})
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

func (r *nodeLinkReader) readNode(_ string, first json.Token) error {
	if first != openObject {
		id, err := r.id(first)
		if err != nil {
			return err
		}
		return r.declareNode(id)
	}
	if err := r.readRecord(first); err != nil {
		return err
	}
	id := r.takeID("id", "key")
	if id == "" {
		r.nameless, id = true, strconv.Itoa(r.ids.Count())
		if label, ok := append(r.record, r.nested...).Get("name", "label"); ok {
			r.labels[int32(r.ids.Count())] = label
		}
	}
	return r.declareNode(id)
}

func (r *nodeLinkReader) declareNode(id string) error {
	switch known := r.ids.Count(); {
	case id == "":
		return r.Errorf("a node has no id")
	case int(r.ids.Intern([]byte(id))) < known:
		return r.Errorf("two nodes have the id %s", table.Quote(id))
	}
	return r.CheckVertexLimit(r.ids.Count())
}

func (r *nodeLinkReader) readLink(_ string, first json.Token) error {
	start := r.Line
	if first != openObject {
		return r.Errorf("a link must be an object with a source and a target")
	}
	if err := r.readRecord(first); err != nil {
		return err
	}
	// Errors point to where the link starts.
	defer func(end int) { r.Line = end }(r.Line)
	r.Line = start

	var ends [2]int32
	for i, keys := range [2][2]string{{"source", "from"}, {"target", "to"}} {
		id := r.takeID(keys[0], keys[1])
		if id == "" {
			return r.Errorf("an edge needs a source and a target")
		}
		var err error
		ends[i], err = r.NamedVertex(&r.ends, []byte(id))
		if err != nil {
			return err
		}
		if len(r.endLines) < r.ends.Count() {
			r.endLines = append(r.endLines, start)
		}
	}
	r.readLinkDirection()
	r.record = append(r.record, r.nested...)
	r.takeExact("id")
	r.takeExact("key")
	w, err := r.weigher.Weigh(r.Parser, r.record)
	if err != nil {
		return err
	}
	return r.AddEdge(ends[0], ends[1], w)
}
