package format

import (
	"bytes"
	"cmp"
	"encoding/xml"
	"strings"

	"github.com/distenum/distenum/graph/graphio/internal/model"
)

func isGEXF(opening []byte) bool {
	return bytes.HasPrefix(bytes.TrimSpace(opening), []byte("<")) && xmlRoot(opening) == "gexf"
}

type gexfReader struct {
	*model.IDGraph
	xml          *xmlWalker
	edgeType     string            // the default
	edgeTitles   map[string]string // of the attributes, by id
	edgeDefaults model.Attributes
}

// readGEXF reads GEXF, the format of Gephi, in versions 1.1 to 1.3.
func readGEXF(p *model.Parser) error {
	r := gexfReader{IDGraph: model.NewIDGraph(p), xml: newXMLWalker(p), edgeTitles: map[string]string{}}
	r.Weigher.OmitsOnes = true
	if err := r.xml.Graph("GEXF", r.readGraph, r.xml.Skip); err != nil {
		return err
	}
	return r.Finish()
}

func (r *gexfReader) readGraph(g xml.StartElement) error {
	if xmlAttr(g, "mode") == "dynamic" {
		r.Note("times ignored, so every edge that ever was is there")
	}
	r.edgeType = cmp.Or(xmlAttr(g, "defaultedgetype"), "undirected")
	if err := r.StateDirection(r.edgeType); err != nil {
		return err
	}
	return r.xml.Children(r.visit)
}

// visit reads what a graph holds. A node may hold the same, and is flattened.
func (r *gexfReader) visit(e xml.StartElement) error {
	switch e.Name.Local {
	case "nodes", "edges":
		return r.xml.Children(r.visit)
	case "node":
		return r.readNode(e)
	case "edge":
		return r.readEdge(e)
	case "attributes":
		if xmlAttr(e, "class") == "edge" {
			return r.xml.Children(r.readDeclaration)
		}
	}
	return r.xml.Skip(e)
}

func (r *gexfReader) readDeclaration(attribute xml.StartElement) error {
	id := xmlAttr(attribute, "id")
	title := cmp.Or(xmlAttr(attribute, "title"), id)
	r.edgeTitles[id] = title
	return r.xml.Children(func(e xml.StartElement) error {
		value, err := r.xml.Content(r.xml.Skip)
		if _, known := r.edgeDefaults.Get(title); !known && e.Name.Local == "default" && value != "" && model.MayWeigh(r.Parser, title) {
			r.edgeDefaults.Add(title, value)
		}
		return err
	})
}

func (r *gexfReader) readNode(node xml.StartElement) error {
	v, err := r.DeclareNode(xmlAttr(node, "id"))
	if err != nil {
		return err
	}
	r.LabelNode(v, model.Attributes{{Name: "label", Value: xmlAttr(node, "label")}}, "label")
	return r.xml.Children(r.visit)
}

func (r *gexfReader) readEdge(edge xml.StartElement) error {
	start := r.Line
	var values model.Attributes
	if own := xmlAttr(edge, "weight"); own != "" {
		values.Add("weight", own)
	}
	var findValues xmlVisitor
	findValues = func(e xml.StartElement) error {
		if e.Name.Local == "attvalue" {
			id := cmp.Or(xmlAttr(e, "for"), xmlAttr(e, "id"))
			values.Add(cmp.Or(r.edgeTitles[id], id), xmlAttr(e, "value"))
		}
		if err := r.CheckParts(len(values)); err != nil {
			return err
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
	return r.Connect(xmlAttr(edge, "source"), xmlAttr(edge, "target"), append(values, r.edgeDefaults...))
}

// directionOf returns the word for the direction of an edge. NetworkX writes an
// attribute named type in the place of that word, whatever it holds.
func (r *gexfReader) directionOf(edge xml.StartElement) string {
	switch own := strings.ToLower(strings.TrimSpace(xmlAttr(edge, "type"))); own {
	case "directed", "undirected", "mutual":
		return own
	case "":
	default:
		r.Note("edges whose type is no direction taken as %s", r.edgeType)
	}
	return r.edgeType
}
