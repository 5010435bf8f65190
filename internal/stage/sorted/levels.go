package sorted

import (
	"math/bits"
	"unsafe"

	"github.com/distenum/distenum/internal/csr"
	"github.com/distenum/distenum/internal/scope"
	"github.com/distenum/distenum/internal/search"
	"github.com/distenum/distenum/internal/search/levels"
	"github.com/distenum/distenum/internal/search/visited"
	"github.com/distenum/distenum/internal/sink"
)

// Levels is the stage for an unweighted graph. It reads the first level straight
// off the sources' lists, as a head start: a batch has to read 64 lists before it
// finds anything. The searches then give the other levels.
type Levels struct {
	sink      *sink.Sink
	table     *visited.Table
	search    *levels.Search
	countdown *countdown
	given     int64 // pairs

	// The head start.
	tails  []int32
	tail   int32
	unread []int32

	// The turn under way.
	batch *visited.Batch
	dist  csr.Dist
	unput []levels.Visit
	*levelsOutput
}

// levelsOutput is made after the head start, to keep the first wait short.
type levelsOutput struct {
	owners    *sink.Batch    // nil unless pairs are unordered
	begun     *visited.Batch // whose sources owners has
	levelSink *sink.Sink     // for the pairs that owners leaves
	visits    [64]levels.Visit
}

// NewLevels returns the stage for the sources of s, which must be those of table.
func NewLevels(s *scope.Scope, table *visited.Table, bank *sink.Bank) *Levels {
	bank.Meter.Allocated(int(unsafe.Sizeof(Levels{})))
	sinks := s.Sinks()
	l := &Levels{
		sink: sink.New(s, byPlace(s), bank), table: table, countdown: newCountdown(s, bank.Meter),
		search: levels.New(s.Graph, table, sinks/visited.BatchLen, s.GreatestLimit(), bank.Meter),
	}
	if s.Wants(s.Graph.Unit) {
		l.tails = s.Sources[sinks:]
	}
	return l
}

// Method names the search.
func (*Levels) Method() string { return "level-synchronous BFS" }

// Cost returns the bounds of one search. A turn may have a single pair.
func (l *Levels) Cost() search.Cost {
	cost := l.search.Cost()
	cost.Vertex += beginSteps
	cost.Search += int64(l.sink.Scope.Graph.N) * beginSteps
	return cost
}

// Debt implements credit.Producer. The searches have yet to find the pairs of the
// head start, and unordered pairs from their other end.
func (l *Levels) Debt() int64 {
	finds := l.given
	if l.sink.Scope.Unordered {
		finds *= 2
	}
	unfound := max(0, finds-l.table.Pairs())
	turns := min(unfound, int64(l.table.Len()))
	if l.dist <= l.sink.Scope.Graph.Unit { // and the sources themselves
		unfound += min(unfound, int64(len(l.sink.Scope.Sources)))
	}
	return l.search.Debt(unfound) + turns*beginSteps
}

// Work implements credit.Producer.
func (l *Levels) Work() bool {
	before := l.sink.Bank.Len()
	done := l.putArcs() && l.putLevels()
	l.given += l.sink.Bank.Len() - before
	return done
}

func (l *Levels) putArcs() (done bool) {
	g, meter := l.sink.Scope.Graph, l.sink.Meter
	for !meter.Spent() {
		if len(l.unread) == 0 {
			if len(l.tails) == 0 {
				return true
			}
			l.tail, l.unread, l.tails = l.tails[0], g.Neighbors(l.tails[0]), l.tails[1:]
		}
		room := l.sink.Bank.Room(1)
		room = room[:min(len(room), len(l.unread))]
		for i := range room {
			room[i].Set(l.tail, l.unread[i], g.Unit)
		}
		l.unread = l.unread[len(room):]
		meter.Charge(1 + len(room))
		l.sink.Commit(room)
	}
	return false
}

func (l *Levels) putLevels() (done bool) {
	if l.levelsOutput == nil {
		l.levelsOutput = &levelsOutput{levelSink: sink.New(l.sink.Scope, sink.Rule{}, l.sink.Bank)}
		if l.sink.Scope.Unordered {
			l.owners = l.sink.NewBatch()
		}
		l.sink.Meter.Allocated(int(unsafe.Sizeof(*l.levelsOutput)))
	}
	for !l.sink.Meter.Spent() {
		switch {
		case len(l.unput) > 0:
			l.putVisits()
		case l.batch != nil:
			count, over := l.search.Advance(l.visits[:])
			l.noteVisits(l.visits[:count])
			if over {
				l.batch = nil
			}
		default:
			if l.batch, l.dist = l.search.NextTurn(); l.batch == nil {
				return true
			}
			if l.inHeadStart() {
				l.countdown.open(l.batch)
			}
		}
	}
	return false
}

func (l *Levels) inHeadStart() bool { return l.dist == l.sink.Scope.Graph.Unit }

// noteVisits leaves in unput the pairs of some new visits that are still to give.
func (l *Levels) noteVisits(visits []levels.Visit) {
	l.countdown.countVisits(l.batch, visits)
	if l.inHeadStart() || len(visits) == 0 {
		return
	}
	if l.owners != nil {
		if l.begun != l.batch {
			l.begun = l.batch
			l.owners.Begin(l.batch.Sources)
		}
		for i, v := range visits {
			visits[i].Mask = l.owners.Owned(v.Mask, v.Vertex)
		}
		l.sink.Meter.Charge(len(visits))
	}
	l.unput = visits
}

// putVisits gives as many visits as fit in one room of the bank.
func (l *Levels) putVisits() {
	unput, sources, dist := l.unput, l.batch.Sources, l.dist
	room, count := l.levelSink.Bank.Room(max(1, bits.OnesCount64(unput[0].Mask))), 0
	for ; len(unput) > 0; unput = unput[1:] {
		mask, to := unput[0].Mask, unput[0].Vertex
		end := count + bits.OnesCount64(mask)
		if end > len(room) {
			break
		}
		for i := range room[count:end] {
			room[count:end][i].Set(sources[bits.TrailingZeros64(mask)], to, dist)
			mask &= mask - 1
		}
		count = end
	}
	l.sink.Meter.Charge(len(l.unput) - len(unput) + count)
	l.levelSink.Commit(room[:count])
	l.unput = unput
}
