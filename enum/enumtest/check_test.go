package enumtest_test

import (
	"cmp"
	"fmt"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/distenum/distenum/enum"
	"github.com/distenum/distenum/enum/enumtest"
	"github.com/distenum/distenum/graph"
)

type (
	edge   = graph.Edge[int64]
	triple = enum.Triple[int64]
	query  = enumtest.Query[int64]
)

var inf = graph.Inf[int64]()

// kite has the edge 0-1 of weight zero, whose ends are both 2 from vertex 2.
// Vertex 3 is isolated.
var kite = enumtest.EdgeList[int64]{N: 4, Direction: graph.Undirected, Edges: []edge{
	{From: 0, To: 1, Weight: 0}, {From: 0, To: 2, Weight: 2}, {From: 1, To: 2, Weight: 2},
}}.Graph()

func pair(from, to int, dist int64, hop int) triple {
	return triple{From: from, To: to, Dist: dist, NextHop: hop}
}

// kiteRows is the answer to RowWise with NextHops.
func kiteRows() []triple {
	return []triple{
		pair(0, 0, 0, -1), pair(0, 1, 0, 1), pair(0, 2, 2, 1), pair(0, 3, inf, -1),
		pair(1, 0, 0, 0), pair(1, 1, 0, -1), pair(1, 2, 2, 2), pair(1, 3, inf, -1),
		pair(2, 2, 0, -1), pair(2, 1, 2, 1), pair(2, 0, 2, 0), pair(2, 3, inf, -1),
		pair(3, 3, 0, -1), pair(3, 0, inf, -1), pair(3, 1, inf, -1), pair(3, 2, inf, -1),
	}
}

func replaced(list []triple, i int, with ...triple) []triple {
	return slices.Concat(list[:i], with, list[i+1:])
}

func assertBroken(t *testing.T, err error, pair, rule string) {
	t.Helper()
	assert.ErrorContains(t, err, fmt.Sprintf("pair %s breaks the rule %q", pair, rule))
}

func TestDistances(t *testing.T) {
	assert.Equal(t, [][]int64{{0, 0, 2, inf}, {0, 0, 2, inf}, {2, 2, 0, inf}, {inf, inf, inf, 0}}, enumtest.Distances(kite))

	huge := enumtest.EdgeList[int64]{N: 3, Direction: graph.Undirected, Edges: []edge{
		{From: 0, To: 1, Weight: inf - 2}, {From: 1, To: 2, Weight: 1},
	}}
	assert.Equal(t, []int64{0, inf - 2, inf - 1}, enumtest.Distances(huge.Graph())[0], "no sum wraps around")
}

func TestCheckNamesThePairAndTheRule(t *testing.T) {
	rows, q := kiteRows(), query{RowWise: true, Sorted: true, NextHops: true}
	require.NoError(t, enumtest.Check(kite, q, slices.Values(rows)))
	for fault, c := range map[string]struct {
		triples    []triple
		pair, rule string
	}{
		"repeat":             {replaced(rows, 2, rows[2], rows[2]), "0→2", "each pair once"},
		"gap":                {replaced(rows, 7), "1→3", "none missing"},
		"no such source":     {replaced(rows, 0, pair(-1, 0, 0, -1)), "-1→0", "none extra"},
		"no such target":     {replaced(rows, 0, pair(0, 4, 0, -1)), "0→4", "none extra"},
		"too far":            {replaced(rows, 2, pair(0, 2, 3, 2)), "0→2", "right distance"},
		"almost infinite":    {replaced(rows, 3, pair(0, 3, inf-1, -1)), "0→3", "right distance"},
		"rows swapped":       {slices.Concat(rows[4:8], rows[:4], rows[8:]), "0→0", "right order"},
		"infinity too early": {slices.Concat(rows[3:4], rows[:3], rows[4:]), "0→0", "right order"},
		"hop left out":       {replaced(rows, 2, pair(0, 2, 2, -1)), "0→2", "right next hop"},
		"hop without edge":   {replaced(rows, 2, pair(0, 2, 2, 0)), "0→2", "right next hop"},
		"hop on a detour":    {replaced(rows, 1, pair(0, 1, 0, 2)), "0→1", "right next hop"},
		"hop to oneself":     {replaced(rows, 0, pair(0, 0, 0, 1)), "0→0", "right next hop"},
		"hop to nowhere":     {replaced(rows, 3, pair(0, 3, inf, 1)), "0→3", "right next hop"},
		"hops in a circle":   {replaced(rows, 6, pair(1, 2, 2, 0)), "0→2", "next hops arrive"},
	} {
		t.Run(fault, func(t *testing.T) {
			assertBroken(t, enumtest.Check(kite, q, slices.Values(c.triples)), c.pair, c.rule)
		})
	}
	assertBroken(t, enumtest.Check(kite, query{}, slices.Values(rows)), "0→1", "right next hop")
}

