package main

import (
	"context"
	"fmt"

	"github.com/distenum/distenum/apsd/metrics"
	"github.com/distenum/distenum/enum"
	"github.com/distenum/distenum/examples/internal/results"
	"github.com/distenum/distenum/sssd"
)

func (j *job[W]) writeDiameter(ctx context.Context) (err error) {
	defer j.writeBulkStats()
	var found results.Extremes[W]
	workers := enum.Workers(j.cfg.workers)
	j.bar.begin(stage{activity: "finding the diameter"})
	found.Farthest, err = metrics.Diameter(j.watch(ctx, "the diameter", j.bar.follow), j.graph, workers)
	if err != nil {
		return err
	}
	j.bar.begin(stage{activity: "finding the radius"})
	found.Center, found.Radius, err = metrics.Radius(j.watch(ctx, "the radius", j.bar.follow), j.graph, workers)
	if err != nil {
		return err
	}
	if found.Center >= 0 {
		j.warnOfStrandedCenter(found.Center)
	}
	return results.WriteExtremes(j.out, j.cfg.format, j.file.Name, found)
}

// warnOfStrandedCenter explains a radius that is small because the center lies on
// an island or at a dead end.
func (j *job[W]) warnOfStrandedCenter(center int) {
	reached := 0
	for range sssd.From(j.graph, center, enum.NoSelf(), enum.Reachable()) {
		reached++
	}
	if others := j.graph.NumVertices() - 1; reached < others {
		fmt.Fprintf(j.bar, "distances: the center reaches %d of the %d other vertices, and the radius covers only those\n", reached, others)
	}
}
