// Package levels is level-synchronous breadth-first search from many sources:
// every search finds its vertices at one distance before any goes on to the next.
//
// The searches move in batches of 64, as in the multi-source BFS of Then et al.
// (VLDB 2014). A vertex of the frontier carries a mask of the searches that have
// just reached it. A batch takes its turn at a level in two passes: it spreads
// those masks along the arcs, and then collects the bits that are new at each
// head. Searches that start close together meet most vertices at the same few
// levels, so one pass over a list serves many of them.
//
// The batches share one frontier queue, in the order of their turns. Between two
// turns a batch holds only its part of that queue and its visited vertices.
package levels

import (
	"math/bits"
	"unsafe"

	"github.com/distenum/distenum/credit"
	"github.com/distenum/distenum/internal/csr"
	"github.com/distenum/distenum/internal/paged"
	"github.com/distenum/distenum/internal/search"
	"github.com/distenum/distenum/internal/search/visited"
	"github.com/distenum/distenum/lazymem"
)

// Visit is a vertex with the searches of a batch that have just reached it.
type Visit struct {
	Vertex int32
	Mask   uint64
}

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

	dist           csr.Dist // of the level being found
	frontier, next lazymem.Queue[Visit]
	waiting        lazymem.Queue[turn]
	behind         int // the turns in waiting that belong to this level
	opened         int // batches

	// The turn under way.
	turn     turn    // counts the visits in next
	unseeded []int32 // the last sources of a batch that has just been opened
	unspread int     // its visits still in frontier
	unread   []int32 // the rest of a list that is being read
	mask     uint64  // what is spreading along unread
	arriving paged.Array[uint64]
	touched  lazymem.Queue[int32] // where arriving is not zero
}

// New returns a Search that goes no farther than limit. It skips the batches
// before the given one, which must hold only sinks.
func New(g *csr.Graph, table *visited.Table, firstBatch int, limit csr.Dist, m *credit.Meter) *Search {
	m.Allocated(int(unsafe.Sizeof(Search{})))
	return &Search{
		graph: g, table: table, limit: limit, meter: m, dist: g.Unit, opened: firstBatch,
		frontier: lazymem.MakeQueue[Visit](m),
		next:     lazymem.MakeQueue[Visit](m),
		waiting:  lazymem.MakeQueue[turn](m),
		arriving: paged.Make[uint64](g.N, m),
		touched:  lazymem.MakeQueue[int32](m),
	}
}

// NextTurn begins the turn of a batch at a distance, once the last turn is over.
// The distances never fall. The batch is nil if all searches are exhausted.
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
		if s.behind == 0 {
			s.frontier, s.next = s.next, s.frontier
			s.dist, s.behind = s.nextDist(), s.waiting.Len()
		}
		t := s.waiting.Pop()
		s.turn.batch, s.unspread = t.batch, t.visits
		s.behind--
	}
	return s.turn.batch, s.dist
}

func (s *Search) nextDist() csr.Dist { return s.graph.Add(s.dist, s.graph.Unit) }

// Advance puts visits of the turn in found, which is not empty. It returns when
// it has some, when the meter is spent, or when the turn is over.
func (s *Search) Advance(found []Visit) (count int, over bool) {
	for count == 0 && !s.meter.Spent() {
		switch {
		case len(s.unseeded) > 0:
			s.seed()
		case s.unspread > 0 || len(s.unread) > 0:
			s.spread()
		case s.touched.Len() > 0:
			count = s.collect(found)
		default:
			return 0, true
		}
	}
	return count, false
}

func (s *Search) seed() {
	b, source := s.turn.batch, s.unseeded[0]
	bit := uint64(1) << (len(b.Sources) - len(s.unseeded))
	s.unseeded = s.unseeded[1:]
	s.meter.Charge(1)
	if !s.graph.IsSink(source) {
		s.frontier.Push(Visit{source, b.Mark(source, bit)})
		s.unspread++
	}
}

// stride is the most arcs that are read between two looks at the meter.
const stride = 128

// spread carries masks along the rest of the current list and then along those
// of the frontier, until it has touched a fair run of vertices.
func (s *Search) spread() {
	var touched search.Touched
	steps, taken := 0, 0
	if len(s.unread) > 0 {
		s.arriving.At(int(s.unread[0])) // the page that send may have stopped at
		steps = touched.Send(s.mask, s.unread[:min(len(s.unread), stride)], &s.arriving)
		s.unread = s.unread[steps:]
	}
	visits := s.frontier.Front()
	visits = visits[:min(len(visits), s.unspread)]
	for budget := s.meter.Left(); taken < len(visits) && len(s.unread) == 0 && touched.Count < stride && steps < budget; taken++ {
		steps++
		if mask := visits[taken].Mask & s.turn.batch.Active; mask != 0 {
			list := s.graph.Neighbors(visits[taken].Vertex)
			read := touched.Send(mask, list[:min(len(list), stride)], &s.arriving)
			steps += read
			if read < len(list) {
				s.mask, s.unread = mask, list[read:]
			}
		}
	}
	s.meter.Charge(steps)
	s.frontier.Discard(taken)
	s.unspread -= taken
	search.Enqueue(&s.touched, touched.Vertices[:touched.Count], s.meter)
}

// collect takes a run of touched vertices, and finds those with new bits.
func (s *Search) collect(found []Visit) (count int) {
	b, touched := s.turn.batch, s.touched.Front()
	taken, pairs := 0, 0
	for ; taken < min(len(touched), len(found)) && !s.meter.Spent(); taken++ { // Mark may take memory
		v := touched[taken]
		arriving := s.arriving.Taken(int(v))
		fresh := b.Mark(v, *arriving)
		*arriving, found[count] = 0, Visit{v, fresh}
		pairs += bits.OnesCount64(fresh)
		if fresh != 0 {
			count++
		}
	}
	s.meter.Charge(2 * taken)
	s.touched.Discard(taken)
	s.table.Count(b, pairs)
	if s.nextDist() <= s.limit {
		search.Enqueue(&s.next, found[:count], s.meter)
		s.turn.visits += count
	}
	return count
}
