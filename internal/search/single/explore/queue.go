package explore

import (
	"github.com/distenum/distenum/internal/csr"
	"github.com/distenum/distenum/pq"
)

const (
	// roundsPerOffer is what each offer adds to the allowance of a queue. It is about
	// what an offer to the strict heap costs. An offer of a random distance wins only
	// two rounds, and so stays well within it.
	roundsPerOffer = 8

	// maxAllowance is the allowance after a removal, and the most that can be saved up.
	// It lets the few edges of an ordinary vertex win all their rounds.
	maxAllowance = 256
)

// A queue holds the vertices that are found but not settled. Once k vertices are found,
// a removal and the j offers before it take O(j + log k) time together.
//
// Most vertices wait in a [tournament], where an offer takes time for each round that it
// wins. That alone could take j log k, if every offer won all rounds. So the offers
// between two removals share an allowance of rounds. While it is spent they go to a
// strict Fibonacci heap, which is slow but takes O(1) time for each.
type queue struct {
	tournament tournament
	allowance  int

	// vacated is the seat of the vertex removed last, or zero. It is emptied as late as
	// possible, because a new vertex can often take it over, and the matches above it
	// are then replayed only once.
	vacated seat

	strict *pq.Strict // nil until needed; a vertex may be in both, and the lesser distance counts
}

func (q *queue) init() {
	q.tournament.init()
	q.allowance = maxAllowance
}

// offer adds vertex v or lowers its distance. It is given the seat s of v, which is zero
// if v has none, and returns the seat that v has afterwards.
func (q *queue) offer(v id, s seat, dist csr.Dist) seat {
	q.allowance = min(q.allowance+roundsPerOffer, maxAllowance)
	if q.allowance <= 0 {
		q.spill(v, dist)
		return s
	}
	// The complement gives the nearest vertex the highest score, and none a score of zero.
	e := entrant{^dist, v}
	if s == 0 && q.vacated != 0 {
		s = q.vacated
		q.vacated = 0
		q.tournament.replace(s, e)
		return s
	}
	if s == 0 {
		s = q.tournament.takeSeat()
	}
	q.allowance -= q.tournament.raise(s, e)
	return s
}

// spill offers v to the strict heap.
func (q *queue) spill(v id, dist csr.Dist) {
	if q.strict == nil {
		q.strict = pq.NewStrict(maxVertices, nil)
	}
	q.strict.Offer(pq.Item{Key: dist, ID: int32(v)})
}

// nearest returns the vertex with the least distance, or false if q is empty.
func (q *queue) nearest() (id, bool) {
	if q.vacated != 0 {
		q.tournament.release(q.vacated)
		q.vacated = 0
	}
	winner := q.tournament.winner
	if q.strict != nil && q.strict.Len() > 0 {
		if least := q.strict.Min(); ^least.Key > winner.score { // as a score, like in offer
			return id(least.ID), true
		}
	}
	return winner.id, winner.score != 0
}

// remove takes out vertex v, whose seat is s. It must follow the call of nearest
// that has returned v.
func (q *queue) remove(v id, s seat) {
	q.allowance = maxAllowance
	q.vacated = s
	if q.strict != nil {
		q.strict.Delete(int32(v))
	}
}
