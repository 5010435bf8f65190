// Package bulk fills rows, tables and lists of trips at the highest total speed, with an
// unbounded delay. A trip is one source with one target.
//
// Package choice names the method. A [Job] searches from batches of up to 64 sources, and
// may build a contraction hierarchy first. [Lines] finds a small table on a hierarchy that
// exists. [Table] and [Pairs] run whichever was chosen, for a matrix and for a list of
// trips.
package bulk

import (
	"iter"
	"slices"
	"sync/atomic"

	"github.com/distenum/distenum/internal/choice"
	"github.com/distenum/distenum/internal/query/progress"
	"github.com/distenum/distenum/internal/query/scope"
	"github.com/distenum/distenum/internal/race"
	"github.com/distenum/distenum/internal/search/batch/tile"
)

// Job splits the sources of a scope into batches, and fills a tile of distances for each.
// It runs once.
//
// A few sample batches run first, to learn whether batches pay and whether a
// hierarchy would. Every other batch starts from what the samples have learnt, and is given
// up if it falls behind single searches (see package race). The sources of such batches are
// left to the caller: see [Job.Left].
type Job struct {
	scope    *scope.Scope
	method   choice.Method
	encoding tile.Encoding
	tracker  *progress.Tracker

	batches [][]int32
	left    []bool // by batch: whether no tile has been given for it yet

	score choice.Score // what the samples have learnt; each batch starts with a copy
	first *runner      // runs the samples, and then serves one of the workers
}

// NewJob returns the job for all sources of s. If the method runs backward, s must be
// reversed already. The job has no batches if the method is another than Batches, or if the
// distances do not fit in a tile: all sources are then left to the caller. With RowWise,
// the batches take the sources in ascending order.
func NewJob(s *scope.Scope, method choice.Method) *Job {
	j := &Job{scope: s, method: method, score: choice.NewScore(choice.Rows, s), tracker: progress.Of(s.Contexts)}
	var fits bool
	j.encoding, fits = tile.EncodingOf(s.Graph, s.GreatestLimit(), false)
	if method.Search != choice.Batches || !fits {
		return j
	}
	sources := s.Sources
	if s.RowWise {
		sources = slices.Sorted(slices.Values(sources))
	}
	// Batches are narrowed to give each worker one, but not so far that they cease to pay.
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

// inPasses sends the samples ahead, whose tiles go to visit, and then calls pass for the
// batches that are left. If the batches that have lost pay for a hierarchy, it calls pass
// again. It stops once either function returns false.
func (j *Job) inPasses(visit func(*tile.Tile) bool, pass func() bool) {
	if len(j.batches) == 0 {
		return
	}
	j.first = j.newRunner()
	more := j.runSamples(visit)
	// Rows in order cannot mix tiles with single searches, so the samples decide for all.
	allRunAlone := j.scope.RowWise && j.score.Pausing()
	if !more || allRunAlone {
		return
	}
	more = pass()
	if !more {
		return
	}
	prepared := j.prepareForLeft()
	if prepared {
		pass()
	}
}

func (j *Job) workers() int { return max(1, min(j.scope.Workers, len(j.batches))) }

// run searches the batches that are left, on the job's workers. It calls visit once for
// each batch, with its index and its tile. The tile is nil if the batch was given up or had
// been done before. A worker ends when visit returns false, and closing stop interrupts its
// search.
func (j *Job) run(stop <-chan struct{}, visit func(batch int, t *tile.Tile) bool) {
	var started atomic.Bool
	Share(j.scope.Contexts, j.workers(), len(j.batches), func(batches iter.Seq[int]) {
		r := j.first
		firstIsTaken := started.Swap(true)
		if firstIsTaken {
			r = j.newRunner()
		}
		r.MustFinish = j.method.MustFinish
		r.InOrder = j.scope.RowWise
		for i := range batches {
			var won *tile.Tile
			if j.left[i] {
				outcome := j.search(r, i, choice.Unlimited, stop)
				if outcome == race.Won {
					won = r.Tile
					j.left[i] = false
				}
			}
			if !visit(i, won) {
				return
			}
		}
	})
}
