package format

import (
	"regexp"
	"strings"

	"github.com/distenum/distenum/graph"
	"github.com/distenum/distenum/graph/graphio/internal/model"
	"github.com/distenum/distenum/internal/table"
)

var gmlSignature = regexp.MustCompile(`^(\s|#.*\n|[A-Za-z]\w*\s+("[^"]*"|[\d.]+\s))*(?i:graph)\s*\[`)

var gmlSyntax = newSyntax(syntax{name: "GML", marks: "[]", comment: '#'})

// A gmlReader reads nested lists of keys and values.
type gmlReader struct {
	scanner
	graph      *idGraph
	directions ownDirections
	record     model.Attributes // of the current node or edge
}

// readGML reads the Graph Modelling Language.
func readGML(p *model.Parser) error {
	r := gmlReader{scanner: newScanner(p, gmlSyntax), graph: newIDGraph(p)}
	p.Stated = graph.Undirected
	found := false
	r.next()
	r.readUpTo(endToken, func(key string) {
		switch {
		case !strings.EqualFold(key, "graph") || r.kind != '[':
			r.value()
		case found:
			p.Failf(secondGraph)
		default:
			found = true
			r.readList(r.visitGraph)
		}
	})
	if !found {
		return table.ErrorAt(1, `a GML file must hold "graph [ … ]"`).See(table.OptFormat)
	}
	r.directions.settle(p)
	return r.graph.finish()
}

func (r *gmlReader) visitGraph(key string) {
	switch key = strings.ToLower(key); {
	case key == "directed" && r.kind != '[':
		r.Check(r.StateDirection(string(r.content())))
		r.value()
	case key == "node" && r.kind == '[':
		r.readRecord()
		v := r.graph.declareNode(r.record.Take("id"))
		r.graph.label(v, r.record, "label", "name")
	case key == "edge" && r.kind == '[':
		r.readRecord()
		source, target := r.record.Take("source"), r.record.Take("target")
		r.record.Take("id")
		r.directions.add(r.Parser, r.record.Take("directed"))
		r.graph.connect(source, target, r.record)
	default:
		r.value()
	}
}

// readRecord leaves Line where the record starts, for the errors to point to.
func (r *gmlReader) readRecord() {
	start := r.Line
	r.record = r.record[:0]
	r.readList(func(key string) { r.graph.addAttribute(&r.record, key, r.value()) })
	r.Line = start
}

// value reads a plain value. It skips a list, and then returns "".
func (r *gmlReader) value() string {
	if r.kind == '[' {
		r.readList(func(string) { r.value() })
		return ""
	}
	if r.kind != wordToken && r.kind != stringToken {
		r.unexpected("a value")
	}
	value := model.UnescapeEntities(r.content())
	r.next()
	return value
}

// readList is readUpTo for a list in brackets.
func (r *gmlReader) readList(visit func(key string)) {
	r.Nest(func() {
		r.next()
		r.readUpTo(']', visit)
		r.next()
	})
}

// readUpTo gives each key before the last token to visit, which must read its value.
func (r *gmlReader) readUpTo(last tokenKind, visit func(key string)) {
	for r.kind != last && r.Err == nil {
		if r.kind != wordToken || strings.IndexByte("0123456789+-.", r.token[0]) >= 0 {
			r.unexpected("a key")
		}
		key := string(r.token)
		r.next()
		visit(key)
	}
}
