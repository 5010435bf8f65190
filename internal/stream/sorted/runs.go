package sorted

import (
	"math"
	"unsafe"

	"github.com/distenum/distenum/credit"
	"github.com/distenum/distenum/internal/arena"
	"github.com/distenum/distenum/internal/csr"
	"github.com/distenum/distenum/internal/queue/bucket"
)

// runs merges sorted lists of pairs, called runs, of which each batch has at most one. A
// run waits in a queue under the distance of its next pair. When that is due, the run gives
// all its pairs at that distance, so it costs the queue one entry for each distance,
// however many pairs share it.
//
// To write a run, call room and add in turn, and then end. To read, call fetchDue and take
// in turn.
type runs struct {
	meter   *credit.Meter
	waiting *bucket.Radix[*chunk]
	dist    csr.Dist // no pair to come is closer

	due    []cursor   // the runs that have left the queue, all at dist
	popped [32]cursor // the memory of due

	first, last *chunk // of the run being written
	written     int    // the number of pairs in last
	spare       *chunk // the list of chunks that can be used again
}

// cursor is the unread part of a run. It starts at index ID of the chunk Value, and none of
// its pairs is closer than Key.
type cursor = bucket.Entry[*chunk]

// chunk is a link in the list that holds a run. Its pairs end with a marker whose Dist is
// endOfChunk, so the loop that copies pairs of equal distance needs no other test for the
// end.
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

// runsSteps bounds the steps that runs spends on a pair. At worst the pair is alone in its
// run. The run then passes the queue twice, under the distance given to end and under that
// of the pair, and takes a chunk of its own.
func runsSteps() int64 {
	return 2*bucket.RadixSteps + credit.AllocationSteps(bucket.PushBytes[*chunk]()+int64(unsafe.Sizeof(chunk{})))
}

// len returns the number of runs that have been written and not yet used up.
func (r *runs) len() int { return r.waiting.Len() + len(r.due) }

// room returns free space at the end of the run being written. It starts a run if there is
// none.
func (r *runs) room() []csr.Pair {
	const places = len(chunk{}.pairs) - 1 // the last is for the marker
	switch {
	case r.last == nil:
		r.first = r.newChunk()
		r.last = r.first
		r.written = 0
	case r.written == places:
		r.last.pairs[places].Dist = endOfChunk
		r.last.next = r.newChunk()
		r.last = r.last.next
		r.written = 0
	}
	return r.last.pairs[r.written:places]
}

// add appends to the run the first count pairs of the last room.
func (r *runs) add(count int) { r.written += count }

// end completes the run being written, which may be empty, and queues it under the distance
// from. None of its pairs may be closer than that. Once they are all taken, take returns
// batch.
func (r *runs) end(from csr.Dist, batch int) {
	r.room()[0].Dist = endOfChunk
	r.last.batch = batch
	r.waiting.Push(&cursor{Key: from, Value: r.first})
	r.first, r.last = nil, nil
}

// fetchDue reports whether a run is due. If none is yet, it takes the closest runs from the
// queue, provided that they wait at no more than bound. It may also report false because
// the meter is spent.
func (r *runs) fetchDue(bound csr.Dist) bool {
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

// take moves some of the closest pairs to room, which must not be empty, and returns their
// number. Call it only after fetchDue has reported true. If it uses a run up, it also
// returns the batch that end was given for that run, and else noBatch.
func (r *runs) take(room []csr.Pair) (count, batch int) {
	due, dist := r.due, r.dist
	served := 0 // the first runs of due that go back to the queue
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
	r.due = due[served:]
	if finished == nil {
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
	r.spare = c.next
	c.next = nil
	return c
}

func (r *runs) recycle(c *chunk) {
	c.next = r.spare
	r.spare = c
}
