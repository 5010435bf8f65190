// Package edgelist reads one edge a row: SNAP, CSV, TSV and the like.
package edgelist

import (
	"cmp"
	"slices"
	"strconv"

	"github.com/distenum/distenum/graph/graphio/internal/attr"
	"github.com/distenum/distenum/graph/graphio/internal/fault"
	"github.com/distenum/distenum/graph/graphio/internal/model"
	"github.com/distenum/distenum/graph/graphio/internal/names"
	"github.com/distenum/distenum/graph/graphio/internal/scan"
	"github.com/distenum/distenum/graph/graphio/internal/table"
	"github.com/distenum/distenum/graph/graphio/internal/weight"
)

type reader struct {
	*model.Parser
	layout   table.Layout
	rows     table.Splitter
	vertices model.Interner
	marks    table.DecimalMarks
	weigher  attr.Weigher
	entries  attr.List

	// The first comment that could also be an edge.
	doubtfulLine int
	doubtfulMark byte
}

// Read fills p from its text, which has the given layout.
func Read(p *model.Parser, layout table.Layout) error {
	if layout.Width == 0 && layout.Counts == nil {
		return readNoEdges(p)
	}
	r := reader{
		Parser:   p,
		layout:   layout,
		rows:     table.Splitter{Lines: &p.Lines, Separator: layout.Separator},
		vertices: model.NewInterner(&p.Edges),
		marks:    table.DecimalMarks{Groups: layout.GroupMark},
	}
	r.stateDefaultDirection()
	if err := r.readRows(); err != nil {
		return err
	}
	if err := cmp.Or(r.marks.Check(layout.Separator), r.checkComments()); err != nil {
		return err
	}
	p.Names = r.vertices.Finish()
	p.JoinFloatIDs()
	r.keepListedArcs()
	r.noteDeclaredEdges()
	r.noteLookAlikes()
	return cmp.Or(r.applyCounts(), r.weigher.Finish(p))
}

func readNoEdges(p *model.Parser) error {
	for p.NextLine() {
		if line := scan.Trim(p.Text); len(line) > 0 && !scan.IsComment(line) && !p.Head.Complete {
			return p.Errorf("the comments before the first edge are longer than the limit of %d bytes", p.MaxLine).See(fault.OptLineBytes)
		}
	}
	p.Names = names.Counted(0)
	p.Note("the file holds no edges")
	return nil
}

func (r *reader) readRows() error {
	for r.NextLine() {
		if r.Line < r.layout.FirstLine || r.skipsComment() {
			continue
		}
		cells, err := r.rows.Cells()
		if err == nil && len(cells) > 0 && !r.repeatsHeader(cells) {
			err = r.readRow(cells)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// repeatsHeader finds the further headers in files that were joined. Where the
// names are numbers, such a row is an edge.
func (r *reader) repeatsHeader(cells [][]byte) bool {
	l := &r.layout
	return l.Header != nil && !l.Commented &&
		slices.EqualFunc(cells, l.Header, func(cell []byte, name string) bool { return string(cell) == name }) &&
		(r.vertices.Labels() != nil || !scan.AllDigits(cells[0]))
}

// noteLookAlikes mentions names such as 007 and 7, which are seldom meant to differ.
func (r *reader) noteLookAlikes() {
	labelled, ok := r.Names.(*names.Labelled)
	if !ok {
		return
	}
	for _, name := range labelled.Labels {
		if name[0]-'0' > 9 {
			continue
		}
		w, err := weight.Parse([]byte(name))
		plain := strconv.FormatInt(w.Whole, 10)
		if _, both := r.Names.Vertex(plain); both && err == nil && w.Real == 0 && plain != name {
			r.Note("%s and %s are different vertices", fault.Quote(name), fault.Quote(plain))
			return
		}
	}
}
