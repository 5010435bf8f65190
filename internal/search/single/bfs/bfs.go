// Package bfs is breadth-first search that can stop after any few arcs and go on later.
//
// The vertices at one distance make a level. Reading the lists of a level discovers the
// next level, which is the fresh heads: those not seen before. One queue holds the
// vertices of the current level whose lists are unread, and behind them the vertices of
// the next level that have been reported.
//
// A vertex is reported when it is discovered, long before its list is read. So the steps
// granted for that output pay for the list in advance, and a vertex costs O(Δ) steps.
//
// For ascending order, a level is held back until it is whole, and is then sorted in
// linear time (ascending.go). The vertices of the level before it pay for that too.
//
// There are four loops that read lists, each the fastest for some work: walk.go for narrow
// levels and small searches, bulk.go for sparse graphs, dense.go for dense ones, and
// paths.go for searches that keep a tree. All find the same vertices in the same order.
package bfs

import (
	"github.com/distenum/distenum/credit"
	"github.com/distenum/distenum/internal/arena"
	"github.com/distenum/distenum/internal/csr"
	"github.com/distenum/distenum/internal/search"
)

const (
	// stride is the most arcs that a loop takes on at a time. It looks at the meter only
	// between strides.
	stride = 128

	// denseDegree is the average length of a list from which so few heads are fresh that
	// a branch on freshness is predicted well.
	denseDegree = 14
)

// Search implements [search.Single] for an unweighted graph.
type Search struct {
	graph *csr.Graph
	meter *credit.Meter
	tree  *search.PathTree // nil unless there are paths or several sources
	held  *heldLevel       // nil unless the order is ascending
	dense bool             // whether lists are long, and seen is flat

	limit     csr.Dist
	source    int32    // the last one added
	dist      csr.Dist // of the vertices being discovered
	levelLeft int      // the vertices at the front of the queue that are of the current level

	// The arcs in unread come from one list, or from several that gather has joined.
	tail   int32   // the vertex whose list it is, if it is one list
	unread []int32 // the heads of the arcs
	tails  []int32 // the tail of each arc, if lists were joined and there is a tree

	pending []int32 // discovered, and next to be reported

	seen        vertexSet
	queue       queue
	scratch     [2 * stride]int32  // holds joined lists, or else fresh heads
	tailScratch *[2 * stride]int32 // holds tails; nil without a tree
}

// New returns a Search on g, which must be unweighted. It takes O(1) steps.
func New(g *csr.Graph, c search.Config, m *credit.Meter) *Search {
	s := arena.New[Search](m)
	s.graph = g
	s.meter = m
	s.tree = search.NewPathTree(g.N, c, m)
	s.seen.init(g.N, m)
	s.queue.init(m)
	if s.tree != nil {
		s.tailScratch = arena.New[[2 * stride]int32](m)
	}
	if c.Ascending {
		s.held = newHeldLevel(g.N, m)
	}
	s.dense = s.seen.isFlat() && len(g.Heads)/denseDegree >= len(g.Tails)
	return s
}

// Start implements [search.Single].
func (s *Search) Start(limit csr.Dist) {
	s.meter.Charge(1)
	s.seen.reset(s.meter)
	s.queue.reset()
	if s.tree != nil {
		s.tree.Start()
	}
	if s.held != nil {
		s.held.reset()
	}
	s.limit = limit
	s.dist = 0
	s.levelLeft = 0
	s.unread, s.tails = nil, nil
	s.pending = nil
}

// Seed implements [search.Single].
func (s *Search) Seed(source int32) {
	s.meter.Charge(1)
	s.seen.add(source)
	if s.tree != nil {
		s.tree.AddRoot(source)
	}
	s.queue.room()[0] = source
	s.queue.extend(1)
	s.source = source
}

// Advance implements [search.Single].
func (s *Search) Advance(found []csr.Pair) (count int, exhausted bool) {
	few := len(found) < fewPairs
	for count < len(found) && !s.meter.Spent() {
		switch {
		case len(s.pending) > 0:
			count += s.report(found[count:])
		case len(s.unread) == 0 && s.levelLeft == 0:
			if s.held != nil && s.held.size > 0 {
				s.pending = s.held.next()
				continue
			}
			more := s.nextLevel()
			if !more {
				return count, true
			}
		case s.canWalk() && (few || s.isNarrow()):
			count += s.walk(found[count:], few)
		case s.held != nil:
			s.held.add(s.discover(stride))
		default:
			s.pending = s.discover(len(found) - count)
		}
	}
	return count, false
}

// discover reads on in the current level, and returns the fresh heads, which are valid
// until the next call. It may find more or fewer than wanted.
func (s *Search) discover(wanted int) []int32 {
	switch {
	case s.tree != nil:
		return s.discoverPaths(wanted)
	case s.dense:
		return s.discoverDense()
	}
	return s.discoverInBulk()
}

// levelFront returns the next vertices of the current level, up to the end of their chunk
// of the queue. The level must have one left.
func (s *Search) levelFront() []int32 {
	front := s.queue.front()
	return front[:min(len(front), s.levelLeft)]
}

// discard removes the first n vertices of levelFront.
func (s *Search) discard(n int) {
	s.queue.discard(n)
	s.levelLeft -= n
	s.meter.Charge(n)
}

// nextLevel makes the vertices in the queue the current level. It reports false, and does
// nothing, if there are none or if their heads would lie beyond the limit.
func (s *Search) nextLevel() bool {
	next := s.graph.Add(s.dist, s.graph.Unit)
	if s.queue.length == 0 || next > s.limit {
		return false
	}
	s.levelLeft = s.queue.length
	s.dist = next
	return true
}

// report moves pending vertices to found and to the queue, and returns their number.
func (s *Search) report(found []csr.Pair) int {
	queued := s.queue.room()
	run := s.pending[:min(len(s.pending), len(found), len(queued))]
	found, queued = found[:len(run)], queued[:len(run)]
	s.pending = s.pending[len(run):]
	dist, source := s.dist, s.source
	for i, v := range run {
		queued[i] = v
		found[i].Set(source, v, dist)
	}
	if s.tree != nil {
		for i, v := range queued {
			s.tree.Fill(&found[i], v, dist)
		}
	}
	s.queue.extend(len(run))
	s.meter.Charge(len(run))
	return len(run)
}

// Reached implements [search.Reach].
func (s *Search) Reached(vertices []int32, masks []uint64) { s.seen.test(vertices, masks) }
