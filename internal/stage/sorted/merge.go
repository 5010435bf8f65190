package sorted

import (
	"math"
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

// Merge is the stage for any graph. It merges the sorted runs of Spira's
// algorithm: the batch that is farthest behind runs next, and what it finds waits
// in a sorter until no batch can undercut it. So all that a batch has found is
// given, and has paid, before its next run.
type Merge struct {
	sink      *sink.Sink
	sorter    *sink.Sorter
	table     *visited.Table
	search    *spira.Search
	countdown *countdown
	twins     *twins // nil unless the first to find a pair gives it
	mergeCosts

	// The batches wait by their floors. Of those not yet opened, one is enough.
	waiting  *bucket.Radix[struct{}]
	openings []csr.Opening

	phase  phase
	next   bucket.Entry[struct{}] // the batch farthest behind
	batch  *visited.Batch
	unheld []csr.Pair
	found  [32]csr.Pair
}

type phase int

const (
	choosing  phase = iota // the next batch
	releasing              // the pairs up to its floor
	running
)

// maxExtra is the most pairs that a run finds at the expense of the bank. That
// spares a young batch many short runs.
const maxExtra = 8 * visited.BatchLen

// NewMerge returns the stage for the sources of s, which must be those of table.
// It takes O(1) time for all sources, and O(k log k) for k of them.
func NewMerge(s *scope.Scope, table *visited.Table, bank *sink.Bank) *Merge {
	g, meter := s.Graph, bank.Meter
	meter.Allocated(int(unsafe.Sizeof(Merge{})))
	m := &Merge{
		sink: sink.New(s, sink.Rule{Owner: owner(s)}, bank), sorter: sink.NewSorter(g.Arithmetic, bank),
		table: table, countdown: newCountdown(s, meter),
		search:  spira.New(g, table, s.GreatestLimit(), s.NextHops, newQueue(s, meter), meter),
		waiting: bucket.NewRadix[struct{}](false, meter), openings: g.Openings,
	}
	if !s.AllSources {
		scope.ChargeSort(len(s.Sources), meter)
		m.openings = g.OpeningsOf(s.Sources)
	}
	if s.Unordered && owner(s) == sink.Finder {
		m.twins = newTwins(s, meter)
	}
	m.mergeCosts = m.costs()
	bank.Savings = maxExtra + maxExtra/8 // with some to spare, one run does not shorten the next
	m.addOpening()
	return m
}

func newQueue(s *scope.Scope, m *credit.Meter) spira.Queue {
	if s.StrictHeap && s.Graph.Weighted() {
		return strict.NewQueue(s.Graph, m)
	}
	return spira.NewRadixQueue(s.NextHops, m)
}

// owner leaves an unordered pair to its first finder wherever it can.
func owner(s *scope.Scope) sink.Owner {
	g := s.Graph
	switch {
	case !s.Unordered:
		return sink.Finder
	case s.NextHops && g.Float && g.Absorbs:
		// The two ends may round to different paths, whose hops could form a circle.
		return sink.LowerVertex
	case !s.Sharded:
		return sink.Finder
	case surelyWithin(s) != g.Inf:
		return sink.LowerVertex
	}
	return sink.Alternating
}

func (m *Merge) addOpening() {
	if len(m.openings) > 0 && m.openings[0].Dist <= m.sink.Scope.GreatestLimit() {
		m.add(m.openings[0].First/visited.BatchLen, m.openings[0].Dist)
		m.openings = m.openings[1:]
	}
}

// add lets a batch wait that will find nothing below a reduced distance.
func (m *Merge) add(batch int, reduced csr.Dist) {
	m.waiting.Push(&bucket.Entry[struct{}]{Key: m.sink.Scope.Floor(csr.NoVertex, reduced), ID: int32(batch)})
}

// Work implements credit.Producer.
func (m *Merge) Work() bool { return m.workUpTo(sink.Everything) }

// Negative returns the stage that gives the distances of m that are below zero.
// It must run first.
func (m *Merge) Negative() credit.Producer { return negative{m} }

type negative struct{ *Merge }

func (n negative) Work() bool  { return n.workUpTo(n.sink.Scope.Graph.Key(0) - 1) }
func (n negative) Debt() int64 { return 0 } // it is that of the Merge

// workUpTo reports whether all pairs up to a key have been given.
func (m *Merge) workUpTo(key uint64) bool {
	for !m.sink.Meter.Spent() {
		switch m.phase {
		case choosing:
			m.next.Key = sink.Everything
			if m.waiting.Len() == 0 || m.waiting.Pop(&m.next) {
				m.phase = releasing
			}
		case releasing:
			if _, done := m.sorter.Release(min(m.next.Key, key), math.MaxInt); !done {
				return false
			}
			if m.next.Key > key || m.next.Key == sink.Everything {
				return true
			}
			m.resume(m.table.Open(int(m.next.ID)))
		case running:
			m.run()
		}
	}
	return false
}

func (m *Merge) resume(b *visited.Batch) {
	if b.Pairs == 0 {
		m.countdown.open(b)
		m.addOpening()
	}
	m.phase, m.batch = running, b
	m.search.Resume(b, min(m.sink.Bank.Len(), maxExtra))
}

func (m *Merge) run() {
	if len(m.unheld) == 0 {
		count, over := m.search.Advance(m.found[:])
		if count == 0 {
			if over {
				m.endRun()
			}
			return
		}
		m.unheld = m.found[:count]
		m.countdown.countPairs(m.batch, m.unheld)
	}
	pairs := m.unheld
	if m.unheld = nil; m.twins != nil {
		pairs, m.unheld = m.twins.filter(pairs)
	}
	m.sorter.Hold(m.sink.Select(pairs))
}

func (m *Merge) endRun() {
	if radius, more := m.search.Radius(); more {
		m.add(m.batch.Index, radius)
	}
	m.phase = choosing
}

// mergeCosts are bounds in steps.
type mergeCosts struct {
	pair     int64 // for what the stage does with a pair
	doubtful int64 // for the pairs along one list that rounding may leave without an output
	total    int64
}

func (m *Merge) costs() (c mergeCosts) {
	s := m.sink.Scope
	c.pair = search.VertexSteps + sink.SorterSteps + credit.AllocationSteps(sink.SorterBytes(1))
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

// Paced reports whether every pair that is found is given by then, or is close to
// one that is. Only the rules for unordered pairs of floats can break that.
func (m *Merge) Paced() bool {
	s := m.sink.Scope
	if m.twins == nil {
		return !s.Unordered
	}
	// Past a doubtful pair there may be no end of others, if an edge fits the doubt.
	g := s.Graph
	return m.doubtful == 0 || g.Add(m.twins.sure, g.Openings[0].Dist) > s.GreatestLimit()
}

// Debt implements credit.Producer.
func (m *Merge) Debt() int64 {
	var unfound int64
	if m.twins != nil {
		unfound = m.twins.owed + m.twins.owed/2 // each lengthens a run by half a pair
	}
	debt := m.search.Debt(unfound, m.pair+m.doubtful) + search.Product(m.search.Candidates(), m.doubtful)
	return min(debt+int64(m.sorter.Len())*sink.SorterSteps, m.total)
}
