// Package bulk fills rows, tables and lists of trips at the highest total speed, with no
// thought for the delay. Package choice names the method: a [Job] of batches, which may
// build a hierarchy first, or [Lines] for a small table on a hierarchy.
package bulk

import (
	"iter"
	"slices"
	"sync/atomic"

	"github.com/distenum/distenum/credit"
	"github.com/distenum/distenum/internal/choice"
	"github.com/distenum/distenum/internal/progress"
	"github.com/distenum/distenum/internal/race"
	"github.com/distenum/distenum/internal/scope"
	"github.com/distenum/distenum/internal/tile"
)

// Job is the batches of a scope. It runs once.
//
// Each batch races against single searches, and starts from what a few scouts have learnt.
// The sources of those that are given up are left to the caller.
type Job struct {
	scope    *scope.Scope
	method   choice.Method
	encoding tile.Encoding
	tracker  *progress.Tracker

	batches [][]int32
	left    []bool // by batch: whether it is yet to be searched

	referee choice.Referee
	first   *runner // that of the calling goroutine
}

// NewJob returns the job for all sources of s, which is reversed already if the method
// runs backward. With RowWise, its tiles have ascending sources, or else there are none.
func NewJob(s *scope.Scope, method choice.Method) *Job {
	j := &Job{scope: s, method: method, referee: choice.NewReferee(choice.Rows, s), tracker: progress.Of(s.Contexts)}
	var fits bool
	j.encoding, fits = tile.EncodingOf(s.Graph, s.GreatestLimit(), false)
	if method.Search != choice.Batches || !fits {
		return j
	}
	sources := s.Sources
	if s.RowWise {
		sources = slices.Sorted(slices.Values(sources))
	}
	share := (len(sources)-1)/s.Workers + 1
	width := min(j.encoding.Width(s.Graph.N), max(share, choice.LeastBatch(s.Graph)))
	j.batches = slices.Collect(slices.Chunk(sources, width))
	j.left = slices.Repeat([]bool{true}, len(j.batches))
	return j
}

// Left returns the scope of the sources that have been in no tile, once the job has run.
func (j *Job) Left() *scope.Scope {
	if !slices.Contains(j.left, false) {
		return j.scope
	}
	var sources []int32
	for i, batch := range j.batches {
		if j.left[i] {
			sources = append(sources, batch...)
		}
	}
	return j.scope.WithSources(sources)
}

// Each calls visit with every tile, from as many goroutines as the scope has
// workers, unless a context ends.
func (j *Job) Each(visit func(*tile.Tile)) {
	each := func(t *tile.Tile) bool {
		visit(t)
		return true
	}
	j.inPasses(each, func() bool {
		j.run(nil, func(_ int, t *tile.Tile) bool { return t == nil || each(t) })
		return true
	})
}

// Tiles yields every tile to the calling goroutine, unless a context ends. Each is the
// caller's to read until the next. Their order does not depend on the workers if the
// scope has RowWise or is reversed.
func (j *Job) Tiles() iter.Seq[*tile.Tile] {
	return func(yield func(*tile.Tile) bool) {
		j.inPasses(yield, func() bool {
			if j.workers() > 1 {
				return j.relay(yield)
			}
			more := true
			j.run(nil, func(_ int, t *tile.Tile) bool {
				more = t == nil || yield(t)
				return more
			})
			return more
		})
	}
}

// inPasses sends the scouts ahead, whose tiles go to visit, and then calls pass for the
// batches that are left. If the batches that have lost pay for a hierarchy, it calls pass
// again. It stops once either function returns false.
func (j *Job) inPasses(visit func(*tile.Tile) bool, pass func() bool) {
	if len(j.batches) == 0 {
		return
	}
	j.first = j.newRunner()
	if !j.scout(visit) || j.scope.RowWise && j.referee.Pausing() {
		return
	}
	if pass() && j.prepareForLeft() {
		pass()
	}
}

func (j *Job) workers() int { return max(1, min(j.scope.Workers, len(j.batches))) }

// run searches the batches that are left, until visit returns false or stop is closed.
// Visit gets each index once, with the tile of that batch or with nil.
func (j *Job) run(stop <-chan struct{}, visit func(batch int, t *tile.Tile) bool) {
	var started atomic.Bool
	Share(j.scope.Contexts, j.workers(), len(j.batches), func(batches iter.Seq[int]) {
		r := j.first
		if started.Swap(true) {
			r = j.newRunner()
		}
		r.MustFinish, r.InOrder = j.method.MustFinish, j.scope.RowWise
		for i := range batches {
			var won *tile.Tile
			if j.left[i] && j.search(r, i, choice.Unlimited, stop) == race.Won {
				won = r.Tile
				j.left[i] = false
			}
			if !visit(i, won) {
				return
			}
		}
	})
}

// runner is the search of one goroutine.
type runner struct {
	*race.Runner
	referee choice.Referee
	meter   credit.Meter
}

func (j *Job) newRunner() *runner {
	r := new(runner)
	r.Runner = race.New(j.scope, j.encoding, &r.referee, &r.meter)
	return r
}

// A batch is judged, and the contexts are looked at, after each slice of steps. The slices
// grow from firstSlice to slice, which takes well under a millisecond.
const firstSlice, slice = 1 << 11, 1 << 16

// search runs batch i. It returns race.Running if that has cost more than budget, or if
// stop is closed or a context ends first.
func (j *Job) search(r *runner, i int, budget choice.Cost, stop <-chan struct{}) race.Outcome {
	r.referee = j.referee
	r.Start(j.batches[i])
	return j.finish(r, budget, stop)
}

// finish is search for what r has started.
func (j *Job) finish(r *runner, budget choice.Cost, stop <-chan struct{}) race.Outcome {
	for steps := firstSlice; r.Spent() <= budget && j.scope.Contexts.Err() == nil; steps = min(steps+steps/4, slice) {
		select {
		case <-stop:
			return race.Running
		default:
		}
		r.meter.Grant(steps)
		outcome := r.Work()
		if outcome == race.Won && j.tracker != nil {
			j.tracker.SetMethod(r.Name())
		}
		if outcome != race.Running {
			return outcome
		}
	}
	return race.Running
}
