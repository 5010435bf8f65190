package sorted

import (
	"github.com/distenum/distenum/credit"
	"github.com/distenum/distenum/internal/arena"
	"github.com/distenum/distenum/internal/bucket"
	"github.com/distenum/distenum/internal/csr"
	"github.com/distenum/distenum/internal/output"
	"github.com/distenum/distenum/internal/paged"
	"github.com/distenum/distenum/internal/scope"
	"github.com/distenum/distenum/internal/search"
	"github.com/distenum/distenum/internal/search/shell"
	"github.com/distenum/distenum/internal/search/spira"
	"github.com/distenum/distenum/internal/search/spira/strict"
	"github.com/distenum/distenum/internal/search/visited"
)

// Merge is the stage for a graph with weights, or for paths. It is a k-way merge of
// the sorted runs that Spira's algorithm finds for each batch, and of the pairs that
// sources find on their own before their batch is opened. A batch runs again only
// when all that it has found is given, and so has paid.
type Merge struct {
	filter    *output.Filter
	table     *visited.Table
	search    *spira.Search
	countdown *countdown
	twins     *twins // nil unless the first to find a pair gives it
	unbounded bool
	mergeCosts

	early     *early
	handovers paged.Array[handover] // by batch
	runs      *runs
	running   *visited.Batch // nil between two runs
}

const (
	// mostAhead is the most pairs that a run finds at the expense of the bank. That
	// spares a young batch many short runs.
	mostAhead = 8 * csr.BatchLen

	// savedPairs leaves some to spare, so that one run does not shorten the next.
	savedPairs = mostAhead + mostAhead/8
)

// NewMerge returns the stage for the sources of s, which must be those of table.
// It takes O(1) time for all sources, and O(k log k) for k of them.
func NewMerge(s *scope.Scope, table *visited.Table, bank *output.Bank) *Merge {
	meter := bank.Meter
	m := arena.Copy(meter, Merge{
		filter: output.NewFilter(s, output.Rule{Owner: owner(s)}, bank), table: table, countdown: newCountdown(s, meter), unbounded: Unbounded(s),
		search: spira.New(s.Graph, table, s.GreatestLimit(), s.NextHops, newQueue(s, meter), meter),
		early:  newEarly(s, table.Len(), meter), handovers: paged.Make[handover](table.Len(), meter), runs: newRuns(meter),
	})
	if s.Unordered && owner(s) == output.Finder {
		m.twins = newTwins(s, meter)
	}
	m.mergeCosts = m.costs()
	return m
}

func newQueue(s *scope.Scope, m *credit.Meter) spira.Queue {
	if s.StrictHeap && s.Graph.Weighted() {
		return strict.NewQueue(s.Graph, m)
	}
	return spira.NewRadixQueue(s.NextHops, m)
}

// Work implements credit.Producer.
func (m *Merge) Work() bool {
	for !m.filter.Meter.Spent() {
		switch {
		case m.running != nil:
			m.find()
		case m.early.done() && m.runs.len() == 0:
			return true
		case m.early.done():
			if m.runs.hasDue(endOfChunk) {
				m.giveRuns()
			}
		case !m.early.hasDue:
			m.early.fetch()
		case m.runs.hasDue(m.early.due.Key): // on a tie, an open batch pays for itself before the next is opened
			m.giveRuns()
		case !m.filter.Meter.Spent():
			m.giveEarly()
		}
	}
	return false
}

// floor returns a distance that no pair to come is below.
func (m *Merge) floor() csr.Dist { return m.runs.dist }

func (m *Merge) giveEarly() {
	m.runs.dist = m.early.due.Key
	pairs, batch := m.early.take()
	if batch != noBatch {
		m.open(batch)
		return
	}
	room := m.filter.Bank.Room(shell.MostPairs)
	count := copy(room, pairs)
	m.filter.Meter.Charge(count)
	m.filter.Commit(m.twins.filter(room[:count]))
}

func (m *Merge) giveRuns() {
	room := m.filter.Bank.Room(1)
	if m.twins != nil {
		room = room[:min(len(room), twinsAtOnce)]
	}
	count, batch := m.runs.take(room)
	m.filter.Commit(m.twins.filter(room[:count]))
	if batch != noBatch {
		b := m.table.Open(batch)
		m.resume(b, m.ahead(b.Pairs))
	}
}

