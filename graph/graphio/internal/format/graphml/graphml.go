// Package graphml reads GraphML, with the labels of yEd.
package graphml

import (
	"cmp"
	"encoding/xml"
	"regexp"

	"github.com/distenum/distenum/graph/graphio/internal/attr"
	"github.com/distenum/distenum/graph/graphio/internal/model"
	"github.com/distenum/distenum/graph/graphio/internal/scan"
	"github.com/distenum/distenum/graph/graphio/internal/xmlwalk"
)

// signature takes any XML, so that the error can say what it is instead.
var signature = regexp.MustCompile(`^\s*<(\?xml|!--|!(?i:doctype)|(\w+:)?graphml|html)`)

type reader struct {
	*attr.Graph
	xml          *xmlwalk.Walker
	keyNames     map[string]string // by key id
	edgeDefaults attr.List
}

// HasSignature reports whether the head starts as only this format does.
func HasSignature(head scan.Head) bool { return signature.Match(head.Text) }

// Read fills p from its text.
func Read(p *model.Parser) error {
	r := reader{Graph: attr.NewGraph(p), xml: xmlwalk.New(p), keyNames: map[string]string{}}
	if err := r.xml.Graph("GraphML", r.readGraph, r.readKey); err != nil {
		return err
	}
	return r.Finish()
}

func (r *reader) readKey(key xml.StartElement) error {
	if key.Name.Local != "key" {
		return r.xml.Skip(key)
	}
	id, owner := xmlwalk.Attr(key, "id"), cmp.Or(xmlwalk.Attr(key, "for"), "all")
	name := cmp.Or(xmlwalk.Attr(key, "attr.name"), id)
	r.keyNames[id] = name
	// Only a default weight is of use: a default label would name many nodes.
	isWeight := (owner == "edge" || owner == "all") && attr.MayWeigh(r.Parser, name)
	return r.xml.Children(func(e xml.StartElement) error {
		value, err := r.xml.Content(r.xml.Skip)
		if _, known := r.edgeDefaults.Get(name); isWeight && !known && e.Name.Local == "default" && value != "" {
			r.edgeDefaults.Add(name, value)
		}
		return err
	})
}

// readGraph adds the nodes and edges of a graph, nested or not, to the one graph.
func (r *reader) readGraph(g xml.StartElement) error {
	edgeDefault := xmlwalk.Attr(g, "edgedefault")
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

func (r *reader) readNode(node xml.StartElement) error {
	v, err := r.DeclareNode(xmlwalk.Attr(node, "id"))
	if err != nil {
		return err
	}
	data, err := r.readData()
	r.LabelNode(v, data, "name", "label")
	return err
}

func (r *reader) readEdge(edge xml.StartElement, edgeDefault string) error {
	start := r.Line
	data, err := r.readData()
	if err != nil {
		return err
	}
	r.Line = start
	if err := r.StateDirection(cmp.Or(xmlwalk.Attr(edge, "directed"), edgeDefault)); err != nil {
		return err
	}
	if weight := xmlwalk.Attr(edge, "weight"); weight != "" { // not in the standard, but its meaning is plain
		data.Add("weight", weight)
	}
	return r.Connect(xmlwalk.Attr(edge, "source"), xmlwalk.Attr(edge, "target"), append(data, r.edgeDefaults...))
}

// readData reads the inside of a node or an edge.
func (r *reader) readData() (data attr.List, err error) {
	// yEd keeps the text that it shows deep inside its drawing.
	var findLabel func(xml.StartElement) error
	findLabel = func(e xml.StartElement) error {
		text, err := r.xml.Content(findLabel)
		if e.Name.Local == "NodeLabel" || e.Name.Local == "EdgeLabel" {
			data.Add("label", text)
		}
		return err
	}
	err = r.xml.Children(func(e xml.StartElement) error {
		switch e.Name.Local {
		case "graph":
			return r.readGraph(e)
		case "data":
			key := xmlwalk.Attr(e, "key")
			text, err := r.xml.Content(findLabel)
			data.Add(cmp.Or(r.keyNames[key], key), text)
			return err
		}
		return r.xml.Skip(e)
	})
	return data, err
}
