package matrix

import (
	"regexp"
	"slices"

	"github.com/distenum/distenum/graph/graphio/internal/fault"
	"github.com/distenum/distenum/graph/graphio/internal/names"
	"github.com/distenum/distenum/graph/graphio/internal/scan"
)

// labels matches the rows of a matrix to its columns.
type labels struct {
	above   []string
	columns names.Labelled // the same, to look up
	beside  []string       // by vertex; empty until its row is read
	// byPosition means that the labels on one side only count.
	byPosition bool
}

func (r *reader) readLabels(cells [][]byte) error {
	if r.grid.Corner && len(cells) > 0 {
		cells = cells[1:]
	}
	for v, label := range cells {
		if r.columns.Intern(label) != int32(v) {
			return r.Errorf("two columns have the label %s", fault.Quote(label))
		}
	}
	if r.above = r.columns.Labels; r.above != nil && len(r.above) != r.grid.Size {
		return r.Errorf("there are %d labels for %d columns", len(r.above), r.grid.Size)
	}
	return nil
}

// readRowLabel returns the vertex of the current row.
func (r *reader) readRowLabel(label string) (int32, error) {
	v, found := r.columns.Vertex(label)
	if r.done == 0 {
		r.beside = make([]string, r.grid.Size)
		r.byPosition = !r.grid.Above || !found && (startsCount(label) || onlyCount(r.above))
	}
	switch {
	case label == "":
		return 0, r.Errorf("the row has no label")
	case r.byPosition, !found && isRespelled(label, r.above[r.done]):
		v = r.done
	case !found:
		return 0, r.Errorf("the row %s has no column of that label, so this is no adjacency matrix", fault.Quote(label)).See(fault.OptFormat)
	}
	if r.beside[v] != "" {
		return 0, r.Errorf("two rows have the label %s", fault.Quote(label))
	}
	r.beside[v] = label
	return int32(v), nil
}

func startsCount(label string) bool { return label == "0" || label == "1" || label == "[1,]" }

// madeUp matches the labels that pandas and R give to columns without any.
var madeUp = regexp.MustCompile(`^([VX]?\d+|\[,\d+\])$`)

func onlyCount(labels []string) bool {
	return !slices.ContainsFunc(labels, func(label string) bool { return !madeUp.MatchString(label) })
}

// isRespelled allows for R, which writes New.York and X10 above the columns.
func isRespelled(beside, above string) bool {
	beside, above = scan.Simplify(beside), scan.Simplify(above)
	return above == beside || above == "x"+beside
}

func (r *reader) nameVertices() error {
	labels := r.beside
	if r.grid.Above && (labels == nil || r.byPosition && startsCount(labels[0])) {
		labels = r.above
	}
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
	return nil
}
