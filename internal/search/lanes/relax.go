package lanes

import (
	"github.com/distenum/distenum/internal/csr"
	"github.com/distenum/distenum/internal/kernel"
	"github.com/distenum/distenum/lazymem"
)

// weight returns that of an arc as the lanes add it. It is at most Beyond.
func (s *Search) weight(arc int32) uint64 {
	w, shift := s.unit, s.tile.HopBits%64
	if s.arcs.Weights != nil {
		w = s.arcs.Weights[arc]
	}
	return min(w, s.tile.Beyond>>shift) << shift
}

// gather gives turns to the vertices of the round, until their arcs fill the
// kernel's list or the meter is spent.
func (s *Search) gather() {
	for s.gathered < gatherLen && !s.meter.Spent() {
		if s.turn.arc == s.turn.end && !s.nextTurn() {
			return
		}
		if s.gatherArcs() {
			s.open(s.arcs.Heads[s.turn.arc])
		}
	}
}

// nextTurn reports false at the end of the round. It passes over vertices that
// have since moved to an earlier bucket.
func (s *Search) nextTurn() bool {
	for s.queue.inRound() && !s.meter.Spent() {
		s.meter.Charge(1)
		v := s.queue.pop()
		if l := s.labels.Taken(int(v)); l.pending < s.tile.Beyond && l.bucket == uint32(s.queue.current) {
			s.turn = turn{l.block, l.pending, s.arcs.Offsets[v], s.arcs.Offsets[v+1]}
			l.pending = s.tile.Beyond
			return true
		}
	}
	return false
}

// gatherArcs is the hot loop. It reports whether it has stopped at a head that is
// not yet reached.
//
// An arc is futile if even the least new lane of its tail would arrive later than
// the greatest lane of its head. On dense graphs most are.
func (s *Search) gatherArcs() (unreached bool) {
	t, count := &s.turn, s.gathered
	sum, beyond := csr.Arithmetic{Float: s.tile.Kind == kernel.Float64}, s.tile.Beyond
	arc, stop := t.arc, t.arc+min(t.end-t.arc, int32(gatherLen-count))
	for ; arc < stop; arc++ {
		weight := s.weight(arc)
		least := sum.Add(t.least, weight)
		if least >= beyond {
			t.end = arc // so are the rest, since the list is sorted
			break
		}
		head := s.arcs.Heads[arc]
		page := s.labels.Page(int(head))
		if page == nil || page[uint(head)%lazymem.PageLen].block == nil {
			unreached = true
			break
		}
		l, a := &page[uint(head)%lazymem.PageLen], &s.relaxed[count%gatherLen]
		a.Tail, a.Head, a.Weight, s.heads[count%gatherLen] = t.block, l.block, weight, l
		if least < l.greatest {
			count++
		}
	}
	s.meter.Charge(int(arc - t.arc))
	t.arc, s.gathered = arc, count
	return unreached
}

// relax runs the kernel on the gathered arcs, and queues the heads that it has changed.
func (s *Search) relax() {
	arcs, format := s.relaxed[:s.gathered], s.tile.Format
	format.Relax(arcs)
	s.meter.Charge(len(arcs) * format.Vectors())
	s.gathered = 0
	for i := range arcs {
		l := s.heads[i]
		l.greatest = arcs[i].Greatest
		if arcs[i].Least < l.pending {
			s.lowered(l, arcs[i].Least)
		}
	}
}
