package explore

const (
	// A bracket plays bracketRounds rounds among bracketLen entrants.
	bracketRounds = 6
	bracketLen    = 1 << bracketRounds

	// maxTiers is the number of brackets above one another that 2³¹ seats need.
	maxTiers = (31 + bracketRounds - 1) / bracketRounds
)

// A seat is a leaf of a tournament. Seat 0 is never given out, so it can stand for none.
type seat = uint32

// An entrant is a vertex with a score. The zero entrant is an empty seat, and
// loses to all others.
type entrant struct {
	score uint64
	id    id
}

// A bracket is a subtree of a tournament, with bracketRounds levels. Its entrants come
// in at the places from bracketLen up, and the winner of places 2i and 2i+1 goes on to
// place i. The winner of the whole bracket goes on to nextPlace in the next bracket, one
// tier up, so place 1 is not used.
type bracket struct {
	scores    [2 * bracketLen]uint64
	ids       [2 * bracketLen]id
	next      *bracket
	nextPlace uint
}

func (b *bracket) put(place uint, e entrant) {
	b.scores[place] = e.score
	b.ids[place] = e.id
}

// A tournament is a priority queue that gives the highest score: a complete binary tree
// whose leaves are seats. Each other node is a match, and holds the one of its two
// children that has the higher score. Each level of matches is a round.
//
// Unlike in a heap, a vertex keeps its seat. So its score can be raised without a table
// of positions, and without leaving a stale entry behind. And the matches to replay
// after a removal are known in advance, so the processor has no branch to guess. The
// tree grows a bracket at a time, and nothing is ever copied.
type tournament struct {
	winner entrant
	rounds uint // the height of the tree
	last   seat // the highest seat that was ever given out
	vacant seat // the first of a list of empty seats, linked through their ids

	first  directory[bracket] // the brackets that hold the seats
	newest [maxTiers]*bracket // the last bracket of each tier; tier 0 has the seats
}

func (t *tournament) init() { t.newest[0] = t.first.add() }

// locate returns the bracket of a seat, and its place there.
func (t *tournament) locate(s seat) (*bracket, uint) {
	return t.first.at(s / bracketLen), bracketLen + uint(s)%bracketLen
}

// takeSeat returns an empty seat, in O(1) time.
func (t *tournament) takeSeat() seat {
	s := t.vacant
	if s == 0 {
		return t.addSeat()
	}
	b, place := t.locate(s)
	t.vacant = b.ids[place]
	return s
}

// raise puts e on seat s, whose score must be lower than that of e. It returns the
// number of rounds that e wins, to which its time is proportional.
func (t *tournament) raise(s seat, e entrant) (won int) {
	b, place := t.locate(s)
	for ; won < int(t.rounds); won++ {
		if place == 1 {
			b, place = b.next, b.nextPlace
		}
		place %= 2 * bracketLen // spares the bounds checks
		if b.scores[place] >= e.score {
			return won
		}
		b.put(place, e)
		place /= 2
	}
	if e.score > t.winner.score {
		t.winner = e
	}
	return won
}

// release empties seat s, so that takeSeat can give it out again.
func (t *tournament) release(s seat) {
	t.replace(s, entrant{id: t.vacant})
	t.vacant = s
}

// replace puts e on seat s, whatever its score, and replays all matches above it.
func (t *tournament) replace(s seat, e entrant) {
	b, place := t.locate(s)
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
	for ; place > top; place /= 2 {
		i := place % (2 * bracketLen) // spares the bounds checks
		b.put(i, e)
		rival := entrant{b.scores[i^1], b.ids[i^1]} // i^1 is the other place of the match
		if rival.score > e.score {
			e = rival
		}
	}
	return e
}

// addSeat extends the tree by one leaf, and returns it.
func (t *tournament) addSeat() seat {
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
func (t *tournament) addRound() {
	tier, round := t.rounds/bracketRounds, t.rounds%bracketRounds
	if t.newest[tier] == nil {
		t.newest[tier] = new(bracket)
		below := t.newest[tier-1]
		below.next, below.nextPlace = t.newest[tier], bracketLen
	}
	t.newest[tier].put(bracketLen>>round, t.winner)
	t.rounds++
}

// addBrackets adds the bracket that starts with the last seat, and those that are
// missing above it.
func (t *tournament) addBrackets() {
	t.newest[0] = t.first.add()
	number := uint(t.last) / bracketLen // of the new bracket in its tier
	for tier := 1; ; tier++ {
		startsBracket := number%bracketLen == 0
		if startsBracket {
			t.newest[tier] = new(bracket)
		}
		below := t.newest[tier-1]
		below.next, below.nextPlace = t.newest[tier], bracketLen+number%bracketLen
		if !startsBracket {
			return
		}
		number /= bracketLen
	}
}
