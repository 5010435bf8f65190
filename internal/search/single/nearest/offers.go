package nearest

import (
	"math"
	"unsafe"

	"github.com/distenum/distenum/credit"
	"github.com/distenum/distenum/internal/csr"
	"github.com/distenum/distenum/internal/queue/bucket"
)

// An offer is an entry of the queue. It would bring the source in its ID along the route in
// its Value, and arrive at the distance in its Key.
type offer = bucket.Entry[route]

// route is an arc from tail to head, or else the remainder of the list of tail.
//
// For a remainder, head holds ^arc, the index of its first arc with all bits flipped, and
// so is negative. Its offer has the Key of that first arc, which is the lightest.
type route struct {
	tail, head int32
	dist       csr.Dist // from the source to tail; set only for a remainder
}

// offers is a monotone priority queue: no offer may be less than the last one popped. It
// knows its next few offers in advance, so that the memory they need can be prefetched.
//
// Offers wait in the far heap, and move from there to a short sorted window. Now and then a
// new offer is less than the last that has left the far heap, which cannot take it then.
// It goes to the near heap instead, and so does all of the window. The near heap is emptied
// before the window is filled again.
type offers struct {
	far, near *bucket.Radix[route]
	window    []offer
	filling   bool             // whether the meter ran out before the window was full
	last      offer            // the last to have left the far heap
	store     [windowLen]offer // holds the window
}

// offerSteps bounds the steps for an offer from push to pop, apart from memory. It may pass
// through both heaps.
const offerSteps = 2 * bucket.RadixSteps

func newOffers(ties bool, m *credit.Meter) *offers {
	q := &offers{far: bucket.NewRadix[route](ties, m), near: bucket.NewRadix[route](ties, m)}
	m.Allocated(int(unsafe.Sizeof(*q)))
	return q
}

func (q *offers) reset() {
	q.far.Clear()
	q.near.Clear()
	q.window = nil
	q.filling = false
	q.last = offer{}
}

// push adds offers, which must be in ascending order.
func (q *offers) push(fresh []offer) {
	for i := range fresh {
		if o := &fresh[i]; o.Key > q.last.Key || o.Key == q.last.Key && o.Tie >= q.last.Tie {
			q.far.PushRun(fresh[i:])
			return
		}
		q.near.PushRun(q.window)
		q.near.Push(&fresh[i])
		q.window = nil
	}
}

// ready reports whether an offer can be popped. If not, the window must be filled first.
func (q *offers) ready() bool { return !q.filling && len(q.window) > 0 || q.near.Len() > 0 }

// pop removes the least offer, which stays readable until the next push. It returns
// nil if the meter was spent first.
func (q *offers) pop() *offer {
	if len(q.window) > 0 {
		least := &q.window[0]
		q.window = q.window[1:]
		return least
	}
	run := q.near.PopRun(math.MaxUint64, 1)
	if len(run) > 0 {
		return &run[0]
	}
	return nil
}

// fill moves offers to the window from the far heap, which must have one. It
// reports false if the meter was spent first.
func (q *offers) fill() bool {
	if !q.filling {
		q.window = q.store[:0]
		q.filling = true
	}
	for len(q.window) < windowLen && q.far.Len() > 0 {
		run := q.far.PopRun(math.MaxUint64, windowLen-len(q.window))
		if len(run) == 0 {
			return false
		}
		q.window = append(q.window, run...)
	}
	q.last = q.window[len(q.window)-1]
	q.filling = false
	return true
}
