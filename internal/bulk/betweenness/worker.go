package betweenness

import (
	"iter"
	"slices"

	"github.com/distenum/distenum/internal/search/batch/kernel"
)

// A worker runs one batch after another, and reuses its memory. Once a context has ended,
// its loops end early, and it is of no further use.
type worker struct {
	*core
	scores []sum // by vertex, of the batches so far

	// The vertices that a batch reaches get slots, numbered in the order in which it does.
	// So a small search takes little memory, and a large one reads it nearly in order.
	reached []int32  // by slot: the vertex
	slotOf  []int32  // by vertex
	seen    []uint32 // by vertex: the lanes that reach it

	// steps lead from slot to slot. In each lane, those to a slot come before those from it.
	steps []kernel.Step

	levels
	tightArcs
	counts
}

func newWorker(c *core) *worker {
	n := c.graph.N
	return &worker{
		core: c, scores: make([]sum, n), slotOf: make([]int32, n), seen: make([]uint32, n),
		levels: levels{arrived: make([]uint32, n)},
	}
}

// run adds the paths of a batch to the scores.
func (w *worker) run(sources []int32, byDistances bool) error {
	if !byDistances {
		w.listByLevels(sources)
	} else if err := w.listByDistances(sources); err != nil {
		return err
	}
	w.score(sources)
	return nil
}

// start forgets the last batch, in time proportional to what that reached. It gives the
// source of each lane the slot of the same number.
func (w *worker) start(sources []int32) {
	for _, v := range w.reached {
		w.seen[v] = 0
	}
	w.reached, w.steps = w.reached[:0], w.steps[:0]
	for lane, v := range sources {
		w.reach(v, 1<<lane)
	}
}

// reach notes that some lanes reach v, and returns its slot.
func (w *worker) reach(v int32, lanes uint32) int32 {
	if w.seen[v] == 0 {
		w.slotOf[v] = int32(len(w.reached))
		w.reached = append(w.reached, v)
	}
	w.seen[v] |= lanes
	return w.slotOf[v]
}

func (w *worker) stopped() bool { return w.contexts.Err() != nil }

// stride is the most vertices or steps between two chances to stop.
const stride = 1 << 10

// strides cuts the numbers below count into ranges, and yields the start and the end of
// each, until the worker is stopped.
func (w *worker) strides(count int) iter.Seq2[int, int] {
	return func(yield func(int, int) bool) {
		for start := 0; start < count && !w.stopped(); start += stride {
			if !yield(start, min(start+stride, count)) {
				return
			}
		}
	}
}

// resized returns a slice of the given length with any contents, in the memory of s if it fits.
func resized[T any](s []T, length int) []T { return slices.Grow(s[:0], length)[:length] }
