package tabular

import (
	"bytes"
	"errors"
	"fmt"

	"github.com/distenum/distenum/graph/graphio/internal/weight"
	"github.com/distenum/distenum/internal/table"
)

func (r *edgeReader) readRow(cells [][]byte) (err error) {
	if r.afterEnds() > len(cells) || len(cells[r.from]) == 0 || len(cells[r.to]) == 0 || r.rows.HasDictionary && r.afterEnds() == len(cells) {
		return r.Errorf("an edge needs two vertices, found %s", table.Quote(table.Trim(r.Text)))
	}
	if cells[r.from][0] == '#' || cells[r.to][0] == '#' {
		for _, end := range [][]byte{cells[r.from], cells[r.to]} {
			if table.IsSheetError(end) { // which would join all rows that have one
				return r.Errorf("%s is a spreadsheet's error and no vertex", table.Quote(end))
			}
		}
	}
	for i := range r.unexplained {
		r.unexplained[i].add(cellAt(cells, r.unexplained[i].column), r.Line)
	}
	for i := range r.switches {
		r.switches[i].add(cellAt(cells, r.switches[i].column))
	}
	if r.direction != none || r.twoArcs || r.gates[0] != none {
		err = r.readLink(cells)
	} else {
		err = r.readArc(cells)
	}
	if err == nil && len(cells) != r.Width {
		err = r.checkWidth(cells)
	}
	if err != nil {
		return err
	}
	return r.CheckVertexLimit(r.vertices.Count())
}

func (r *edgeReader) readArc(cells [][]byte) (err error) {
	w := weight.One
	if r.weight != none || r.inDictionary { // a bare pair is the hot case
		w, err = r.weightOf(cells, r.weight)
		if err != nil {
			return err
		}
	}
	from, to := r.vertices.Intern(cells[r.from], cells[r.to])
	return r.AddEdge(from, to, w)
}

func cellAt(cells [][]byte, column int) []byte {
	if 0 <= column && column < len(cells) {
		return cells[column]
	}
	return nil
}

// checkWidth refuses a row of unusual width where that could shift its cells or
// hide a weight.
func (r *edgeReader) checkWidth(cells [][]byte) error {
	width, lastNeeded := len(cells), max(r.from, r.to)
	if !r.Unweighted {
		lastNeeded = max(lastNeeded, r.weight)
	}
	isHeaded, isSpaced := r.Header != nil, r.Separator == table.Spaces
	endsInFreeText := isHeaded && isSpaced && r.Width > 3 && lastNeeded < r.Width-1
	hasOptionalWeight := max(width, r.Width) <= 3 && (!isHeaded || r.Commented)
	switch {
	case width == r.Width || r.inDictionary || isHeaded && width < r.Width:
		return nil
	case endsInFreeText || hasOptionalWeight && r.Unweighted || r.differsInEmptyCells(cells, lastNeeded):
		return nil
	case isHeaded:
		return r.Errorf("the row has %d columns and the header %d: quote any cell with %s in it", width, r.Width, table.SeparatorName(r.Separator))
	case hasOptionalWeight:
		return r.Errorf("the row has %d columns and the first row %d: give every edge a weight, or none", width, r.Width).See(table.OptUnweighted)
	}
	return r.Errorf("the row has %d columns and the first row %d, so this is no edge list", width, r.Width).See(table.OptFormat)
}

// differsInEmptyCells reports whether the row is as wide as it should be once
// the empty cells at its end are counted.
func (r *edgeReader) differsInEmptyCells(cells [][]byte, lastNeeded int) bool {
	if r.rows.PaddedWidth() != r.PaddedWidth || lastNeeded >= r.PaddedWidth {
		return false
	}
	if r.Separator != table.Spaces {
		return true
	}
	// White space would close up an empty cell, so the tabs must show that none came earlier.
	byTabs := bytes.Split(r.Text, []byte("\t"))
	return bytes.Equal(table.Trim(byTabs[lastNeeded]), cellAt(cells, lastNeeded))
}

// weightOf returns the weight in the given column, which may be none.
func (r *edgeReader) weightOf(cells [][]byte, column int) (weight.Weight, error) {
	text := cellAt(cells, column)
	switch {
	case r.inDictionary:
		return r.weightInDictionary(cells)
	case column == none:
		return weight.One, nil
	case r.Unweighted || r.NoEdge.Has(text):
		return r.Weight(text)
	case len(text) == 0:
		err := r.Errorf("%s has no weight", r.Describe(column)).See(table.OptUnweighted)
		if r.checkWidth(cells) == nil {
			err.MayMeanNoEdge(text)
		}
		return weight.One, err
	}
	w, err := weight.Parse(r.marks.Observe(text, r.Line))
	if err != nil {
		err = fmt.Errorf("%w, in %s", err, r.Describe(column))
	}
	if err != nil || w.IsNegative() {
		err = r.CheckWeight(text, w, err)
		if fault := new(table.Error); r.Header == nil && table.IsWord(string(text)) && errors.As(err, &fault) {
			fault.Or(table.OptEndColumns) // a word may well be an end
		}
	}
	return w, err
}

func (r *edgeReader) weightInDictionary(cells [][]byte) (weight.Weight, error) {
	r.entries = r.entries[:0]
	switch before := max(r.afterEnds(), len(r.Header)-1); {
	case len(cells) <= before:
	case !table.Entries(cells[len(cells)-1], r.entries.Add):
		return weight.One, r.Malformed("FROM TO {…}")
	case len(cells) > before+1:
		return weight.One, r.Errorf("there are %d names before the attributes: if names have %s in them, quote them or use another separator",
			len(cells)-1, table.SeparatorName(r.Separator)).See(table.OptWeightColumn)
	}
	return r.weigher.Weigh(r.Parser, r.entries)
}
