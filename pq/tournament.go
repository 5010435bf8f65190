package pq

import (
	"math"

	"github.com/distenum/distenum/credit"
)

const (
	// roundsPerOffer is what each offer adds to the budget of a Tournament. It is about
	// what an offer to the strict heap costs. An offer of a random key wins only two rounds,
	// and so stays well within it.
	roundsPerOffer = 8

	// maxBudget is the most that can be saved up, and so limits the steps by which a run of
	// operations can pass its amortised bound. It lets the few edges of an ordinary vertex win
	// all their rounds.
	maxBudget = 256

	roundsPerStep = 2
)

// A Seat is the place of an ID in a [Tournament]. The zero Seat is none.
type Seat uint32

// Tournament is the queue inside a [Hybrid], for a search that finds its IDs as it goes and
// needs no meter. It has no table of IDs: the caller keeps the Seat of each. With k IDs
// so far, a removal and the j offers before it take O(j + log k) time together.
//
// An ID waits in a tree of matches, where an offer takes time for each round that it wins.
// That alone could take j log k, if every offer won all rounds. So the offers between two
// removals share a budget of rounds, and go to a [Strict] while it is spent.
type Tournament struct {
	tree   tree
	budget int // the rounds that offers may yet win; it may be negative
	earned int // by each offer

	// vacated is the seat of the ID removed last, or zero. It is emptied as late as
	// possible, because a new ID can often take it over, and the matches above it are
	// then replayed only once.
	vacated Seat

	strict Strict // an ID may be in both, and the lesser key counts
}

// NewTournament returns an empty queue, in O(1) time. With ties, the lesser tie goes first
// among equal keys. Without, it is faster, and every tie must be zero.
func NewTournament(ties bool) *Tournament {
	q := new(Tournament)
	q.init(math.MaxInt32, new(credit.Meter), roundsPerOffer, ties)
	return q
}

func (q *Tournament) init(ids int, m *credit.Meter, earned int, ties bool) {
	q.budget, q.earned = maxBudget, earned
	q.tree.init(ids, m, ties)
	q.strict.init(ids, m)
}

func (q *Tournament) earn(rounds int) { q.budget = min(q.budget+rounds, maxBudget) }

func (q *Tournament) isSpilled(id int32) bool { return q.strict.size > 0 && q.strict.Contains(id) }

// Offer adds an ID, or gives it a key and a tie that come before its own. It takes the Seat
// that the last Offer of that ID has returned, or zero if the ID is not in q. The ID must
// not be negative, and neither it nor the key may be the greatest of its type.
func (q *Tournament) Offer(id int32, s Seat, key, tie uint64) Seat {
	q.earn(q.earned)
	if q.budget <= 0 {
		q.strict.offer(id, priority{key, tie})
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
	won := q.tree.raise(s, e)
	q.budget -= won
	q.tree.meter.Charge(1 + won/roundsPerStep)
	return s
}

// Min returns the first ID and its key, or false if q is empty. It finishes the last
// removal, whose time it shares.
func (q *Tournament) Min() (id int32, key uint64, ok bool) {
	if q.vacated != 0 {
		q.tree.release(q.vacated)
		q.vacated = 0
	}
	least := q.winner()
	return least.id, ^least.score, least.score != 0
}

// winner returns the better of the tree's winner and the strict heap's.
func (q *Tournament) winner() entrant {
	if q.strict.size > 0 {
		root := q.strict.at(q.strict.root)
		if spilled := (entrant{^root.key, ^root.tie, root.id}); spilled.beats(q.tree.winner) {
			return spilled
		}
	}
	return q.tree.winner
}

// Remove takes out the ID that Min has just returned, whose Seat is s.
func (q *Tournament) Remove(id int32, s Seat) {
	q.budget = maxBudget
	q.vacated = s
	if q.strict.size > 0 {
		q.strict.Delete(id)
	}
}
