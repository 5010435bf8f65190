package lanes

import (
	"github.com/distenum/distenum/internal/csr"
	"github.com/distenum/distenum/internal/kernel"
	"github.com/distenum/distenum/internal/paged"
)

// The steps of gathering, beside those of the kernel. They are in proportion to the
// time taken, since searches are compared by their steps.
const (
	turnSteps = 2
	arcSteps  = 2
)

// gather gives turns to the vertices of the round, until their arcs fill the
// kernel's list or the meter is spent.
func (s *Search) gather() {
	for s.gathered < gatherLen && !s.meter.Spent() {
		if len(s.turn.heads) == 0 && !s.nextTurn() {
			return
		}
		if s.gatherArcs() {
			s.open(s.turn.heads[0])
		}
	}
}

// nextTurn reports false at the end of the round. It passes over vertices that
// have since moved to an earlier bucket.
func (s *Search) nextTurn() bool {
	for s.queue.inRound() && !s.meter.Spent() {
		s.meter.Charge(1)
		v := s.queue.pop()
		l, t := s.labels.Taken(int(v)), &s.turn
		if l.pending == s.tile.Beyond || l.bucket != uint32(s.queue.current) {
			continue
		}
		t.block, t.least, l.pending = l.block, l.pending, s.tile.Beyond
		if s.pruned != nil {
			t.heads, t.weights = s.pruned.Of(v)
			return true
		}
		first, end := s.arcs.Offsets[v], s.arcs.Offsets[v+1]
		if t.heads = s.arcs.Heads[first:end]; s.units == nil {
			t.weights = s.arcs.Weights[first:end]
		}
		return true
	}
	return false
}

// gatherArcs is the hot loop. It reports whether it has stopped at a head that is
// not yet reached.
//
// An arc is futile if even the least new lane of its tail would arrive later than
// the greatest lane of its head.
func (s *Search) gatherArcs() (unreached bool) {
	t, count := &s.turn, uint(s.gathered)
	heads, weights := t.heads[:min(len(t.heads), gatherLen-s.gathered)], t.weights
	if s.units != nil {
		weights = s.units[:]
	}
	weights = weights[:len(heads)]
	sum, shift, beyond := csr.Arithmetic{Float: s.tile.Kind == kernel.Float64}, s.tile.HopBits%64, s.tile.Beyond
	read := 0
	for ; read < len(heads); read++ {
		head, weight := heads[read], weights[read]<<shift
		least := sum.Add(t.least, weight)
		if weights[read] >= beyond>>shift || least >= beyond {
			t.heads = t.heads[:read] // so are the rest, since the list is sorted
			break
		}
		page := s.labels.Page(int(head))
		if unreached = page == nil || page[uint(head)%paged.PageLen].block == nil; unreached {
			break
		}
		l, a := &page[uint(head)%paged.PageLen], &s.relaxed[count%gatherLen]
		a.Tail, a.Head, a.Weight, s.heads[count%gatherLen] = t.block, l.block, weight, l
		if least < l.greatest {
			count++
		}
	}
	s.meter.Charge(turnSteps + arcSteps*read)
	if t.heads, s.gathered = t.heads[read:], int(count); s.units == nil {
		t.weights = t.weights[read:]
	}
	return unreached
}

// relax runs the kernel on the gathered arcs, and queues the heads that it has changed.
func (s *Search) relax() {
	arcs, format := s.relaxed[:s.gathered], s.tile.Format
	if s.tile.OutgrowsCache() {
		format.Prefetch(arcs)
	}
	format.Relax(arcs)
	s.meter.Charge(len(arcs) * format.Vectors())
	s.untilPruning -= int64(len(arcs) * format.Vectors())
	s.gathered = 0
	for i := range arcs {
		l := s.heads[i]
		l.greatest = arcs[i].Greatest
		if arcs[i].Least < l.pending {
			s.lowered(l, arcs[i].Least)
		}
	}
}
