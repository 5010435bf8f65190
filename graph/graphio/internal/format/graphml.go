package format

import (
	"cmp"
	"encoding/xml"
	"regexp"

	"github.com/distenum/distenum/graph/graphio/internal/model"
)

// graphMLSignature takes any XML, so that the error can say what it is instead.
var graphMLSignature = regexp.MustCompile(`^\s*<(\?xml|!--|!(?i:doctype)|(\w+:)?graphml|html)`)

func isGraphML(opening []byte) bool { return graphMLSignature.Match(opening) && !isGEXF(opening) }

type graphMLReader struct {
	*model.IDGraph
	xml          *xmlWalker
	keyNames     map[string]string // by key id
	edgeDefaults model.Attributes
}

// readGraphML reads GraphML, with the labels of yEd.
func readGraphML(p *model.Parser) error {
	r := graphMLReader{IDGraph: model.NewIDGraph(p), xml: newXMLWalker(p), keyNames: map[string]string{}}
	if err := r.xml.Graph("GraphML", r.readGraph, r.readKey); err != nil {
		return err
	}
	return r.Finish()
}

func (r *graphMLReader) readKey(key xml.StartElement) error {
	if key.Name.Local != "key" {
		return r.xml.Skip(key)
	}
	id, owner := xmlAttr(key, "id"), cmp.Or(xmlAttr(key, "for"), "all")
	name := cmp.Or(xmlAttr(key, "attr.name"), id)
	r.keyNames[id] = name
	// Only a default weight is of use: a default label would name many nodes.
	isWeight := (owner == "edge" || owner == "all") && model.MayWeigh(r.Parser, name)
	return r.xml.Children(func(e xml.StartElement) error {
		value, err := r.xml.Content(r.xml.Skip)
		if _, known := r.edgeDefaults.Get(name); isWeight && !known && e.Name.Local == "default" && value != "" {
			r.edgeDefaults.Add(name, value)
		}
		return err
	})
}

// readGraph adds the nodes and edges of a graph, nested or not, to the one graph.
func (r *graphMLReader) readGraph(g xml.StartElement) error {
	edgeDefault := xmlAttr(g, "edgedefault")
	if edgeDefault == "" {
		edgeDefault = "directed"
		r.Note("no edgedefault, so taken as directed")
	}
	if err := r.StateDirection(edgeDefault); err != nil {
		return err
	}
	return r.xml.Children(func(e xml.StartElement) error {
		switch e.Name.Local {
		case "node":
			return r.readNode(e)
		case "edge":
			return r.readEdge(e, edgeDefault)
		case "hyperedge", "locator":
			return r.Errorf("<%s> is not supported", e.Name.Local)
		}
		return r.xml.Skip(e)
	})
}

func (r *graphMLReader) readNode(node xml.StartElement) error {
	v, err := r.DeclareNode(xmlAttr(node, "id"))
	if err != nil {
		return err
	}
	data, err := r.readData()
	r.LabelNode(v, data, "name", "label")
	return err
}

func (r *graphMLReader) readEdge(edge xml.StartElement, edgeDefault string) error {
	start := r.Line
	data, err := r.readData()
	if err != nil {
		return err
	}
	r.Line = start
	if err := r.StateDirection(cmp.Or(xmlAttr(edge, "directed"), edgeDefault)); err != nil {
		return err
	}
	if weight := xmlAttr(edge, "weight"); weight != "" { // not in the standard, but its meaning is plain
		data.Add("weight", weight)
	}
	return r.Connect(xmlAttr(edge, "source"), xmlAttr(edge, "target"), append(data, r.edgeDefaults...))
}

// readData reads the inside of a node or an edge.
func (r *graphMLReader) readData() (data model.Attributes, err error) {
	// yEd keeps the text that it shows deep inside its drawing.
	var findLabel func(xml.StartElement) error
	findLabel = func(e xml.StartElement) error {
		text, err := r.xml.Content(findLabel)
		if e.Name.Local == "NodeLabel" || e.Name.Local == "EdgeLabel" {
			data.Add("label", text)
		}
		return cmp.Or(err, r.CheckParts(len(data)))
	}
	err = r.xml.Children(func(e xml.StartElement) error {
		switch e.Name.Local {
		case "graph":
			return r.readGraph(e)
		case "data":
			key := xmlAttr(e, "key")
			text, err := r.xml.Content(findLabel)
			data.Add(cmp.Or(r.keyNames[key], key), text)
			return cmp.Or(err, r.CheckParts(len(data)))
		}
		return r.xml.Skip(e)
	})
	return data, err
}
