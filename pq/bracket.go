package pq

import (
	"math/bits"
	"unsafe"

	"github.com/distenum/distenum/credit"
	"github.com/distenum/distenum/internal/arena"
	"github.com/distenum/distenum/lazymem"
)

const (
	// A bracket plays bracketRounds rounds among bracketLen entrants.
	bracketRounds = 6
	bracketLen    = 1 << bracketRounds

	// maxTiers is the number of brackets above one another that 2³¹ seats need.
	maxTiers = (31 + bracketRounds - 1) / bracketRounds
)

// An entrant is an ID with the complements of its key and its tie. So the highest score
// wins, and the zero entrant, which is an empty seat, loses to all others.
type entrant struct {
	score, tie uint64
	id         int32
}

func (e entrant) beats(rival entrant) bool {
	return e.score > rival.score || e.score == rival.score && e.tie > rival.tie
}

// A bracket is a part of a tree, with bracketRounds levels. Its entrants come
// in at the places from bracketLen up, and the winner of places 2i and 2i+1 goes on to
// place i. The winner of the whole bracket goes on to nextPlace in the next bracket, one
// tier up, so place 1 is not used.
type bracket struct {
	scores    [2 * bracketLen]uint64
	ids       [2 * bracketLen]int32
	ties      *[2 * bracketLen]uint64 // nil if ties fall either way
	next      *bracket
	nextPlace uint
	older     *bracket // in the list of all brackets of a tree
}

func (b *bracket) put(place uint, e entrant) {
	b.scores[place] = e.score
	b.ids[place] = e.id
	if b.ties != nil {
		b.ties[place] = e.tie
	}
}

// A tree is a priority queue that gives the highest score. It is binary and complete, and
// its leaves are seats. Each other node is a match, and holds the one of its two
// children that has the higher score. Each level of matches is a round.
//
// Unlike in a heap, an ID keeps its Seat. So its score can be raised without a table
// of positions, and without leaving a stale entry behind. And the matches to replay
// after a removal are known in advance, so the processor has no branch to guess. The
// tree grows a bracket at a time, and nothing is ever copied.
type tree struct {
	winner entrant
	rounds uint // the height of the tree
	last   Seat // the highest seat that was ever given out
	vacant Seat // the first of a list of empty seats, linked through their ids
	tied   bool // whether the brackets have ties

	// The brackets that hold the seats are in near, and in far once that is full. So a small
	// tree does without the pages of an array.
	near   [64]*bracket
	far    lazymem.Array[*bracket]
	newest [maxTiers]*bracket // the last bracket of each tier; tier 0 has the seats

	all, spare *bracket // the list of all brackets, and its part that is not in use
	meter      *credit.Meter
}

func (t *tree) init(ids int, m *credit.Meter, tied bool) {
	t.tied, t.meter = tied, m
	t.far = lazymem.MakeArray[*bracket](ids/bracketLen+1, m)
}

// reset empties t in O(1) time, and keeps its brackets.
func (t *tree) reset() {
	*t = tree{tied: t.tied, far: t.far, all: t.all, spare: t.all, meter: t.meter}
}

// newBracket returns an empty bracket: a spare one, or else a new one.
func (t *tree) newBracket() *bracket {
	b := t.spare
	if b != nil { // only a tree with ties is ever reset
		t.spare = b.older
		clear(b.scores[:])
		clear(b.ties[:])
		t.meter.Cleared(2 * int(unsafe.Sizeof(b.scores)))
		return b
	}
	b = arena.New[bracket](t.meter)
	if t.tied {
		b.ties = arena.New[[2 * bracketLen]uint64](t.meter)
	}
	b.older, t.all = t.all, b
	return b
}

// bracketOf returns the bracket of a seat, and placeOf its place there.
func (t *tree) bracketOf(s Seat) *bracket {
	if s < Seat(len(t.near))*bracketLen {
		return t.near[s/bracketLen]
	}
	return t.far.Get(int(s / bracketLen))
}

func placeOf(s Seat) uint { return bracketLen + uint(s)%bracketLen }

// takeSeat returns an empty seat, in O(1) time.
func (t *tree) takeSeat() Seat {
	s := t.vacant
	if s == 0 {
		return t.addSeat()
	}
	b, place := t.bracketOf(s), placeOf(s)
	t.vacant = Seat(b.ids[place])
	return s
}

