package tabular

import (
	"bytes"
	"cmp"
	"slices"
	"strconv"

	"github.com/distenum/distenum/graph"
	"github.com/distenum/distenum/graph/graphio/internal/model"
	"github.com/distenum/distenum/internal/table"
)

type matrixReader struct {
	*model.Parser
	grid  grid
	rows  *table.Reader
	marks table.DecimalMarks
	labels
	done     int  // rows
	isRagged bool // whether the rows stop at the diagonal
	// filled counts the cells that are not blank: below the diagonal, on it and above it.
	filled      [3]int64
	offDiagonal int64 // the cells of the rows so far, blank or not
}

// ReadMatrix reads an adjacency matrix that is written as a table.
func ReadMatrix(p *model.Parser) error {
	g, v := bestGrid(p)
	if v == unlike {
		g = likelyGrid(table.ChooseSample(p.Samples(), table.Clues{}))
	}
	if err := p.CheckVertexLimit(g.size); err != nil {
		return err
	}
	r := matrixReader{Parser: p, grid: g}
	if err := r.readLabels(); err != nil {
		return err
	}
	p.Note("an adjacency matrix")
	r.marks.Groups = table.GroupMark(g.entries())
	form := table.Form{Sample: g.Sample, FirstLine: g.First().Start}
	if g.hasAbove {
		form.FirstLine = g.top.Line + 1
	}
	r.rows = form.NewReader(&p.Lines, r.startsWithLabel)
	r.rows.KeepsBlanks = g.hasBlankRows
	if err := r.rows.Each(r.readRow); err != nil {
		return err
	}
	if r.done < g.size && r.byPosition {
		return r.notSquare(strconv.Itoa(r.done))
	}
	return cmp.Or(r.marks.Check(g.Separator), r.checkTotals(), r.settleBlanks(), r.nameVertices())
}

// settleBlanks finds what blank cells stand for: the other half of a triangle, or no edge.
func (r *matrixReader) settleBlanks() error {
	n := int64(max(r.grid.size, len(r.beside)))
	below, diagonal, above := r.filled[0], r.filled[1], r.filled[2]
	hasBlanks := below+above < r.offDiagonal
	isOneSided := n > 2 && (below == 0) != (above == 0)
	isMostlyFilled := 3*(below+above) > n*(n-1) // over two thirds of one half
	isTriangle := r.isRagged || isOneSided && below+above == n*(n-1)/2
	switch {
	case isTriangle:
		r.Stated, r.Symmetric, hasBlanks = graph.Undirected, r.isRagged, false
		r.Note("a triangle, so taken as undirected")
		for i := range r.Edges.TwoWay {
			r.Edges.TwoWay[i] = true
		}
	case isOneSided && hasBlanks && (diagonal > 0 || isMostlyFilled) && r.Direction == nil:
		return table.ErrorAt(0, "one half of the matrix is blank, so it may be a triangle with gaps or hold one-way edges").See(table.OptDirection)
	default:
		r.AssumeDirection(graph.Directed)
	}
	r.Zeros.HasMark = r.Zeros.HasMark || hasBlanks && r.NoEdge.Has(nil)
	if hasBlanks && r.Zeros.Exist() && !r.Zeros.HasMark {
		return table.ErrorAt(0, "the matrix has both blanks and zeros off its diagonal, so zero may be a length: "+
			"name the mark that means no edge, which may be the blank").MayMeanNoEdge([]byte("0"))
	}
	return r.FinishMatrix()
}

// startsWithLabel tells a row with a label such as #go from a comment.
func (r *matrixReader) startsWithLabel(line []byte) bool {
	label, _, _ := bytes.Cut(line, []byte{r.grid.Separator})
	_, isLabel := r.columns.Vertex(string(label))
	return isLabel
}

func (r *matrixReader) notSquare(rows string) error {
	return r.Errorf("an adjacency matrix is square, but this one has %d columns and %s rows", r.grid.size, rows).See(table.OptFormat)
}

func (r *matrixReader) readRow(cells [][]byte) (err error) {
	indent := min(r.grid.indent, len(cells))
	switch {
	case r.done == r.grid.size && len(cells) == 0:
		return nil
	case r.done == r.grid.size && !r.isCrosstab:
		return r.notSquare("more")
	case slices.ContainsFunc(cells[:indent], func(cell []byte) bool { return len(cell) > 0 }):
		return r.Errorf("the row starts further left than those above")
	}
	cells = cells[indent:]
	from, padded := r.done, r.rows.PaddedWidth()-r.grid.indent
	if r.grid.hasBeside {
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
	r.offDiagonal += int64(r.grid.size)
	if from < r.grid.size {
		r.offDiagonal--
	}
	place := from                           // among the columns
	if from >= r.grid.size && r.done == 1 { // as in an upper triangle without its diagonal
		place = -1
	}
	for to, entry := range cells {
		if len(entry) == 1 && entry[0] == '0' && r.NoEdge.IsEmpty() { // the hot case
			r.filled[1+cmp.Compare(to, place)]++
			r.Zeros.Add(int32(from), int32(to))
			continue
		}
		if !table.AllDigits(entry) && !r.NoEdge.Has(entry) {
			if isBlank(string(entry)) {
				continue
			}
			entry = r.marks.Observe(plainEntry(entry), r.Line)
		}
		if len(entry) > 0 {
			r.filled[1+cmp.Compare(to, place)]++
		}
		if err := r.AddMatrixEntry(from, to, entry); err != nil {
			return err
		}
	}
	return nil
}

// checkWidth accepts a full row, or one of a lower triangle.
func (r *matrixReader) checkWidth(width, padded int) error {
	isFull := r.grid.isFull(width, padded)
	if r.done == 0 {
		r.isRagged = !isFull && width <= 1
	}
	if r.isRagged && (width == r.done || width == r.done+1) || !r.isRagged && isFull {
		return nil
	}
	return r.Errorf("the row has %d entries and the matrix %d columns", width, r.grid.size).See(table.OptFormat)
}
