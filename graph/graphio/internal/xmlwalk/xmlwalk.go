// Package xmlwalk walks the elements of an XML file within the reader's limits.
package xmlwalk

import (
	"bytes"
	"encoding/xml"
	"errors"
	"io"
	"regexp"
	"strings"

	"github.com/distenum/distenum/graph/graphio/internal/fault"
	"github.com/distenum/distenum/graph/graphio/internal/model"
	"github.com/distenum/distenum/graph/graphio/internal/scan"
)

// A Visitor is given the start of an element, and must read its content.
type Visitor func(xml.StartElement) error

// A Walker keeps the Line of its parser at the current element.
type Walker struct {
	parser  *model.Parser
	source  *source
	decoder *xml.Decoder
	depth   int
}

// decodedCharsets are the declared encodings that package decode has dealt with.
var decodedCharsets = regexp.MustCompile(`^(?i:utf-?(8|16.*)|(us-)?ascii|iso[-_]?8859-1|latin-?1|(windows-|cp)1252)$`)

// New returns a Walker at the start of the text of p.
func New(p *model.Parser) *Walker {
	w := &Walker{parser: p, source: &source{Lines: &p.Lines}}
	w.decoder = xml.NewDecoder(w.source)
	w.decoder.Entity = xml.HTMLEntity
	w.decoder.CharsetReader = func(charset string, text io.Reader) (io.Reader, error) {
		if !decodedCharsets.MatchString(charset) {
			return nil, errors.New("the encoding is not supported: save the file as UTF-8")
		}
		return text, nil
	}
	return w
}

// Root returns the name of the first element in text, or "" if none is found.
func Root(text []byte) string {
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
func (w *Walker) Graph(format string, visitGraph, visitOther Visitor) error {
	found := false
	err := w.Children(func(root xml.StartElement) error {
		if root.Name.Local != strings.ToLower(format) {
			return w.parser.Errorf("this is XML with the root %s, not %s", fault.Quote(root.Name.Local), format)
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
		return fault.At(1, "a %s file must hold a <graph>", format).See(fault.OptFormat)
	}
	return err
}

// Skip is the Visitor of an element that is of no use.
func (w *Walker) Skip(xml.StartElement) error { return w.Children(w.Skip) }

// Children reads to the end of the current element, and visits its children.
func (w *Walker) Children(visit Visitor) error {
	_, err := w.Content(visit)
	return err
}

// Content is like Children, and returns the text before the first child.
func (w *Walker) Content(visit Visitor) (string, error) {
	if err := w.parser.CheckNesting(w.depth); err != nil {
		return "", err
	}
	w.depth++
	defer func() { w.depth-- }()
	var text []byte
	for hasChild := false; ; {
		token, err := w.decoder.Token()
		w.source.tokenBytes = len(text)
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
			return string(scan.Trim(text)), nil
		case xml.CharData:
			if !hasChild {
				text = append(text, token...)
			}
		}
	}
}

func (w *Walker) explain(err error) error {
	var syntax *xml.SyntaxError
	var own *fault.Error
	switch {
	case err == io.EOF: // comes only outside all elements
		return nil
	case errors.As(err, &own):
		return own
	case !errors.As(err, &syntax):
		return fault.OfRead(w.parser.Line, err)
	case strings.Contains(syntax.Msg, "unexpected EOF"):
		return w.parser.Errorf("the file is cut short: an element is not closed")
	}
	return w.parser.Errorf("the XML is malformed: %.200s", syntax.Msg)
}

// Attr returns the value of an attribute of e, or "".
func Attr(e xml.StartElement, name string) string {
	for _, a := range e.Attr {
		if a.Name.Local == name {
			return a.Value
		}
	}
	return ""
}

// A source feeds the XML decoder, which has no limit of its own on a token.
type source struct {
	*scan.Lines
	tokenBytes int
}

func (s *source) ReadByte() (byte, error) {
	s.tokenBytes++
	if s.tokenBytes > s.MaxLine {
		return 0, s.TooLong("value")
	}
	return s.Src.ReadByte()
}

// Read completes io.Reader. The XML decoder prefers ReadByte.
func (s *source) Read(p []byte) (int, error) { return s.Src.Read(p) }
