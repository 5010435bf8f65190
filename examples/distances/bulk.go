package main

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/distenum/distenum/apsd/metrics"
	"github.com/distenum/distenum/examples/internal/cli"
	"github.com/distenum/distenum/examples/internal/results"
	"github.com/distenum/distenum/graph"
)

// summarisesInBulk reports whether the summary can come from a bulk call, which is
// the fastest way. Only a stream counts single pairs, steps and memory.
func (j *job[W]) summarisesInBulk() bool {
	cfg := j.cfg
	return cfg.summary && j.query.FillsRows() && cfg.limit == unlimited && cfg.maxMemory == unlimited && !cfg.stats
}

func (j *job[W]) summariseInBulk(ctx context.Context) error {
	j.bar.begin(stage{activity: "summing up"})
	ctx = j.watch(ctx, "a summary", j.bar.follow)
	return cli.Summarise(ctx, j.report.Summary, j.graph, j.query, j.cfg.shard, j.options(ctx, j.query.Distinct()))
}

// The columns of -metrics that -top can rank by.
const scaledCloseness, betweenness = "scaled_closeness", "betweenness"

var rankColumns = []string{"reached", "sum", "closeness", "harmonic", "eccentricity", scaledCloseness, betweenness}

func (j *job[W]) writeMetrics(ctx context.Context) error {
	defer j.writeBulkStats()
	var more []results.Column
	if j.cfg.betweenness { // first, since it refuses some weights
		for e := range j.graph.Edges() {
			if e.Weight <= 0 { // the library's error would not know the names
				return fmt.Errorf("betweenness needs positive weights, and the edge from %q to %q weighs %v (-unweighted ignores the weights)",
					j.file.Name(e.From), j.file.Name(e.To), e.Weight)
			}
		}
		j.bar.begin(stage{activity: "computing the betweenness"})
		within := cli.Query{Filter: cli.Filter{Within: j.query.Within}}
		ctx := j.watch(ctx, "the betweenness", j.bar.follow)
		scores, err := metrics.Betweenness(ctx, j.graph, j.options(ctx, within)...)
		if err != nil {
			return err
		}
		more = append(more, results.Column{Name: betweenness, Value: func(v int) float64 { return scores[v] }})
	}
	j.bar.begin(stage{activity: "computing the metrics"})
	ctx = j.watch(ctx, "metrics in bulk", j.bar.follow)
	s, err := metrics.Of(ctx, j.graph, j.options(ctx, j.query)...)
	if err != nil {
		return err
	}
	if j.cfg.scaledCloseness {
		more = slices.Insert(more, 0, results.Column{Name: scaledCloseness, Value: s.ScaledCloseness})
	}
	rows := results.MetricsOf(s)
	if j.cfg.top > 0 {
		rank(rows, j.cfg.rankBy, more)
		rows = rows[:min(j.cfg.top, len(rows))]
	}
	return results.WriteMetrics(j.out, j.cfg.format, j.file.Name, rows, more...)
}

// rank sorts rows by a column, the greatest first, and keeps ties in their order.
func rank[W graph.Weight](rows []results.VertexMetrics[W], column string, more []results.Column) {
	added := slices.IndexFunc(more, func(c results.Column) bool { return c.Name == column })
	slices.SortStableFunc(rows, func(b, a results.VertexMetrics[W]) int {
		switch column {
		case "reached":
			return cmp.Compare(a.Reached, b.Reached)
		case "sum":
			return compareFigures(a.Sum, b.Sum)
		case "closeness":
			return compareFigures(a.Closeness, b.Closeness)
		case "harmonic":
			return compareFigures(a.Harmonic, b.Harmonic)
		case "eccentricity":
			return cmp.Compare(a.Eccentricity, b.Eccentricity)
		}
		return compareFigures(more[added].Value(a.Vertex), more[added].Value(b.Vertex))
	})
}

// compareFigures compares the first twelve digits or so. Vertices that lie alike add the same
// terms in another order, and must tie all the same.
func compareFigures(a, b float64) int {
	rounded := func(x float64) float64 {
		fraction, exponent := math.Frexp(x)
		return math.Ldexp(math.Round(fraction*0x1p40), exponent-40)
	}
	return cmp.Compare(rounded(a), rounded(b))
}
