// Package gexf reads GEXF, the format of Gephi, in versions 1.1 to 1.3.
package gexf

import (
	"bytes"
	"cmp"
	"encoding/xml"
	"strings"

	"github.com/distenum/distenum/graph/graphio/internal/attr"
	"github.com/distenum/distenum/graph/graphio/internal/model"
	"github.com/distenum/distenum/graph/graphio/internal/scan"
	"github.com/distenum/distenum/graph/graphio/internal/xmlwalk"
)

// HasSignature reports whether the head starts as only this format does.
func HasSignature(head scan.Head) bool {
	return bytes.HasPrefix(bytes.TrimSpace(head.Text), []byte("<")) && xmlwalk.Root(head.Text) == "gexf"
}

type reader struct {
	*attr.Graph
	xml          *xmlwalk.Walker
	edgeType     string            // the default
	edgeTitles   map[string]string // of the attributes, by id
	edgeDefaults attr.List
}

// Read fills p from its text.
func Read(p *model.Parser) error {
	r := reader{Graph: attr.NewGraph(p), xml: xmlwalk.New(p), edgeTitles: map[string]string{}}
	r.Weigher.OmitsOnes = true
	if err := r.xml.Graph("GEXF", r.readGraph, r.xml.Skip); err != nil {
		return err
	}
	return r.Finish()
}

func (r *reader) readGraph(g xml.StartElement) error {
	if xmlwalk.Attr(g, "mode") == "dynamic" {
		r.Note("times ignored, so every edge that ever was is there")
	}
	r.edgeType = cmp.Or(xmlwalk.Attr(g, "defaultedgetype"), "undirected")
	if err := r.StateDirection(r.edgeType); err != nil {
		return err
	}
	return r.xml.Children(r.visit)
}

// visit reads what a graph holds. A node may hold the same, and is flattened.
func (r *reader) visit(e xml.StartElement) error {
	switch e.Name.Local {
	case "nodes", "edges":
		return r.xml.Children(r.visit)
	case "node":
		return r.readNode(e)
	case "edge":
		return r.readEdge(e)
	case "attributes":
		if xmlwalk.Attr(e, "class") == "edge" {
			return r.xml.Children(r.readDeclaration)
		}
	}
	return r.xml.Skip(e)
}

func (r *reader) readDeclaration(attribute xml.StartElement) error {
	id := xmlwalk.Attr(attribute, "id")
	title := cmp.Or(xmlwalk.Attr(attribute, "title"), id)
	r.edgeTitles[id] = title
	return r.xml.Children(func(e xml.StartElement) error {
		value, err := r.xml.Content(r.xml.Skip)
		if _, known := r.edgeDefaults.Get(title); !known && e.Name.Local == "default" && value != "" && attr.MayWeigh(r.Parser, title) {
			r.edgeDefaults.Add(title, value)
		}
		return err
	})
}

func (r *reader) readNode(node xml.StartElement) error {
	v, err := r.DeclareNode(xmlwalk.Attr(node, "id"))
	if err != nil {
		return err
	}
	r.LabelNode(v, attr.List{{Name: "label", Value: xmlwalk.Attr(node, "label")}}, "label")
	return r.xml.Children(r.visit)
}

func (r *reader) readEdge(edge xml.StartElement) error {
	start := r.Line
	var values attr.List
	if own := xmlwalk.Attr(edge, "weight"); own != "" {
		values.Add("weight", own)
	}
	var findValues xmlwalk.Visitor
	findValues = func(e xml.StartElement) error {
		if e.Name.Local == "attvalue" {
			id := cmp.Or(xmlwalk.Attr(e, "for"), xmlwalk.Attr(e, "id"))
			values.Add(cmp.Or(r.edgeTitles[id], id), xmlwalk.Attr(e, "value"))
		}
		return r.xml.Children(findValues)
	}
	if err := r.xml.Children(findValues); err != nil {
		return err
	}
	r.Line = start
	if err := r.StateDirection(r.directionOf(edge)); err != nil {
		return err
	}
	return r.Connect(xmlwalk.Attr(edge, "source"), xmlwalk.Attr(edge, "target"), append(values, r.edgeDefaults...))
}

// directionOf returns the word for the direction of an edge. NetworkX writes an
// attribute named type in the place of that word, whatever it holds.
func (r *reader) directionOf(edge xml.StartElement) string {
	switch own := strings.ToLower(strings.TrimSpace(xmlwalk.Attr(edge, "type"))); own {
	case "directed", "undirected", "mutual":
		return own
	case "":
	default:
		r.Note("edges whose type is no direction taken as %s", r.edgeType)
	}
	return r.edgeType
}
