package main

import (
	"context"
	"fmt"

	"github.com/distenum/distenum/apsd"
	"github.com/distenum/distenum/graph"
	"github.com/distenum/distenum/internal/bench/plain"
	"github.com/distenum/distenum/internal/bench/report"
)

// mostGrowth is how much more a vertex may cost at ten times the size, for the
// whole to count as about linear.
const mostGrowth = 2

// preparing sets Prepare on each graph beside Prepare on a tenth of it.
func preparing(graphs ...*subject[int64]) func(*bench) (*report.Table, error) {
	few := question{sources: func(n int) []int { return spread(plain.EveryNth(n, 1), checkedRows) }}
	var pairs [][2]*subject[int64]
	for _, whole := range graphs {
		pairs = append(pairs, [2]*subject[int64]{derive(whole, "a tenth", tenth).narrowed(few), whole.narrowed(few)})
	}
	return func(b *bench) (*report.Table, error) {
		t := &report.Table{
			Title: "Preparing at ten times the size",
			Note: "`Prepare` on the tenth of a graph that is nearest to its middle vertex, and on the whole. Time and bytes are for\n" +
				"a vertex. The bytes are all that it allocates, which is at least its peak. The target is for both growths.\n" +
				"Searches are the time on the whole graph, in plain searches.",
			Columns: []string{"Graph", "Vertices", "Searches", "µs", "Growth", "Bytes", "Growth", "Target"},
		}
		for _, pair := range pairs {
			name := pair[1].label()
			if !b.rows.MatchString(name) {
				continue
			}
			var costs [2]preparation
			for i, s := range pair {
				if err := costs[i].measure(b, s); err != nil {
					return nil, fmt.Errorf("%s: %w", s.label(), err)
				}
			}
			small, large := costs[0], costs[1]
			time, memory := large.micros/small.micros, large.bytes/small.bytes
			t.Add(name, fmt.Sprintf("%d → %d", pair[0].n, pair[1].n), figure(large.searches),
				change(small.micros, large.micros), factor(time), change(small.bytes, large.bytes), factor(memory),
				report.AtMost(max(time, memory), mostGrowth, "×"))
		}
		return t, nil
	}
}

// A preparation is the cost of Prepare: for a vertex, and in plain searches.
type preparation struct{ micros, bytes, searches float64 }

func (p *preparation) measure(b *bench, s *subject[int64]) error {
	build, err := s.time(b, p.prepare)
	if err != nil {
		return err
	}
	searches, err := s.time(b, plainSearches)
	if err != nil {
		return err
	}
	p.micros, p.searches = build.nanos/1e3/float64(s.n), build.nanos/searches.nanos*float64(len(s.from))
	return nil
}

// prepare times Prepare alone, and then finds the rows that check its result.
func (p *preparation) prepare(s *subject[int64]) trial {
	return trial{name: "Prepare", run: func() (outcome, error) {
		twin, before := *s, memStats().TotalAlloc
		build, err := timed(func() (_ outcome, err error) {
			twin.g, err = apsd.Prepare(context.Background(), s.g)
			return outcome{}, err
		})()
		if err != nil {
			return build, err
		}
		p.bytes = float64(memStats().TotalAlloc-before) / float64(s.n)
		found, err := rows(&twin).run()
		return outcome{total: found.total, took: build.took}, err
	}}
}

// tenth returns the tenth of g that is nearest to its middle vertex, in the same order.
func tenth(g *network) (*network, error) {
	n := g.NumVertices()
	kept := make([]bool, n)
	ids := make([]int, n)
	count := 0
	for _, v := range plain.NewSearcher(g).Nearest(n/2, n/10) {
		kept[v.Vertex] = true
	}
	for v := range n {
		ids[v] = count
		if kept[v] {
			count++
		}
	}
	builder := graph.NewBuilder[int64](count, g.Direction())
	for e := range g.Edges() {
		if kept[e.From] && kept[e.To] {
			builder.AddEdge(ids[e.From], ids[e.To], e.Weight)
		}
	}
	return builder.Build()
}
