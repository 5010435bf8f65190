package nearest

import (
	"math"
	"unsafe"

	"github.com/distenum/distenum/credit"
	"github.com/distenum/distenum/internal/bucket"
	"github.com/distenum/distenum/internal/csr"
)

// An offer would bring the seed in ID along an arc, to the distance in Key.
type offer = bucket.Entry[route]

// route is an arc from a label. If head is negative, it stands for the whole rest
// of a list, from the arc ^head on.
type route struct {
	tail, head int32
	dist       csr.Dist // of the label; only a rest has it
}

// offers is a monotone priority queue that shows its next few in advance.
//
// They move from the far heap to a sorted window. Now and then a new offer belongs
// in the window. It goes to the near heap, and takes the window with it.
type offers struct {
	far, near *bucket.Radix[route]
	window    []offer
	filling   bool  // whether the meter ran out before the window was full
	last      offer // to have left the far heap
	store     [windowLen]offer
}

// offerSteps bounds the steps for an offer from push to pop, apart from memory.
const offerSteps = 2 * bucket.RadixSteps

func newOffers(ties bool, m *credit.Meter) *offers {
	q := &offers{far: bucket.NewRadix[route](ties, m), near: bucket.NewRadix[route](ties, m)}
	m.Allocated(int(unsafe.Sizeof(*q)))
	return q
}

func (q *offers) reset() {
	q.far.Clear()
	q.near.Clear()
	q.window, q.filling, q.last = nil, false, offer{}
}

// push adds offers, which must be in order.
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

// ready reports whether pop comes next, and not fill.
func (q *offers) ready() bool { return !q.filling && len(q.window) > 0 || q.near.Len() > 0 }

// pop removes the least offer, which stays readable until the next push. It returns
// nil if the meter was spent first.
func (q *offers) pop() *offer {
	if len(q.window) > 0 {
		least := &q.window[0]
		q.window = q.window[1:]
		return least
	}
	if run := q.near.PopRun(math.MaxUint64, 1); len(run) > 0 {
		return &run[0]
	}
	return nil
}

// fill moves offers to the window from the far heap, which must have one. It
// reports false if the meter was spent first.
func (q *offers) fill() bool {
	if !q.filling {
		q.window, q.filling = q.store[:0], true
	}
	for len(q.window) < windowLen && q.far.Len() > 0 {
		run := q.far.PopRun(math.MaxUint64, windowLen-len(q.window))
		if len(run) == 0 {
			return false
		}
		q.window = append(q.window, run...)
	}
	q.last, q.filling = q.window[len(q.window)-1], false
	return true
}
