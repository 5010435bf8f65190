package main

import (
	"fmt"

	"github.com/distenum/distenum/apsd"
	"github.com/distenum/distenum/enum"
	"github.com/distenum/distenum/graph"
	"github.com/distenum/distenum/graph/gen"
	"github.com/distenum/distenum/internal/bench/report"
	"github.com/distenum/distenum/sssd"
)

// A prefixStream is a stream whose first outputs are timed, with its limits as
// multiples of plain.
type prefixStream struct {
	name                 string
	options              []enum.Option
	weighted, unweighted float64
}

var prefixStreams = []prefixStream{
	{"`All`", nil, 3, 3},
	{"`NoSelf`", []enum.Option{enum.NoSelf()}, 3, 3},
	{"`Reachable`", []enum.Option{enum.Reachable()}, 3, 3},
	{"`RowWise`", []enum.Option{enum.RowWise()}, 3, 3},
	{"`Sorted`, `NoSelf`", []enum.Option{enum.Sorted(), enum.NoSelf()}, 15, 3},
	{"`Sorted`, `NoSelf`, `Unordered`", []enum.Option{enum.Sorted(), enum.NoSelf(), enum.Unordered()}, 30, 6},
}

// firstOutputs is the table of what a loop costs that stops early.
func (b *bench) firstOutputs(unweighted *subject[int64], weighted ...*subject[int64]) func(*bench) (*report.Table, error) {
	table := comparisons{
		title: "The first outputs",
		note: "The time of a range loop that stops after k outputs, the call included. Plain searches from the vertices 0, 1\n" +
			"and so on, and stops after k vertices in all.",
		ours: "distenum", baseline: "Plain", cost: true,
	}
	for _, s := range append(weighted, unweighted) {
		for _, stream := range prefixStreams {
			limit := stream.weighted
			if s == unweighted {
				limit = stream.unweighted
			}
			for _, k := range []int{b.scaled(1000), b.scaled(30_000), b.scaled(1_000_000)} {
				work := fmt.Sprintf("%s, k = %d", stream.name, k)
				table.rows = append(table.rows, compare(work, s, stream.first(k), plainFirst(k), limit))
			}
		}
	}
	return table.measure
}

// first times k outputs. The pull form, which reuses no memory here, says what they must be.
func (p prefixStream) first(k int) runner[int64] {
	return func(s *subject[int64]) trial {
		e, err := apsd.New(s.g, p.options...)
		if err != nil {
			return failing(err)
		}
		want := sum(take(e.All(), k))
		return trial{name: fmt.Sprint(p.name, k), want: &want, run: counting(func() total { return sumFirst(s.g, p.options, k) })}
	}
}

//go:noinline
func sumFirst(g *network, options []enum.Option, k int) (found total) {
	for t := range apsd.All(g, options...) {
		if t.Reachable() {
			found = found.plus(single(t.Dist))
		}
		k--
		if k == 0 {
			break
		}
	}
	return found
}

func plainFirst(k int) runner[int64] {
	return func(s *subject[int64]) trial {
		return repeatable(fmt.Sprint("plain", k), func() (found total) {
			for source := 0; source < s.n && found.pairs < int64(k); source++ {
				found = found.plus(sumVisits(s.searcher.Nearest(source, k-int(found.pairs))))
			}
			return found
		})
	}
}

// repeatable is a trial that has to find the same each time.
func repeatable(name string, work func() total) trial {
	want := work()
	return trial{name: name, want: &want, run: counting(work)}
}

// smallCalls is the table of tiny questions that are asked again and again.
func (b *bench) smallCalls(roads *subject[int64]) func(*bench) (*report.Table, error) {
	const vertices, edges = 10, 20
	calls := b.scaled(10_000)
	tiny := generated("ten vertices", vertices, func(n int) *network { return gen.Random(n, edges, graph.Undirected, seed) })
	weightedTiny := derive(tiny, "1..1000", weighted(1, 1000))
	tenNearest := roads.narrowed(question{sources: b.scattered(10_000, 1), closest: 10})
	return comparisons{
		title: "Small calls",
		note: fmt.Sprintf("The time of %d calls. `sssd.From` starts at scattered vertices, and plain stops at the tenth. Plain keeps\n", calls) +
			"its arrays from call to call.",
		ours: "distenum", baseline: "Plain", cost: true,
		rows: []comparison{
			compare("`sssd.From`, `Closest(10)`", tenNearest, closestFromEachSource, plainSearches, 2.5),
			compare("`All`", tiny, allRepeated(calls), plainRepeated(calls), 5),
			compare("`All`", weightedTiny, allRepeated(calls), plainRepeated(calls), 5),
		},
	}.measure
}

func closestFromEachSource(s *subject[int64]) trial {
	return trial{name: "From", run: counting(func() (found total) {
		for _, source := range s.from {
			for t := range sssd.From(s.g, source, enum.Closest(s.closest)) {
				found = found.plus(single(t.Dist))
			}
		}
		return found
	})}
}

func allRepeated(calls int) runner[int64] {
	return func(s *subject[int64]) trial {
		return trial{name: "All, repeated", run: counting(func() (found total) {
			for range calls {
				found = sumAll(s.g, nil)
			}
			return found
		})}
	}
}

func plainRepeated(calls int) runner[int64] {
	return func(s *subject[int64]) trial {
		return trial{name: "plain, repeated", run: counting(func() (found total) {
			for range calls {
				found = total{}
				for source := range s.n {
					found = found.plus(s.plainRow(source))
				}
			}
			return found
		})}
	}
}
