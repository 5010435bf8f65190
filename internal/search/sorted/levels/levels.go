// Package levels is level-synchronous breadth-first search from many sources:
// every search finds its vertices at one distance before any goes on to the next.
//
// The searches move in batches of 64, as in the multi-source BFS of Then et al.
// (VLDB 2014). The frontier is the vertices found at the last distance, or level, each
// with a mask that has a bit for each search that has just reached it. A batch takes its
// turn at a level in two passes: it spreads those masks along the arcs, and then collects
// the bits that are new at each head. Searches that start close together meet most
// vertices at the same few levels, so one pass over a list serves many of them.
//
// The batches share one frontier queue, in the order of their turns. Between two
// turns a batch holds only its part of that queue and its visited vertices.
package levels

import (
	"math/bits"
	"unsafe"

	"github.com/distenum/distenum/credit"
	"github.com/distenum/distenum/internal/csr"
	"github.com/distenum/distenum/internal/search"
	"github.com/distenum/distenum/internal/search/sorted/visited"
	"github.com/distenum/distenum/lazymem"
)

// Visit is a vertex with the searches of a batch that have just reached it.
type Visit = search.Visit

// turn is a batch with the number of its visits in a frontier.
type turn struct {
	batch  *visited.Batch
	visits int
}

// Search runs all searches of a table on an unweighted graph.
type Search struct {
	graph *csr.Graph
	table *visited.Table
	limit csr.Dist
	meter *credit.Meter

	dist           csr.Dist             // of the level being found
	frontier, next lazymem.Queue[Visit] // the visits of the last level, and of this one
	waiting        lazymem.Queue[turn]  // the batches that have visits in those, in the same order
	turnsLeft      int                  // the turns at the front of waiting that belong to this level
	opened         int                  // the batches that have had their first turn, or were skipped

	// The turn under way.
	turn     turn    // counts the visits that it has put in next
	unseeded []int32 // the sources yet to be started, in the first turn of a batch
	unspread int     // its visits that are still in frontier
	arrivals search.Arrivals
}

// New returns a Search that goes no farther than limit. It skips the batches before
// firstBatch, whose sources must all be sinks.
func New(g *csr.Graph, table *visited.Table, firstBatch int, limit csr.Dist, m *credit.Meter) *Search {
	m.Allocated(int(unsafe.Sizeof(Search{})))
	s := &Search{
		graph: g, table: table, limit: limit, meter: m, dist: g.Unit, opened: firstBatch,
		frontier: lazymem.MakeQueue[Visit](m),
		next:     lazymem.MakeQueue[Visit](m),
		waiting:  lazymem.MakeQueue[turn](m),
	}
	s.arrivals.Init(g, m)
	return s
}

// NextTurn begins the next turn, and must not be called before the last is over. It returns
// the batch and the distance of the vertices that the turn finds, which is never less than
// that of the last turn. The batch is nil if all searches are exhausted.
func (s *Search) NextTurn() (*visited.Batch, csr.Dist) {
	s.meter.Charge(1)
	if s.turn.visits > 0 {
		s.waiting.Push(s.turn)
	}
	s.turn = turn{}
	switch {
	case s.opened < s.table.Len() && s.dist <= s.limit:
		s.turn.batch = s.table.Open(s.opened)
		s.unseeded = s.turn.batch.Sources
		s.opened++
	case s.waiting.Len() > 0:
		if s.turnsLeft == 0 {
			s.frontier, s.next = s.next, s.frontier
			s.dist = s.nextDist()
			s.turnsLeft = s.waiting.Len()
		}
		t := s.waiting.Pop()
		s.turn.batch, s.unspread = t.batch, t.visits
		s.turnsLeft--
	}
	return s.turn.batch, s.dist
}

func (s *Search) nextDist() csr.Dist { return s.graph.Add(s.dist, s.graph.Unit) }

// Advance puts visits of the turn in found, which must not be empty. It returns when
// it has some, when the meter is spent, or when the turn is over.
func (s *Search) Advance(found []Visit) (count int, over bool) {
	for count == 0 && !s.meter.Spent() {
		switch {
		case len(s.unseeded) > 0:
			s.seed()
		case s.unspread > 0 || s.arrivals.InList():
			s.spread()
		case s.arrivals.Touched.Len() > 0:
			count = s.collect(found)
		default:
			return 0, true
		}
	}
	return count, false
}

// seed starts the next search of the batch, by putting its source in the frontier.
func (s *Search) seed() {
	b, source := s.turn.batch, s.unseeded[0]
	bit := uint64(1) << (len(b.Sources) - len(s.unseeded))
	s.unseeded = s.unseeded[1:]
	s.meter.Charge(1)
	if !s.graph.IsSink(source) {
		fresh := b.Mark(source, bit)
		s.frontier.Push(Visit{Vertex: source, Mask: fresh})
		s.unspread++
	}
}

// spread sends the searches of some of the batch's visits in the frontier along their lists.
func (s *Search) spread() {
	visits := s.frontier.Front()
	taken := min(len(visits), s.unspread)
	if s.turn.batch.Complete { // no list leads to anything new
		s.meter.Charge(taken)
	} else {
		taken = s.arrivals.Spread(visits[:taken])
	}
	s.frontier.Discard(taken)
	s.unspread -= taken
}

// collect takes a run of touched vertices, and puts a visit in found for each at which a
// search has arrived for the first time. It returns their number.
func (s *Search) collect(found []Visit) (count int) {
	b, touched := s.turn.batch, s.arrivals.Touched.Front()
	taken, pairs := 0, 0
	for ; taken < min(len(touched), len(found)) && !s.meter.Spent(); taken++ { // Mark may spend the meter on memory
		v := touched[taken]
		arriving := s.arrivals.Masks.Taken(int(v))
		fresh := b.Mark(v, *arriving)
		*arriving = 0
		found[count] = Visit{Vertex: v, Mask: fresh} // overwritten unless it is counted
		pairs += bits.OnesCount64(fresh)
		if fresh != 0 {
			count++
		}
	}
	s.meter.Charge(2 * taken)
	s.arrivals.Touched.Discard(taken)
	s.table.Count(b, pairs)
	if s.nextDist() <= s.limit {
		search.Enqueue(&s.next, found[:count], s.meter)
		s.turn.visits += count
	}
	return count
}
