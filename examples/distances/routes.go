package main

import (
	"context"
	"slices"
	"sync"

	"github.com/distenum/distenum/apsd"
	"github.com/distenum/distenum/enum"
	"github.com/distenum/distenum/examples/internal/results"
	"github.com/distenum/distenum/graph"
	"github.com/distenum/distenum/sssd"
)

const (
	// Preparing takes some tens of whole searches, and saves about a third of one
	// for each route.
	routesWorthPreparing = 150

	// A path can hold thousands of vertices, so only routesAtOnce are held at a time.
	routesAtOnce = 256
)

// A router finds the paths of pairs whose distances are known.
type router[W graph.Weight] struct {
	graph   *graph.Graph[W]
	workers int
}

// newRouter returns a router for about count routes.
func (j *job[W]) newRouter(ctx context.Context, count int64) (r router[W], err error) {
	r = router[W]{graph: j.graph, workers: j.cfg.workers}
	if count >= routesWorthPreparing {
		r.graph, err = apsd.Prepare(ctx, j.graph, enum.Workers(r.workers))
	}
	return r, err
}

// writePaths writes pairs with their paths, after it has set their next hops.
func (r router[W]) writePaths(ctx context.Context, w *results.PairWriter[W], pairs []enum.Triple[W]) error {
	for batch := range slices.Chunk(pairs, routesAtOnce) {
		paths := r.paths(ctx, batch)
		if err := ctx.Err(); err != nil {
			return err
		}
		for i, path := range paths {
			if len(path) > 1 {
				batch[i].NextHop = path[1]
			}
		}
		if err := w.WriteRoutes(batch, paths); err != nil {
			return err
		}
	}
	return nil
}

// paths returns the path of each pair whose distance is finite. It stops early if ctx ends.
func (r router[W]) paths(ctx context.Context, pairs []enum.Triple[W]) [][]int {
	paths := make([][]int, len(pairs))
	workers := min(r.workers, len(pairs))
	var running sync.WaitGroup
	running.Add(workers)
	for first := range workers {
		go func() {
			defer running.Done()
			for i := first; i < len(pairs) && ctx.Err() == nil; i += workers {
				if pairs[i].Reachable() {
					paths[i], _ = sssd.Path(r.graph, pairs[i].From, pairs[i].To)
				}
			}
		}()
	}
	running.Wait()
	return paths
}
