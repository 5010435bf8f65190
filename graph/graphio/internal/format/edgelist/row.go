package edgelist

import (
	"bytes"

	"github.com/distenum/distenum/graph/graphio/internal/fault"
	"github.com/distenum/distenum/graph/graphio/internal/scan"
	"github.com/distenum/distenum/graph/graphio/internal/table"
	"github.com/distenum/distenum/graph/graphio/internal/weight"
)

func (r *reader) readRow(cells [][]byte) error {
	l := &r.layout
	if l.AfterEnds() > len(cells) || len(cells[l.From]) == 0 || len(cells[l.To]) == 0 ||
		r.rows.HasDictionary && l.AfterEnds() == len(cells) {
		return r.Errorf("an edge needs two vertices, found %s", fault.Quote(scan.Trim(r.Text)))
	}
	if cells[l.From][0] == '#' || cells[l.To][0] == '#' {
		if err := r.checkEnds(cells); err != nil {
			return err
		}
	}
	if l.Direction >= 0 || l.Reverse >= 0 || l.Costs[0] >= 0 {
		return r.readLink(cells)
	}
	w, err := weight.One, error(nil)
	if len(cells) > 2 || l.Weight >= 0 || l.Dictionary { // a bare pair is the hot case
		w, err = r.weightOf(cells, l.Weight)
	}
	if err == nil && len(cells) != l.Width {
		err = r.checkWidth(cells)
	}
	if err != nil {
		return err
	}
	from, to := r.vertices.Intern(cells[l.From], cells[l.To])
	if err := r.CheckVertexLimit(r.vertices.Count()); err != nil {
		return err
	}
	return r.AddEdge(from, to, w)
}

// checkEnds refuses a failed lookup, which would join all rows that have one.
func (r *reader) checkEnds(cells [][]byte) error {
	for _, end := range [][]byte{cells[r.layout.From], cells[r.layout.To]} {
		if scan.IsSheetError(end) {
			return r.Errorf("%s is a spreadsheet's error and no vertex", fault.Quote(end))
		}
	}
	return nil
}

func cellAt(cells [][]byte, i int) []byte {
	if 0 <= i && i < len(cells) {
		return cells[i]
	}
	return nil
}

// checkWidth refuses a row of unusual width where that could shift its cells
// or hide a weight.
func (r *reader) checkWidth(cells [][]byte) error {
	l, width := &r.layout, len(cells)
	switch {
	case width == l.Width || l.Dictionary || r.differsInEmptyCells(cells):
		return nil
	case l.Header != nil && width < l.Width:
		return nil
	case l.Header != nil && l.Separator == table.Spaces && l.Width > 3 && max(l.From, l.To, r.neededWeight()) < l.Width-1:
		return nil // free text in the last column
	case max(width, l.Width) <= 3 && r.Unweighted && (l.Header == nil || l.Commented):
		return nil
	case l.Header != nil:
		return r.Errorf("the row has %d columns and the header %d: quote any cell with %s in it", width, l.Width, table.SeparatorName(l.Separator))
	case max(width, l.Width) <= 3:
		return r.Errorf("the row has %d columns and the first row %d: give every edge a weight, or none", width, l.Width).See(fault.OptUnweighted)
	}
	return r.Errorf("the row has %d columns and the first row %d, so this is no edge list", width, l.Width).See(fault.OptFormat)
}

// neededWeight returns the column of the weights, or -1 if they are ignored.
func (r *reader) neededWeight() int {
	if r.Unweighted {
		return -1
	}
	return r.layout.Weight
}

// differsInEmptyCells reports whether the row is as wide as it should be once
// the empty cells at its end are counted.
func (r *reader) differsInEmptyCells(cells [][]byte) bool {
	l := &r.layout
	last := max(l.From, l.To, r.neededWeight())
	switch {
	case r.rows.PaddedWidth() != l.PaddedWidth || last >= l.PaddedWidth:
		return false
	case l.Separator == table.Spaces: // which would close up an empty cell
		return last < len(cells) && bytes.Equal(scan.Trim(bytes.Split(r.Text, []byte("\t"))[last]), cells[last]) && (l.Weight >= 0 || l.Header != nil)
	}
	return true
}

// weightOf returns the weight in the given column, which is -1 if there is none.
func (r *reader) weightOf(cells [][]byte, column int) (weight.Weight, error) {
	l := &r.layout
	switch {
	case l.Dictionary:
		return r.weightInDictionary(cells)
	case column < 0:
		return weight.One, r.checkUnweighted(cells)
	case r.Unweighted:
		return r.Weight(cellAt(cells, column))
	}
	text := cellAt(cells, column)
	if r.NoEdge.Has(text) {
		return weight.Inf, nil
	}
	if len(text) == 0 {
		err := r.Errorf("%s has no weight", l.Describe(column)).See(fault.OptUnweighted)
		if r.checkWidth(cells) == nil {
			return weight.One, err.MayMeanNoEdge(text)
		}
		return weight.One, err
	}
	w, err := weight.Parse(r.marks.Observe(text, r.Line))
	if err != nil || w.IsNegative() {
		err = r.CheckWeight(text, w, err)
	}
	return w, err
}

// checkUnweighted refuses a weight in a file without a header whose first row has none.
func (r *reader) checkUnweighted(cells [][]byte) error {
	l := &r.layout
	if l.Header != nil || l.AfterEnds() == l.Direction || len(cellAt(cells, l.AfterEnds())) == 0 {
		return nil
	}
	if err := r.checkWidth(cells); err != nil {
		return err
	}
	return r.Errorf("column %d is empty in the first row: give every edge a weight, or none", l.AfterEnds()+1).
		See(fault.OptUnweighted).MayMeanNoEdge(nil)
}

func (r *reader) weightInDictionary(cells [][]byte) (weight.Weight, error) {
	r.entries = r.entries[:0]
	if before := max(r.layout.AfterEnds(), len(r.layout.Header)-1); len(cells) > before {
		var ok bool
		r.entries, ok = table.Entries(r.entries, cells[len(cells)-1])
		switch {
		case !ok:
			return weight.One, r.Malformed("FROM TO {…}")
		case len(cells) > before+1:
			return weight.One, r.Errorf("there are %d names before the attributes: if names have %s in them, quote them or use another separator",
				len(cells)-1, table.SeparatorName(r.layout.Separator))
		}
	}
	return r.weigher.Weigh(r.Parser, r.entries)
}
