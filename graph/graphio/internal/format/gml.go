package format

import (
	"regexp"
	"strings"

	"github.com/distenum/distenum/graph"
	"github.com/distenum/distenum/graph/graphio/internal/model"
	"github.com/distenum/distenum/internal/table"
)

var gmlSignature = regexp.MustCompile(`^(\s|#.*\n|[A-Za-z]\w*\s+("[^"]*"|[\d.]+\s))*(?i:graph)\s*\[`)

// A gmlReader reads nested lists of keys and values.
type gmlReader struct {
	*model.IDGraph
	token  []byte
	depth  int
	record model.Attributes
	// ownDirection says for each edge whether it states one.
	ownDirection []bool
}

// A gmlVisitor is given each key of a list with its plain value. For a key with
// a list instead, it is told nested and must read or skip that list.
type gmlVisitor func(key, value string, nested bool) error

// readGML reads the Graph Modelling Language.
func readGML(p *model.Parser) error {
	r := gmlReader{IDGraph: model.NewIDGraph(p)}
	p.Line, p.Stated = 1, graph.Undirected
	found := false
	err := r.readList(func(key, _ string, nested bool) error {
		switch {
		case !strings.EqualFold(key, "graph") || !nested:
			return r.skip(key, "", nested)
		case found:
			return p.Errorf("a second graph starts here: a file must hold one")
		}
		found = true
		return r.readList(r.visitGraph)
	})
	switch {
	case err != nil:
		return err
	case !found:
		return table.ErrorAt(1, `a GML file must hold "graph [ … ]"`).See(table.OptFormat)
	}
	p.Edges.Direct(p.Stated, r.ownDirection)
	return r.Finish()
}

func (r *gmlReader) visitGraph(key, value string, nested bool) error {
	key = strings.ToLower(key)
	switch {
	case key == "directed" && !nested:
		return r.StateDirection(value)
	case key != "node" && key != "edge" || !nested:
		return r.skip(key, value, nested)
	}
	start := r.Line
	r.record = r.record[:0]
	if err := r.readList(r.visitRecord); err != nil {
		return err
	}
	// Errors point to where the record starts.
	defer func(end int) { r.Line = end }(r.Line)
	r.Line = start
	if key == "edge" {
		return r.addEdge()
	}
	v, err := r.DeclareNode(r.record.Take("id"))
	r.LabelNode(v, r.record, "label", "name")
	return err
}

func (r *gmlReader) visitRecord(key, value string, nested bool) error {
	if nested {
		return r.skip(key, value, nested)
	}
	r.record.Add(key, value)
	return r.CheckParts(len(r.record))
}

func (r *gmlReader) addEdge() error {
	source := r.record.Take("source")
	target := r.record.Take("target")
	directed := r.record.Take("directed")
	r.record.Take("id")
	r.ownDirection = append(r.ownDirection, directed != "")
	if directed != "" {
		defer func(ofGraph graph.Direction) { r.Stated = ofGraph }(r.Stated)
		if err := r.StateDirection(directed); err != nil {
			return err
		}
	}
	return r.Connect(source, target, r.record)
}

func (r *gmlReader) skip(_, _ string, nested bool) error {
	if !nested {
		return nil
	}
	return r.readList(r.skip)
}

// readList reads to the closing bracket, or at the top to the end of the file.
func (r *gmlReader) readList(visit gmlVisitor) error {
	top := r.depth == 0
	if err := r.CheckNesting(r.depth); err != nil {
		return err
	}
	r.depth++
	defer func() { r.depth-- }()
	for {
		switch kind := r.nextToken(); {
		case kind == endToken && top, kind == closeToken && !top:
			return nil
		case kind == endToken:
			return r.Errorf("the file is cut short: a list is not closed")
		case kind != wordToken || strings.IndexByte("0123456789+-.", r.token[0]) >= 0:
			return r.Errorf("expected a GML key, found %s", table.Quote(r.token))
		}
		key := string(r.token)
		kind := r.nextToken()
		switch kind {
		case endToken:
			return r.Errorf("the file is cut short: the key %s has no value", table.Quote(key))
		case closeToken:
			return r.Errorf("the key %s has no value", table.Quote(key))
		}
		if err := visit(key, model.UnescapeEntities(r.token), kind == openToken); err != nil {
			return err
		}
	}
}
