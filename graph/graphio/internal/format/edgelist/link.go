package edgelist

import (
	"cmp"
	"slices"

	"github.com/distenum/distenum/graph"
	"github.com/distenum/distenum/graph/graphio/internal/fault"
	"github.com/distenum/distenum/graph/graphio/internal/scan"
	"github.com/distenum/distenum/graph/graphio/internal/table"
	"github.com/distenum/distenum/graph/graphio/internal/weight"
)

// readLink reads a row that says which way its edge leads, by a word or by a
// cost for each direction. A direction that is closed needs no weight.
func (r *reader) readLink(cells [][]byte) error {
	l := &r.layout
	way, err := r.wayOf(cells)
	if err != nil {
		return err
	}
	columns := [2]int{l.Weight, l.Weight}
	if l.Reverse >= 0 {
		columns[1] = l.Reverse
	}
	weights := [2]weight.Weight{weight.Inf, weight.Inf}
	for i, direction := range [2]table.Way{table.Forward, table.Backward} {
		switch {
		case way&direction == 0 || r.closes(cells, l.Costs[i]):
		case i == 1 && way == table.BothWays && l.Reverse < 0:
			weights[1] = weights[0]
		default:
			weights[i], err = r.weightOf(cells, columns[i])
			if err != nil {
				return err
			}
		}
	}
	from, to := r.vertices.Intern(cells[l.From], cells[l.To])
	if err := cmp.Or(r.checkWidth(cells), r.CheckVertexLimit(r.vertices.Count())); err != nil {
		return err
	}
	r.Stated = graph.Directed
	switch {
	case way == table.Backward:
		return r.AddEdge(to, from, weights[1])
	case way == table.BothWays && l.Reverse >= 0:
		return cmp.Or(r.AddEdge(from, to, weights[0]), r.AddEdge(to, from, weights[1]))
	case way == table.BothWays:
		r.Stated = graph.Undirected
	}
	return r.AddEdge(from, to, weights[0])
}

func (r *reader) wayOf(cells [][]byte) (table.Way, error) {
	l := &r.layout
	switch {
	case l.Direction < 0 && l.Reverse >= 0:
		return table.BothWays, nil
	case l.Direction < 0:
		return table.Forward, nil
	}
	word := cellAt(cells, l.Direction)
	way := l.Ways.Of(word)
	if way == 0 {
		return 0, r.Errorf("%s in %s does not say which way the edge leads", fault.Quote(word), l.Describe(l.Direction))
	}
	if len(word) == 0 && way == table.Forward {
		r.Note("edges with an empty %s taken as directed", l.Describe(l.Direction))
	}
	return way, nil
}

// closes reports whether the cost in a column, if there is one, says that there is no edge.
func (r *reader) closes(cells [][]byte, column int) bool {
	if column < 0 {
		return false
	}
	cost := cellAt(cells, column)
	if len(cost) > 0 && cost[0] == '-' && scan.IsNumber(string(cost)) {
		w, err := weight.Parse(scan.WithDecimalPoint(cost))
		return err != nil || w.IsNegative()
	}
	return weight.IsInf(cost) || r.NoEdge.Has(cost)
}

// keepListedArcs finds a file that has a row for each direction of a street that
// goes both ways: most such rows then have their reverse among them. Those rows
// stay the arcs that they are, since their weights may differ.
func (r *reader) keepListedArcs() {
	if r.layout.Ways == nil || !r.layout.Ways.MayListBoth {
		return
	}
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
