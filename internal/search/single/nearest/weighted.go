package nearest

import (
	"github.com/distenum/distenum/internal/csr"
)

// fan is the most arcs of one label that are on offer together.
const fan = 4

// advanceWeighted is Advance as Dijkstra's algorithm over the labels.
func (s *Search) advanceWeighted(found []csr.Pair) (count int, exhausted bool) {
	for q := s.offers; count < len(found) && !s.meter.Spent(); {
		switch {
		case q.ready():
			o := q.pop()
			if o != nil {
				count += s.consider(o, &found[count])
			}
		case q.far.Len() == 0:
			return count, true
		default:
			filled := q.fill()
			if filled {
				s.prefetchOffers(q.window)
			}
		}
	}
	return count, false
}

// consider acts on o, the least offer. It returns the number of pairs written to p, 0 or 1.
func (s *Search) consider(o *offer, p *csr.Pair) (count int) {
	switch source, r := o.ID, &o.Value; {
	case r.head < 0: // the remainder of a list
		s.spread(r.dist, source, r.tail, ^r.head)
	case s.labels.admits(r.head, source):
		count = s.settle(source, r.tail, r.head, o.Key, p)
		s.spread(o.Key, source, r.head, s.graph.Offsets[r.head])
	}
	return count
}

// spread passes on the label that tail has from source, at the distance dist. From the given
// arc on, it makes offers to at most fan heads that admit the source. If arcs are left, one
// more offer stands for the remainder of the list.
func (s *Search) spread(dist csr.Dist, source, tail, arc int32) {
	s.meter.Charge(1)
	g := s.graph
	count := 0
	tie := uint32(0)
	if s.paths {
		tie = uint32(source)
	}
	end := g.Offsets[tail+1]
	for stop := arc + min(end-arc, stride); arc < end; arc++ {
		o := &s.fresh[count]
		o.Key, o.Tie = g.Add(dist, g.Weights[arc]), tie
		o.ID = source
		o.Value.tail, o.Value.head = tail, g.Heads[arc]
		if o.Key > s.limit { // so are all later arcs, since the list is sorted
			break
		}
		if count == fan || arc == stop {
			o.Value.head, o.Value.dist = ^arc, dist
			count++
			break
		}
		// The next offer overwrites this one unless it is counted.
		count += csr.OneIf(s.labels.admits(o.Value.head, source))
	}
	s.offers.push(s.fresh[:count])
}
