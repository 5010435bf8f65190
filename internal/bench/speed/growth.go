package main

import (
	"fmt"

	"github.com/distenum/distenum/apsd"
	"github.com/distenum/distenum/enum"
	"github.com/distenum/distenum/internal/bench/report"
	"github.com/distenum/distenum/sssd"
)

// A growthCase is measured on a connected graph of some size, and of ten times that.
type growthCase struct {
	name      string
	vertices  int
	generate  func(n int) *network
	enumerate func(*network) triples
}

var growthCases = []growthCase{
	{"sssd.From, grid", 100_000, squareGrid, fromCorner},
	{"sssd.From, weighted grid", 100_000, weightedGrid, fromCorner},
	{"All, grid", 800, squareGrid, enumerating()},
	{"All, weighted grid", 500, weightedGrid, enumerating()},
	{"RowWise, grid", 500, squareGrid, enumerating(enum.RowWise())},
	{"Within(3), grid", 50_000, squareGrid, enumerating(enum.Within(3))},
	{"Sorted, grid", 400, squareGrid, enumerating(enum.Sorted())},
	{"Sorted, weighted grid", 200, weightedGrid, enumerating(enum.Sorted())},
	{"10n closest pairs, weighted grid", 20_000, weightedGrid, func(g *network) triples {
		return takeClosest(g, 10*g.NumVertices())
	}},
}

func fromCorner(g *network) triples { return sssd.From(g, 0) }

func enumerating(options ...enum.Option) func(*network) triples {
	return func(g *network) triples { return apsd.All(g, options...) }
}

func growth() func(*bench) (*report.Table, error) {
	timings, wants := make([][2]timing, len(growthCases)), make([][2]total, len(growthCases))
	return func(b *bench) (*report.Table, error) {
		t := &report.Table{
			Title: "Streams at ten times the size",
			Note: "Each enumeration is drained. Memory is the peak of the live heap, beside the graph. The runs are checked\n" +
				"only against each other.",
			Columns: []string{"Work", "Vertices", "Nanoseconds a pair", "KiB"},
		}
		for i, c := range growthCases {
			if !b.rows.MatchString(c.name) {
				continue
			}
			var vertices [2]int
			for size, times := range []int{1, 10} {
				g := c.generate(times * b.scaled(c.vertices))
				seq := c.enumerate(g)
				if b.pass == 1 {
					wants[i][size] = sum(seq)
				}
				if err := timings[i][size].improve(b, trial{name: c.name, run: summing(seq), held: seq}, wants[i][size], 1); err != nil {
					return nil, err
				}
				vertices[size] = g.NumVertices()
			}
			small, large := timings[i][0], timings[i][1]
			t.Add(c.name, fmt.Sprintf("%d → %d", vertices[0], vertices[1]),
				change(small.nanos/small.pairs, large.nanos/large.pairs), change(small.bytes/1024, large.bytes/1024))
		}
		return t, nil
	}
}

func change(from, to float64) string { return figure(from) + " → " + figure(to) }
