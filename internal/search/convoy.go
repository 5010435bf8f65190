package search

import (
	"github.com/distenum/distenum/internal/bucket"
	"github.com/distenum/distenum/internal/csr"
	"github.com/distenum/distenum/lazymem"
	"github.com/distenum/distenum/pq"
)

// LaneCount is the number of weighted searches that run as one.
const LaneCount = 8

// convoy is Dijkstra's algorithm for several sources at once. A vertex waits
// under the least of its distances that it has not passed on, and then passes on
// all. That settles at least one search, so the worst case is that of separate
// searches. But sources that lie close together share most of their shortest
// paths, and a vertex is taken about twice for eight searches.
type convoy struct {
	*Job
	dists lazymem.Array[laneDists]
	// The complements of a vertex's key in the queue and of its greatest distance.
	// They are zero if it is not queued, and if it is not reached.
	queued, worst lazymem.Array[uint64]
	reached       lazymem.Queue[int32]
	queue         *bucket.Wheel
	unreached     laneDists // Inf, but zero in the lanes without a search, which thus stay idle

	tail     laneDists
	least    csr.Dist // of the tail's distances not passed on before
	arc, end int32    // the unread part of the tail's list
}

func newConvoy(j *Job) *convoy {
	n := j.Graph.N
	c := &convoy{
		Job:     j,
		dists:   lazymem.MakeArray[laneDists](n, &j.Meter),
		queued:  lazymem.MakeArray[uint64](n, &j.Meter),
		worst:   lazymem.MakeArray[uint64](n, &j.Meter),
		reached: lazymem.MakeQueue[int32](&j.Meter),
	}
	c.queue = bucket.NewWheel(pq.NewHybrid(n, &j.Meter), bucketedItems(n), j.Graph.Float, j.Graph.HeavyWeight, c.isCurrent, &j.Meter)
	return c
}

// reset makes room for so many searches. Every vertex must have been forgotten.
func (c *convoy) reset(searches int) {
	c.queue.Reset()
	c.unreached = laneDists{}
	for lane := range searches {
		c.unreached[lane] = c.Graph.Inf
	}
	c.Meter.Charge(LaneCount)
}

// distsOf returns nil for a vertex that no search has reached.
func (c *convoy) distsOf(v int32) *laneDists {
	if page := c.worst.Page(int(v)); page == nil || page[cell(v)] == 0 {
		return nil
	}
	return c.dists.Taken(int(v))
}

func (c *convoy) forget(v int32) { *c.worst.Taken(int(v)) = 0 }

func (c *convoy) seed(lane int, source int32) {
	path := c.unreached
	path[lane] = 0
	c.improve(source, &path)
}

func (c *convoy) run() (done bool) {
	for !c.Meter.Spent() {
		if c.arc < c.end {
			c.relax()
		} else if item, ok := c.queue.Pop(); ok {
			c.take(item)
		} else if c.queue.Empty() {
			return true
		}
	}
	return false
}

func (c *convoy) isCurrent(item pq.Item) bool { return *c.queued.Taken(int(item.ID)) == ^item.Key }

func (c *convoy) take(item pq.Item) {
	queued := c.queued.Taken(int(item.ID))
	if *queued != ^item.Key {
		return
	}
	*queued = 0
	c.queue.Forget(item.ID)
	c.tail, c.least = *c.dists.Taken(int(item.ID)), item.Key
	c.arc, c.end = c.Graph.Offsets[item.ID], c.Graph.Offsets[item.ID+1]
	c.Meter.Charge(LaneCount)
}

// relax reads on in the tail's list.
func (c *convoy) relax() {
	g := c.Graph
	for stop := c.arc + min(c.end-c.arc, stride/4); c.arc < stop && !c.Meter.Spent(); c.arc++ {
		c.arc += c.countFutile(g.Heads[c.arc:stop], g.Weights[c.arc:])
		if c.arc == stop {
			break
		}
		var path laneDists
		path.add(&c.tail, g.Weights[c.arc], g.Float)
		c.improve(g.Heads[c.arc], &path)
	}
}

// countFutile is the hot loop. It returns the number of leading arcs that help
// no search. One comparison with the head's greatest distance rules out most of
// them, and a look at the lanes the rest.
func (c *convoy) countFutile(heads []int32, weights []csr.Dist) (count int32) {
	steps, sum := 0, c.Graph.Arithmetic
	for weights = weights[:len(heads)]; int(count) < len(heads); count++ {
		head, w := heads[count], weights[count]
		page := c.worst.Page(int(head))
		if page == nil {
			break
		}
		if worst := page[cell(head)]; ^sum.Add(c.least, w) > worst {
			if worst == 0 || mayUndercut(&c.tail, w, sum.Float, c.dists.Taken(int(head))) {
				break
			}
			steps += LaneCount
		}
	}
	c.Meter.Charge(steps + int(count))
	return count
}

// improve gives head the lesser of each of its distances and those of a path.
func (c *convoy) improve(head int32, path *laneDists) {
	c.Meter.Charge(1 + LaneCount)
	dists := c.distsOf(head)
	if dists == nil {
		dists = c.dists.At(int(head))
		*dists = c.unreached
		c.worst.At(int(head))
		c.queued.At(int(head))
		c.reached.Push(head)
	}
	least, greatest := dists.lower(path)
	*c.worst.Taken(int(head)) = ^greatest
	if queued := c.queued.Taken(int(head)); ^least > *queued {
		*queued = ^least
		c.queue.Push(pq.Item{Key: least, ID: head})
	}
}
