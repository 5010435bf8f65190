package nearest

import (
	"github.com/distenum/distenum/internal/branchless"
	"github.com/distenum/distenum/internal/csr"
)

// fan is the most arcs of one label that are on offer together.
const fan = 4

func (s *Search) advanceWeighted(found []csr.Pair) (count int, exhausted bool) {
	for q := s.offers; count < len(found) && !s.meter.Spent(); {
		switch {
		case q.ready():
			if o := q.pop(); o != nil {
				count += s.consider(o, &found[count])
			}
		case q.far.Len() == 0:
			return count, true
		case q.fill():
			s.prefetchOffers(q.window)
		}
	}
	return count, false
}

// consider acts on the least offer, and returns 1 if it has filled p.
func (s *Search) consider(o *offer, p *csr.Pair) (count int) {
	switch seed, r := o.ID, &o.Value; {
	case r.head < 0:
		s.spread(r.dist, seed, r.tail, ^r.head)
	case s.labels.admits(r.head, seed):
		count = s.settle(seed, r.tail, r.head, o.Key, p)
		s.spread(o.Key, seed, r.head, s.graph.Offsets[r.head])
	}
	return count
}

// spread offers a label to the next few heads that admit it, from the given arc on.
// One more offer stands for the rest of the list.
func (s *Search) spread(dist csr.Dist, seed, tail, arc int32) {
	s.meter.Charge(1)
	g, count, tie := s.graph, 0, uint32(0)
	if s.paths {
		tie = uint32(seed)
	}
	end := g.Offsets[tail+1]
	for stop := arc + min(end-arc, stride); arc < end; arc++ {
		o := &s.fresh[count]
		o.Key, o.Tie, o.ID, o.Value.tail, o.Value.head = g.Add(dist, g.Weights[arc]), tie, seed, tail, g.Heads[arc]
		if o.Key > s.limit { // and so are the rest, since the list is sorted
			break
		}
		if count == fan || arc == stop {
			o.Value.head, o.Value.dist = ^arc, dist
			count++
			break
		}
		count += branchless.OneIf(s.labels.admits(o.Value.head, seed))
	}
	s.offers.push(s.fresh[:count])
}
