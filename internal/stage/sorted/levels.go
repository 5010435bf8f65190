package sorted

import (
	"math/bits"
	"unsafe"

	"github.com/distenum/distenum/internal/arena"
	"github.com/distenum/distenum/internal/csr"
	"github.com/distenum/distenum/internal/output"
	"github.com/distenum/distenum/internal/scope"
	"github.com/distenum/distenum/internal/search"
	"github.com/distenum/distenum/internal/search/levels"
	"github.com/distenum/distenum/internal/search/visited"
)

// Levels is the stage for an unweighted graph. It reads the first level straight
// off the sources' lists, as a head start: a batch has to read 64 lists before it
// finds anything. The searches then give the other levels.
type Levels struct {
	filter *output.Filter
	table  *visited.Table
	costs  levels.Costs
	given  int64 // pairs

	// The head start.
	tails  []int32
	tail   int32
	unread []int32

	deeper *deeperLevels // made after the head start, to keep the first wait short
}

// NewLevels returns the stage for the sources of s, which must be those of table.
func NewLevels(s *scope.Scope, table *visited.Table, bank *output.Bank) *Levels {
	l := arena.Copy(bank.Meter, Levels{filter: output.NewFilter(s, byPlace(s), bank), table: table, costs: levels.CostsOf(s.Graph, table)})
	if s.Wants(s.Graph.Unit) {
		l.tails = s.Sources[s.Sinks():]
	}
	return l
}

// Cost returns the bounds of one search. Its Vertex is all that a pair has to pay for,
// which may be the only one of its turn.
func (l *Levels) Cost() search.Cost {
	cost := l.costs.Cost()
	cost.Vertex = verticesPerPair * (cost.Vertex + beginSteps)
	cost.Search += int64(l.filter.Scope.Graph.N) * beginSteps
	return cost
}

// Debt implements credit.Producer. The searches have yet to find the pairs of the
// head start, and unordered pairs from their other end.
func (l *Levels) Debt() int64 {
	s, finds := l.filter.Scope, l.given
	if s.Unordered {
		finds *= 2
	}
	visits := max(0, finds-l.table.Pairs())
	steps := min(visits, int64(l.table.Len())) * beginSteps
	if l.deeper == nil || l.deeper.atFirstLevel() { // and their sources
		visits += min(visits, int64(len(s.Sources)))
	}
	if l.deeper != nil {
		pending, collecting := l.deeper.search.Pending()
		visits, steps = visits+pending, steps+collecting
	}
	return steps + l.costs.Steps(visits)
}

// Work implements credit.Producer.
func (l *Levels) Work() bool {
	before := l.filter.Bank.Len()
	if l.deeper == nil && l.putArcs() {
		l.deeper = newDeeperLevels(l.filter, l.table)
	}
	done := l.deeper != nil && l.deeper.work()
	l.given += l.filter.Bank.Len() - before
	return done
}

func (l *Levels) putArcs() (done bool) {
	g, meter := l.filter.Scope.Graph, l.filter.Meter
	for !meter.Spent() {
		if len(l.unread) == 0 {
			if len(l.tails) == 0 {
				return true
			}
			l.tail, l.unread, l.tails = l.tails[0], g.Neighbors(l.tails[0]), l.tails[1:]
		}
		room := l.filter.Bank.Room(1)
		room = room[:min(len(room), len(l.unread))]
		for i := range room {
			room[i].Set(l.tail, l.unread[i], g.Unit)
		}
		l.unread = l.unread[len(room):]
		meter.Charge(1 + len(room))
		l.filter.Commit(room)
	}
	return false
}

// deeperLevels runs the searches, and gives what they find past the first level.
type deeperLevels struct {
	search    *levels.Search
	countdown *countdown

	// Unordered pairs are shared out a mask at a time, so sink need not ask whose
	// each one is.
	owners   *output.Batch  // nil if pairs are ordered
	ownersOf *visited.Batch // whose sources owners has
	filter   *output.Filter

	// The turn under way.
	batch  *visited.Batch
	dist   csr.Dist
	unput  []levels.Visit
	visits [64]levels.Visit
}

func newDeeperLevels(owned *output.Filter, table *visited.Table) *deeperLevels {
	s, meter := owned.Scope, owned.Meter
	meter.Allocated(int(unsafe.Sizeof(deeperLevels{})))
	d := &deeperLevels{
		search:    levels.New(s.Graph, table, s.Sinks()/csr.BatchLen, s.GreatestLimit(), meter),
		countdown: newCountdown(s, meter), filter: output.NewFilter(s, output.Rule{}, owned.Bank), dist: s.Graph.Unit,
	}
	if s.Unordered {
		d.owners = owned.NewBatch()
	}
	return d
}

func (d *deeperLevels) atFirstLevel() bool { return d.dist == d.filter.Scope.Graph.Unit }

func (d *deeperLevels) work() (done bool) {
	for !d.filter.Meter.Spent() {
		switch {
		case len(d.unput) > 0:
			d.put()
		case d.batch != nil:
			d.find()
		default:
			if d.batch, d.dist = d.search.NextTurn(); d.batch == nil {
				return true
			}
			if d.atFirstLevel() {
				d.countdown.open(d.batch)
			}
		}
	}
	return false
}

func (d *deeperLevels) find() {
	count, over := d.search.Advance(d.visits[:])
	if over {
		d.batch = nil
		return
	}
	d.countdown.countVisits(d.batch, d.visits[:count])
	if count == 0 || d.atFirstLevel() {
		return
	}
	if d.unput = d.visits[:count]; d.owners == nil {
		return
	}
	if d.ownersOf != d.batch {
		d.ownersOf = d.batch
		d.owners.Begin(d.batch.Sources)
	}
	for i, v := range d.unput {
		d.unput[i].Mask = d.owners.Owned(v.Mask, v.Vertex)
	}
	d.filter.Meter.Charge(count)
}

// put gives as many visits as fit in one room of the bank.
func (d *deeperLevels) put() {
	unput, sources, dist := d.unput, d.batch.Sources, d.dist
	room, count := d.filter.Bank.Room(max(1, bits.OnesCount64(unput[0].Mask))), 0
	for ; len(unput) > 0; unput = unput[1:] {
		mask, to := unput[0].Mask, unput[0].Vertex
		end := count + bits.OnesCount64(mask)
		if end > len(room) {
			break
		}
		pairs := room[count:end]
		for i := range pairs {
			pairs[i].Set(sources[bits.TrailingZeros64(mask)], to, dist)
			mask &= mask - 1
		}
		count = end
	}
	d.filter.Meter.Charge(len(d.unput) - len(unput) + count)
	d.filter.Commit(room[:count])
	d.unput = unput
}
