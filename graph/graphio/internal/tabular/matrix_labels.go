package tabular

import (
	"regexp"
	"slices"

	"github.com/distenum/distenum/graph/graphio/internal/model"
	"github.com/distenum/distenum/internal/table"
)

// labels matches the rows of a matrix to its columns.
type labels struct {
	columns model.Labelled // and then the rows of a crosstab that are no columns
	beside  []string       // by vertex; empty until its row is read
	// byPosition means that row i is column i, whatever their labels, and isCrosstab
	// that a row may be a vertex without a column.
	byPosition, isCrosstab bool
}

// total is the label of a row or column that adds up the others.
var total = regexp.MustCompile(`^(?i:all|sum|(grand )?totals?)$`)

// madeUp matches the labels that pandas and R give to columns without any.
var madeUp = regexp.MustCompile(`^([VX]?\d+|\[,\d+\])$`)

func startsCount(label string) bool { return label == "0" || label == "1" || label == "[1,]" }

// matchLabels decides how the rows find their columns: by position, if the labels
// on one side only count; among the columns, if the table is meant to be square,
// so that a misspelt row is refused; or else as in a crosstab.
func (r *matrixReader) matchLabels() {
	g := &r.grid
	if !g.hasAbove || !g.hasBeside || len(g.Rows) == 0 {
		r.byPosition = true
		return
	}
	size := len(g.diagonal())
	isHollow, isUnnamed := g.hollowSize() == size, table.IsUnnamed(g.corner)
	agree := table.Distinct(slices.Concat(g.above, g.beside)) == len(g.above)
	mayCount := g.isSquare() && !agree && (startsCount(g.beside[0]) || table.All(g.above, madeUp.MatchString))
	hasLoopByLabel := !isNoEdge(g.First().Cell(slices.Index(g.above, g.beside[0])))
	// A small crosstab of ids may have one sign of made-up labels by chance.
	signs := []bool{!g.sharesLabels(), isUnnamed, isHollow, isHollow && hasLoopByLabel, table.All(g.above, table.IsID) != table.All(g.beside, table.IsID)}
	r.byPosition = mayCount && table.Count(signs, func(sign bool) bool { return sign }) >= 2
	isDistanceTable := size > 1 && isHollow && g.isSymmetric() && (size > 2 || !g.every(isBit))
	isMeantSquare := (isDistanceTable || isUnnamed && 2*g.alignedLabels() > size) && g.alignedLabels() < g.size
	r.isCrosstab = !r.byPosition && !isMeantSquare
}

// readLabels takes those above, which the sample holds.
func (r *matrixReader) readLabels() error {
	for v, label := range r.grid.above {
		if r.columns.Intern([]byte(label)) != int32(v) {
			return table.ErrorAt(r.grid.top.Line, "two columns have the label %s", table.Quote(label))
		}
	}
	r.beside = make([]string, r.grid.size)
	r.matchLabels()
	return nil
}

// readRowLabel returns the vertex of the current row.
func (r *matrixReader) readRowLabel(label string) (int, error) {
	v, found := r.columns.Vertex(label)
	switch {
	case label == "":
		return 0, r.Errorf("the row has no label")
	case r.byPosition, !found && r.done < r.grid.size && isRespelled(label, r.grid.above[r.done]):
		v = r.done
	case found:
	case !r.isCrosstab:
		return 0, r.Errorf("the row %s has no column of that label, so this is no adjacency matrix", table.Quote(label))
	case total.MatchString(label):
		return 0, r.Errorf("the row %s holds totals and is no vertex: remove it", table.Quote(label))
	default:
		v = int(r.columns.Intern([]byte(label)))
		r.beside = append(r.beside, "")
	}
	if r.beside[v] != "" {
		return 0, r.Errorf("two rows have the label %s", table.Quote(label))
	}
	r.beside[v] = label
	return v, r.CheckVertexLimit(len(r.beside))
}

// checkTotals refuses a last column that adds up the others. A vertex that
// happens to have such a name has a row too, and no loop.
func (r *matrixReader) checkTotals() error {
	g, last := &r.grid, int32(r.grid.size-1)
	if !g.hasAbove || !g.hasBeside || !total.MatchString(g.above[last]) || r.beside[last] != "" && !slices.Contains(r.Edges.Ends, [2]int32{last, last}) {
		return nil
	}
	return table.ErrorAt(g.top.Line, "the column %s holds totals and is no vertex: remove it", table.Quote(g.above[last]))
}

// nameVertices prefers the labels beside, which R does not respell, unless they only count.
func (r *matrixReader) nameVertices() error {
	g := &r.grid
	switch {
	case !g.hasAbove && !g.hasBeside:
		r.Names = model.Counted(g.size)
		r.Note("vertices numbered from 1")
		return nil
	case g.hasAbove && g.hasBeside && r.byPosition:
		r.Note("rows matched to columns by position, since their labels differ")
	case r.done != g.size || len(r.beside) != g.size:
		r.Note("edges from the labels of %d rows to those of %d columns", r.done, g.size)
	}
	onlyCount := g.hasAbove && r.byPosition && startsCount(r.beside[0])
	vertices := new(model.Labelled)
	for v, label := range r.beside {
		if label == "" || onlyCount {
			label = g.above[v]
		}
		if vertices.Intern([]byte(label)) != int32(v) {
			return table.ErrorAt(0, "two rows have the label %s", table.Quote(label))
		}
	}
	r.Names = vertices
	r.JoinFloatIDs()
	return nil
}
