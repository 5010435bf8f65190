package format

import (
	"bufio"
	"cmp"
	"encoding/xml"
	"errors"
	"io"
	"strings"

	"golang.org/x/text/transform"

	"github.com/distenum/distenum/graph/graphio/internal/model"
	"github.com/distenum/distenum/internal/table"
)

// An xmlVisitor is given the start of an element, and must read its content.
type xmlVisitor func(xml.StartElement)

// An xmlReader is what GraphML and GEXF share. It keeps Line at the current element.
type xmlReader struct {
	*idGraph
	source  *xmlSource
	decoder *xml.Decoder

	names        map[string]string // of the declared attributes, by id
	edgeDefaults model.Attributes
}

// newXMLReader returns an xmlReader at the start of the text of p.
func newXMLReader(p *model.Parser) *xmlReader {
	r := &xmlReader{idGraph: newIDGraph(p), source: &xmlSource{Lines: &p.Lines}, names: map[string]string{}}
	r.decoder = xml.NewDecoder(r.source)
	r.decoder.Entity = xml.HTMLEntity
	r.decoder.CharsetReader = func(charset string, text io.Reader) (io.Reader, error) {
		// Text in UTF-16 would not have been readable this far.
		if p.Encoding != "" || strings.HasPrefix(table.Simplify(charset), "utf16") {
			return text, nil
		}
		decoder, err := table.Encoding(charset).Decoder()
		if err == nil {
			p.Src = bufio.NewReader(transform.NewReader(p.Src, decoder))
		}
		return text, err
	}
	return r
}

// readDocument reads a file of the given format, whose root is named after it. The
// root's one <graph> goes to visitGraph, and its other children to visitOther.
func (r *xmlReader) readDocument(format string, visitGraph, visitOther xmlVisitor) error {
	found := false
	r.readToEnd(func(root xml.StartElement) {
		if root.Name.Local != strings.ToLower(format) {
			r.Failf("this is XML with the root %s, not %s", table.Quote(root.Name.Local), format)
		}
		r.content(func(e xml.StartElement) {
			switch {
			case e.Name.Local != "graph":
				visitOther(e)
			case found:
				r.Failf(secondGraph)
			default:
				found = true
				visitGraph(e)
			}
		})
	})
	if !found {
		return table.ErrorAt(1, "a %s file must hold a <graph>", format).See(table.OptFormat)
	}
	return r.finish()
}

// declare reads the declaration of an attribute. Only the default of a weight is of
// use: that of a label would name many nodes.
func (r *xmlReader) declare(id, name string, isOfEdges bool) {
	name = cmp.Or(name, id)
	r.names[id] = name
	r.content(func(e xml.StartElement) {
		value := r.content(r.skip)
		_, known := r.edgeDefaults.Get(name)
		if isOfEdges && !known && e.Name.Local == "default" && value != "" && model.MayWeigh(r.Parser, name) {
			r.edgeDefaults.Add(name, value)
		}
	})
}

// addEdge adds the edge of an element that starts in the given line.
func (r *xmlReader) addEdge(edge xml.StartElement, line int, direction string, values model.Attributes) {
	r.Line = line
	r.Check(r.StateDirection(direction))
	r.connect(xmlAttr(edge, "source"), xmlAttr(edge, "target"), append(values, r.edgeDefaults...))
}

// skip is the xmlVisitor of an element that is of no use.
func (r *xmlReader) skip(xml.StartElement) { r.content(r.skip) }

// content visits the children of the current element, and returns the text before the first.
func (r *xmlReader) content(visit xmlVisitor) (text string) {
	r.Nest(func() { text = r.readToEnd(visit) })
	return text
}

// readToEnd is content, for the document too.
func (r *xmlReader) readToEnd(visit xmlVisitor) string {
	var text []byte
	for hasChild := false; r.Err == nil; {
		token, err := r.decoder.Token()
		r.source.tokenBytes, r.source.attributes = len(text), 0
		r.Line, _ = r.decoder.InputPos()
		if err != nil {
			r.Check(r.explain(err))
			break
		}
		switch token := token.(type) {
		case xml.StartElement:
			hasChild = true
			visit(token)
		case xml.EndElement:
			return string(table.Trim(text))
		case xml.CharData:
			if !hasChild {
				text = append(text, token...)
			}
		}
	}
	return ""
}

func (r *xmlReader) explain(err error) error {
	var syntax *xml.SyntaxError
	switch {
	case err == io.EOF: // comes only outside all elements
		return nil
	case !errors.As(err, &syntax):
		return table.ReadError(r.Line, err)
	case strings.Contains(syntax.Msg, "unexpected EOF"):
		return r.Errorf("the file is cut short: an element is not closed")
	}
	return r.Errorf("the XML is malformed: %.200s", syntax.Msg)
}

// xmlAttr returns the value of an attribute of e, or "".
func xmlAttr(e xml.StartElement, name string) string {
	for _, a := range e.Attr {
		if a.Name.Local == name {
			return a.Value
		}
	}
	return ""
}

// An xmlSource feeds the XML decoder, which has no limit of its own on a token.
type xmlSource struct {
	*table.Lines
	tokenBytes, attributes int
}

func (s *xmlSource) ReadByte() (byte, error) {
	s.tokenBytes++
	if s.tokenBytes > s.MaxLine {
		return 0, s.TooLong("value")
	}
	c, err := s.Src.ReadByte()
	if c == '=' {
		s.attributes++
		err = s.CheckParts(s.attributes)
	}
	return c, err
}

// Read completes io.Reader. The XML decoder prefers ReadByte.
func (s *xmlSource) Read(p []byte) (int, error) { return s.Src.Read(p) }