func TestCheckHoldsEachFilterBothWays(t *testing.T) {
	for option, c := range map[string]struct {
		q    query
		drop func(triple) bool
	}{
		"NoSelf":    {query{NoSelf: true}, func(t triple) bool { return t.From == t.To }},
		"Reachable": {query{Reachable: true}, func(t triple) bool { return !t.Reachable() }},
		"Unordered": {query{Unordered: true}, func(t triple) bool { return t.From > t.To }},
		"Within":    {query{HasWithin: true, Within: 0}, func(t triple) bool { return t.Dist > 0 }},
		"Sources":   {query{Sources: []int{2, 2}}, func(t triple) bool { return t.From != 2 }},
		"Targets":   {query{Targets: []int{1, 3}}, func(t triple) bool { return t.To%2 == 0 }},
	} {
		c.q.NextHops = true
		kept := slices.DeleteFunc(kiteRows(), c.drop)
		assert.NoError(t, enumtest.Check(kite, c.q, slices.Values(kept)), option)
		assert.ErrorContains(t, enumtest.Check(kite, c.q, slices.Values(kiteRows())), option+" rules it out")
		assert.ErrorContains(t, enumtest.Check(kite, c.q, slices.Values(kept[1:])), "none missing", option)
	}
	assert.NoError(t, enumtest.Check(kite, query{Sources: []int{}}, slices.Values([]triple{})))
	assert.Panics(t, func() { _ = enumtest.Check(kite, query{Targets: []int{4}}, slices.Values([]triple{})) })
}

func TestCheckSorted(t *testing.T) {
	rows, q := kiteRows(), query{Sorted: true, NextHops: true}
	assertBroken(t, enumtest.Check(kite, q, slices.Values(rows)), "1→0", "right order")
	slices.Reverse(rows)
	slices.SortStableFunc(rows, func(a, b triple) int { return cmp.Compare(a.Dist, b.Dist) })
	assert.NoError(t, enumtest.Check(kite, q, slices.Values(rows)))
}

func TestCheckFrom(t *testing.T) {
	row, q := kiteRows()[8:12], query{NextHops: true}
	assert.NoError(t, enumtest.CheckFrom(kite, 2, q, slices.Values(row)))
	assertBroken(t, enumtest.CheckFrom(kite, 1, q, slices.Values(row)), "2→2", "none extra")
	slices.Reverse(row)
	assertBroken(t, enumtest.CheckFrom(kite, 2, q, slices.Values(row)), "2→0", "right order")
}

func TestCheckNearest(t *testing.T) {
	check := func(triples []triple) error {
		return enumtest.CheckNearest(kite, []int{0, 1}, query{}, slices.Values(triples))
	}
	good := []triple{pair(0, 0, 0, -1), pair(1, 1, 0, -1), pair(0, 2, 2, -1), pair(-1, 3, inf, -1)}
	assert.NoError(t, check(good))
	assert.NoError(t, check(replaced(good, 2, pair(1, 2, 2, -1))), "either source may win a tie")
	assertBroken(t, check(replaced(good, 1, pair(0, 1, 0, -1))), "0→1", "nearest source")
	assertBroken(t, check(replaced(good, 2, pair(2, 2, 0, -1))), "2→2", "nearest source")
	assertBroken(t, check(replaced(good, 3, pair(0, 3, inf, -1))), "0→3", "nearest source")
	assertBroken(t, check(replaced(good, 3, pair(1, 2, 2, -1))), "1→2", "each pair once")
	assertBroken(t, check(replaced(good, 3, pair(0, 4, 2, -1))), "0→4", "none extra")
	assertBroken(t, check(replaced(good, 2, pair(0, 2, 1, -1))), "0→2", "right distance")
	assertBroken(t, check(replaced(good, 2, good[3], good[2])), "0→2", "right order")
	assertBroken(t, check(good[:3]), "-1→3", "none missing")
}

func TestCheckForgivesRoundingAndNoMore(t *testing.T) {
	// check offers the given distances for the far end of a path of two edges.
	check := func(first, second, cutoff float64, dists ...float64) error {
		g := enumtest.EdgeList[float64]{N: 3, Edges: []graph.Edge[float64]{
			{From: 0, To: 1, Weight: first}, {From: 1, To: 2, Weight: second},
		}}.Graph()
		var triples []enum.Triple[float64]
		for _, d := range dists {
			triples = append(triples, enum.Triple[float64]{From: 0, To: 2, Dist: d, NextHop: -1})
		}
		q := enumtest.Query[float64]{HasWithin: true, Within: cutoff, Targets: []int{2}}
		return enumtest.CheckFrom(g, 0, q, slices.Values(triples))
	}
	assert.NoError(t, check(0.1, 0.2, 1, 0.3))
	assertBroken(t, check(0.1, 0.2, 1, 0.300001), "0→2", "right distance")
	assertBroken(t, check(0.1, 0.2, 1, graph.Inf[float64]()), "0→2", "right distance")

	assert.NoError(t, check(0.1, 0.2, 0.3, 0.3), "a pair at the cutoff may come")
	assert.NoError(t, check(0.1, 0.2, 0.3), "or not")
	assertBroken(t, check(0.1, 0.2, 0.299999, 0.3), "0→2", "none extra")
	assertBroken(t, check(0.25, 0.5, 0.75), "0→2", "none missing")
}

func TestPlainTriplesPassUnlessHopsAreAskedFor(t *testing.T) {
	plain := kiteRows()
	for i := range plain {
		plain[i].NextHop = 0
	}
	assert.NoError(t, enumtest.Check(kite, query{}, slices.Values(plain)))
	assert.NoError(t, enumtest.CheckFrom(kite, 2, query{}, slices.Values(plain[8:12])))
	assert.NoError(t, enumtest.CheckNearest(kite, []int{2}, query{Reachable: true}, slices.Values(plain[8:11])))
	assertBroken(t, enumtest.Check(kite, query{NextHops: true}, slices.Values(plain)), "0→0", "right next hop")
}
