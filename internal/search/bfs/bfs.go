// Package bfs is breadth-first search, made to stop after any run of arcs.
//
// The vertices at one distance make a level. Reading the lists of a level gives
// the next: the heads that have not been seen before. A queue holds the rest of
// the one level, and behind it what has been discovered of the other.
//
// A vertex is reported when it is discovered, long before its list is read. So
// it pays for that list in advance, which makes O(Δ) steps for a vertex.
//
// For ascending order, a level is held back until it is whole, and is then sorted
// in linear time. The level before it has paid for that too.
//
// Which loop reads lists fastest depends on the work. Narrow levels and small
// searches have one (walk.go), as do sparse graphs (bulk.go), dense ones (dense.go)
// and paths (paths.go). All find the same vertices in the same order.
package bfs

import (
	"github.com/distenum/distenum/credit"
	"github.com/distenum/distenum/internal/arena"
	"github.com/distenum/distenum/internal/csr"
	"github.com/distenum/distenum/internal/search"
	"github.com/distenum/distenum/internal/search/pathtree"
)

const (
	// stride is the most arcs that are read without a look at the meter.
	stride = 128

	// denseDegree is the average length of a list from which few heads are fresh.
	denseDegree = 14
)

// Search implements [search.Single] for an unweighted graph.
type Search struct {
	graph  *csr.Graph
	meter  *credit.Meter
	tree   *pathtree.Tree // nil unless there are paths or several seeds
	sorter *sorter        // nil unless the order is ascending
	dense  bool           // whether lists are long, and the stamps flat

	limit     csr.Dist
	source    int32
	dist      csr.Dist // of the vertices being discovered
	levelLeft int      // vertices at the front of the queue that are one level nearer
	tail      int32    // the vertex last taken, unless lists were gathered
	unread    []int32  // the rest of its list, or of the gathered ones
	tails     []int32  // with paths, the tail of each of those that were gathered
	pending   []int32  // discovered, and next to be reported

	seen        vertexSet
	queue       queue
	scratch     [2 * stride]int32  // for gathered lists, or else for fresh heads
	tailScratch *[2 * stride]int32 // for tails; nil without a tree
}

// New returns a Search on g, which must be unweighted. It takes O(1) steps.
func New(g *csr.Graph, c search.Config, m *credit.Meter) *Search {
	s := arena.New[Search](m)
	s.graph, s.meter = g, m
	s.tree = pathtree.New(g.N, c, m)
	s.seen.init(g.N, m)
	s.queue.init(m)
	if s.tree != nil {
		s.tailScratch = arena.New[[2 * stride]int32](m)
	}
	if c.Ascending {
		s.sorter = newSorter(g.N, m)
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
	if s.sorter != nil {
		s.sorter.reset()
	}
	s.limit, s.dist, s.levelLeft, s.unread, s.tails, s.pending = limit, 0, 0, nil, nil, nil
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
			if s.sorter != nil && s.sorter.size > 0 {
				s.pending = s.sorter.next()
			} else if !s.nextLevel() {
				return count, true
			}
		case s.tree == nil && s.sorter == nil && (few || s.levelLeft < fewTails && len(s.unread) < fewTails):
			count += s.walk(found[count:], few)
		case s.sorter != nil:
			s.sorter.add(s.discover(stride))
		default:
			s.pending = s.discover(len(found) - count)
		}
	}
	return count, false
}

// discover reads on in the current level, and returns the fresh heads. They are
// valid until the next call.
func (s *Search) discover(wanted int) []int32 {
	switch {
	case s.tree != nil:
		return s.discoverPaths(wanted)
	case s.dense:
		return s.discoverDense()
	}
	return s.discoverInBulk()
}

// levelFront returns the next vertices of the level that is being read, as many as
// lie side by side. There must be one.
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

// nextLevel turns to the vertices in the queue, and reports whether they may have
// any to discover.
func (s *Search) nextLevel() bool {
	next := s.graph.Add(s.dist, s.graph.Unit)
	if s.queue.length == 0 || next > s.limit {
		return false
	}
	s.levelLeft, s.dist = s.queue.length, next
	return true
}

// report moves pending vertices to found and to the queue, and returns their number.
func (s *Search) report(found []csr.Pair) int {
	queued := s.queue.room()
	run := s.pending[:min(len(s.pending), len(found), len(queued))]
	found, queued, s.pending = found[:len(run)], queued[:len(run)], s.pending[len(run):]
	dist, source := s.dist, s.source
	for i, v := range run {
		p := &found[i]
		queued[i], p.Dist, p.From, p.To, p.Hop, p.Parent = v, dist, source, v, csr.NoVertex, csr.NoVertex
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
