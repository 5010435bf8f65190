package main

import (
	"context"

	"github.com/distenum/distenum/apsd"
	"github.com/distenum/distenum/apsd/metrics"
	"github.com/distenum/distenum/examples/internal/results"
)

// summarisesRows reports whether the summary can come from whole rows, which is
// the fastest way. Only a stream counts single pairs, steps and memory.
func (j *job[W]) summarisesRows() bool {
	cfg := j.cfg
	return cfg.summary && j.query.FillsRows() && cfg.limit == unlimited && cfg.maxMemory == unlimited && !cfg.stats
}

func (j *job[W]) summariseRows(ctx context.Context) error {
	q := j.query.Distinct()
	for source, row := range apsd.Rows(j.graph, j.options(ctx, q)...) {
		results.AddRow(j.report.Summary, source, q.Targets, row)
		j.bar.advance(len(row))
	}
	return ctx.Err()
}

func (j *job[W]) writeMetrics(ctx context.Context) error {
	defer j.writeBulkStats()
	j.bar.begin(stage{activity: "computing the metrics"})
	ctx = j.watch(ctx, "metrics in bulk", j.bar.follow)
	s, err := metrics.Of(ctx, j.graph, j.options(ctx, j.query)...)
	if err != nil {
		return err
	}
	var more []results.Column
	if j.cfg.scaledCloseness {
		more = append(more, results.Column{Name: "scaled_closeness", Value: s.ScaledCloseness})
	}
	return results.WriteMetrics(j.out, j.cfg.format, j.file.Name, results.MetricsOf(s), more...)
}
