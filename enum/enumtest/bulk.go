package enumtest

import (
	"fmt"
	"iter"

	"github.com/distenum/distenum/enum"
	"github.com/distenum/distenum/graph"
)

// CheckRows is [Check] for the output of apsd.Rows. Each source comes once, in
// ascending order under RowWise. Its row has a cell for each vertex, or for each
// of q.Targets as given, with Inf for a pair that is left out.
//
// It panics if q has Sorted, NextHops or Unordered, which mean nothing for rows.
func CheckRows[W graph.Weight](g *graph.Graph[W], q Query[W], rows iter.Seq2[int, []W]) error {
	if q.Sorted && !q.RowWise || q.NextHops || q.Unordered {
		panic(fmt.Sprintf("enumtest: %v: rows refuse Sorted, NextHops and Unordered", q))
	}
	ascending := q.RowWise
	q.RowWise = false
	q.Sorted = false
	q.Reachable = true
	t, previous := newTable(newOracle(g), q), -1
	for from, cells := range rows {
		switch {
		case !t.isVertex(from) || !t.isSource[from]:
			return brokenRow(from, noneExtra, "it is not a source")
		case t.begun[from]:
			return brokenRow(from, eachPairOnce, "it came again")
		case ascending && from < previous:
			return brokenRow(from, rightOrder, fmt.Sprintf("it came after row %d", previous))
		}
		t.begun[from], previous = true, from
		if err := t.addCells(from, cells); err != nil {
			return err
		}
	}
	for from, begun := range t.begun {
		if !begun && t.isSource[from] && q.Shards <= 1 && !q.cancelled() {
			return brokenRow(from, noneMissing, "it never came")
		}
	}
	// A row that has come is whole, even if the context has ended since.
	for from, begun := range t.begun {
		if err := t.rows[from].checkWhole(); begun && err != nil {
			return err
		}
	}
	return nil
}

func (t *table[W]) addCells(from int, cells []W) error {
	targets, width := t.query.Targets, t.n
	if targets != nil {
		width = len(targets)
	}
	if len(cells) != width {
		return brokenRow(from, rightLength, fmt.Sprintf("got %d cells, want %d", len(cells), width))
	}
	seen := map[int]W{}
	for to, d := range cells {
		if targets != nil {
			to = targets[to]
		}
		first, repeated := seen[to]
		seen[to] = d
		switch {
		case repeated && d != first:
			return broken(from, to, rightDistance, "one cell has %s, and another %s", show(first), show(d))
		case !repeated && d != graph.Inf[W]():
			if err := t.add(enum.Triple[W]{From: from, To: to, Dist: d, NextHop: -1}); err != nil {
				return err
			}
		}
	}
	return nil
}

func brokenRow(from int, r rule, detail string) error {
	return fmt.Errorf("enumtest: row %d breaks the rule %q: %s", from, r, detail)
}
