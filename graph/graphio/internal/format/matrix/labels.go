package matrix

import (
	"cmp"
	"regexp"

	"github.com/distenum/distenum/graph/graphio/internal/fault"
	"github.com/distenum/distenum/graph/graphio/internal/names"
	"github.com/distenum/distenum/graph/graphio/internal/table"
)

// labels matches the rows of a matrix to its columns.
type labels struct {
	above   []string
	columns names.Labelled // the same, to look up, and then the rows of a crosstab that are no columns
	beside  []string       // by vertex; empty until its row is read
	// lastHasLoop says whether the last column has an entry in its own row.
	lastHasLoop bool
}

// total is the label of a row or column that adds up the others.
var total = regexp.MustCompile(`^(?i:all|sum|(grand )?totals?)$`)

func (r *reader) readLabels(cells [][]byte) error {
	if r.grid.Corner && len(cells) > 0 {
		cells = cells[1:]
	}
	for v, label := range cells {
		if r.columns.Intern(label) != int32(v) {
			return r.Errorf("two columns have the label %s", fault.Quote(label))
		}
	}
	r.above = r.columns.Labels
	if r.above != nil && len(r.above) != r.grid.Size {
		return r.Errorf("there are %d labels for %d columns", len(r.above), r.grid.Size)
	}
	return nil
}

// readRowLabel returns the vertex of the current row.
func (r *reader) readRowLabel(label string) (int32, error) {
	v, found := r.columns.Vertex(label)
	if r.done == 0 {
		r.beside = make([]string, r.grid.Size)
	}
	switch {
	case label == "":
		return 0, r.Errorf("the row has no label")
	case r.grid.ByPosition, !found && r.done < r.grid.Size && table.IsRespelled(label, r.above[r.done]):
		v = r.done
	case found:
	case !r.grid.Crosstab:
		return 0, r.Errorf("the row %s has no column of that label, so this is no adjacency matrix", fault.Quote(label))
	case total.MatchString(label):
		return 0, r.Errorf("the row %s holds totals and is no vertex: remove it", fault.Quote(label))
	default:
		v = int(r.columns.Intern([]byte(label)))
		r.beside = append(r.beside, "")
	}
	if r.beside[v] != "" {
		return 0, r.Errorf("two rows have the label %s", fault.Quote(label))
	}
	r.beside[v] = label
	return int32(v), r.CheckVertexLimit(len(r.beside))
}

// checkTotals refuses a last column that adds up the others. A vertex that
// happens to have such a name has a row too, and no loop.
func (r *reader) checkTotals() error {
	last := len(r.above) - 1
	if last < 0 || r.beside == nil || !total.MatchString(r.above[last]) || r.beside[last] != "" && !r.lastHasLoop {
		return nil
	}
	return fault.At(r.grid.FirstLine, "the column %s holds totals and is no vertex: remove it", fault.Quote(r.above[last]))
}

// vertexLabels returns the label of each vertex, or nil if there are none.
func (r *reader) vertexLabels() []string {
	if r.beside == nil || r.grid.Above && r.grid.ByPosition && table.StartsCount(r.beside[0]) {
		return r.above
	}
	for v, label := range r.above {
		r.beside[v] = cmp.Or(r.beside[v], label)
	}
	return r.beside
}

func (r *reader) nameVertices() error {
	switch {
	case r.grid.Above && r.grid.ByPosition:
		r.Note("rows matched to columns by position, since their labels differ")
	case r.grid.Crosstab && (r.done != r.grid.Size || len(r.beside) != r.grid.Size):
		r.Note("edges from the labels of %d rows to those of %d columns", r.done, r.grid.Size)
	}
	labels := r.vertexLabels()
	if labels == nil {
		r.Names = names.Counted(r.grid.Size)
		r.Note("vertices numbered from 1")
		return nil
	}
	vertices := new(names.Labelled)
	for v, label := range labels {
		if vertices.Intern([]byte(label)) != int32(v) {
			return fault.At(0, "two rows have the label %s", fault.Quote(label))
		}
	}
	r.Names = vertices
	r.JoinFloatIDs()
	return nil
}
