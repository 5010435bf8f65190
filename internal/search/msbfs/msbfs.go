// Package msbfs is multi-source breadth-first search (Then et al., VLDB 2014).
//
// Up to 64 searches move level by level together, each a bit of a word. A vertex
// holds the searches that have seen it, and one pass along an arc serves all that
// reach its tail at the same level. Sources that lie close together meet most
// vertices at the same few levels.
//
// A level is found top-down, by spreading the frontier along its arcs, or else
// bottom-up (Beamer et al., SC 2012): each vertex that some search has yet to see
// asks its neighbours, and stops as soon as it has heard from all searches. On an
// undirected graph, each level goes the way that has fewer arcs to read.
package msbfs

import (
	"unsafe"

	"github.com/distenum/distenum/credit"
	"github.com/distenum/distenum/internal/csr"
	"github.com/distenum/distenum/internal/kernel"
	"github.com/distenum/distenum/internal/paged"
	"github.com/distenum/distenum/internal/search"
	"github.com/distenum/distenum/internal/tile"
	"github.com/distenum/distenum/lazymem"
)

// Search implements tile.Search. Its lanes count arcs in 32 bits, without next hops.
type Search struct {
	graph *csr.Graph
	goals []int32
	tile  *tile.Tile
	meter *credit.Meter

	seen     paged.Array[uint64]
	arriving paged.Array[uint64]  // zero between levels
	touched  lazymem.Queue[int32] // where arriving is not zero
	frontier lazymem.Queue[visit]

	all       uint64 // a bit for each search
	level     uint32 // the one being found
	phase     phase
	unseeded  int     // searches
	unreached []int32 // the goals that some search may have yet to see

	// The arcs of the frontier, and of the vertices that some search has yet to see.
	frontierArcs, openArcs int

	// Top-down: the rest of a list, and the searches that go along it.
	unread []int32
	mask   uint64

	// Bottom-up: the vertex in turn, and the neighbours that it has asked.
	asker int32
	asked int

	fresh      search.Touched
	visits     [stride / 2]visit
	selections [stride / 2]kernel.Selection
}

// stride is the most arcs or vertices between two looks at the meter.
const stride = 64

// visitSteps is for recording a visit, beside its vectors. It is in proportion to the
// time taken, since searches are compared by their steps.
const visitSteps = 4

type phase int

const (
	seeding phase = iota
	spreading
	asking
	collecting
)

// visit is a vertex with the searches that have just reached it.
type visit struct {
	searches uint64
	vertex   int32
}

// New returns a search on an unweighted graph. If there are goals, it stops once
// all searches have seen them.
func New(g *csr.Graph, goals []int32, t *tile.Tile, m *credit.Meter) *Search {
	m.Allocated(int(unsafe.Sizeof(Search{})))
	return &Search{
		graph: g, goals: goals, tile: t, meter: m,
		seen: paged.Make[uint64](g.N, m), arriving: paged.Make[uint64](g.N, m),
		touched: lazymem.MakeQueue[int32](m), frontier: lazymem.MakeQueue[visit](m),
	}
}

// Name implements tile.Search.
func (s *Search) Name() string { return "multi-source BFS, " + kernel.Uint32.Instructions() }

// Start implements tile.Search.
func (s *Search) Start(sources []int32, limit csr.Dist) {
	s.tile.Reset(sources, limit, nil)
	s.seen.Reset()
	s.arriving.Reset()
	s.touched.Reset()
	s.frontier.Reset()
	s.all, s.level, s.phase = 1<<len(sources)-1, 0, seeding
	s.unseeded, s.unreached, s.unread = len(sources), s.goals, nil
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
		case s.touched.Len() > 0:
			s.collect()
		case s.frontierArcs == 0 || uint64(s.level)+1 == s.tile.Beyond || s.goals != nil && s.reachedGoals():
			return true
		default:
			s.beginLevel()
		}
	}
	return false
}

func (s *Search) seed() {
	s.unseeded--
	source := s.tile.Sources[s.unseeded]
	*s.arriving.At(int(source)) = 1 << s.unseeded
	s.touched.Push(source)
	s.meter.Charge(1)
	if s.unseeded == 0 {
		s.phase = collecting
	}
}

func (s *Search) beginLevel() {
	s.meter.Charge(1)
	s.level++
	s.phase = spreading
	// Bottom-up looks at every vertex, but its arcs are cheaper: it stores nothing,
	// and seldom reads a whole list.
	if s.graph.Undirected && s.openArcs/2+s.graph.N < s.frontierArcs {
		s.phase, s.asker, s.asked = asking, 0, 0
		s.frontier.Reset()
	}
	s.frontierArcs = 0
}

func (s *Search) reachedGoals() bool {
	for len(s.unreached) > 0 && !s.meter.Spent() && s.seen.Get(int(s.unreached[0])) == s.all {
		s.meter.Charge(1)
		s.unreached = s.unreached[1:]
	}
	return len(s.unreached) == 0
}

// collect turns the searches that have arrived at some vertices into visits, and
// writes the level to their lanes.
func (s *Search) collect() {
	touched := s.touched.Front()
	touched = touched[:min(len(touched), len(s.visits))]
	taken, count := 0, 0
	for ; taken < len(touched) && !s.meter.Spent(); taken++ {
		v := touched[taken]
		if s.seen.Page(int(v)) == nil {
			s.seen.At(int(v))
		}
		arriving, seen := s.arriving.Taken(int(v)), s.seen.Taken(int(v))
		s.visits[count] = visit{*arriving &^ *seen, v}
		if *arriving&^*seen != 0 {
			count++
		}
		*seen |= *arriving
		*arriving = 0
	}
	s.touched.Discard(taken)
	s.meter.Charge(taken)
	s.record(s.visits[:count])
}

func (s *Search) record(visits []visit) {
	for i, v := range visits {
		block := s.tile.Block(v.vertex)
		if block == nil {
			block = s.tile.Add(v.vertex)
		}
		s.selections[i] = kernel.Selection{Block: block, Mask: v.searches}
		degree := s.graph.Degree(v.vertex)
		s.frontierArcs += degree
		if *s.seen.Taken(int(v.vertex)) != s.all {
			degree = 0
		}
		s.openArcs -= degree
	}
	s.tile.Format.Assign(s.selections[:len(visits)], s.level)
	s.meter.Charge(len(visits) * (visitSteps + s.tile.Format.Vectors()))
	search.Enqueue(&s.frontier, visits, s.meter)
}
