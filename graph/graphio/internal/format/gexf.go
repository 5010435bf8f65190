package format

import (
	"cmp"
	"encoding/xml"
	"regexp"
	"strings"

	"github.com/distenum/distenum/graph/graphio/internal/model"
)

var gexfSignature = regexp.MustCompile(`^(\s|<!--([^-]|-[^-])*-->|<\?[^>]*>|<![A-Za-z][^>]*>)*<(\w+:)?gexf[\s/>]`)

type gexfReader struct {
	*xmlReader
	edgeType string // the default
}

// readGEXF reads GEXF, the format of Gephi, in versions 1.1 to 1.3.
func readGEXF(p *model.Parser) error {
	r := gexfReader{xmlReader: newXMLReader(p)}
	r.weigher.OmitsOnes = true
	return r.readDocument("GEXF", r.readGraph, r.skip)
}

func (r *gexfReader) readGraph(g xml.StartElement) {
	if xmlAttr(g, "mode") == "dynamic" {
		r.Note("times ignored, so every edge that ever was is there")
	}
	r.edgeType = cmp.Or(xmlAttr(g, "defaultedgetype"), "undirected")
	r.Check(r.StateDirection(r.edgeType))
	r.content(r.visit)
}

// visit reads what a graph holds. A node may hold the same, and is flattened.
func (r *gexfReader) visit(e xml.StartElement) {
	switch name := e.Name.Local; {
	case name == "nodes" || name == "edges":
		r.content(r.visit)
	case name == "node":
		r.label(r.declareNode(xmlAttr(e, "id")), model.Attributes{{Name: "label", Value: xmlAttr(e, "label")}}, "label")
		r.content(r.visit)
	case name == "edge":
		r.readEdge(e)
	case name == "attributes" && xmlAttr(e, "class") == "edge":
		r.content(func(a xml.StartElement) { r.declare(xmlAttr(a, "id"), xmlAttr(a, "title"), true) })
	default:
		r.skip(e)
	}
}

func (r *gexfReader) readEdge(edge xml.StartElement) {
	start := r.Line
	var values model.Attributes
	if own := xmlAttr(edge, "weight"); own != "" {
		values.Add("weight", own)
	}
	var findValues xmlVisitor
	findValues = func(e xml.StartElement) {
		if e.Name.Local == "attvalue" {
			id := cmp.Or(xmlAttr(e, "for"), xmlAttr(e, "id"))
			r.addAttribute(&values, cmp.Or(r.names[id], id), xmlAttr(e, "value"))
		}
		r.content(findValues)
	}
	r.content(findValues)
	r.addEdge(edge, start, r.directionOf(edge), values)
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
