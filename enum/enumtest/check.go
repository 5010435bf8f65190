package enumtest

import (
	"fmt"
	"iter"

	"github.com/distenum/distenum/enum"
	"github.com/distenum/distenum/graph"
)

// Check drains triples and returns an error for the first way in which they are
// not an answer to q on g. The error names the pair and one of these rules:
//
//   - none extra: q asks for the pair.
//   - each pair once.
//   - right distance: it is that of [Distances].
//   - right order: that of RowWise or else Sorted, with ties in any order.
//   - right next hop: it lies on a shortest path, or is -1 where none is due.
//     Without NextHops it may also be 0, as in Triple{From: u, To: v, Dist: d}.
//   - none missing: every pair that q asks for has come.
//   - next hops arrive: following them never goes round in a circle.
//
// Where floating-point sums can be rounded, a distance may be off by one part in
// 10⁹, and by one part in 10¹¹ of a sum of the negative weights. A pair that
// close to the cutoff, or to the last of the Closest, may come or not.
//
// Of one Shard among several, Check can only ask that each row it begins is
// whole, and with Unordered not even that: see [CheckShards]. If the Context has
// ended, any pair may be missing.
//
// Check takes O(n³) time and O(n²) memory. It panics if q lists a vertex that is
// not in g, or misuses Closest or Shard.
func Check[W graph.Weight](g *graph.Graph[W], q Query[W], triples iter.Seq[enum.Triple[W]]) error {
	return newTable(newOracle(g), q).check(triples)
}

// CheckFrom is [Check] for the distances from a single source, which must come
// in order of distance. It ignores q.Sources, and panics if source is not in g
// or q has a Shard.
func CheckFrom[W graph.Weight](g *graph.Graph[W], source int, q Query[W], triples iter.Seq[enum.Triple[W]]) error {
	refuseShard(q)
	q.Sources, q.RowWise = []int{source}, true
	return Check(g, q, triples)
}

func refuseShard[W graph.Weight](q Query[W]) {
	if q.hasShard() {
		panic("enumtest: a single search has no shards")
	}
}

// table follows an enumeration of pairs, with a row for each source.
type table[W graph.Weight] struct {
	*checker[W]
	rows  []*row[W]
	begun []bool
	hops  [][]int
}

func newTable[W graph.Weight](o *oracle[W], q Query[W]) *table[W] {
	t := &table[W]{checker: newChecker(o, q), begun: make([]bool, o.n), hops: filledMatrix(o.n, -1)}
	for from, dist := range o.dist {
		t.rows = append(t.rows, t.newRow(func(to int) pair[W] { return pair[W]{from: from, to: to, dist: dist[to]} }))
	}
	return t
}

func (t *table[W]) add(triple enum.Triple[W]) error {
	from, to := triple.From, triple.To
	switch {
	case !t.isVertex(from) || !t.isVertex(to):
		return broken(from, to, noneExtra, "the graph has %d vertices", t.n)
	case t.rows[from].came[to]:
		return broken(from, to, eachPairOnce, "it came again")
	}
	t.begun[from] = true
	if t.query.NextHops {
		t.hops[from][to] = triple.NextHop
	}
	return t.accept(triple, t.rows[from])
}

func (t *table[W]) check(triples iter.Seq[enum.Triple[W]]) error {
	for triple := range triples {
		if err := t.add(triple); err != nil {
			return err
		}
	}
	q := t.query
	for from, r := range t.rows {
		if q.cancelled() || q.Shards > 1 && (q.Unordered || !t.begun[from]) {
			continue
		}
		if err := r.checkWhole(); err != nil {
			return err
		}
	}
	return checkArrival(t.hops, q.Unordered)
}

// checkArrival follows the next hops of every pair for as far as they are known.
// Unordered output has one direction of a pair, so there the walk may go on from
// either end.
func checkArrival(hops [][]int, unordered bool) error {
	for from, row := range hops {
		for to := range row {
			for u, v, steps := from, to, 0; hops[u][v] >= 0; steps++ {
				if steps == len(hops) {
					return broken(from, to, nextHopsArrive, "after %d hops they are still on the way, at %d→%d", steps, u, v)
				}
				u = hops[u][v]
				if unordered && u > v {
					u, v = v, u
				}
			}
		}
	}
	return nil
}

type rule string

const (
	noneExtra      rule = "none extra"
	eachPairOnce   rule = "each pair once"
	rightDistance  rule = "right distance"
	rightOrder     rule = "right order"
	rightNextHop   rule = "right next hop"
	noneMissing    rule = "none missing"
	nextHopsArrive rule = "next hops arrive"
	rightLength    rule = "right length"
	nearestSource  rule = "nearest source"
	rightEnds      rule = "right ends"
	alongEdges     rule = "along edges"
	noVertexTwice  rule = "no vertex twice"
	shortestPath   rule = "shortest path"
)

func broken(from, to int, r rule, format string, args ...any) error {
	return fmt.Errorf("enumtest: pair %d→%d breaks the rule %q: %s", from, to, r, fmt.Sprintf(format, args...))
}

func show[W graph.Weight](d W) string {
	if d == graph.Inf[W]() {
		return "Inf"
	}
	return fmt.Sprint(d)
}
