package sorted

import (
	"unsafe"

	"github.com/distenum/distenum/credit"
	"github.com/distenum/distenum/internal/bucket"
	"github.com/distenum/distenum/internal/csr"
	"github.com/distenum/distenum/internal/scope"
	"github.com/distenum/distenum/internal/search"
	"github.com/distenum/distenum/internal/search/spira"
	"github.com/distenum/distenum/internal/search/spira/strict"
	"github.com/distenum/distenum/internal/search/visited"
	"github.com/distenum/distenum/internal/sink"
)

// Merge is the stage for a graph with weights, or for paths. It is a k-way merge of
// the sorted runs that Spira's algorithm finds for each batch. A batch runs again
// only when all that it has found is given, and so has paid.
type Merge struct {
	sink      *sink.Sink
	table     *visited.Table
	search    *spira.Search
	countdown *countdown
	twins     *twins // nil unless the first to find a pair gives it
	paced     bool
	mergeCosts

	// Of the batches not yet opened, it is enough that the first has an empty run.
	runs     *runs
	openings []csr.Opening
	running  *visited.Batch // nil between two runs
}

// maxExtra is the most pairs that a run finds at the expense of the bank. That
// spares a young batch many short runs.
const maxExtra = 8 * visited.BatchLen

// NewMerge returns the stage for the sources of s, which must be those of table.
// It takes O(1) time for all sources, and O(k log k) for k of them.
func NewMerge(s *scope.Scope, table *visited.Table, bank *sink.Bank) *Merge {
	g, meter := s.Graph, bank.Meter
	meter.Allocated(int(unsafe.Sizeof(Merge{})))
	m := &Merge{
		sink: sink.New(s, sink.Rule{Owner: owner(s)}, bank), table: table, countdown: newCountdown(s, meter), paced: Paced(s),
		search: spira.New(g, table, s.GreatestLimit(), s.NextHops, newQueue(s, meter), meter),
		runs:   newRuns(meter), openings: g.Openings,
	}
	if !s.AllSources {
		scope.ChargeSort(len(s.Sources), meter)
		m.openings = g.OpeningsOf(s.Sources)
	}
	if s.Unordered && owner(s) == sink.Finder {
		m.twins = newTwins(s, meter)
	}
	m.mergeCosts = m.costs()
	if m.paced {
		bank.Savings = maxExtra + maxExtra/8 // with some to spare, one run does not shorten the next
	}
	m.addOpening()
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
	for !m.sink.Meter.Spent() {
		switch {
		case m.running != nil:
			m.find()
		case m.runs.len() > 0:
			m.give()
		default:
			return true
		}
	}
	return false
}

func (m *Merge) give() {
	room := m.sink.Bank.Room(1)
	if m.twins != nil {
		room = room[:min(len(room), twinsAtOnce)]
	}
	count, batch := m.runs.take(room)
	m.sink.Commit(m.twins.filter(room[:count]))
	if batch != noBatch {
		m.resume(m.table.Open(batch))
	}
}

func (m *Merge) resume(b *visited.Batch) {
	if b.Pairs == 0 {
		m.countdown.open(b)
		m.addOpening()
	}
	extra := int64(maxExtra)
	if m.paced {
		extra = min(extra, m.sink.Bank.Len())
	}
	m.search.Resume(b, extra)
	m.running = b
}

func (m *Merge) addOpening() {
	if len(m.openings) > 0 && m.openings[0].Dist <= m.sink.Scope.GreatestLimit() {
		m.runs.end(m.openings[0].Dist, m.openings[0].First/visited.BatchLen)
		m.openings = m.openings[1:]
	}
}

func (m *Merge) find() {
	room := m.runs.room()
	count, over := m.search.Advance(room)
	m.countdown.countPairs(m.running, room[:count])
	m.runs.add(count)
	if over {
		batch := m.running.Index
		if m.search.Exhausted() {
			batch = noBatch
		}
		m.runs.end(m.runs.dist, batch)
		m.running = nil
	}
}

// mergeCosts are bounds in steps.
type mergeCosts struct {
	pair     int64 // for what the stage does with a pair
	doubtful int64 // for the pairs along one list that rounding may leave without an output
	total    int64
}

func (m *Merge) costs() (c mergeCosts) {
	s := m.sink.Scope
	c.pair = search.VertexSteps + runsSteps()
	if m.twins != nil {
		c.pair += m.twins.given.MemorySteps(1)
		if m.twins.sure != s.Graph.Inf {
			c.doubtful = int64(s.Graph.MaxDegree) * m.search.LeafSteps()
		}
	}
	c.total = search.Product(int64(len(s.Sources)), m.search.Cost(c.pair, s.AllSources).Search)
	return c
}

// Cost returns the bounds of one search.
func (m *Merge) Cost() search.Cost {
	cost := m.search.Cost(m.pair, m.sink.Scope.AllSources)
	cost.Vertex += m.doubtful
	return cost
}

// Debt implements credit.Producer.
func (m *Merge) Debt() int64 {
	var unfound int64
	if m.twins != nil {
		unfound = m.twins.owed + m.twins.owed/2 // each lengthens a run by half a pair
	}
	debt := m.search.Debt(unfound, m.pair+m.doubtful) + search.Product(m.search.Candidates(), m.doubtful)
	return min(debt+int64(m.runs.len())*bucket.RadixSteps, m.total)
}
