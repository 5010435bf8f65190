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
package bfs

import (
	"unsafe"

	"github.com/distenum/distenum/credit"
	"github.com/distenum/distenum/internal/csr"
	"github.com/distenum/distenum/internal/search"
	"github.com/distenum/distenum/internal/search/pathtree"
	"github.com/distenum/distenum/lazymem"
)

// Search implements [search.Single] for an unweighted graph.
type Search struct {
	scanner
	queue  lazymem.Queue[int32]
	sorter *sorter // nil unless the order is ascending

	limit     csr.Dist
	source    int32
	dist      csr.Dist // of the vertices being discovered
	levelLeft int      // vertices at the front of the queue that are one level nearer
	pending   []int32  // discovered, and next to be reported
}

// New returns a Search on g, which must be unweighted. It takes O(1) steps.
func New(g *csr.Graph, c search.Config, m *credit.Meter) *Search {
	s := &Search{queue: lazymem.MakeQueue[int32](m)}
	m.Allocated(int(unsafe.Sizeof(*s)))
	s.scanner.init(g, pathtree.New(g.N, c, m), m)
	if c.Ascending {
		s.sorter = newSorter(g.N, m)
	}
	return s
}

// Start implements [search.Single].
func (s *Search) Start(limit csr.Dist) {
	s.meter.Charge(1)
	s.seen.reset(s.meter)
	s.queue.Reset()
	if s.tree != nil {
		s.tree.Start()
	}
	if s.sorter != nil {
		s.sorter.reset()
	}
	s.limit, s.dist, s.levelLeft, s.unread, s.pending = limit, 0, 0, nil, nil
}

// Seed implements [search.Single].
func (s *Search) Seed(source int32) {
	s.meter.Charge(1)
	s.seen.add(source)
	if s.tree != nil {
		s.tree.AddRoot(source)
	}
	s.queue.Push(source)
	s.source = source
}

// Advance implements [search.Single].
func (s *Search) Advance(found []csr.Pair) (count int, exhausted bool) {
	for count < len(found) && !s.meter.Spent() {
		switch {
		case len(s.pending) > 0:
			count += s.report(found[count:])
		case len(s.unread) > 0 || s.levelLeft > 0:
			s.discover(len(found))
		case s.sorter != nil && s.sorter.len() > 0:
			s.pending = s.sorter.next()
		default:
			next := s.graph.Add(s.dist, s.graph.Unit)
			if s.queue.Len() == 0 || next > s.limit {
				return count, true
			}
			s.levelLeft, s.dist = s.queue.Len(), next
		}
	}
	return count, false
}

// discover reads lists of the current level, in search of so many vertices.
func (s *Search) discover(wanted int) {
	tails := s.queue.Front()
	taken, fresh := s.scan(tails[:min(len(tails), s.levelLeft)], wanted)
	s.queue.Discard(taken)
	s.levelLeft -= taken
	if s.sorter != nil {
		s.sorter.add(fresh)
	} else {
		s.pending = fresh
	}
}

// report moves pending vertices to found and to the queue, and returns their number.
func (s *Search) report(found []csr.Pair) int {
	queued := s.queue.Extend(min(len(s.pending), len(found)))
	run := s.pending[:len(queued)]
	found, s.pending = found[:len(run)], s.pending[len(run):]
	dist, source := s.dist, s.source
	for i, v := range run {
		p := &found[i]
		queued[i], p.Dist, p.From, p.To, p.Hop, p.Parent = v, dist, source, v, csr.NoVertex, csr.NoVertex
	}
	if s.tree != nil {
		for i, v := range run {
			s.tree.Fill(&found[i], v, dist)
		}
	}
	s.meter.Charge(len(run))
	return len(run)
}

// Reached implements [search.Reach].
func (s *Search) Reached(vertices []int32, masks []uint64) { s.seen.test(vertices, masks) }

// PathTo returns a shortest path to v, if v is a seed or has been reported. The
// Search must have been made with Paths.
func (s *Search) PathTo(v int) ([]int, error) { return s.tree.PathTo(v, s.seen.has) }