// raise puts e on seat s, if it beats the entrant there. It returns the number of
// rounds that e wins, to which its time is proportional.
func (t *tree) raise(s Seat, e entrant) (won int) {
	b, place := t.bracketOf(s), placeOf(s)
	for ; won < int(t.rounds); won++ {
		if place == 1 {
			b, place = b.next, b.nextPlace
		}
		place %= 2 * bracketLen // spares the bounds checks
		if score := b.scores[place]; score > e.score || score == e.score && (b.ties == nil || b.ties[place] >= e.tie) {
			return won
		}
		b.put(place, e)
		place /= 2
	}
	if e.beats(t.winner) {
		t.winner = e
	}
	return won
}

// release empties Seat s, so that takeSeat can give it out again.
func (t *tree) release(s Seat) {
	t.replace(s, entrant{id: int32(t.vacant)})
	t.vacant = s
}

// replace puts e on seat s, whatever its score, and replays all matches above it.
func (t *tree) replace(s Seat, e entrant) {
	b, place := t.bracketOf(s), placeOf(s)
	rounds := t.rounds
	for ; rounds > bracketRounds; rounds -= bracketRounds {
		e = b.replay(place, e, 1)
		b, place = b.next, b.nextPlace
	}

	// The top bracket may have fewer rounds than it has room for. Its final is then at
	// this place, the leftmost of its level.
	t.winner = b.replay(place, e, bracketLen>>rounds)
}

// replay puts e at a place, plays the matches from there up to the place top, and
// returns the winner of the last.
func (b *bracket) replay(place uint, e entrant, top uint) entrant {
	if b.ties != nil {
		return b.replayTied(place, e, top)
	}
	for ; place > top; place /= 2 {
		i := place % (2 * bracketLen) // spares the bounds checks
		b.scores[i], b.ids[i] = e.score, e.id
		score, id := b.scores[i^1], b.ids[i^1] // i^1 is the other place of the match
		if score > e.score {
			e.score, e.id = score, id
		}
	}
	return e
}

// replayTied is replay for a bracket with ties.
func (b *bracket) replayTied(place uint, e entrant, top uint) entrant {
	ties := b.ties
	for ; place > top; place /= 2 {
		i := place % (2 * bracketLen)
		b.scores[i], ties[i], b.ids[i] = e.score, e.tie, e.id
		// The borrow is 1 if the other place wins, as in Item.Less.
		_, borrow := bits.Sub64(e.tie, ties[i^1], 0)
		_, borrow = bits.Sub64(e.score, b.scores[i^1], borrow)
		i ^= uint(borrow & 1)
		e = entrant{b.scores[i], ties[i], b.ids[i]}
	}
	return e
}

// addSeat extends the tree by one leaf, and returns it.
func (t *tree) addSeat() Seat {
	t.last++
	if t.last == 1<<t.rounds {
		t.addRound()
	}
	if t.last%bracketLen == 0 {
		t.addBrackets()
	}
	return t.last
}

// addRound makes the full tree the left half of one twice its size.
func (t *tree) addRound() {
	tier, round := t.rounds/bracketRounds, t.rounds%bracketRounds
	if t.newest[tier] == nil {
		t.newest[tier] = t.newBracket()
		if tier == 0 {
			t.near[0] = t.newest[0]
		} else {
			below := t.newest[tier-1]
			below.next, below.nextPlace = t.newest[tier], bracketLen
		}
	}
	t.newest[tier].put(bracketLen>>round, t.winner)
	t.rounds++
}

// addBrackets adds the bracket that starts with the last seat, and those that are
// missing above it.
func (t *tree) addBrackets() {
	number := uint(t.last) / bracketLen // of the new bracket in its tier
	t.newest[0] = t.newBracket()
	if number < uint(len(t.near)) {
		t.near[number] = t.newest[0]
	} else {
		*t.far.At(int(number)) = t.newest[0]
	}
	for tier := 1; ; tier++ {
		startsBracket := number%bracketLen == 0
		if startsBracket {
			t.newest[tier] = t.newBracket()
		}
		below := t.newest[tier-1]
		below.next, below.nextPlace = t.newest[tier], bracketLen+number%bracketLen
		if !startsBracket {
			return
		}
		number /= bracketLen
	}
}
