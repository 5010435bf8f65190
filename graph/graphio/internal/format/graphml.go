package format

import (
	"cmp"
	"encoding/xml"
	"regexp"

	"github.com/distenum/distenum/graph/graphio/internal/model"
)

// graphMLSignature takes any XML, so that the error can say what it is instead.
var graphMLSignature = regexp.MustCompile(`^\s*<(\?xml|!--|!(?i:doctype)|(\w+:)?graphml|html)`)

func isGraphML(opening []byte) bool {
	return graphMLSignature.Match(opening) && !gexfSignature.Match(opening)
}

type graphMLReader struct{ *xmlReader }

// readGraphML reads GraphML, with the labels of yEd.
func readGraphML(p *model.Parser) error {
	r := graphMLReader{newXMLReader(p)}
	return r.readDocument("GraphML", r.readGraph, r.readKey)
}

func (r graphMLReader) readKey(key xml.StartElement) {
	if key.Name.Local != "key" {
		r.skip(key)
		return
	}
	owner := cmp.Or(xmlAttr(key, "for"), "all")
	r.declare(xmlAttr(key, "id"), xmlAttr(key, "attr.name"), owner == "edge" || owner == "all")
}

// readGraph adds the nodes and edges of a graph, nested or not, to the one graph.
func (r graphMLReader) readGraph(g xml.StartElement) {
	edgeDefault := xmlAttr(g, "edgedefault")
	if edgeDefault == "" {
		edgeDefault = "directed"
		r.Note("no edgedefault, so taken as directed")
	}
	r.Check(r.StateDirection(edgeDefault))
	r.content(func(e xml.StartElement) {
		switch e.Name.Local {
		case "node":
			v := r.declareNode(xmlAttr(e, "id"))
			r.label(v, r.readData(), "name", "label")
		case "edge":
			start := r.Line
			data := r.readData()
			if weight := xmlAttr(e, "weight"); weight != "" { // not in the standard, but its meaning is plain
				data.Add("weight", weight)
			}
			r.addEdge(e, start, cmp.Or(xmlAttr(e, "directed"), edgeDefault), data)
		case "hyperedge", "locator":
			r.Failf("<%s> is not supported", e.Name.Local)
		default:
			r.skip(e)
		}
	})
}

// readData reads the inside of a node or an edge.
func (r graphMLReader) readData() (data model.Attributes) {
	// yEd keeps the text that it shows deep inside its drawing.
	var findLabel xmlVisitor
	findLabel = func(e xml.StartElement) {
		text := r.content(findLabel)
		if e.Name.Local == "NodeLabel" || e.Name.Local == "EdgeLabel" {
			r.addAttribute(&data, "label", text)
		}
	}
	r.content(func(e xml.StartElement) {
		switch e.Name.Local {
		case "graph":
			r.readGraph(e)
		case "data":
			key := xmlAttr(e, "key")
			r.addAttribute(&data, cmp.Or(r.names[key], key), r.content(findLabel))
		default:
			r.skip(e)
		}
	})
	return data
}
