// Package msbfs is multi-source breadth-first search (Then et al., VLDB 2014).
//
// Up to 64 searches move level by level together, each a bit of a word. A vertex
// holds the searches that have seen it, and one pass along an arc serves all that
// reach its tail at the same level. Sources that lie close together meet most
// vertices at the same few levels.
//
// The frontier is the vertices that some search has reached at the last level. The next
// level is found top-down, by spreading the searches of the frontier along its arcs, or
// else bottom-up (Beamer et al., SC 2012): each vertex that some search has yet to see
// asks its neighbours, and stops as soon as it has heard from all searches. On an
// undirected graph, each level goes the way that has fewer arcs to read. Either way, the
// searches that have arrived at a vertex are then collected, and make the next frontier.
package msbfs

import (
	"unsafe"

	"github.com/distenum/distenum/credit"
	"github.com/distenum/distenum/internal/csr"
	"github.com/distenum/distenum/internal/search"
	"github.com/distenum/distenum/internal/search/batch/kernel"
	"github.com/distenum/distenum/internal/search/batch/tile"
	"github.com/distenum/distenum/lazymem"
)

// Search implements tile.Search. Its lanes count arcs in 32 bits, without next hops.
type Search struct {
	graph *csr.Graph
	goals []int32 // the vertices whose distances are wanted, or nil for all
	tile  *tile.Tile
	meter *credit.Meter

	seen     lazymem.Array[uint64] // by vertex: the searches that have reached it at an earlier level
	arrivals search.Arrivals       // of this level
	frontier lazymem.Queue[search.Visit]

	all       uint64 // a bit for each search
	level     uint32 // the one being found
	phase     phase
	unseeded  int     // the searches that have yet to be started
	goalsLeft []int32 // the goals that some search may have yet to see

	// The number of arcs of the frontier, and of the vertices that some search has yet to see.
	frontierArcs, openArcs int

	// Bottom-up: the vertex in turn, and the number of neighbours that it has asked.
	asker int32
	asked int

	// Scratch memory.
	answered   [2 * stride]int32 // the askers that have heard of a new search
	visits     [stride / 2]search.Visit
	selections [stride / 2]kernel.Selection
}

// stride sets the length of the runs of arcs or vertices that are handled without a look
// at the meter. A run has from half a stride to two.
const stride = 64

// visitSteps is the charge for recording a visit, beside a step for each vector of its block.
// It is in proportion to the time taken, since a batch races single searches by its steps.
const visitSteps = 4

type phase int

const (
	seeding phase = iota
	spreading
	asking
	collecting
)

// New returns a search on an unweighted graph that fills t. If goals is not nil, a batch
// stops once all its searches have seen those vertices.
func New(g *csr.Graph, goals []int32, t *tile.Tile, m *credit.Meter) *Search {
	m.Allocated(int(unsafe.Sizeof(Search{})))
	s := &Search{
		graph: g, goals: goals, tile: t, meter: m,
		seen: lazymem.MakeArray[uint64](g.N, m), frontier: lazymem.MakeQueue[search.Visit](m),
	}
	s.arrivals.Init(g, m)
	return s
}

// Name implements tile.Search.
func (s *Search) Name() string { return "multi-source BFS, " + kernel.Uint32.Instructions() }

// Start implements tile.Search.
func (s *Search) Start(sources []int32, limit csr.Dist) {
	s.tile.Reset(sources, limit, nil)
	s.seen.Reset()
	s.arrivals.Reset()
	s.frontier.Reset()
	s.all = 1<<len(sources) - 1 // for 64 sources the shift gives 0, and 0 - 1 has all bits
	s.level = 0
	s.phase = seeding
	s.unseeded = len(sources)
	s.goalsLeft = s.goals
	s.frontierArcs, s.openArcs = 0, len(s.graph.Heads)
}

// Work implements tile.Search.
func (s *Search) Work() bool {
	for !s.meter.Spent() {
		switch {
		case s.phase == seeding:
			s.seed()
		case s.phase == spreading:
			s.spread()
		case s.phase == asking:
			s.ask()
		case s.arrivals.Touched.Len() > 0:
			s.collect()
		case s.frontierArcs == 0:
			return true
		case uint64(s.level)+1 == s.tile.Beyond: // the next level would pass the limit
			return true
		default:
			if s.goals != nil {
				s.dropSeenGoals()
				if len(s.goalsLeft) == 0 {
					return true
				}
			}
			s.beginLevel()
		}
	}
	return false
}

// seed starts one search, by making it arrive at its source.
func (s *Search) seed() {
	s.unseeded--
	source := s.tile.Sources[s.unseeded]
	*s.arrivals.Masks.At(int(source)) = 1 << s.unseeded
	s.arrivals.Touched.Push(source)
	s.meter.Charge(1)
	if s.unseeded == 0 {
		s.phase = collecting
	}
}

// beginLevel turns to the next level, and chooses the direction in which to find it.
func (s *Search) beginLevel() {
	s.meter.Charge(1)
	s.level++
	s.phase = spreading
	// Bottom-up looks at every vertex, but its arcs are cheaper: it stores nothing,
	// and seldom reads a whole list.
	if s.graph.Undirected && s.openArcs/2+s.graph.N < s.frontierArcs {
		s.phase = asking
		s.asker, s.asked = 0, 0
		s.frontier.Reset()
	}
	s.frontierArcs = 0
}

// dropSeenGoals removes goals from the front of goalsLeft for as long as all searches have
// seen them.
func (s *Search) dropSeenGoals() {
	for len(s.goalsLeft) > 0 && !s.meter.Spent() && s.seen.Get(int(s.goalsLeft[0])) == s.all {
		s.meter.Charge(1)
		s.goalsLeft = s.goalsLeft[1:]
	}
}

// collect takes a run of touched vertices, and records a visit for each at which a search
// has arrived that had not seen it.
func (s *Search) collect() {
	touched := s.arrivals.Touched.Front()
	touched = touched[:min(len(touched), len(s.visits))]
	taken, count := 0, 0
	for ; taken < len(touched) && !s.meter.Spent(); taken++ {
		v := touched[taken]
		if s.seen.Page(int(v)) == nil {
			s.seen.At(int(v)) // takes the page; the test before it spares most calls
		}
		arriving, seen := s.arrivals.Masks.Taken(int(v)), s.seen.Taken(int(v))
		fresh := *arriving &^ *seen
		s.visits[count] = search.Visit{Vertex: v, Mask: fresh} // overwritten unless it is counted
		if fresh != 0 {
			count++
		}
		*seen |= *arriving
		*arriving = 0
	}
	s.arrivals.Touched.Discard(taken)
	s.meter.Charge(taken)
	s.record(s.visits[:count])
}

// record writes the level to the lanes of the visits, and adds them to the frontier.
func (s *Search) record(visits []search.Visit) {
	for i, v := range visits {
		block := s.tile.Block(v.Vertex)
		if block == nil {
			block = s.tile.Add(v.Vertex)
		}
		s.selections[i] = kernel.Selection{Block: block, Mask: v.Mask}
		degree := s.graph.Degree(v.Vertex)
		s.frontierArcs += degree
		if *s.seen.Taken(int(v.Vertex)) != s.all {
			degree = 0 // its arcs stay open; a zero here spares a branch below
		}
		s.openArcs -= degree
	}
	s.tile.Format.Assign(s.selections[:len(visits)], s.level)
	s.meter.Charge(len(visits) * (visitSteps + s.tile.Format.Vectors()))
	search.Enqueue(&s.frontier, visits, s.meter)
}
