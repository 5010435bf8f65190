package nearest

import "github.com/distenum/distenum/internal/csr"

// cursor is a label, with the arcs of its vertex that it has yet to follow.
type cursor struct {
	dist       csr.Dist
	seed, tail int32
	arc, end   int32
}

func (s *Search) cursorAt(v, seed int32, dist csr.Dist) cursor {
	return cursor{dist, seed, v, s.graph.Offsets[v], s.graph.Offsets[v+1]}
}

func (s *Search) advanceUnweighted(found []csr.Pair) (count int, exhausted bool) {
	for count < len(found) && !s.meter.Spent() {
		if s.fifo.Len() == 0 {
			return count, true
		}
		front := s.fifo.Front()
		if s.prefetched == 0 {
			s.prefetched = min(len(front), windowLen)
			s.prefetchCursors(front[:s.prefetched])
		}
		c := &front[0]
		dist := s.graph.Add(c.dist, s.graph.Unit)
		if dist > s.limit {
			return count, true
		}
		if s.seek(c) {
			head := s.graph.Heads[c.arc]
			c.arc++
			count += s.settle(c.seed, c.tail, head, dist, &found[count])
			*s.fifo.Add() = s.cursorAt(head, c.seed, dist)
		} else if c.arc == c.end {
			s.fifo.Discard(1)
			s.prefetched--
		}
	}
	return count, false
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
