package sorted

import (
	"math"
	"unsafe"

	"github.com/distenum/distenum/credit"
	"github.com/distenum/distenum/internal/arena"
	"github.com/distenum/distenum/internal/bucket"
	"github.com/distenum/distenum/internal/csr"
)

// runs is a k-way merge of sorted runs of pairs, at most one for each batch. A run
// costs the queue one entry for each distance, however many pairs share it.
type runs struct {
	meter   *credit.Meter
	waiting *bucket.Radix[*chunk]
	dist    csr.Dist // no pair to come is closer

	due    []cursor // have left waiting, at dist
	popped [32]cursor

	first, last *chunk // of the run being written
	written     int    // to last
	spare       *chunk
}

// cursor is the rest of a run: from the place ID in a chunk on, none below Key.
type cursor = bucket.Entry[*chunk]

// chunk is a part of a run. Its pairs end with one at endOfChunk.
type chunk struct {
	next  *chunk
	batch int // in the last chunk: the one that has more to find, or noBatch
	pairs [63]csr.Pair
}

const (
	endOfChunk = math.MaxUint64
	noBatch    = -1
)

func newRuns(m *credit.Meter) *runs {
	return arena.Copy(m, runs{meter: m, waiting: bucket.NewRadix[*chunk](false, m)})
}

// runsSteps bounds the steps for a pair, which may be alone in its run.
func runsSteps() int64 {
	return 2*bucket.RadixSteps + credit.AllocationSteps(bucket.PushBytes[*chunk]()+int64(unsafe.Sizeof(chunk{})))
}

func (r *runs) len() int { return r.waiting.Len() + len(r.due) }

// room lends free places at the end of the run being written.
func (r *runs) room() []csr.Pair {
	const places = len(chunk{}.pairs) - 1
	switch {
	case r.last == nil:
		r.first = r.newChunk()
		r.last, r.written = r.first, 0
	case r.written == places:
		r.last.pairs[places].Dist, r.last.next = endOfChunk, r.newChunk()
		r.last, r.written = r.last.next, 0
	}
	return r.last.pairs[r.written:places]
}

// add keeps the first pairs of the last room.
func (r *runs) add(count int) { r.written += count }

// end lets the run being written, which may be empty, wait until a distance.
// Once its pairs are taken, take returns the batch.
func (r *runs) end(from csr.Dist, batch int) {
	r.room()[0].Dist, r.last.batch = endOfChunk, batch
	r.waiting.Push(&cursor{Key: from, Value: r.first})
	r.first, r.last = nil, nil
}

// hasDue reports whether a run has its turn at no more than bound. It may also report
// false because the meter is spent.
func (r *runs) hasDue(bound csr.Dist) bool {
	if len(r.due) > 0 {
		return true
	}
	count := copy(r.popped[:], r.waiting.PopRun(bound, len(r.popped)))
	if count == 0 {
		return false
	}
	r.due = r.popped[:count]
	r.dist = r.due[0].Key
	return true
}

// take moves some of the closest pairs to room, which is not empty, once hasDue has
// reported true. If that finishes a run, it also returns the batch that end was given,
// and else noBatch.
func (r *runs) take(room []csr.Pair) (count, batch int) {
	due, dist, served := r.due, r.dist, 0
	var finished *chunk
	for served < len(due) && count < len(room) && finished == nil {
		at := &due[served]
		c, place := at.Value, at.ID
		for ; c.pairs[place].Dist == dist && count < len(room); place++ {
			room[count] = c.pairs[place]
			count++
		}
		switch next := c.pairs[place].Dist; {
		case next != endOfChunk:
			at.Key, at.ID = next, place
			served++
		case c.next != nil:
			at.Value, at.ID = c.next, 0
			r.recycle(c)
		default:
			finished = c
		}
	}
	r.meter.Charge(1 + count)
	r.waiting.PushRun(due[:served])
	if r.due = due[served:]; finished == nil {
		return count, noBatch
	}
	r.due = r.due[1:]
	r.recycle(finished)
	return count, finished.batch
}

func (r *runs) newChunk() *chunk {
	c := r.spare
	if c == nil {
		r.meter.Allocated(int(unsafe.Sizeof(*c)))
		return new(chunk)
	}
	r.spare, c.next = c.next, nil
	return c
}

func (r *runs) recycle(c *chunk) { c.next, r.spare = r.spare, c }
