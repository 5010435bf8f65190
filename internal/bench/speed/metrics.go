package main

import (
	"context"
	"fmt"
	"slices"
	"time"

	"github.com/distenum/distenum/apsd/metrics"
	"github.com/distenum/distenum/enum"
	"github.com/distenum/distenum/graph"
	"github.com/distenum/distenum/graph/gen"
	"github.com/distenum/distenum/internal/bench/report"
	"github.com/distenum/distenum/sssd"
)

// diameters sets Diameter and Radius beside one plain search.
func (b *bench) diameters(condMat, ny *subject[int64]) func(*bench) (*report.Table, error) {
	const searches = 16
	var rows []comparison
	for _, row := range []struct {
		graph  *subject[int64]
		target float64
	}{{condMat, 30}, {ny, 30}, {open[int64](b, portoFile), 50}, {open[int64](b, twitterFile), 300}} {
		s := row.graph.narrowed(question{sources: b.scattered(searches, 1)})
		rows = append(rows,
			compare("`Diameter`", s, diameter, meanSearch, row.target),
			compare("`Radius`", s, radius, meanSearch, noTarget))
	}
	return comparisons{
		title: "Diameter and radius",
		note: fmt.Sprintf("The baseline is the mean of %d plain searches from scattered sources, so the ratio is a number of searches.\n", searches) +
			"A directed graph keeps its reverse from the first run.",
		ours: "distenum", baseline: "One search", cost: true, rows: rows,
	}.measure
}

// metricsCosts sets variants of metrics.Of beside the call itself.
func (b *bench) metricsCosts(facebook, condMat, weightedMesh *subject[int64]) func(*bench) (*report.Table, error) {
	var (
		cycle        = generated("ring", b.scaled(6000), ring)
		weightedRing = derive(cycle, "1..1000", weighted(1, 1000))
		islands      = derive(generated("islands", b.scaled(100_000), islandsOfTen), "1..1000", weighted(1, 1000))
		twoWorkers   = summaryWith("Workers", enum.Workers(2))
	)
	return comparisons{
		title: "Beside all metrics",
		note: "Times of the whole work. The baseline is `metrics.Of` with one worker, on the graph as it is. Bounds do not help\n" +
			"on a ring or with negative weights. The islands are cliques of ten vertices.",
		ours: "distenum", baseline: "`metrics.Of`", cost: true,
		rows: []comparison{
			compare("`Diameter`", cycle, diameter, summary, 1.3),
			compare("`Radius`", cycle, radius, summary, 1.3),
			compare("`Diameter`", weightedRing, diameter, summary, 1.3),
			compare("`Diameter`, negative weights", weightedMesh, onHills(diameter), onHills(summary), 1.3),
			compare("`Diameter`", islands, diameter, summary, 1.3),
			compare("Prepared", islands, prepared(summary), summary, 1.3),
			compare("`Workers(2)`", facebook, twoWorkers, summary, 1/1.6),
			compare("`Workers(2)`", condMat, twoWorkers, summary, 1/1.6),
			compare("`Workers(2)`", weightedMesh, twoWorkers, summary, 1/1.6),
		},
	}.measure
}

func ring(n int) *network {
	builder := graph.NewBuilder[int64](n, graph.Undirected)
	for v := range n {
		builder.AddEdge(v, (v+1)%n, 1)
	}
	g, err := builder.Build()
	if err != nil {
		panic(err) // all ends are vertices
	}
	return g
}

func islandsOfTen(n int) *network { return gen.TinyComponents(n/10, 10) }

// onHills gives the vertices of an undirected graph heights, and adds the climb of each
// arc to its weight. Many weights become negative, but the sum over all pairs stays.
func onHills(setUp runner[int64]) runner[int64] {
	height := func(v int) int64 { return int64(v%7) * 300 }
	return func(s *subject[int64]) trial {
		builder := graph.NewBuilder[int64](s.n, graph.Directed)
		builder.AllowNegative()
		for u := range s.n {
			for v, w := range s.g.Neighbors(u) {
				builder.AddEdge(u, v, w+height(v)-height(u))
			}
		}
		hilly, err := builder.Build()
		if err != nil {
			return failing(err)
		}
		twin := *s
		twin.g = hilly
		t := setUp(&twin)
		t.name += ", on hills"
		return t
	}
}

func summaryWith(name string, option enum.Option) runner[int64] {
	return func(s *subject[int64]) trial {
		twin := *s
		twin.options = s.with(option)
		t := summary(&twin)
		t.name += ", " + name
		return t
	}
}

// meanSearch takes the time of one plain search, as a mean over all sources.
func meanSearch(s *subject[int64]) trial {
	all := plainSearches(s)
	run := func() (outcome, error) {
		o, err := all.run()
		o.took /= time.Duration(len(s.from))
		return o, err
	}
	return trial{name: "mean search", sample: all.sample, run: run}
}

func diameter(s *subject[int64]) trial {
	return extremeTrial(s, "Diameter", func() (int, int64, error) {
		farthest, err := metrics.Diameter(context.Background(), s.g)
		return farthest.From, farthest.Dist, err
	})
}

func radius(s *subject[int64]) trial {
	return extremeTrial(s, "Radius", func() (int, int64, error) { return metrics.Radius(context.Background(), s.g) })
}

// extremeTrial times a call that returns a vertex and its eccentricity. All pairs would
// take too long as a reference, so the trial checks only that the vertex has it.
func extremeTrial(s *subject[int64], name string, find func() (vertex int, eccentricity int64, err error)) trial {
	return trial{name: name, want: new(total), run: func() (outcome, error) {
		var vertex int
		var eccentricity int64
		o, err := timed(func() (_ outcome, err error) {
			vertex, eccentricity, err = find()
			return outcome{}, err
		})()
		if err != nil {
			return o, err
		}
		var distances []int64
		for t := range sssd.From(s.g, vertex, enum.NoSelf(), enum.Reachable()) {
			distances = append(distances, t.Dist)
		}
		if len(distances) > 0 && slices.Max(distances) != eccentricity {
			return o, fmt.Errorf("vertex %d has eccentricity %d, not %d", vertex, slices.Max(distances), eccentricity)
		}
		return o, nil
	}}
}
