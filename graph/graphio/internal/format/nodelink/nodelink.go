// Package nodelink reads the node-link JSON of NetworkX and D3.
package nodelink

import (
	"cmp"
	"encoding/json"
	"fmt"
	"regexp"
	"slices"
	"strconv"

	"github.com/distenum/distenum/graph"
	"github.com/distenum/distenum/graph/graphio/internal/attr"
	"github.com/distenum/distenum/graph/graphio/internal/fault"
	"github.com/distenum/distenum/graph/graphio/internal/model"
	"github.com/distenum/distenum/graph/graphio/internal/names"
	"github.com/distenum/distenum/graph/graphio/internal/scan"
)

var signature = regexp.MustCompile(`^\s*\{\s*"`)

// HasSignature reports whether the head starts as only this format does.
func HasSignature(head scan.Head) bool { return signature.Match(head.Text) }

// A reader collects nodes and links apart, since they come in any order and it
// takes all of them to tell how links refer to nodes.
type reader struct {
	walker
	record attr.List

	hasNodes bool
	ids      names.Labelled // a node without an id has its position for one
	labels   map[int32]string
	nameless bool // whether a node has no id

	hasLinks     bool
	ends         names.Labelled
	endLines     []int  // where each end is first named
	ownDirection []bool // whether each link states one
	weigher      attr.Weigher

	directed string
}

// Read fills p from its text.
func Read(p *model.Parser) error {
	r := reader{walker: newWalker(p), labels: map[int32]string{}}
	first, err := r.next()
	if err != nil {
		return err
	}
	if err := r.members(first, r.visitGraph); err != nil {
		return err
	}
	if !r.hasLinks {
		return fault.At(1, `this JSON is not in node-link form: it needs an object with "nodes" and "links" or "edges"`)
	}
	if err := r.end(); err != nil {
		return err
	}
	return cmp.Or(r.settleDirection(), r.joinLinksToNodes(), r.weigher.Finish(p))
}

func (r *reader) visitGraph(key string, first json.Token) error {
	switch {
	case key == "directed":
		r.directed = text(first)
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
func (r *reader) readOption(key string, first json.Token) error {
	if key == "type" {
		switch kind := text(first); kind {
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

// readRecord reads the plain values of a node or a link, and those under
// "attributes", where Graphology keeps them.
func (r *reader) readRecord(first json.Token) error {
	r.record = r.record[:0]
	addPlain := func(key string, token json.Token) error {
		if value := text(token); value != "" {
			r.record.Add(key, value)
		}
		return r.skip(key, token)
	}
	return r.members(first, func(key string, token json.Token) error {
		switch {
		case token == openObject && key == "attributes":
			return r.members(token, addPlain)
		case token != openObject && slices.Contains(idKeys, key):
			id, err := r.id(token)
			r.record.Add(key, id)
			return err
		case (token == openObject || token == openArray) && attr.MayWeigh(r.Parser, key):
			r.record.Add(key, fmt.Sprint(token, "…")) // refused if it is taken as the weight
		}
		return addPlain(key, token)
	})
}

func (r *reader) readNode(_ string, first json.Token) error {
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
	id, ok := r.record.Get("id", "key")
	if !ok {
		r.nameless, id = true, strconv.Itoa(r.ids.Count())
		if label, ok := r.record.Get("name", "label"); ok {
			r.labels[int32(r.ids.Count())] = label
		}
	}
	return r.declareNode(id)
}

func (r *reader) declareNode(id string) error {
	switch known := r.ids.Count(); {
	case id == "":
		return r.Errorf("a node has no id")
	case int(r.ids.Intern([]byte(id))) < known:
		return r.Errorf("two nodes have the id %s", fault.Quote(id))
	}
	return r.CheckVertexLimit(r.ids.Count())
}

func (r *reader) readLink(_ string, first json.Token) error {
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
		id := r.record.Take(keys[0])
		if id == "" {
			id = r.record.Take(keys[1])
		}
		if id == "" {
			return r.Errorf("an edge needs a source and a target")
		}
		var err error
		if ends[i], err = r.NamedVertex(&r.ends, []byte(id)); err != nil {
			return err
		}
		if len(r.endLines) < r.ends.Count() {
			r.endLines = append(r.endLines, start)
		}
	}
	r.record.Take("id")
	r.record.Take("key")
	directed := r.record.Take("directed")
	if r.record.Take("undirected") == "true" {
		directed = "false"
	}
	if r.ownDirection = append(r.ownDirection, directed != ""); directed != "" {
		if err := r.StateDirection(directed); err != nil {
			return err
		}
	}
	w, err := r.weigher.Weigh(r.Parser, r.record)
	if err != nil {
		return err
	}
	return r.AddEdge(ends[0], ends[1], w)
}

func (r *reader) settleDirection() error {
	if r.directed == "" {
		r.AssumeDirection(graph.Undirected)
	} else if err := r.StateDirection(r.directed); err != nil {
		return err
	}
	r.Edges.Direct(r.Stated, r.ownDirection)
	return nil
}
