package main

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/distenum/distenum/apsd"
	"github.com/distenum/distenum/enum"
	"github.com/distenum/distenum/examples/internal/cli"
	"github.com/distenum/distenum/examples/internal/results"
)

// answerTrips writes or summarises the distance of each row in the table of -pairs.
func (j *job[W]) answerTrips(ctx context.Context) error {
	list, err := j.readTrips()
	if err != nil {
		return err
	}
	defer j.writeBulkStats()
	j.bar.begin(stage{activity: "searching"})
	r := router[W]{graph: j.graph}
	needsPaths := (j.cfg.paths || j.cfg.nextHops) && !j.cfg.summary
	if needsPaths {
		r, err = j.newRouter(ctx, int64(len(list)))
		if err != nil {
			return err
		}
	}
	ctx = j.watch(ctx, "a list of pairs", j.bar.follow)
	dists, err := apsd.Pairs(ctx, r.graph, list, j.options(ctx, j.query)...)
	if err != nil {
		return err
	}
	answers := make([]enum.Triple[W], len(list))
	for i, trip := range list {
		answers[i] = enum.Triple[W]{From: trip[0], To: trip[1], Dist: dists[i], NextHop: -1}
	}
	if j.report.Summary != nil {
		results.AddPairs(j.report.Summary, answers)
	}
	if j.cfg.summary {
		return nil
	}

	j.bar.begin(stage{activity: "writing", unit: "pairs", total: int64(len(list))})
	w := j.newPairWriter()
	for batch := range slices.Chunk(answers, routesAtOnce) {
		if needsPaths {
			err = r.writePaths(ctx, w, batch)
		} else {
			err = cmp.Or(ctx.Err(), w.Write(batch))
		}
		if err != nil {
			break
		}
		j.bar.advance(len(batch))
	}
	return cmp.Or(w.Flush(), err)
}

// readTrips returns the trips up to -limit, and says how it has read their table.
func (j *job[W]) readTrips() ([][2]int, error) {
	list, err := cli.ReadTrips(j.cfg.tripsName(), j.tripTable, j.cfg.tripColumns, j.cfg.input, j.file, j.graph.NumVertices())
	if err != nil {
		return nil, err
	}
	fmt.Fprintf(j.bar, "distances: %s: %d pairs, %s\n", j.cfg.tripsName(), len(list.Pairs), list.Columns)
	if int64(len(list.Pairs)) <= j.cfg.limit {
		return list.Pairs, nil
	}
	j.report.Partial = j.cfg.stoppedByLimit()
	return list.Pairs[:j.cfg.limit], nil
}
