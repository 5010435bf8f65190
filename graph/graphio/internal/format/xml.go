package format

import (
	"bufio"
	"bytes"
	"encoding/xml"
	"errors"
	"io"
	"strings"

	"golang.org/x/text/transform"

	"github.com/distenum/distenum/graph/graphio/internal/model"
	"github.com/distenum/distenum/internal/table"
)

// An xmlVisitor is given the start of an element, and must read its content.
type xmlVisitor func(xml.StartElement) error

// An xmlWalker keeps the Line of its parser at the current element.
type xmlWalker struct {
	parser  *model.Parser
	source  *xmlSource
	decoder *xml.Decoder
	depth   int
}

// newXMLWalker returns an xmlWalker at the start of the text of p.
func newXMLWalker(p *model.Parser) *xmlWalker {
	w := &xmlWalker{parser: p, source: &xmlSource{Lines: &p.Lines}}
	w.decoder = xml.NewDecoder(w.source)
	w.decoder.Entity = xml.HTMLEntity
	w.decoder.CharsetReader = func(charset string, text io.Reader) (io.Reader, error) {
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
	return w
}

// xmlRoot returns the name of the first element in text, or "" if none is found.
func xmlRoot(text []byte) string {
	decoder := xml.NewDecoder(bytes.NewReader(text))
	decoder.CharsetReader = func(_ string, text io.Reader) (io.Reader, error) { return text, nil }
	for {
		token, err := decoder.RawToken()
		if start, ok := token.(xml.StartElement); ok || err != nil {
			return start.Name.Local
		}
	}
}

// Graph reads a document of the given format, whose root is named after it. The
// root's one <graph> goes to visitGraph, and its other children to visitOther.
func (w *xmlWalker) Graph(format string, visitGraph, visitOther xmlVisitor) error {
	found := false
	err := w.Children(func(root xml.StartElement) error {
		if root.Name.Local != strings.ToLower(format) {
			return w.parser.Errorf("this is XML with the root %s, not %s", table.Quote(root.Name.Local), format)
		}
		return w.Children(func(e xml.StartElement) error {
			switch {
			case e.Name.Local != "graph":
				return visitOther(e)
			case found:
				return w.parser.Errorf("a second graph starts here: a file must hold one")
			}
			found = true
			return visitGraph(e)
		})
	})
	if err == nil && !found {
		return table.ErrorAt(1, "a %s file must hold a <graph>", format).See(table.OptFormat)
	}
	return err
}

// Skip is the xmlVisitor of an element that is of no use.
func (w *xmlWalker) Skip(xml.StartElement) error { return w.Children(w.Skip) }

// Children reads to the end of the current element, and visits its children.
func (w *xmlWalker) Children(visit xmlVisitor) error {
	_, err := w.Content(visit)
	return err
}

// Content is like Children, and returns the text before the first child.
func (w *xmlWalker) Content(visit xmlVisitor) (string, error) {
	if err := w.parser.CheckNesting(w.depth); err != nil {
		return "", err
	}
	w.depth++
	defer func() { w.depth-- }()
	var text []byte
	for hasChild := false; ; {
		token, err := w.decoder.Token()
		w.source.tokenBytes, w.source.attributes = len(text), 0
		w.parser.Line, _ = w.decoder.InputPos()
		if err != nil {
			return "", w.explain(err)
		}
		switch token := token.(type) {
		case xml.StartElement:
			hasChild = true
			if err := visit(token); err != nil {
				return "", err
			}
		case xml.EndElement:
			return string(table.Trim(text)), nil
		case xml.CharData:
			if !hasChild {
				text = append(text, token...)
			}
		}
	}
}

func (w *xmlWalker) explain(err error) error {
	var syntax *xml.SyntaxError
	switch {
	case err == io.EOF: // comes only outside all elements
		return nil
	case !errors.As(err, &syntax):
		return table.ReadError(w.parser.Line, err)
	case strings.Contains(syntax.Msg, "unexpected EOF"):
		return w.parser.Errorf("the file is cut short: an element is not closed")
	}
	return w.parser.Errorf("the XML is malformed: %.200s", syntax.Msg)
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
