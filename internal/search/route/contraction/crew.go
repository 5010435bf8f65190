package contraction

import (
	"context"
	"sync"
	"sync/atomic"
)

// chunkSize is the number of vertices between two looks at the context.
const chunkSize = 64

// A crew runs passes over the vertices, on one goroutine or several, and counts their
// work. Once it has halted, it skips every pass, so that none reads what another left
// unfinished.
//
// The work of a pass does not depend on who does it, so neither does the pass in which
// the budget runs out.
type crew struct {
	ctx        context.Context
	budget     int64
	spent      atomic.Int64
	vertices   int // the number of vertices that a worker must have room for
	maxWorkers int
	workers    []*worker
}

// halted reports whether the context is done or the budget is overdrawn.
func (c *crew) halted() bool { return c.spent.Load() > c.budget || c.ctx.Err() != nil }

// inOrder calls visit for 0, 1, ..., n-1 on this goroutine, until c halts. Each visit
// returns its work.
func (c *crew) inOrder(n int, visit func(v int32) int) {
	for first := 0; first < n && !c.halted(); first += chunkSize {
		var work int64
		for v := first; v < min(first+chunkSize, n); v++ {
			work += int64(visit(int32(v)))
		}
		c.spent.Add(work)
	}
}

// inParallel is like inOrder, but shares the vertices among the workers. No visit
// may read what another writes.
func (c *crew) inParallel(n int, visit func(w *worker, v int32) int) {
	// A worker takes a stretch of vertices, as neighbours share cache lines.
	const stretch = 4 * chunkSize
	var taken atomic.Int64
	run := func(w *worker) {
		for !c.halted() {
			first := taken.Add(stretch) - stretch
			if first >= int64(n) {
				return
			}
			c.inOrder(min(stretch, n-int(first)), func(i int32) int { return visit(w, int32(first)+i) })
		}
	}
	var others sync.WaitGroup
	for i := 1; i < min(c.maxWorkers, n/stretch) && !c.halted(); i++ {
		w := c.worker(i)
		others.Add(1)
		go func() {
			defer others.Done()
			run(w)
		}()
	}
	run(c.worker(0))
	others.Wait()
}

// worker returns worker number i, whose memory is taken when it is first needed.
func (c *crew) worker(i int) *worker {
	for len(c.workers) <= i {
		c.workers = append(c.workers, newWorker(c.vertices))
	}
	return c.workers[i]
}