// open begins the first run of a batch, which finds its early pairs again.
func (m *Merge) open(batch int) {
	b := m.table.Open(batch)
	m.countdown.open(b)
	given, end := m.early.open(batch)
	*m.handovers.At(batch) = end
	if bank := m.filter.Bank; !m.unbounded {
		bank.Savings = min(savedPairs, bank.Withdrawn()/4)
	}
	// The first run is the shortest, since it comes on top of the memory of the batch.
	m.resume(b, given+min(m.ahead(given), csr.BatchLen))
}

// ahead returns how many pairs a batch may find before they are due, if it has found
// that many so far. That is twice its outputs, so the work done ahead follows them.
func (m *Merge) ahead(found int64) int64 {
	outputs := found
	if m.filter.Scope.Unordered {
		outputs /= 2
	}
	pairs := min(mostAhead, 2*outputs)
	if !m.unbounded {
		return min(pairs, m.filter.Bank.Len())
	}
	return pairs
}

func (m *Merge) resume(b *visited.Batch, leastPairs int64) {
	m.search.Resume(b, leastPairs)
	m.running = b
}

func (m *Merge) find() {
	room := m.runs.room()
	count, over := m.search.Advance(room)
	found := room[:count]
	m.countdown.countPairs(m.running, found)
	m.runs.add(len(m.early.dropGiven(found, *m.handovers.Taken(m.running.Index))))
	if !over {
		return
	}
	batch := m.running.Index
	if m.search.Exhausted() {
		batch = noBatch
	}
	m.runs.end(m.runs.dist, batch)
	m.running = nil
}

// mergeCosts are bounds in steps.
type mergeCosts struct {
	pair     int64 // for what the stage does with a pair
	doubtful int64 // for the pairs along one list that rounding may leave without an output
	turn     int64 // for a turn of a source whose batch is not open
	opening  int64 // for opening a batch
	total    int64
}

func (m *Merge) costs() (c mergeCosts) {
	s := m.filter.Scope
	c.pair = search.VertexSteps + runsSteps()
	if m.twins != nil {
		c.pair += m.twins.spill.MemorySteps(1)
		if m.twins.sure != s.Graph.Inf {
			c.doubtful = int64(s.Graph.MaxDegree) * m.search.LeafSteps()
		}
	}
	c.turn = m.early.turnSteps()
	c.opening = m.search.OpeningSteps(s.AllSources) + search.PageSteps[handover](m.table.Len(), 1) + c.turn
	c.total = search.Product(int64(len(s.Sources)), m.costOf(c).Search)
	return c
}

// Cost returns the bounds of one search. Its Vertex is all that a pair has to pay for.
func (m *Merge) Cost() search.Cost { return m.costOf(m.mergeCosts) }

// costOf lets each pair pay for a turn, for opening its batch, and for being found there.
func (m *Merge) costOf(c mergeCosts) search.Cost {
	cost := m.search.Cost(c.pair)
	cost.Vertex = verticesPerPair * (cost.Vertex + c.doubtful + c.turn + c.opening)
	cost.Search += (shell.MostPairs+1)*c.turn + c.opening
	return cost
}

// Debt implements credit.Producer. Beside what the searches owe, these give no output:
// finding an unordered pair from its other end, finding an early pair again in its
// batch, opening batches for either, and the turns of sources whose batch is open.
func (m *Merge) Debt() int64 {
	e, finds := m.early, m.early.unrepeated
	debt := search.Product(m.search.Candidates(), m.doubtful) + int64(m.runs.len())*bucket.RadixSteps
	if m.twins != nil {
		finds += m.twins.owed
	}
	if !e.done() {
		debt += min(finds, int64(e.unopened))*m.opening + min(e.stale, m.table.Pairs())*e.queueSteps()
		debt += (finds - e.unrepeated) * m.turn
	}
	finds += finds / 2 // each lengthens a run by half a pair
	return min(debt+m.search.Debt(finds, m.pair+m.doubtful), m.total)
}
