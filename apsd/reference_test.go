package apsd_test

import (
	"cmp"
	"iter"
	"slices"

	"github.com/stretchr/testify/require"

	"github.com/distenum/distenum/enum"
	"github.com/distenum/distenum/enum/enumtest"
	"github.com/distenum/distenum/graph"
	"github.com/distenum/distenum/sssd"
)

// reference checks output against single searches, to the last bit. Unlike
// enumtest.Check, it can afford thousands of vertices.
type reference[W graph.Weight] struct {
	t     require.TestingT
	graph *graph.Graph[W]
	rows  [][]W
}

func newReference[W graph.Weight](t require.TestingT, g *graph.Graph[W]) *reference[W] {
	return &reference[W]{t, g, make([][]W, g.NumVertices())}
}

func (r *reference[W]) row(source int) []W {
	if r.rows[source] == nil {
		r.rows[source] = make([]W, len(r.rows))
		for p := range sssd.From(r.graph, source) {
			r.rows[source][p.To] = p.Dist
		}
	}
	return r.rows[source]
}

// members tells the vertices of a list, of which nil has all.
func (r *reference[W]) members(list []int) []bool {
	has := slices.Repeat([]bool{list == nil}, len(r.rows))
	for _, v := range list {
		has[v] = true
	}
	return has
}

// check takes the triples of all shards of q, each shard in its own order.
func (r *reference[W]) check(q enumtest.Query[W], shards ...iter.Seq[enum.Triple[W]]) {
	n, isSource, isTarget := len(r.rows), r.members(q.Sources), r.members(q.Targets)
	wanted := func(from, to int) bool {
		if !isSource[from] || !isTarget[to] || q.NoSelf && from == to || q.Unordered && from > to {
			return false
		}
		if d := r.row(from)[to]; d != graph.Inf[W]() {
			return !q.HasWithin || d <= q.Within
		}
		return !q.Reachable && !q.HasWithin && !q.HasClosest
	}
	came := make([][]bool, n)
	for from := range came {
		if isSource[from] {
			came[from] = make([]bool, n)
		}
	}
	for _, triples := range shards {
		last := enum.Triple[W]{From: -1}
		for p := range triples {
			switch {
			case !wanted(p.From, p.To) || came[p.From][p.To]:
				require.Failf(r.t, "extra pair", "%v: %+v", q, p)
			case p.Dist != r.row(p.From)[p.To]:
				require.Failf(r.t, "wrong distance", "%v: %+v, want %v", q, p, r.row(p.From)[p.To])
			case last.From >= 0 && !inOrder(q, last, p):
				require.Failf(r.t, "wrong order", "%v: %+v after %+v", q, p, last)
			case q.NextHops && !r.hopsRight(p):
				require.Failf(r.t, "wrong next hop", "%v: %+v", q, p)
			}
			came[p.From][p.To], last = true, p
		}
	}
	for from, row := range came {
		count, farthest, missing := 0, -graph.Inf[W](), []W(nil)
		for to, given := range row {
			if given {
				count, farthest = count+1, max(farthest, r.row(from)[to])
			} else if wanted(from, to) {
				missing = append(missing, r.row(from)[to])
			}
		}
		cutOff := q.HasClosest && count == q.Closest
		if q.HasClosest && count > q.Closest || len(missing) > 0 && (!cutOff || slices.Min(missing) < farthest) {
			require.Failf(r.t, "wrong row", "%v: row %d has %d pairs up to %v, and lacks %d", q, from, count, farthest, len(missing))
		}
	}
}

func inOrder[W graph.Weight](q enumtest.Query[W], a, b enum.Triple[W]) bool {
	if q.RowWise {
		return cmp.Or(cmp.Compare(a.From, b.From), cmp.Compare(a.Dist, b.Dist)) <= 0
	}
	return !q.Sorted || a.Dist <= b.Dist
}

// hopsRight is for integer weights.
func (r *reference[W]) hopsRight(p enum.Triple[W]) bool {
	if p.From == p.To || !p.Reachable() {
		return p.NextHop == -1
	}
	for v, w := range r.graph.Neighbors(p.From) {
		if v == p.NextHop {
			return w+r.row(v)[p.To] == p.Dist
		}
	}
	return false
}

// checkRows takes the rows of all shards of q, whose Targets must not repeat.
func (r *reference[W]) checkRows(q enumtest.Query[W], shards ...iter.Seq2[int, []W]) {
	q.RowWise, q.Reachable = false, true
	r.check(q, func(yield func(enum.Triple[W]) bool) {
		for _, rows := range shards {
			for from, row := range rows {
				for to, d := range row {
					if q.Targets != nil {
						to = q.Targets[to]
					}
					if d != graph.Inf[W]() && !yield(enum.Triple[W]{From: from, To: to, Dist: d}) {
						return
					}
				}
			}
		}
	})
}
