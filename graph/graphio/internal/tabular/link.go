package tabular

import (
	"bytes"
	"cmp"
	"slices"
	"strings"

	"github.com/distenum/distenum/graph/graphio/internal/model"
	"github.com/distenum/distenum/graph/graphio/internal/weight"
	"github.com/distenum/distenum/internal/table"
)

// links is what the rows have said about their ways. Edges are added as written,
// and turned or closed once the end of the file has settled what that means.
type links struct {
	said  []answer // for each edge
	known map[string]answer
	seen  [answers]sighting
}

// readLink reads a row that says which ways it leads, by a word or by a column for each.
func (r *edgeReader) readLink(cells [][]byte) error {
	said := r.answerIn(cells)
	from, to := r.vertices.Intern(cells[r.from], cells[r.to])
	if err := r.addArc(cells, said, 0, from, to); err != nil || !r.twoArcs {
		return err
	}
	return r.addArc(cells, said, 1, to, from)
}

func (r *edgeReader) answerIn(cells [][]byte) answer {
	const mostKnown = 1 << 16
	cell := cellAt(cells, r.direction)
	said, ok := r.known[string(cell)]
	if ok {
		return said
	}
	said = answerOf(string(cell))
	if r.kind == typeKind && said != blank && said != saysForward && said != saysBoth {
		said = otherWord
	}
	if len(r.known) < mostKnown {
		r.known[string(cell)] = said
	}
	if r.seen[said].line == 0 {
		r.seen[said] = sighting{r.Line, string(cell)}
	}
	return said
}

// addArc adds the arc there, on side 0, or the arc back. One that is closed needs no weight.
func (r *edgeReader) addArc(cells [][]byte, said answer, side int, from, to int32) error {
	w := weight.Inf
	isClosed, err := r.isClosed(cells, r.gates[side])
	// Only the whole file shows what a letter means.
	isBarred := r.twoArcs && r.kind.isSure && said != letterF && said != letterT && r.kind.ways()[said] == backward>>side
	if err == nil && !isClosed && !isBarred {
		w, err = r.weightOf(cells, [2]int{r.weight, r.reverse}[side])
	}
	r.said = model.Push(r.said, said)
	return cmp.Or(err, r.AddEdge(from, to, w))
}

// closingWords close a way in a column that holds no lengths.
var closingWords = strings.Fields("0 0.0 no n false f forbidden closed")

// isClosed reports whether the cell in a gate, if there is one, says that there is no arc.
func (r *edgeReader) isClosed(cells [][]byte, gate int) (bool, error) {
	switch cell := cellAt(cells, gate); {
	case gate == none:
		return false, nil
	case table.IsInf(cell) || r.NoEdge.Has(cell):
		return true, nil
	case len(cell) > 0 && cell[0] == '-' && table.IsNumber(string(cell)):
		return bytes.ContainsAny(cell, "123456789"), nil
	case r.gates[0] == r.weight || r.meanings[r.gates[0]] >= table.Length:
		return false, nil
	case len(cell) == 0:
		return false, r.Errorf("%s does not say whether this way is open", r.Describe(gate)).See(table.OptDirectionColumn).MayMeanNoEdge(cell)
	default:
		return table.IndexFold(closingWords, string(cell)) >= 0, nil
	}
}

// settleLinks gives each edge its way, and reports whether the rows had a say in that.
func (r *edgeReader) settleLinks() (bool, error) {
	if r.direction == none {
		return r.twoArcs, nil
	}
	ways, err := r.settleWays(&r.seen)
	if ways == nil {
		return r.twoArcs, err
	}
	r.Note("directions from %s", r.Describe(r.direction))
	for i, said := range r.said {
		switch ends, w := &r.Edges.Ends[i], ways[said]; {
		case !r.twoArcs:
			r.Edges.TwoWay[i] = w == bothWays
			if w == backward {
				ends[0], ends[1] = ends[1], ends[0]
			}
		case w&(forward<<(i%2)) == 0:
			r.Edges.Close(i)
		}
	}
	if r.kind.mayListBoth {
		r.keepListedArcs()
	}
	return true, nil
}

// keepListedArcs finds a file that has a row for each direction of a street that
// goes both ways: most such rows then have their reverse among them. Those rows
// stay the arcs that they are, since their weights may differ.
func (r *edgeReader) keepListedArcs() {
	// A key has the tail in its upper half and the head in its lower, and sorts fast.
	key := func(from, to int32) int64 { return int64(from)<<32 | int64(to) }
	var listed []int64
	for i, ends := range r.Edges.Ends {
		if r.Edges.TwoWay[i] && ends[0] != ends[1] {
			listed = append(listed, key(ends[0], ends[1]))
		}
	}
	slices.Sort(listed)
	var paired []int
	for i, ends := range r.Edges.Ends {
		if _, found := slices.BinarySearch(listed, key(ends[1], ends[0])); found && r.Edges.TwoWay[i] {
			paired = append(paired, i)
		}
	}
	if 2*len(paired) <= len(listed) {
		return
	}
	for _, i := range paired {
		r.Edges.TwoWay[i] = false
	}
	r.Note("edges that go both ways have a row for each, so these are taken as written")
}
