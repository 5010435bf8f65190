// Package nearest finds the k nearest seeds of every vertex, at the cost of about
// k searches, however many seeds there are.
//
// It runs a search from every seed, all on one queue. A vertex takes a label from
// each of the first k searches that reach it, and turns the others away. They lose
// nothing by that: whatever lies behind the vertex is nearer to those k seeds too.
//
// The queue has one entry for each label, not for each arc. Lists are sorted by
// weight, so only the lightest arc that a label has yet to follow can be the next
// (Spira, 1973). Without weights, the queue is first in, first out.
//
// Of two seeds at the same distance, the lesser comes first, if the seeds were
// added in ascending order.
package nearest

import (
	"unsafe"

	"github.com/distenum/distenum/credit"
	"github.com/distenum/distenum/internal/bucket"
	"github.com/distenum/distenum/internal/csr"
	"github.com/distenum/distenum/lazymem"
)

// stride is the most arcs that are read without a look at the meter.
const stride = 128

// Search implements search.Finder. Its pairs lead from a seed to a vertex, and
// have no Hop.
type Search struct {
	graph  *csr.Graph
	meter  *credit.Meter
	k      int32
	paths  bool
	limit  csr.Dist
	labels labels

	fifo lazymem.Queue[cursor] // without weights
	heap *bucket.Radix[cursor] // with them, by the length through the next arc

	// The cursors outside the heap: one that has left it, and that of its new label.
	loose      [2]cursor
	looseCount int
}

// cursor is a label, with the arcs of its vertex that it has yet to follow.
type cursor struct {
	dist       csr.Dist
	seed, tail int32
	arc, end   int32
}

// New returns a Search for the k nearest seeds, where k is positive. It takes O(1)
// steps.
//
// If self is true, a seed is the first of its own k, and the caller reports that
// pair. With paths, each pair has a Parent, which is the seed or has been reported
// with it.
//
// If self is false, a seed gets k others. The way to its last may then pass a
// vertex that has the seed itself among its k, and so is not reported with that one.
func New(g *csr.Graph, k int, self, paths bool, m *credit.Meter) *Search {
	s := &Search{graph: g, meter: m, k: int32(min(k, g.N)), paths: paths, fifo: lazymem.MakeQueue[cursor](m)}
	m.Allocated(int(unsafe.Sizeof(*s)))
	if g.Weighted() {
		s.heap = bucket.NewRadix[cursor](true, m)
		m.Allocated(int(unsafe.Sizeof(*s.heap)))
	}
	room := s.k
	if !self {
		room++ // one of the first k may be of no use to a seed further on
	}
	s.labels = makeLabels(g.N, room, m)
	return s
}

// Start implements search.Finder.
func (s *Search) Start(limit csr.Dist) {
	s.labels.reset()
	s.fifo.Reset()
	if s.heap != nil {
		s.heap.Clear()
	}
	s.limit, s.looseCount = limit, 0
}

// Seed implements search.Finder.
func (s *Search) Seed(source int32) {
	s.labels.add(source, source)
	switch c := s.cursorAt(source, source, 0); {
	case s.heap == nil:
		s.fifo.Push(c)
	case c.arc < c.end:
		s.push(&c)
	}
}

// Advance implements search.Finder.
func (s *Search) Advance(found []csr.Pair) (count int, exhausted bool) {
	if s.heap == nil {
		return s.advanceUnweighted(found)
	}
	return s.advanceWeighted(found)
}

func (s *Search) advanceUnweighted(found []csr.Pair) (count int, exhausted bool) {
	for count < len(found) && !s.meter.Spent() {
		if s.fifo.Len() == 0 {
			return count, true
		}
		c := &s.fifo.Front()[0]
		dist := s.graph.Add(c.dist, s.graph.Unit)
		if dist > s.limit {
			return count, true
		}
		if s.seek(c) {
			count += s.follow(c, dist, &found[count], s.fifo.Add())
		} else if c.arc == c.end {
			s.fifo.Discard(1)
		}
	}
	return count, false
}

func (s *Search) advanceWeighted(found []csr.Pair) (count int, exhausted bool) {
	var least bucket.Entry[cursor]
	for count < len(found) && !s.meter.Spent() {
		switch {
		case s.looseCount > 0:
			if c := &s.loose[s.looseCount-1]; s.seek(c) {
				s.push(c)
				s.looseCount--
			} else if c.arc == c.end {
				s.looseCount--
			}
		case s.heap.Len() == 0:
			return count, true
		case s.heap.Pop(&least):
			c := &s.loose[0]
			*c, s.looseCount = least.Value, 1
			if s.labels.admits(s.graph.Heads[c.arc], c.seed) {
				count += s.follow(c, least.Key, &found[count], &s.loose[1])
				s.looseCount++
			} else {
				c.arc++
			}
		}
	}
	return count, false
}

func (s *Search) cursorAt(v, seed int32, dist csr.Dist) cursor {
	return cursor{dist, seed, v, s.graph.Offsets[v], s.graph.Offsets[v+1]}
}

// seek moves c on towards an arc whose head would take its seed, and reports
// whether it has come to one.
func (s *Search) seek(c *cursor) bool {
	s.meter.Charge(1)
	for stop := c.arc + min(c.end-c.arc, stride); c.arc < stop; c.arc++ {
		if s.labels.admits(s.graph.Heads[c.arc], c.seed) {
			return true
		}
	}
	return false
}

// push puts c in the heap, unless its next arc ends past the limit, as all the
// later ones then do.
func (s *Search) push(c *cursor) {
	if dist := s.graph.Add(c.dist, s.graph.Weights[c.arc]); dist <= s.limit {
		s.heap.Push(&bucket.Entry[cursor]{Key: dist, Tie: uint32(c.seed), Value: *c})
	}
}

// follow labels the head of the next arc of c, and makes next its cursor. It
// returns 1 if it has filled p, and 0 if the label is only for passing on.
func (s *Search) follow(c *cursor, dist csr.Dist, p *csr.Pair, next *cursor) int {
	head := s.graph.Heads[c.arc]
	c.arc++
	*next = s.cursorAt(head, c.seed, dist)
	if s.labels.add(head, c.seed) > s.k && !s.labels.isSeed(head) {
		return 0
	}
	s.meter.Charge(1)
	*p = csr.PairOf(c.seed, head, dist)
	if s.paths {
		p.Parent = c.tail
	}
	return 1
}
