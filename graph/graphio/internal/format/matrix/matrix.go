// Package matrix reads an adjacency matrix that is written as a table.
package matrix

import (
	"bytes"
	"cmp"
	"slices"
	"strconv"

	"github.com/distenum/distenum/graph"
	"github.com/distenum/distenum/graph/graphio/internal/fault"
	"github.com/distenum/distenum/graph/graphio/internal/model"
	"github.com/distenum/distenum/graph/graphio/internal/scan"
	"github.com/distenum/distenum/graph/graphio/internal/table"
	"github.com/distenum/distenum/graph/graphio/internal/weight"
)

type reader struct {
	*model.Parser
	grid  table.Grid
	rows  table.Splitter
	marks table.DecimalMarks
	labels
	done     int  // rows
	triangle bool // whether the first row stops at the diagonal
}

// Read fills p from its text, which has the given layout.
func Read(p *model.Parser, grid table.Grid) error {
	if err := p.CheckVertexLimit(grid.Size); err != nil {
		return err
	}
	r := reader{Parser: p, grid: grid, rows: table.Splitter{Lines: &p.Lines, Separator: grid.Separator}}
	r.marks.Groups = grid.GroupMark
	for p.NextLine() {
		if p.Line < grid.FirstLine || r.isComment() {
			continue
		}
		if p.Line == grid.FirstLine && grid.Commented {
			p.Text = bytes.TrimLeft(p.Text, "#% ")
		}
		cells, err := r.cells()
		switch {
		case err != nil:
		case grid.Above && r.above == nil:
			err = r.readLabels(cells)
		case len(cells) > 0 || grid.BlankRows && r.done < grid.Size && r.rows.PaddedWidth() > 1:
			err = r.readRow(cells)
		}
		if err != nil {
			return err
		}
	}
	if r.done < grid.Size && !grid.Crosstab {
		return r.notSquare(strconv.Itoa(r.done))
	}
	p.Note("an adjacency matrix, where zero or blank is no edge, %s", model.SeeFormat)
	if r.triangle {
		p.Stated, p.Symmetric = graph.Undirected, true
		p.Note("a lower triangle, so taken as undirected")
	} else {
		p.AssumeDirection(graph.Directed)
	}
	for i := range p.Edges.TwoWay {
		p.Edges.TwoWay[i] = r.triangle
	}
	return cmp.Or(r.marks.Check(grid.Separator), r.checkTotals(), r.nameVertices())
}

// cells returns those of the current row that follow the indent.
func (r *reader) cells() ([][]byte, error) {
	cells, err := r.rows.Cells()
	indent := min(r.grid.Indent, len(cells))
	if slices.ContainsFunc(cells[:indent], func(cell []byte) bool { return len(cell) > 0 }) {
		return nil, r.Errorf("the row starts further left than those above")
	}
	return cells[indent:], err
}

// isComment lets a row start with a label such as #go, if that is one above.
func (r *reader) isComment() bool {
	line := scan.Trim(r.Text)
	if !scan.IsComment(line) {
		return false
	}
	label, _, _ := bytes.Cut(line, []byte{r.grid.Separator})
	_, isLabel := r.columns.Vertex(string(label))
	return !isLabel && r.Line != r.grid.FirstLine
}

func (r *reader) notSquare(rows string) error {
	return r.misshapen("an adjacency matrix is square, but this one has %d columns and %s rows", r.grid.Size, rows)
}

// misshapen points to the other formats, unless labels on both sides rule them out.
func (r *reader) misshapen(format string, args ...any) error {
	if r.grid.Above && r.grid.Beside {
		return r.Errorf(format, args...)
	}
	return r.Errorf(format, args...).See(fault.OptFormat)
}

func (r *reader) readRow(cells [][]byte) (err error) {
	if r.done == r.grid.Size && !r.grid.Crosstab {
		return r.notSquare("more")
	}
	from, padded := int32(r.done), r.rows.PaddedWidth()-r.grid.Indent
	if r.grid.Beside {
		from, err = r.readRowLabel(string(cells[0]))
		if err != nil {
			return err
		}
		cells, padded = cells[1:], padded-1
	}
	if err := r.checkWidth(len(cells), padded); err != nil {
		return err
	}
	r.done++
	for to, entry := range cells {
		w, err := r.weightOf(entry)
		if err == nil && w != (weight.Weight{}) && w != weight.Inf {
			r.lastHasLoop = r.lastHasLoop || to == r.grid.Size-1 && to == int(from)
			err = r.AddEdge(from, int32(to), w)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// checkWidth accepts a full row, or one of a lower triangle.
func (r *reader) checkWidth(width, padded int) error {
	isFull := width == r.grid.Size || width < r.grid.Size && padded >= r.grid.Size && r.grid.Separator != table.Spaces
	if r.done == 0 {
		r.triangle = !isFull && width <= 1
	}
	if r.triangle && (width == r.done || width == r.done+1) || !r.triangle && isFull {
		return nil
	}
	return r.misshapen("the row has %d entries and the matrix %d columns", width, r.grid.Size)
}

// weightOf returns the zero Weight for no edge.
func (r *reader) weightOf(entry []byte) (weight.Weight, error) {
	if r.NoEdge.Has(entry) {
		return weight.Inf, nil
	}
	if n, ok := scan.ParseDigits(entry); ok && (n == 0 || !r.Unweighted) {
		return weight.Weight{Whole: n}, nil
	}
	if table.IsBlank(string(entry)) {
		return weight.Weight{}, nil
	}
	if table.IsTrue(string(entry)) {
		return weight.One, nil
	}
	return r.MatrixEntry(r.marks.Observe(entry, r.Line))
}
