package main

import (
	"bytes"
	"cmp"
	"context"
	"encoding/gob"
	"fmt"
	"io"
	"slices"

	"github.com/distenum/distenum/apsd/metrics"
	"github.com/distenum/distenum/enum"
	"github.com/distenum/distenum/examples/internal/cli"
	"github.com/distenum/distenum/examples/internal/results"
	"github.com/distenum/distenum/graph"
)

// figures are what a part finds for -summary and -metrics.
type figures[W results.Weight] struct {
	Summary *results.Summary
	Metrics []results.VertexMetrics[W]
}

// writeFigures returns the number of pairs with a path that the figures cover.
func writeFigures[W results.Weight](ctx context.Context, out io.Writer, j *job, g *graph.Graph[W], shard cli.Shard, opts []enum.Option) (pairs int64, err error) {
	var f figures[W]
	if j.Metrics {
		m, err := metrics.Of(ctx, g, opts...)
		if err != nil {
			return 0, err
		}
		f.Metrics, pairs = results.MetricsOf(m), m.Pairs()
	}
	if j.Summary {
		f.Summary, err = summarise(ctx, j, g, shard, opts)
		if err != nil {
			return 0, err
		}
		pairs = f.Summary.Pairs
	}
	return pairs, gob.NewEncoder(out).Encode(f)
}

func summarise[W results.Weight](ctx context.Context, j *job, g *graph.Graph[W], shard cli.Shard, opts []enum.Option) (*results.Summary, error) {
	s := results.NewSummary[W]()
	if j.Query.FillsRows() {
		return s, cli.Summarise(ctx, s, g, j.Query, shard, opts)
	}
	_, err := drain(g, opts, func(batch []enum.Triple[W]) error {
		results.AddPairs(s, batch)
		return nil
	})
	return s, err
}

// combine writes the summary and the metrics of the whole job.
func (w *typedWorker[W]) combine(ctx context.Context, dir *folder, j *job, encoded [][]byte) error {
	all := figures[W]{Summary: results.NewSummary[W]()}
	for i, data := range encoded {
		var part figures[W]
		if err := gob.NewDecoder(bytes.NewReader(data)).Decode(&part); err != nil {
			withdrawSuccess(ctx, dir)
			return fmt.Errorf("%s is damaged; remove it and run again: %w", dir.join(j.partName(i)), err)
		}
		if part.Summary != nil {
			all.Summary.Merge(part.Summary)
		}
		all.Metrics = append(all.Metrics, part.Metrics...)
	}
	if j.Summary {
		report := results.Report{Summary: all.Summary, Complete: j.Query.Complete()}
		err := dir.write(ctx, j.summaryName(), func(out io.Writer) error { return report.Write(out, j.Format) })
		if err != nil {
			return err
		}
	}
	if !j.Metrics {
		return nil
	}
	slices.SortFunc(all.Metrics, func(a, b results.VertexMetrics[W]) int { return cmp.Compare(a.Vertex, b.Vertex) })
	return dir.write(ctx, j.metricsName(), func(out io.Writer) error {
		if j.Format == parquetFormat {
			return writeParquetMetrics(out, w.file.Name, all.Metrics)
		}
		return results.WriteMetrics(out, j.Format, w.file.Name, all.Metrics)
	})
}
