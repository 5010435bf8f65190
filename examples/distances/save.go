package main

import (
	"cmp"
	"context"

	"github.com/distenum/distenum/apsd"
	"github.com/distenum/distenum/enum"
	"github.com/distenum/distenum/graph"
)

// save prepares the graph, and writes it with its names.
func (j *job[W]) save(ctx context.Context) error {
	j.bar.begin(stage{activity: "preparing"})
	prepared, err := apsd.Prepare(ctx, j.graph, enum.Workers(j.cfg.workers))
	if err != nil {
		return err
	}
	file := *j.file
	file.Int, _ = any(prepared).(*graph.Graph[int64])
	file.Float, _ = any(prepared).(*graph.Graph[float64])
	_, err = file.WriteTo(j.out)
	return cmp.Or(err, ctx.Err())
}
