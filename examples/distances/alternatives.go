package main

import (
	"cmp"
	"context"

	"github.com/distenum/distenum/enum"
	"github.com/distenum/distenum/examples/internal/cli"
	"github.com/distenum/distenum/examples/internal/results"
	"github.com/distenum/distenum/graph"
	"github.com/distenum/distenum/sssd"
)

// writeAlternatives writes the shortest paths of each trip, a line for each.
func (j *job[W]) writeAlternatives(ctx context.Context) (err error) {
	var trips [][2]int
	switch {
	case j.cfg.tripsPath != "":
		trips, err = j.readTrips()
	case len(j.query.Sources) != 1 || len(j.query.Targets) != 1:
		err = cli.Usagef("-alternatives needs one source and one target, or a table of trips in -pairs")
	case j.cfg.limit > 0:
		trips = [][2]int{{j.query.Sources[0], j.query.Targets[0]}}
	}
	if err != nil {
		return err
	}
	j.bar.begin(stage{activity: "searching", unit: "trips", total: int64(len(trips))})
	r, err := j.newRouter(ctx, int64(len(trips)))
	w := j.newPairWriter()
	for i := 0; i < len(trips) && err == nil; i++ {
		err = j.writePathsOf(ctx, w, r.graph, enum.Triple[W]{From: trips[i][0], To: trips[i][1], Dist: graph.Inf[W]()})
		j.bar.advance(1)
	}
	return cmp.Or(w.Flush(), err)
}

// writePathsOf writes the paths of one trip. If none is within the cutoff, it writes the trip as it is.
func (j *job[W]) writePathsOf(ctx context.Context, w *results.PairWriter[W], g *graph.Graph[W], trip enum.Triple[W]) error {
	written := 0
	for path, length := range sssd.Paths(g, trip.From, trip.To) {
		if cli.IsBeyond(length, j.query.Within) {
			break
		}
		trip.Dist = length
		written++
		err := cmp.Or(ctx.Err(), w.WriteRoutes([]enum.Triple[W]{trip}, [][]int{path}))
		if err != nil || written == j.cfg.alternatives {
			return err
		}
	}
	if written > 0 {
		return nil
	}
	return cmp.Or(ctx.Err(), w.WriteRoutes([]enum.Triple[W]{trip}, [][]int{nil}))
}
