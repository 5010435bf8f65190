// Package bulk runs batch searches at the highest total speed, with no thought for
// the delay. It builds a hierarchy first if that pays, and makes rows, tables and lists
// of trips of the tiles. Where ends are too few for batches, it runs single searches.
package bulk

import (
	"iter"
	"slices"
	"sync"
	"sync/atomic"

	"github.com/distenum/distenum/credit"
	"github.com/distenum/distenum/internal/query"
	"github.com/distenum/distenum/internal/scope"
	"github.com/distenum/distenum/internal/search/fastest"
	"github.com/distenum/distenum/internal/stage"
	"github.com/distenum/distenum/internal/tile"
)

// Job is the batches of a scope. It runs once.
type Job struct {
	scope    *scope.Scope
	encoding tile.Encoding
	batches  [][]int32
	ordered  bool // whether Tiles must keep the order of the batches

	first *runner // that of the calling goroutine, if the scout has made one
}

// NewJob returns the job for all sources of s, ascending if it has RowWise. It
// reports false if they must be searched one by one, or are too few or too far apart
// to gain. For sources that lie far apart it may build a hierarchy.
func NewJob(s *scope.Scope) (*Job, bool) {
	unsorted := *s // the cells of a row are by target, not by distance
	unsorted.RowWise = false
	encoding, ok := stage.Batchable(&unsorted, len(s.Sources))
	if !ok {
		return nil, false
	}
	sources := s.Sources
	if s.RowWise {
		sources = slices.Sorted(slices.Values(sources))
	}
	width := min(encoding.Width(s.Graph.N), max((len(sources)-1)/s.Workers+1, stage.LeastBatch(s)))
	j := &Job{scope: s, encoding: encoding, batches: slices.Collect(slices.Chunk(sources, width)), ordered: s.RowWise || s.Backward}
	return j, !j.scattered() || j.prepare(j.singlesCost())
}

// NewJobEitherWay is NewJob, but searches backward if s has few targets. The tiles
// belong to the scope that it returns.
func NewJobEitherWay(s *scope.Scope) (*Job, *scope.Scope, bool) {
	if s.HasFewTargets() && s.Closest == query.Unlimited {
		s = s.Reversed(new(credit.Meter))
	}
	j, ok := NewJob(s)
	return j, s, ok
}

// Each calls visit with every tile, from as many goroutines as the scope has
// workers, unless a context ends.
func (j *Job) Each(visit func(*tile.Tile)) {
	j.scout(func(t *tile.Tile) bool { visit(t); return true })
	j.run(nil, func(_ int, t *tile.Tile) bool { visit(t); return true })
}

// Tiles yields every tile to the calling goroutine, unless a context ends. Each is
// the caller's to read until the next.
func (j *Job) Tiles() iter.Seq[*tile.Tile] {
	return func(yield func(*tile.Tile) bool) {
		switch {
		case !j.scout(yield):
		case j.workers() == 1:
			j.run(nil, func(_ int, t *tile.Tile) bool { return yield(t) })
		default:
			j.relay(yield)
		}
	}
}

func (j *Job) workers() int { return max(1, min(j.scope.Workers, len(j.batches))) }

// run searches the batches until visit returns false or stop is closed.
func (j *Job) run(stop <-chan struct{}, visit func(batch int, t *tile.Tile) bool) {
	var next atomic.Int64
	work := func(r *runner) {
		for i := int(next.Add(1)) - 1; i < len(j.batches); i = int(next.Add(1)) - 1 {
			if r == nil {
				r = j.newRunner()
			}
			if !r.search(j.batches[i], unlimited, stop) || !visit(i, r.Tile) {
				return
			}
		}
	}
	var others sync.WaitGroup
	for range j.workers() - 1 {
		others.Add(1)
		go func() {
			defer others.Done()
			work(nil)
		}()
	}
	work(j.first)
	others.Wait()
}

// loan is a tile that a worker lends to the calling goroutine.
type loan struct {
	batch    int
	tile     *tile.Tile
	returned chan struct{}
}

// relay runs the workers, and yields their tiles. They end before it returns, also
// if yield panics.
func (j *Job) relay(yield func(*tile.Tile) bool) {
	ctx, stop := j.scope.Contexts.Join()
	loans := make(chan loan, j.workers())
	go func() {
		defer close(loans)
		j.run(ctx.Done(), func(batch int, t *tile.Tile) bool {
			l := loan{batch, t, make(chan struct{})}
			loans <- l
			select {
			case <-l.returned:
				return true
			case <-ctx.Done():
				return false
			}
		})
	}()
	defer func() {
		stop()
		for range loans {
		}
	}()
	early, due := map[int]loan{}, 0
	for l := range loans {
		if !j.ordered {
			l.batch = due
		}
		for early[l.batch] = l; early[due].tile != nil; due++ {
			if !yield(early[due].tile) {
				return
			}
			close(early[due].returned)
			delete(early, due)
		}
	}
}

// runner is the search of one goroutine.
type runner struct {
	*fastest.Search
	scope *scope.Scope
	meter *credit.Meter
}

func (j *Job) newRunner() *runner {
	m := new(credit.Meter)
	return &runner{stage.NewBatchSearch(j.scope, j.encoding, m), j.scope, m}
}

const (
	unlimited = 1<<63 - 1

	// slice is the steps between two looks at the contexts: well under a millisecond.
	slice = 1 << 16
)

// search fills the tile, and reports whether it got through within about so many
// steps, and before stop was closed or a context ended.
func (r *runner) search(sources []int32, steps int64, stop <-chan struct{}) bool {
	r.Start(sources, r.scope.LimitOfAll(sources))
	for r.Spent() <= steps && r.scope.Contexts.Err() == nil {
		select {
		case <-stop:
			return false
		default:
		}
		if r.meter.Grant(slice); r.Work() {
			return true
		}
	}
	return false
}
