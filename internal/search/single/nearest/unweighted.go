package nearest

import "github.com/distenum/distenum/internal/csr"

// cursor is the label that tail has from source, at the distance dist. It has yet to follow
// the arcs from arc up to end.
type cursor struct {
	dist         csr.Dist
	source, tail int32
	arc, end     int32
}

func (s *Search) cursorAt(v, source int32, dist csr.Dist) cursor {
	return cursor{dist, source, v, s.graph.Offsets[v], s.graph.Offsets[v+1]}
}

// advanceUnweighted is Advance as a breadth-first search over the labels.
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
		admitted := s.seek(c)
		if admitted {
			head := s.graph.Heads[c.arc]
			c.arc++
			count += s.settle(c.source, c.tail, head, dist, &found[count])
			*s.fifo.Add() = s.cursorAt(head, c.source, dist)
		} else if c.arc == c.end {
			s.fifo.Discard(1)
			s.prefetched--
		}
	}
	return count, false
}

// seek moves c past up to a stride of arcs whose heads do not admit its source. It reports
// whether it has stopped at an arc whose head does.
func (s *Search) seek(c *cursor) bool {
	s.meter.Charge(1)
	for stop := c.arc + min(c.end-c.arc, stride); c.arc < stop; c.arc++ {
		if s.labels.admits(s.graph.Heads[c.arc], c.source) {
			return true
		}
	}
	return false
}
