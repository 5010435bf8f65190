package pq

import "math"

// roundsPerOffer is what each offer adds to the allowance of a Tournament. It is about what
// an offer to the strict heap costs. An offer of a random key wins only two rounds, and so
// stays well within it.
const roundsPerOffer = 8

// A Seat is the place of an ID in a [Tournament]. The zero Seat is none.
type Seat uint32

// Tournament is the fastest queue here, for a search that finds its IDs as it goes and
// needs no meter. It has no table of IDs: the caller keeps the Seat of each. With k IDs
// so far, a removal and the j offers before it take O(j + log k) time together.
//
// An ID waits in a tree of matches, where an offer takes time for each round that it wins.
// That alone could take j log k, if every offer won all rounds. So the offers between two
// removals share an allowance of rounds, and go to a [Strict] while it is spent.
type Tournament struct {
	tree      tree
	allowance int

	// vacated is the seat of the ID removed last, or zero. It is emptied as late as
	// possible, because a new ID can often take it over, and the matches above it are
	// then replayed only once.
	vacated Seat

	strict *Strict // nil until needed; an ID may be in both, and the lesser key counts
}

// NewTournament returns an empty queue, in O(1) time. With ties, the lesser tie goes first
// among equal keys. Without, it is faster, and every tie must be zero.
func NewTournament(ties bool) *Tournament {
	q := &Tournament{allowance: maxAllowance}
	q.tree.init(ties)
	return q
}

// Offer adds an ID, or gives it a key and a tie that come before its own. It takes the Seat
// that the last Offer of that ID has returned, or zero if the ID is not in q. The ID must
// not be negative, and neither it nor the key may be the greatest of its type.
func (q *Tournament) Offer(id int32, s Seat, key, tie uint64) Seat {
	q.allowance = min(q.allowance+roundsPerOffer, maxAllowance)
	if q.allowance <= 0 {
		q.spill(id, key, tie)
		return s
	}
	e := entrant{^key, ^tie, id}
	if s == 0 && q.vacated != 0 {
		s = q.vacated
		q.vacated = 0
		q.tree.replace(s, e)
		return s
	}
	if s == 0 {
		s = q.tree.takeSeat()
	}
	q.allowance -= q.tree.raise(s, e)
	return s
}

// spill is Offer for the strict heap.
func (q *Tournament) spill(id int32, key, tie uint64) {
	if q.strict == nil {
		q.strict = NewStrict(math.MaxInt32, nil)
	}
	q.strict.offer(id, priority{key, tie})
}

// Min returns the first ID and its key, or false if q is empty. It finishes the last
// removal, whose time it shares.
func (q *Tournament) Min() (id int32, key uint64, ok bool) {
	if q.vacated != 0 {
		q.tree.release(q.vacated)
		q.vacated = 0
	}
	winner := &q.tree.winner
	if q.strict != nil && q.strict.Len() > 0 {
		if least := q.strict.at(q.strict.root); (entrant{^least.key, ^least.tie, least.id}).beats(*winner) {
			return least.id, least.key, true
		}
	}
	return winner.id, ^winner.score, winner.score != 0
}

// Remove takes out the ID that Min has just returned, whose Seat is s.
func (q *Tournament) Remove(id int32, s Seat) {
	q.allowance = maxAllowance
	q.vacated = s
	if q.strict != nil {
		q.strict.Delete(id)
	}
}
