package format

import (
	"cmp"
	"encoding/json"
	"errors"
	"io"
	"strconv"
	"strings"

	"github.com/distenum/distenum/graph/graphio/internal/model"
	"github.com/distenum/distenum/internal/table"
)

// A jsonWalker reads JSON a token at a time, so that memory goes by the graph and
// not by the text.
type jsonWalker struct {
	*model.Parser
	source  *jsonSource
	decoder *json.Decoder
	depth   int
}

const (
	openObject = json.Delim('{')
	openArray  = json.Delim('[')
)

func newJSONWalker(p *model.Parser) jsonWalker {
	p.Line = 1
	w := jsonWalker{Parser: p, source: &jsonSource{text: &p.Lines, line: 1}}
	w.decoder = json.NewDecoder(w.source)
	w.decoder.UseNumber()
	return w
}

// next returns the next token, which must be there.
func (w *jsonWalker) next() (json.Token, error) {
	token, err := w.decoder.Token()
	w.source.advance(w.decoder.InputOffset())
	if err != nil {
		return nil, w.explain(err)
	}
	return token, nil
}

// end checks that nothing follows.
func (w *jsonWalker) end() error {
	_, err := w.decoder.Token()
	w.source.advance(w.decoder.InputOffset())
	switch {
	case err == io.EOF:
		return nil
	case err != nil:
		return w.explain(err)
	}
	return w.Errorf("more JSON follows the graph: a file must hold one")
}

func (w *jsonWalker) explain(err error) error {
	var syntax *json.SyntaxError
	w.source.advance(w.decoder.InputOffset() + 1)
	switch {
	case errors.As(err, &syntax):
		return w.Errorf("the JSON is malformed: %v", err)
	case err == io.EOF:
		err = io.ErrUnexpectedEOF
	}
	return table.ReadError(w.Line, err)
}

// A jsonVisitor is given the first token of a value, and must read the rest. In an
// array, the key is empty.
type jsonVisitor func(key string, first json.Token) error

// members visits the members of the object or array that first opens, if any.
func (w *jsonWalker) members(first json.Token, visit jsonVisitor) error {
	if first != openObject && first != openArray {
		return nil
	}
	w.depth++
	defer func() { w.depth-- }()
	if err := w.CheckNesting(w.depth); err != nil {
		return err
	}
	for w.decoder.More() {
		token, err := w.next()
		var key string
		if err == nil && first == openObject {
			key, _ = token.(string)
			token, err = w.next()
		}
		if err == nil {
			err = visit(key, token)
		}
		if err != nil {
			return err
		}
	}
	_, err := w.next()
	return err
}

func (w *jsonWalker) skip(_ string, first json.Token) error { return w.members(first, w.skip) }

// plainJSON returns a plain value as it is written, and "" for null.
func plainJSON(token json.Token) string {
	switch token := token.(type) {
	case string:
		return token
	case json.Number:
		return token.String()
	case bool:
		return strconv.FormatBool(token)
	}
	return ""
}

// id reads the id of a node. NetworkX writes a tuple as an array, which is
// named here as Python prints it.
func (w *jsonWalker) id(first json.Token) (string, error) {
	switch first {
	case openObject:
		return "", w.Errorf("an object is no id of a node")
	case openArray:
		var parts []string
		start := w.decoder.InputOffset()
		err := w.members(first, func(_ string, token json.Token) error {
			part, err := w.id(token)
			parts = append(parts, part)
			return cmp.Or(err, w.CheckParts(int(w.decoder.InputOffset()-start)))
		})
		return "(" + strings.Join(parts, ", ") + ")", err
	}
	if number, ok := first.(json.Number); ok {
		return strings.TrimSuffix(number.String(), ".0"), nil
	}
	return strings.TrimSpace(plainJSON(first)), nil
}
